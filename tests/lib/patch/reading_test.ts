// The commands that read a patch, or a package with patches.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { readPackage } from "../../../lib/mod.ts";
import { drive } from "../../repl/drive.ts";
import { tempFolder } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { snapshot } from "../../support/output.ts";
import { buildProduct, buildProducts, guid, openPatchFile, PRODUCT_CODE, productFiles } from "../../support/patches.ts";

/** Three builds, and the patches `01.msp`, `12.msp` and the superseding `02.msp`. */
async function patchedFolder() {
  const folder = tempFolder();
  await buildProducts(folder, 3);
  for (const [from, to] of ["01", "12", "02"]) {
    const flags = from + to === "02" ? " --supersede" : "";
    await runIn(folder, `patch ${from}/product.msi ${to}/product.msi -o ${from}${to}.msp${flags}`);
  }
  return folder;
}

async function output(folder, line: string, code = 0) {
  const result = await runIn(folder, line);
  assertEquals(result.code, code, `${line}\n${result.output}`);
  return result.output;
}

Deno.test("a patch by itself is inspected, exported, extracted, compared and validated", async () => {
  using folder = await patchedFolder();
  assertMatch(await output(folder, "inspect 01.msp"), /^Patched 1.0.1 update by Example \(patch\)[^]*1.0.0 to 1.0.1/);
  assertMatch(await output(folder, "inspect 01.msp --files"), /samesize +6/);
  assertMatch(await output(folder, "export 02.msp MsiPatchSequence"), /Updates\t\t1.0.2\t1/);
  await output(folder, "extract 12.msp -o files");
  assertEquals(snapshot(`${folder}/files`), { main: btoa("main!!"), samesize: btoa("size 2") });
  assertMatch(await output(folder, "diff 01.msp 02.msp"), /Sequence: 1.0.1 -> 1.0.2/);
  assertMatch(await output(folder, "validate 01.msp"), /0 errors, 0 warnings/);
  for (
    const line of ["simulate 01.msp", "decompile 01.msp", "diff 01.msp 0/product.msi", "inspect 01.msp --patch 12.msp"]
  ) {
    assertMatch(await output(folder, line, 1), /is a patch[^]*--patch/);
  }
});

Deno.test("--patch reaches every command, and PATCH= the simulator", async () => {
  using folder = await patchedFolder();
  const patched = "0/product.msi --patch 01.msp";
  assertMatch(await output(folder, `inspect ${patched}`), /^Patched 1\.0\.1/);
  assertMatch(await output(folder, `export ${patched} Registry`), /build 1/);
  assertEquals(await output(folder, `validate ${patched}`), await output(folder, "validate 0/product.msi"));
  assertMatch(await output(folder, `simulate ${patched}`), /added\.txt/);
  assertMatch(await output(folder, "simulate 0/product.msi PATCH=01.msp;12.msp"), /build 2/);
  const { tables } = await readPackage(`${folder}/0/product.msi`, { patches: [`${folder}/01.msp`] });
  assertEquals(tables.get("File")?.rows.length, 4);
  const session = await drive([
    `:load ${folder}/0/product.msi --patch ${folder}/01.msp`,
    "[ProductVersion]",
    ":inspect",
  ]);
  assertMatch(session.output, /1\.0\.1[^]*Patched 1\.0\.1/);
  assertMatch((await drive([`:load ${folder}/01.msp`, ":inspect"])).output, /\(patch\)/);
});

Deno.test("patches go in the order of their family, without those that are superseded", async () => {
  using folder = await patchedFolder();
  await output(folder, "extract 2/product.msi -o new");
  for (const names of [["01", "12"], ["12", "01"], ["01", "02"], ["02", "01", "01"]]) {
    const flags = names.map((name) => `--patch ${name}.msp`).join(" ");
    await output(folder, `extract 0/product.msi ${flags} -o ${names.join("")}`);
    assertEquals(snapshot(`${folder}/${names.join("")}`), snapshot(`${folder}/new`), flags);
    const { Media } = JSON.parse(await output(folder, `inspect 0/product.msi Media --json ${flags}`));
    assertEquals(Media.map(({ DiskId }) => DiskId), names.includes("02") ? [1, 5000] : [1, 5000, 5001]);
  }
});

Deno.test("a patch that does not fit is refused, with the reason", async () => {
  using folder = await patchedFolder();
  await buildProduct(folder, "other", productFiles(0, (source) => source.replace(PRODUCT_CODE, guid(7))));
  assertMatch(
    await output(folder, "inspect 0/product.msi --patch 12.msp", 1),
    /WIX9471.*equal to 1.0.1, and this is 1.0.0/,
  );
  assertMatch(await output(folder, "inspect other/product.msi --patch 01.msp", 1), /WIX9471.*ProductCode/);
  assertMatch(await output(folder, "inspect 0/product.msi --patch 1/product.msi", 1), /WIX9472/);
});

Deno.test("a damaged patch gets an error that says what is wrong", async () => {
  using folder = await patchedFolder();
  const patch = await openPatchFile(`${folder}/01.msp`);
  const [[name, cabinet]] = patch.streams;
  const withSummary = (id: number, value: string) => ({ summary: new Map(patch.summary).set(id, value) });
  const damages = [
    [{ storages: new Map([...patch.storages].slice(1)) }, /WIX9470.*lacks its transform/],
    [withSummary(8, ";"), /WIX9470.*lists no transforms/],
    [withSummary(9, "none"), /WIX9470.*no patch code/],
    [{ streams: new Map() }, /WIX9470.*lacks its cabinet/],
    [{ streams: new Map([[name, memorySource(cabinet.read(0, cabinet.size - 9))]]) }, /WIX0017/],
  ] as const;
  for (const [damage, expected] of damages) {
    Deno.writeFileSync(`${folder}/bad.msp`, databaseBytes({ ...patch, ...damage }));
    const text = await output(folder, "extract 0/product.msi --patch bad.msp -o out", 1);
    assertMatch(text, expected);
    assertNotMatch(text, /WIX0001/);
  }
});
