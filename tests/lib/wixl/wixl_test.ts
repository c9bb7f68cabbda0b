// The GUIDs and identifiers here are those that wixl 0.101 and 0.106 give. tests/interop/wixl_test.ts runs the real one.

import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { run } from "../../../lib/wix-tools/wixl.ts";
import { wixlHeat } from "../../../lib/wixl/heat.ts";
import { captured } from "../../repl/drive.ts";
import { rows, tempFolder, UPGRADE_CODE, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";

const FILE = '<File Id="f" Source="a.txt" />';

const product = ({ inside = FILE, body = "", component = "" } = {}) =>
  `<Wix><Product Id="*" Name="P" Manufacturer="M" Version="1.0.0" Language="1033" UpgradeCode="${UPGRADE_CODE}">
    <Package /><Media Id="1" Cabinet="a.cab" EmbedCab="yes" />
    <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder"><Directory Id="D" Name="App">
      <Component Id="c" Guid="*" ${component}>${inside}</Component>
    </Directory></Directory></Directory>
    <Feature Id="F"><ComponentRef Id="c" /></Feature>
    ${body}
  </Product></Wix>`;

/** Runs wixl on `a.wxs`, on a machine where the only wixl is one that `files` has in `share`. */
async function wixl(source, flags = "", files = {}) {
  using folder = tempFolder();
  writeFiles(folder, { "a.wxs": source, "a.txt": "a", "share/.keep": "", ...files });
  const disk = inFolder(DISK, folder.path);
  const host = {
    ...disk,
    list: (path) => /^\/(usr|opt)\/.*share$/.test(path) ? [] : disk.list(path),
    variable: (name) => name === "XDG_DATA_DIRS" ? `${folder}/share` : undefined,
  };
  const { result, output } = await captured(() => run(host, [...flags.match(/\S+/g) ?? [], "a.wxs"]));
  const codes = Array.from(output.matchAll(/(error|warning) WIX0*(\d+)/g), ([, level, code]) => `${level} ${code}`);
  const database = result === 0 && !flags.includes("-E") ? openDatabase(`${folder}/a.msi`) : undefined;
  return { result, output, codes, table: (name) => rows(database, name) };
}

Deno.test("a component's GUID comes from wixl's path for it", async () => {
  const cases = [
    [FILE, "{6767ABAC-057D-5ADB-B6F1-77769590FBD5}"],
    ['<RegistryValue Root="HKLM" Key="K" Type="string" Value="v" />', "{D7F88D77-E11E-5178-9CBC-9E59048DBCBE}"],
    [
      `<RegistryKey Root="HKLM" Key="K"><RegistryValue Type="string" Value="v" /></RegistryKey>${FILE}`,
      "{24924526-651E-5E49-97FE-FA899B3621FA}",
    ],
  ];
  for (const [inside, guid] of cases) assertEquals((await wixl(product({ inside }))).table("Component")[0][1], guid);
});

Deno.test("without Win64, a component is what the installed or the named wixl makes it", async () => {
  const cases = [
    ["-a x64", {}, "256", ["warning 9366"]],
    ["-a x64", { "share/wixl-0.101/include/a": "" }, "0", ["warning 9366"]],
    ["-a x64 --wixl-version 0.102", { "share/wixl-0.101/include/a": "" }, "256", []],
    ["-a arm64", {}, "0", []],
    ["", {}, "0", []],
  ];
  for (const [flags, files, bits, warnings] of cases) {
    const { table, codes } = await wixl(product(), flags, files);
    assertEquals([table("Component")[0][3], codes.filter((code) => code.endsWith("9366"))], [bits, warnings], flags);
  }
});

Deno.test("what wixl lets pass is a warning", async () => {
  const cases = [
    [{ inside: '<File Id="a-b" Source="a.txt" />' }, 14],
    [{ component: 'Colour="red"' }, 9365],
    [{ component: 'Permanent="true"' }, 9364],
    [{
      body: `<DirectoryRef Id="D"><Component Id="o" Guid="*"><File Id="g" Source="a.wxs" /></Component></DirectoryRef>`,
    }, 9500],
    [{ inside: `${FILE}<Shortcut Id="s" Name="S" Directory="DesktopFolder" />` }, 9369],
    [{ inside: `${FILE}<Shortcut Id="s" Name="S" Icon="none.ico" />` }, 94],
    [{ body: '<Property Id="A" Value="5$" />' }, 9364],
    [{ body: "<?foreach a in b?>" }, 9364],
    [{ body: '<Property Id="lower" Secure="yes" Value="1" />' }, 11],
    [{ body: '<Property Id="p"><RegistrySearch Id="s" Root="HKLM" Key="K" Type="raw" /></Property>' }, 12],
    [{ body: `<Feature Id="${"F".repeat(39)}" />` }, 210],
    [{ body: '<InstallExecuteSequence><InstallFiles After="CostFinalize" /></InstallExecuteSequence>' }, 4],
  ];
  for (const [parts, code] of cases) {
    const { result, codes, table, output } = await wixl(product(parts));
    assertEquals([result, codes.includes(`warning ${code}`)], [0, true], output);
    assertEquals(table("FeatureComponents"), [["F", "c"]]);
  }
});

Deno.test("a mistake is an error with its line", async () => {
  const cases = [
    ["<?if 1?>", 9361],
    ["<?endif?>", 9361],
    ["<?define A?>", 9361],
    ["<?ifdef A?><?endif?>", 9362],
    ['<Property Id="A" Value="$(fun.X(1))" />', 9362],
    ["<?if 1 =?><?endif?>", 9363],
    [`<?if ${"(".repeat(5000)}?><?endif?>`, 9363],
    ["<?error stop?>", 250],
    ['<Feature Id="G"><ComponentGroupRef Id="None" /></Feature>', 94],
    ['<UIRef Id="WixUI_Minimal" />', 94],
    ["<Nonsense />", 5],
  ];
  for (const [body, code] of cases) {
    const { result, output } = await wixl(product({ body }));
    assertEquals(result, 1, body);
    assertMatch(output, new RegExp(`a\\.wxs\\(7\\) : error WIX0*${code}:`));
  }
  assertEquals((await wixl("<Wix><Fragment /></Wix>")).codes, ["error 9367"]);
  assertEquals((await wixl("<Wix><Module /></Wix>")).codes, ["error 9368"]);
  assertEquals((await wixl("<Include><?include a.wxs?></Include>")).result, 1);
});

Deno.test("every fragment is built, and an action in the script runs as the system", async () => {
  const fragment = `<Fragment><Binary Id="B" SourceFile="a.txt" />
    <CustomAction Id="A" BinaryKey="B" DllEntry="f" Execute="deferred" />
    <CustomAction Id="U" BinaryKey="B" DllEntry="f" Execute="deferred" Impersonate="yes" /></Fragment></Wix>`;
  const { table } = await wixl(product().replace("</Wix>", fragment));
  assertEquals(table("CustomAction").map(([id, type]) => `${id} ${type}`).sort(), ["A 3073", "U 1025"]);
});

Deno.test("--ext ui takes the dialogs that are needed from wixl's folder, or else wick's own", async () => {
  const dialog = (id, inside = "") =>
    `<Wix><Fragment><UI><Dialog Id="${id}" Width="99" Height="50" Title="T">
      <Control Id="C" Type="PushButton" X="0" Y="0" Width="56" Height="17" Text="OK" HideCondition="A">${inside}
      <Publish Event="EndDialog" Value="Return" Condition="B" /></Control></Dialog></UI></Fragment></Wix>`;
  const files = {
    "share/wixl-0.106/ext/ui/CancelDlg.wxs": dialog("CancelDlg"),
    "share/wixl-0.106/ext/ui/Common.wxs": "<Wix />",
    "share/wixl-0.106/ext/ui/WixUI_Minimal.wxs":
      '<Wix><Fragment><UI Id="WixUI_Minimal"><DialogRef Id="First" /></UI></Fragment></Wix>',
    "share/wixl-0.106/ext/ui/First.wxs": dialog("First", '<Publish Event="SpawnDialog" Value="Second" />'),
    "share/wixl-0.106/ext/ui/Second.wxs": dialog("Second"),
    "share/wixl-0.106/ext/ui/Unused.wxs": dialog("Unused"),
  };
  const source = product({ body: '<UIRef Id="WixUI_Minimal" />' });
  const { table } = await wixl(source, "--ext ui", files);
  assertEquals(table("ControlEvent").map(([name, , , , condition, order]) => `${order} ${name} ${condition}`).sort(), [
    "1 CancelDlg B",
    "2 First 1",
    "3 First B",
    "4 Second B",
  ]);
  assertEquals(table("ControlCondition").find(([name]) => name === "First"), ["First", "C", "Hide", "A"]);

  const own = await wixl(source, "--ext ui", { "License.rtf": "{\\rtf1 Our terms}" });
  assertStringIncludes(own.table("Control").find(([, id]) => id === "LicenseText").join(), "Our terms");
});

Deno.test("wixl-heat keeps names as text, and two harvests apart", async () => {
  const flags = { prefix: "", exclude: [], require: [], win64: false, include: false, directoryRef: "D" };
  const harvest = (list, more) => wixlHeat(DISK, list, { ...flags, ...more }, new Diagnostics());
  const fragments = (source) => /<Fragment>.*<\/Fragment>/s.exec(source)[0];
  const both = fragments(harvest("R&D $$/a$'.txt\n", { componentGroup: "G" })) +
    fragments(harvest("R&D $$/b.txt\n", { componentGroup: "H" }));
  const body = '<Feature Id="X"><ComponentGroupRef Id="G" /><ComponentGroupRef Id="H" /></Feature>';
  const source = product({ body }).replace("</Wix>", () => `${both}</Wix>`);
  const { table, codes } = await wixl(source, "", { "SourceDir/R&D $$/a$'.txt": "", "SourceDir/R&D $$/b.txt": "" });
  assertEquals(codes, []);
  assertEquals(table("File").map((row) => row[2].split("|").at(-1)).sort(), ["a$'.txt", "a.txt", "b.txt"]);
  assertThrows(() => harvest("a$(b)"), Error, "a$(b)");
  assertMatch(
    harvest("a", { require: ["zlib"], include: true, componentGroup: "G" }),
    /<\?require zlib\.wxi\?>\n<Include .*"CG\.zlib"/s,
  );
});
