// Patch elements, through `wick build`, a .wixproj and WiX 3's tools.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { readTransformSummary } from "../../../lib/formats/msi/transform-read.ts";
import { rows, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { snapshot } from "../../support/output.ts";
import { buildProduct, buildProducts, guid, openPatchFile, patchSource, productFiles } from "../../support/patches.ts";

const codesIn = (output: string) => (output.match(/(?<=(?:error|warning) [A-Z]{3,4})\d{4}/g) ?? []).map(Number);
const baseline = (id = "RTM", from = "0", to = "1", inside = "") =>
  `<PatchBaseline Id="${id}" BaselineFile="${from}/product.msi" UpdateFile="${to}/product.msi">${inside}</PatchBaseline>`;
const media = (inside = baseline(), id = 5000) => `<Media Id="${id}" Cabinet="p${id}.cab">${inside}</Media>`;
const family = (inside = "") => `<PatchFamily Id="F" Version="1.0.1">${inside}</PatchFamily>`;
const V3_PATCH = patchSource("v3", media('<PatchBaseline Id="RTM" />') + family());

async function codesOf(folder, line: string) {
  return codesIn((await runIn(folder, line)).output).filter((code) => code !== 1110);
}

function buildV4(folder, body: string, attributes = "", fragments = "") {
  writeFiles(folder, { "patch.wxs": patchSource("v4", body, attributes, fragments) });
  return codesOf(folder, "wix build patch.wxs");
}

Deno.test("a v4 Patch gives its metadata, families, flags and transforms", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 3);
  const long = "B".repeat(40);
  const validate = '<Validate ProductVersion="Major" ProductVersionOperator="GreaterOrEqual" ProductId="no" />';
  const body = `${media(baseline("RTM", "0", "2", validate) + baseline(long, "1", "2"))}<PatchFamilyRef Id="F" />
    <TargetProductCodes Replace="yes"><TargetProductCode Id="${guid(9)}" /></TargetProductCodes>`;
  assertEquals(await buildV4(folder, body, 'Comments="Remark"', `<Fragment>${family()}</Fragment>`), [7100]);
  const patch = await openPatchFile(`${folder}/patch.msp`);
  const cut = `${long.slice(0, 28)}.2`;
  assertEquals([6, 7, 8].map((id) => patch.summary.get(id)), ["Remark", guid(9), `:RTM.1;:#RTM.1;:${cut};:#${cut}`]);
  assertEquals(rows(patch, "MsiPatchSequence"), [["F", "", "1.0.1", "0"]]);
  assert(rows(patch, "MsiPatchMetadata").some((row) => row.join() === ",Comments,Remark"));
  const flagsOf = (name: string) => readTransformSummary(patch.storages.get(name)!, name).get(16);
  assertEquals(["RTM.1", "#RTM.1", cut].map(flagsOf), [0x0a08001f, 0x0a08001f, 0x0922001f]);
  assertEquals([...patch.streams.keys()], ["p5000.cab"]);
});

Deno.test("faults of a Patch source have their numbers", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 3);
  const cases: [string, number[], string?][] = [
    [family(), [257]],
    [media(""), [246]],
    [media(baseline("RTM", "9")), [103]],
    [media(baseline() + baseline()), [91, 92]],
    [media(baseline("A", "0", "1") + baseline("B", "0", "2")), [317, 317]],
    [media(baseline("A", "0", "1")) + media(baseline("B", "0", "2"), 6000), []],
    [media(baseline(), 1), [9458]],
    [media().replace("Cabinet", 'EmbedCab="no" Cabinet'), [9300]],
    [media(baseline("RTM", "0", "1", "<Validate /><Validate />")), [41]],
    [`${media()}<PatchFamilyRef Id="Missing" />`, [94]],
    [`${media()}<PatchFamilyRef Id="F" />`, [241], `<Fragment>${family()}<Property Id="P" Value="1" /></Fragment>`],
    [`${media()}<PatchProperty Name="Description" Value="Again" />`, [130]],
    [`${media()}<PatchProperty Name="N" Value="!(bind.Property.Nothing)" />`, [298]],
    [media() + family("<All />"), [1145]],
  ];
  for (const [body, codes, fragments] of cases) assertEquals(await buildV4(folder, body, "", fragments), codes, body);
  writeFiles(folder, { "p.wxs": v4Package(`<Media Id="2" Cabinet="b.cab">${baseline()}</Media>`) });
  assertEquals(await codesOf(folder, "build p.wxs"), [5]);
  assertEquals(await codesOf(folder, "build 0/product.wxs -b 0 --baseline a.msi --update b.msi"), [9465]);
});

Deno.test("a family's references must name every change, since filtering is not supported", async () => {
  using folder = tempFolder();
  for (const build of [0, 1]) {
    const upgrading = (source: string) =>
      source.replace("<Media ", '<MajorUpgrade AllowSameVersionUpgrades="yes" DowngradeErrorMessage="No" />$&');
    await buildProduct(folder, String(build), productFiles(build, upgrading));
  }
  const components = ["Main", "Setting", "Added"].map((id) => `<ComponentRef Id="${id}" />`).join("");
  writeFiles(folder, { "patch.wxs": patchSource("v4", media() + family('<ComponentRef Id="Main" />')) });
  const { output } = await runIn(folder, "build patch.wxs");
  assertMatch(output, /patch.wxs\(3\) : error WIX9450: Filtering.*File 'added'.*Property 'CAME'.*Registry 'level'/);
  assert(!/'main'|'samesize'|'Logs'/.test(output), output);
  assertEquals(await buildV4(folder, media() + family(components)), [9450]);
  assertEquals(
    await buildV4(folder, media() + family(`${components}<PropertyRef Id="CAME" /><PropertyRef Id="GONE" />`)),
    [],
  );
});

Deno.test("a v3 Patch takes its packages from the command line, and its texts from a .wxl", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 2);
  writeFiles(folder, {
    "patch.wxs": V3_PATCH.replace("The mend", "!(loc.Name) !(wix.Number)"),
    "de.wxl":
      `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="de-de" Codepage="1252">
      <String Id="Name">Größe</String></WixLocalization>`,
  });
  const build = "build patch.wxs de.wxl -bv Number=7";
  assertEquals(await codesOf(folder, build), [246]);
  assertEquals(await codesOf(folder, `${build} --baseline SP9=0/product.msi --update 1/product.msi`), [9454, 252]);
  assertEquals(await codesOf(folder, `${build} --baseline 0/product.msi --update 1/product.msi`), []);
  for (
    const line of [
      "candle patch.wxs",
      "light patch.wixobj -loc de.wxl -dNumber=7",
      "torch -p -xo 0/product.msi 1/product.msi -out d.wixmst",
      "pyro patch.wixmsp -out again.msp -t RTM d.wixmst",
    ]
  ) assertEquals(await codesOf(folder, line), [], line);
  for (const name of ["patch", "again"]) {
    const { summary, codepage } = await openPatchFile(`${folder}/${name}.msp`);
    assertEquals([summary.get(2), codepage], ["Größe 7", 1252]);
  }
});

Deno.test("a .wixpdb stands for its package, wherever the two are moved, and never for a later build", async () => {
  using folder = tempFolder();
  const link = async (build: number, flags: string) => {
    writeFiles(folder, productFiles(build));
    assertEquals(await codesOf(folder, "candle product.wxs"), []);
    assertEquals(await codesOf(folder, `light -sval product.wixobj ${flags}`), []);
  };
  await link(0, "-out out/app.msi");
  Deno.renameSync(`${folder}/out`, `${folder}/shipped`);
  await link(1, "-out out/app.msi -pdbout pdb/new.wixpdb");
  writeFiles(folder, { "patch.wxs": V3_PATCH });
  for (
    const line of [
      "candle patch.wxs",
      "light -xo patch.wixobj -out patch.wixmsp",
      "torch -p -xi shipped\\app.wixpdb pdb/new.wixpdb -out d.wixmst",
      "pyro patch.wixmsp -t RTM d.wixmst -out patch.msp",
    ]
  ) assertEquals(await codesOf(folder, line), [], line);
  assertMatch((await runIn(folder, "diff shipped/app.msi patch.msp")).output, /1\.0\.0 -> 1\.0\.1/);

  await link(2, "-out out/app.msi -spdb");
  assertEquals(Object.keys(snapshot(`${folder}/out`)), ["app.msi"]);
  assertEquals(await codesOf(folder, "torch -xi shipped/app.wixpdb pdb/new.wixpdb -out e.wixmst"), [9453]);
  assertEquals(await codesOf(folder, "pyro patch.wixmsp -t RTM d.wixmst -out patch.msp"), [9453]);
  // One of WiX's own, or none at all, stands for the package beside it.
  writeFiles(folder, { "shipped/app.wixpdb": "MSCF" });
  assertEquals(await codesOf(folder, "torch -xi shipped/app.wixpdb out/app.wixpdb -out e.wixmst"), []);
  assertEquals(await codesOf(folder, "pyro patch.wixmsp -t RTM patch.wxs -out patch.msp"), [239]);
  assertEquals(await codesOf(folder, "pyro patch.wxs -t RTM e.wixmst -out patch.msp"), [9464]);
  assertEquals(await codesOf(folder, "pyro patch.wixmsp -out patch.msp"), [246]);
  assertMatch((await runIn(folder, "pyro -delta patch.wixmsp -t RTM e.wixmst -out patch.msp")).output, /error.*-delta/);
});

Deno.test("a .wixproj builds a patch, and finds its packages on the bind paths", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 1);
  await buildProduct(folder, "next", productFiles(1));
  writeFiles(folder, {
    "fix/patch.wxs": patchSource(
      "v4",
      media(
        '<PatchBaseline Id="RTM" BaselineFile="..\\0\\product.wixpdb" UpdateFile="!(bindpath.New)\\product.msi" />',
      ),
    ),
    "fix/fix.wixproj":
      `<Project Sdk="WixToolset.Sdk/6.0.2"><PropertyGroup><OutputType>Patch</OutputType></PropertyGroup>
      <ItemGroup><BindPath Include="../next" BindName="New" /></ItemGroup></Project>`,
  });
  assertEquals(await codesOf(folder, "build fix/fix.wixproj"), []);
  assertMatch((await runIn(folder, "diff 0/product.msi fix/bin/Debug/fix.msp")).output, /1\.0\.0 -> 1\.0\.1/);
});

Deno.test("a family that is linked into a package is left out, with a warning", async () => {
  using folder = tempFolder();
  const fragment = `<Fragment><Property Id="P" Value="1" />${family()}</Fragment></Wix>`;
  writeFiles(folder, { "p.wxs": v4Package('<PropertyRef Id="P" />').replace("</Wix>", fragment) });
  assert((await codesOf(folder, "build p.wxs")).includes(9466));
});
