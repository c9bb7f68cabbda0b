// Patches that WiX made on Windows. ../transforms/samples_test.ts decodes and encodes their transforms.

import { assertEquals, assertMatch } from "@std/assert";
import { readAll } from "../../../lib/formats/byte-source.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { tempFolder } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { plainTables } from "../../support/database.ts";
import { openPatchFile } from "../../support/patches.ts";
import { sharedPath } from "../support/tools.ts";

const SAMPLES = { path: sharedPath("conformance/patches") };
const PATCHES = [...Deno.readDirSync(SAMPLES.path)].map(({ name }) => name).filter((name) => name.endsWith(".msp"));

const bytesOf = (streams) => new Map([...streams].map(([name, source]) => [name, readAll(source)]));

function contentsOf(patch) {
  const storages = [...patch.storages].map(([name, { classId, streams }]) =>
    [name, [classId, bytesOf(streams)]] as const
  );
  return [patch.codepage, patch.summary, plainTables(patch), bytesOf(patch.streams), new Map(storages)];
}

async function json(line: string) {
  const { code, output } = await runIn(SAMPLES, `${line} --json`);
  assertEquals(code, 0, output);
  return JSON.parse(output);
}

Deno.test("each patch made on Windows validates, and is written again with the same contents", async () => {
  using folder = tempFolder();
  assertEquals(PATCHES.length, 7);
  for (const name of PATCHES) {
    const patch = await openPatchFile(`${SAMPLES.path}/${name}`);
    Deno.writeFileSync(`${folder}/${name}`, databaseBytes(patch));
    assertEquals(contentsOf(await openPatchFile(`${folder}/${name}`)), contentsOf(patch), name);
    assertEquals(await runIn(SAMPLES, `validate ${name}`), { code: 0, output: `${name}: 0 errors, 0 warnings\n` });
  }
});

Deno.test("a sample applies to its own products, with the files of its cabinet, and to no other", async () => {
  for (const product of ["A", "B"]) {
    const { product: changes } = await json(`diff prod${product}v100.msi Patch${product}v101.msp`);
    assertEquals(changes, [{ name: "version", before: "1.0.0.0", after: "1.0.1.0" }]);
    // Both cabinets of this patch have a file of the same key.
    assertEquals((await json(`diff prod${product}v101.msi prod${product}v100.msi --patch PatchABv101.msp`)).files, []);
  }
  const { files } = await json("diff rtm-product.msi gdr1.msp");
  assertEquals(files.map(({ change, after }) => `${change} ${after.key}`), ["added F_Patch", "changed F_Source"]);
  for (const patches of ["gdr1.msp", "ldr2.msp --patch rtmldr.msp", "ldr3.msp --patch gdr1.msp --patch rtmldr.msp"]) {
    assertMatch(
      (await runIn(SAMPLES, `validate rtm-product.msi --patch ${patches}`)).output,
      /^[^\n]*0 errors, 0 warnings/,
    );
  }
  assertMatch((await runIn(SAMPLES, "inspect prodBv100.msi --patch PatchAv101.msp")).output, /WIX9471.*ProductCode/);
  assertMatch((await runIn(SAMPLES, "inspect prodAv101.msi --patch PatchAv101.msp")).output, /WIX9471.*1\.0\.0/);
});
