import { assert, assertEquals } from "@std/assert";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { compareBuild } from "../../tools/compare-wix3/build.ts";
import { bindDatabase } from "../support/build.ts";
import { checkoutPath } from "./support/tools.ts";

const PLATFORMS = { core: "x64", com: undefined, searches: undefined, system: undefined, ui: undefined };

for (const [name, arch] of Object.entries(PLATFORMS)) {
  Deno.test(`${name}.wxs gives the tables of WiX 3.10`, async () => {
    const source = checkoutPath(`testdata/compare/${name}.wxs`);
    assertEquals(await compareBuild(source, arch), []);
    // Equal errors would also compare as the same.
    assert(await bindDatabase({ sources: [source], arch }, new Diagnostics()));
  });
}
