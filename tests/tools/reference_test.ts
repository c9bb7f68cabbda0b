import { assert, assertEquals } from "@std/assert";
import { STANDARD_ACTION_SUMMARY } from "../../lib/compile/actions/sequence.ts";
import { ELEMENTS } from "../../lib/compile/elements.ts";
import { declarationsOf, knownExtensions, prefixedName } from "../../lib/explain/topics.ts";
import { DISK } from "../../lib/system/disk.ts";
import { referenceFiles } from "../../tools/reference.ts";
import { commentsIn, readSource } from "../../tools/reference/comments.ts";
import { gatherTexts } from "../../tools/reference/gather.ts";

const texts = await gatherTexts();

function lacks(name, { cause, cure, examples }) {
  const parts = { cause: /^\S.*\.$/.test(cause), cure: /^\S.*[.?]$/.test(cure), example: examples.length > 0 };
  return Object.keys(parts).filter((part) => !parts[part]).map((part) => `${name}: ${part}`);
}

Deno.test("the explanations and the reference pages are what the declarations give", async () => {
  for (const [path, text] of Object.entries(await referenceFiles(texts))) {
    assert(readSource(path) === text, `${path} is out of date. Run: deno run -A tools/reference.ts`);
  }
});

Deno.test("every message and rule has a cause, an example and a cure", () => {
  assertEquals([
    ...texts.messages.flatMap((message) => lacks(message.code, message)),
    ...Object.entries(texts.rules).flatMap(([name, rule]) => lacks(name, rule)),
  ], []);
});

Deno.test("every element has a meaning and an example, unless it is refused", async () => {
  const elements = declarationsOf(await knownExtensions(DISK)).filter(({ refusal }) => refusal === undefined);
  const bare = elements.filter((each) => !each.summary.endsWith(".") || !texts.elements[prefixedName(each)]);
  assertEquals([...new Set(bare.map(prefixedName))], []);
});

Deno.test("every standard action says what it does", () => {
  const actions = ELEMENTS.filter(({ summary }) => summary === STANDARD_ACTION_SUMMARY).map(({ name }) => name);
  assertEquals(Object.keys(texts.actions).sort(), actions.sort());
});

Deno.test("each message is worded with the names of its details", () => {
  const garbled = texts.messages.filter(({ wordings, cure }) =>
    /(?<!be |is )undefined|NaN|\[object|=>/.test(`${wordings} ${cure}`)
  );
  assertEquals(garbled, []);
});

Deno.test("a comment's tags become its parts", () => {
  const [comment] = commentsIn(`/**
 * The cause, on
 * two lines.
 * @cure Mend it.
 * @example v3 in Module <A>
 *   <B />
 * </A>
 * @file a.wxi <Include />
 * @run wick build example.wxs
 * @example wick diff
 * @example The disk is full.
 */
export const a = 1;`);
  assertEquals(JSON.parse(JSON.stringify(comment)), {
    cause: "The cause, on two lines.",
    cure: "Mend it.",
    examples: [
      {
        source: "<A>\n  <B />\n</A>",
        v3: true,
        inside: "Module",
        files: { "a.wxi": "<Include />" },
        commands: ["wick build example.wxs"],
      },
      { commands: ["wick diff"] },
      { situation: "The disk is full." },
    ],
    elements: [],
    actions: {},
    code: "export const a = 1;",
  });
});
