import { assertEquals, assertMatch } from "@std/assert";
import { rows, runWick, tempFolder, UPGRADE_CODE, v3Product, v4Package, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";

const V4 = 'xmlns="http://wixtoolset.org/schemas/v4/wxs"';

const preview = (body) =>
  `<Wix ${V4}>
  <Product Id="*" Name="P" Manufacturer="M" Version="1.0.0" Language="1033" UpgradeCode="${UPGRADE_CODE}">
    <Package Compressed="yes" /><MediaTemplate EmbedCab="yes" />
    <Condition Message="Too old">VersionNT</Condition>
    <Directory Id="TARGETDIR" Name="SourceDir">
      <Directory Id="ProgramFilesFolder"><Directory Id="APP" Name="App" /></Directory>
    </Directory>
    <Feature Id="F" Absent="disallow"><ComponentGroupRef Id="G" /></Feature>
    ${body}
  </Product>
</Wix>`;

const PATHS = String.raw`
  <Directory Id="B" Name="APP:\a\b\" /><Directory Id="C" Name="APP:\a\c\" />
  <ComponentGroup Id="G" Directory="APP">
    <Component><File Id="Top" Source="x.txt" /></Component>
    <Component Directory="B"><File Source="x.txt" /></Component>
    <Component Directory="C"><File Source="x.txt" /></Component>
    <Component Directory="a\"><File Source="x.txt" /></Component>
  </ComponentGroup>`;

async function run(files, ...lines) {
  using folder = tempFolder();
  writeFiles(folder, { "x.txt": "x", ...files });
  for (const line of lines) {
    const { code, stdout, stderr } = await runWick(line.split(" "), { cwd: folder.path });
    if (code !== 0) return { failure: stdout + stderr };
  }
  const database = openDatabase(`${folder}/a.msi`);
  return Object.fromEntries(["Directory", "Component", "File"].map((table) => [table, rows(database, table)]));
}

async function sha1Id(prefix, text) {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-1", new TextEncoder().encode(text))).toBase64();
  return prefix + hash.slice(0, -1).replaceAll("+", ".").replaceAll("/", "_");
}

Deno.test("candle reads the preview's paths, with its identifiers and v3's GUIDs", async () => {
  const made = await run({ "a.wxs": preview(PATHS) }, "candle -pedantic -wx a.wxs", "light -sval a.wixobj");
  assertEquals(made.failure, undefined);
  const a = await sha1Id("dir", "APP|a|||");
  assertEquals(made.Directory.filter(([, parent]) => parent === a || parent === "APP").sort(), [
    ["B", a, "b"],
    ["C", a, "c"],
    [a, "APP", "a"],
  ]);
  const homes = Object.fromEntries(made.Component.map(([id, , directory]) => [directory, id]));
  assertEquals([homes.APP, homes.B, homes[a]], [
    "Top",
    await sha1Id("fil", "B|x.txt"),
    await sha1Id("fil", `${a}|x.txt`),
  ]);

  const inV3 = v3Product(`<DirectoryRef Id="ProgramFilesFolder"><Directory Id="APP" Name="App">
    <Directory Id="A" Name="a"><Directory Id="B" Name="b"><Component Feature="F"><File Source="x.txt" /></Component>
    </Directory></Directory></Directory></DirectoryRef><Feature Id="F" />`);
  const guidInB = ({ Component }) => Component.find(([, , directory]) => directory === "B")[1];
  assertEquals(guidInB(made), guidInB(await run({ "a.wxs": inV3 }, "build a.wxs")));
});

Deno.test("--wix4-preview reads fragments and extensions' elements as the preview's", async () => {
  const fragment = String.raw`<Wix ${V4} xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util"><Fragment>
    <ComponentGroup Id="G" Directory="APP:\sub\">
      <Component Win64="no"><Condition>A</Condition><File Id="X" Source="x.txt" />
        <util:RemoveFolderEx On="uninstall" Property="APP" /></Component>
    </ComponentGroup></Fragment></Wix>`;
  const files = { "a.wxs": preview(""), "b.wxs": fragment };
  const link = "light -sval -ext WixUtilExtension -out a.msi a.wixobj b.wixobj";
  const made = await run(files, "candle --wix4-preview -ext WixUtilExtension a.wxs b.wxs", link);
  assertEquals(made.Component?.[0].slice(2, 5), [await sha1Id("dir", "APP|sub|||"), "0", "A"], made.failure);
  assertMatch((await run(files, "candle -ext WixUtilExtension b.wxs")).failure, /CNDL0004: .*Win64/);
});

Deno.test("the preview's spellings stay errors in v4+ sources, and in every tool but candle", async () => {
  for (const line of ["build a.wxs", "wix build a.wxs"]) {
    assertMatch((await run({ "a.wxs": preview(PATHS) }, line)).failure, /WIX0005: .*Product/);
  }
  const source = v4Package(String.raw`<Directory Id="B" Name="INSTALLFOLDER:\a\" />`);
  assertMatch((await run({ "a.wxs": source }, "candle a.wxs")).failure, /error CNDL\d+: .*INSTALLFOLDER:/);
});

Deno.test("a path of the preview needs a start and a folder", async () => {
  for (const name of ["APP:\\", "a\\b\\"]) {
    const { failure } = await run({ "a.wxs": preview(`<Directory Id="B" Name="${name}" />`) }, "candle a.wxs");
    assertMatch(failure, /a\.wxs\(9\) : error CNDL9360/);
  }
});
