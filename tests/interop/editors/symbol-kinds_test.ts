import { assert, assertEquals } from "@std/assert";
import { BuildContext } from "../../../lib/driver/context.ts";
import { Driver } from "../../../lib/driver/driver.ts";
import { Documents } from "../../../lib/editor/documents.ts";
import { mentionsIn } from "../../../lib/editor/mentions.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { buildingCases, inCase } from "../support/cases.ts";

/** These have keys of several parts, or a GUID that is spelt otherwise in the source. */
const UNNAMED = ["WixAction", "DrLocator", "Control", "CheckBox"];

Deno.test("the editor sees a name wherever the compiler makes a reference of an attribute's value", async () => {
  const documents = new Documents(DISK);
  const missed = new Set<string>();
  let compared = 0;
  for (const each of buildingCases()) {
    await inCase(each, async (options) => {
      using context = await BuildContext.open(DISK, options);
      const { sections } = await new Driver(context).runThrough("compile");
      for (const { kind, id, place } of sections.flatMap(({ references }) => references)) {
        const markup = documents.markup(place.file);
        const tag = markup?.tagFrom(markup.offsetOf(place));
        const written = tag?.attributes.filter(({ value }) => value === id) ?? [];
        if (written.length === 0 || UNNAMED.includes(kind) || (kind === "Media" && id === "1")) continue;
        compared++;
        const isSeen = mentionsIn(markup!).some((mention) => mention.tag === tag && mention.name === id);
        if (!isSeen) missed.add(`${tag!.name}/@${written[0].name} names a ${kind}`);
      }
    });
  }
  assert(compared > 500, `Only ${compared} references were compared.`);
  assertEquals([...missed], []);
});
