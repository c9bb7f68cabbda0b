// `wick patch`, and the rules that every patch is held to.

import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { rows, runWick, tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { snapshot } from "../../support/output.ts";
import {
  buildProduct,
  buildProducts,
  guid,
  openPatchFile,
  PATCH_CODE,
  PRODUCT_CODE,
  productFiles,
} from "../../support/patches.ts";

const codesIn = (output: string) => (output.match(/(?<=WIX)\d{4}/g) ?? []).map(Number);
const PATCH = "patch 0/product.msi 1/product.msi -o out.msp";

async function overview(folder, path = "out.msp") {
  return JSON.parse((await runIn(folder, `inspect ${path} --json`)).output);
}

/** Patches build 0 into itself with a higher version and an edit. */
async function patchEdit(edit: (source: string) => string, flags = "", files = {}) {
  using folder = tempFolder();
  await buildProducts(folder, 1);
  const next = productFiles(0, (source) => edit(source.replace('Version="1.0.0"', 'Version="1.0.1"')));
  await buildProduct(folder, "1", { ...next, ...files });
  const { code, output } = await runIn(folder, `${PATCH} ${flags}`.trim());
  assertEquals("out.msp" in snapshot(folder.path), code === 0);
  return { code, output, codes: codesIn(output), patch: code === 0 ? await overview(folder) : undefined };
}

Deno.test("a patch without a source has defaults, and carries only the files that changed", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 2);
  const { code, output } = await runIn(folder, PATCH);
  assertEquals([code, codesIn(output)], [0, [1110]]);
  const { metadata: { CreationTimeUTC, ...metadata }, families, files, baselines, productCodes } = await overview(
    folder,
  );
  assertMatch(CreationTimeUTC, /^\d\d-\d\d-\d\d \d\d:\d\d$/);
  assertEquals(metadata, {
    AllowRemoval: "1",
    Classification: "Update",
    Description: "Updates Patched to version 1.0.1",
    DisplayName: "Patched 1.0.1 update",
    ManufacturerName: "Example",
    TargetProductName: "Patched",
  });
  assertEquals(families, [{ family: "Updates", productCode: null, sequence: "1.0.1", supersedes: false }]);
  assertEquals(files.map(({ key }) => key).sort(), ["added", "main", "samesize"]);
  assertEquals([productCodes, baselines[0].version, baselines[0].newVersion], [[PRODUCT_CODE], "1.0.0", "1.0.1"]);
});

Deno.test("flags set the code, the family and the metadata", async () => {
  const flags =
    `--code ${PATCH_CODE.slice(1, -1).toLowerCase()} --family Fixes --sequence 7.1 --supersede --permanent ` +
    "--name Mend --description Mends --classification Hotfix --url https://example.com/ --metadata Acme:Ticket=17";
  const { patch } = await patchEdit((source) => source, flags);
  assertEquals(patch.patchCode, PATCH_CODE);
  assertEquals(patch.families, [{ family: "Fixes", productCode: null, sequence: "7.1", supersedes: true }]);
  assertEquals(
    ["AllowRemoval", "DisplayName", "Description", "Classification", "MoreInfoURL", "Acme:Ticket"]
      .map((name) => patch.metadata[name]),
    ["0", "Mend", "Mends", "Hotfix", "https://example.com/", "17"],
  );
  assertEquals((await patchEdit((source) => source, "--sequence 1.70000")).codes, [9462]);
  for (const wrong of ["--code 12", "--family a/b", "--removable --permanent", "-o out.msi"]) {
    assertEquals((await patchEdit((source) => source, wrong)).code, 2, wrong);
  }
});

const STEADY = /<Component Id="Steady".*/;
const NEW_VARIABLE = '<Environment Id="E" Name="PATCHED" Value="1" System="yes" /><File Id="steady"';
const EDITS: Record<string, [edit: (source: string) => string, codes: number[], flags?: string]> = {
  "another key path": [(s) => s.replace(' KeyPath="yes"', "").replace('"samesize.txt"', '$& KeyPath="yes"'), [243]],
  "a renamed key file": [(s) => s.replace('Source="steady.txt"', '$& Name="other.txt"'), [243]],
  "a component that is gone": [(s) => s.replace(STEADY, "").replace('<ComponentRef Id="Steady" />', ""), [305]],
  "a component with another GUID": [(s) => s.replace(guid(2), guid(8)), [305]],
  "a file that is gone": [(s) => s.replace(/<File Id="samesize".*/, ""), [1095]],
  "a file that is gone and removed": [
    (s) => s.replace(/<File Id="samesize".*/, '<RemoveFile Id="R" Name="SAME*.txt" On="install" />'),
    [],
  ],
  "a change without its key file": [(s) => s.replace('"samesize.txt"', '$& ReadOnly="yes"'), [1097]],
  "another ProductCode": [(s) => s.replace(PRODUCT_CODE, guid(7)), [1099]],
  "another UpgradeCode": [(s) => s.replace(/UpgradeCode="[^"]*"/, `UpgradeCode="${guid(7)}"`), [9452]],
  "a lower version": [(s) => s.replace('Version="1.0.1"', 'Version="0.9"'), [9452]],
  "nothing new": [(s) => s.replace('Version="1.0.1"', 'Version="1.0.0"'), [9461, 227]],
  "a folder that moves": [(s) => s.replace('Id="APP" Name="Patched"', 'Id="APP" Name="Moved"'), [9457, 9457]],
  "a new instance": [
    (s) =>
      s.replace(
        "<Feature ",
        `<InstanceTransforms Property="GONE"><Instance Id="I" ProductCode="${guid(6)}" /></InstanceTransforms>$&`,
      ),
    [9468],
  ],
  "a row that cannot be undone": [(s) => s.replace('<File Id="steady"', NEW_VARIABLE), [9455]],
  "such a row in a removable patch": [(s) => s.replace('<File Id="steady"', NEW_VARIABLE), [260, 261], "--removable"],
  "such a row in a permanent patch": [(s) => s.replace('<File Id="steady"', NEW_VARIABLE), [], "--permanent"],
};
const ERRORS = [227, 243, 261, 305, 9452];

Deno.test("what would break an installed product is refused, and what may is warned of", async () => {
  for (const [what, [edit, expected, flags]] of Object.entries(EDITS)) {
    const { code, codes, output, patch } = await patchEdit(edit, flags);
    assertEquals(
      [codes, code],
      [expected, Number(expected.some((each) => ERRORS.includes(each)))],
      `${what}: ${output}`,
    );
    if (what === "a row that cannot be undone") assertEquals(patch.metadata.AllowRemoval, "0");
  }
});

Deno.test("a file whose version does not rise is compared by its bytes, and warned of", async () => {
  using folder = tempFolder();
  const versioned = (version: string, text: string) => ({
    ...productFiles(
      0,
      (source) => source.replace('Source="steady.txt"', `$& DefaultVersion="${version}" DefaultLanguage="0"`),
    ),
    "steady.txt": text,
  });
  await buildProduct(folder, "0", versioned("2.0", "steady"));
  const outcomes = [["2.0", "steady", [227]], ["2.0", "STEADY", [9456]], ["1.0", "STEADY", [9456]], [
    "2.1",
    "STEADY",
    [],
  ]] as const;
  for (const [version, text, codes] of outcomes) {
    await buildProduct(folder, "1", versioned(version, text));
    assertEquals(codesIn((await runIn(folder, `${PATCH} --sequence 1.1`)).output), [...codes], version + text);
  }
});

Deno.test("a patch from several builds turns each into the new one, and keeps the ProductCode", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 2);
  await buildProduct(folder, "2", productFiles(2, (source) => source.replace(PRODUCT_CODE, guid(7))));
  assertEquals((await runIn(folder, "patch 0/product.msi 1/product.msi 2/product.msi")).code, 0);
  await runIn(folder, "extract 2/product.msi -o new");
  for (const build of [0, 1]) {
    const patched = `${build}/product.msi --patch 2/product.msp`;
    await runIn(folder, `extract ${patched} -o patched${build}`);
    assertEquals(snapshot(`${folder}/patched${build}`), snapshot(`${folder}/new`));
    const { product, files, tables } = JSON.parse((await runIn(folder, `diff 2/product.msi ${patched} --json`)).output);
    assertEquals([product.map(({ name, after }) => [name, after]), files], [[["productCode", PRODUCT_CODE]], []]);
    assertEquals(tables.map(({ table }) => table), ["File", "Media", "PatchPackage", "Property"]);
  }
});

Deno.test("a patch carries new and changed streams, and new tables", async () => {
  using folder = tempFolder();
  const withBinaries = (build: number, ...names: string[]) =>
    productFiles(
      build,
      (source) =>
        source.replace(
          "<Feature ",
          names.map((name) => `<Binary Id="${name}" SourceFile="${name}.txt" />`).join("") + "$&",
        ),
    );
  await buildProduct(folder, "0", withBinaries(0, "main"));
  await buildProduct(folder, "1", withBinaries(1, "main", "added"));
  await runIn(folder, PATCH);
  await runIn(folder, "export 1/product.msi Binary RemoveFile -o new");
  await runIn(folder, "export 0/product.msi Binary RemoveFile --patch out.msp -o patched");
  const streams = (
    name: string,
  ) => [snapshot(`${folder}/${name}/Binary`), snapshot(`${folder}/${name}`)["RemoveFile.idt"]];
  assertEquals(streams("patched"), streams("new"));
  assertEquals(Object.values(streams("new")[0]).sort(), [btoa("added"), btoa("main!")]);
});

Deno.test("files come from external cabinets and loose, and those that are not at hand are an error", async () => {
  using folder = tempFolder();
  const outside = (source: string) =>
    source.replace(' EmbedCab="yes"', "").replace(
      'Source="main.txt"',
      'Name="main.txt" Source="in/main.txt" Compressed="no"',
    );
  for (const build of [0, 1]) {
    const { "main.txt": main, ...files } = productFiles(build, outside);
    await buildProduct(folder, String(build), { ...files, "in/main.txt": main });
  }
  assertEquals((await runIn(folder, PATCH)).code, 0);
  await runIn(folder, "extract 1/product.msi -o new");
  await runIn(folder, "extract 0/product.msi --patch out.msp -o patched");
  assertEquals(snapshot(`${folder}/patched`), snapshot(`${folder}/new`));
  const earlier = snapshot(folder.path)["out.msp"];
  Deno.removeSync(`${folder}/1/product.cab`);
  const { code, output } = await runIn(folder, PATCH);
  assertEquals([code, snapshot(folder.path)["out.msp"]], [1, earlier]);
  assertMatch(output, /error .*product\.cab/);
});

Deno.test("texts beyond ASCII reach the patch, whatever the product's code page", async () => {
  const { patch, codes } = await patchEdit((source) => source, "--name 修正 --description Größe");
  assertEquals([patch.metadata.DisplayName, patch.metadata.Description], ["修正", "Größe"], String(codes));
  using folder = tempFolder();
  const inCodepage = (codepage: number, text: string) =>
    productFiles(0, (source) => source.replace("<Product ", `$&Codepage="${codepage}" `).replace("build 0", text));
  await buildProduct(folder, "0", inCodepage(1252, "Größe"));
  await buildProduct(folder, "1", inCodepage(1251, "Размер"));
  assertEquals(codesIn((await runIn(folder, `${PATCH} --sequence 1.1`)).output), [9460]);
});

Deno.test("with SOURCE_DATE_EPOCH, equal packages give equal bytes and other ones another code", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 3);
  const options = { cwd: folder.path, env: { SOURCE_DATE_EPOCH: "1700000000" } };
  const builds = [["1", "a"], ["1", "b"], ["2", "c"]];
  await Promise.all(
    builds.map(([to, name]) => runWick(["patch", "0/product.msi", `${to}/product.msi`, "-o", `${name}.msp`], options)),
  );
  assertEquals(Deno.readFileSync(`${folder}/a.msp`), Deno.readFileSync(`${folder}/b.msp`));
  assertNotEquals((await overview(folder, "a.msp")).patchCode, (await overview(folder, "c.msp")).patchCode);
  assert(rows(await openPatchFile(`${folder}/a.msp`), "MsiPatchMetadata").some((row) => row[2] === "11-14-23 22:13"));
});

Deno.test("only packages of a product can be compared", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 2);
  writeFiles(folder, {
    "m.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Module Id="M" Guid="${
      guid(1)
    }" Language="0" Version="1.0" /></Wix>`,
  });
  await runIn(folder, "build m.wxs");
  await runIn(folder, PATCH);
  assertEquals(codesIn((await runIn(folder, "patch m.msm 1/product.msi")).output), [9451]);
  assertMatch((await runIn(folder, "patch out.msp 1/product.msi")).output, /it is a patch/);
  assertEquals((await runIn(folder, "patch 1/product.msi")).code, 2);
});
