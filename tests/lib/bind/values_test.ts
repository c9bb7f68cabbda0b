import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import {
  bindFiles,
  buildFiles,
  type Files,
  rows,
  tempFolder,
  UPGRADE_CODE,
  v3Product,
  v4Package,
} from "../../support/build.ts";

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const wxl = (value: string) =>
  `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl">\n<String Id="Val" Value="${
    escaped(value)
  }" /></WixLocalization>`;
const component = (inner = "", file = "", own = 'Guid="*"') =>
  `<Feature Id="F" Level="1"><Component Id="C" Directory="INSTALLFOLDER" ${own}><File Id="f" Source="a.txt" ${file} />${inner}</Component></Feature>`;
const folder = (attributes: string) =>
  `<DirectoryRef Id="INSTALLFOLDER"><Directory Id="D" ${attributes} /></DirectoryRef>${component()}`;

async function bound(source: string, value = "", options = {}, files: Files = {}) {
  const result = await bindFiles({ "p.wxs": source, "s.wxl": wxl(value), "a.txt": "a", ...files }, options);
  return { ...result, texts: result.diagnostics.map(({ text }) => text) };
}

const V = "!(loc.Val)";
const NAMES: [subject: string, body: string][] = [
  ["Directory/@Name", folder(`Name="${V}"`)],
  ["Directory/@SourceName", folder(`Name="x" SourceName="${V}"`)],
  ["File/@Name", component("", `Name="${V}"`)],
  ["Shortcut/@Name", component(`<Shortcut Id="s" Name="${V}" Directory="INSTALLFOLDER" Target="[#f]" />`)],
  ["RemoveFile/@Name", component(`<RemoveFile Id="r" Name="${V}" On="both" />`)],
  ["CopyFile/@DestinationName", component(`<CopyFile Id="c" FileId="f" DestinationName="${V}" />`)],
  ["IniFile/@Name", component(`<IniFile Id="i" Action="addLine" Name="${V}" Section="s" Key="k" Value="v" />`)],
  [
    "IniFileSearch/@Name",
    `<Property Id="P"><IniFileSearch Id="i" Name="${V}" Section="s" Key="k" /></Property>${component()}`,
  ],
  [
    "FileSearch/@Name",
    `<Property Id="P"><DirectorySearch Id="d" Path="C:\\"><FileSearch Id="d" Name="${V}" /></DirectorySearch></Property>${component()}`,
  ],
];

for (const [dialect, wrap] of [["v3", v3Product], ["v4", v4Package]] as const) {
  Deno.test(`${dialect}: every name from a variable is checked, and the warning names attribute and origin`, async () => {
    for (const [subject, body] of NAMES) {
      assertEquals((await bound(wrap(body), "A good name")).texts, [], subject);
      for (const value of ["Acme A/S", "Quest: Reloaded", "a|b", "Acme Inc.", "nul.txt", "", "x".repeat(256)]) {
        const { warnings, errors, texts, diagnostics } = await bound(wrap(body), value, {
          warnings: { asErrors: "all" },
        });
        // A search has no short name to make a cell of.
        const expected = value === "" && subject === "FileSearch/@Name" ? [[], [53]] : [[9703], []];
        assertEquals([warnings, errors], expected, `${subject} ${value}`);
        assertStringIncludes(texts[0], subject);
        assertMatch(texts[0], /!\(loc\.Val\), set by a String at .*s\.wxl\(2\)/);
        assertEquals(diagnostics[0].place?.line, 5);
      }
    }
  });

  Deno.test(`${dialect}: short names, GUIDs, numbers, languages and cabinets from variables are checked`, async () => {
    const product = (from: string, to: string) => wrap(component()).replace(from, to);
    const media = (to: string) => product('<MediaTemplate EmbedCab="yes" />', to);
    const server = `<Class Id="${V}" Context="InprocServer32" Server="f" />`;
    const cases = [
      ["File/@ShortName", wrap(component("", `Name="A long name.txt" ShortName="${V}"`)), "a.txt", "too long.txt"],
      ["Component/@Guid", wrap(component("", "", `Guid="${V}"`)), UPGRADE_CODE, UPGRADE_CODE.toLowerCase()],
      ["Class/@Id", wrap(component(server)), UPGRADE_CODE, "none"],
      ["/@UpgradeCode", product(UPGRADE_CODE, V), UPGRADE_CODE, UPGRADE_CODE.slice(1, -1)],
      ["/@Language", product('"1033"', `"${V}"`), "1031", "70000"],
      ["/@Manufacturer", product('"Example"', `"${V}"`), "Acme A/S", " "],
      ["/@Version", product('"1.0.0"', `"${V}"`), "1.2.3.4", "2026.1.1"],
      ["Media/@Cabinet", media(`<Media Id="1" Cabinet="${V}" />`), "a.cab", "a?.cab"],
      ["MediaTemplate/@CabinetTemplate", media(`<MediaTemplate CabinetTemplate="${V}" />`), "c{0}.cab", "c.cab"],
    ];
    for (const [subject, source, good, bad] of cases) {
      assertEquals((await bound(source, good)).texts, [], subject);
      const { errors, texts } = await bound(source, bad);
      assertEquals([errors, texts.length], [[], 1], `${subject}: ${texts}`);
      assertStringIncludes(texts[0], subject);
      assertStringIncludes(texts[0], "s.wxl(2)");
    }
  });
}

Deno.test("a name from a variable gets the rows that WiX gives", async () => {
  const cell = async (wrap: typeof v4Package, value: string) => {
    const source = wrap(folder(`Name="${V}"`).replaceAll("INSTALLFOLDER", "I")).replace("INSTALLFOLDER", "I");
    const [, parent, name] = rows((await bound(source, value)).database, "Directory").find(([id]) => id === "D")!;
    return [parent === "I", name];
  };
  assertEquals(await cell(v4Package, "a|b c"), [true, "lzjjaffd|a|b c"]);
  assertEquals(await cell(v4Package, ""), [true, "ylawjkr7|"]);
  assertEquals(await cell(v4Package, "Acme A/S"), [false, "S"]);
  for (const value of ["Acme A/S", "Quest: Reloaded", "a\\b", ""]) {
    const [isInPlace, name] = await cell(v3Product, value);
    assertEquals([isInPlace, String(name).slice(8)], [true, `|${value}`]);
  }
});

Deno.test("in v4+ a backslash from a variable parts folders as a literal one does", async () => {
  const inside = v4Package(component("", "", `Subdirectory="${V}"`));
  assertEquals((await bound(inside, "a\\b")).texts, []);
  assertStringIncludes((await bound(inside, "a\\..\\b")).texts[0], "Component/@Subdirectory");
  assertEquals((await bound(v3Product(folder(`Name="${V}"`)), "a\\b")).warnings, [9703]);
});

Deno.test("the default folder's warning blames the attribute at fault, and the string behind it", async () => {
  const source = v4Package('<File Source="a.txt" />').replace(/<StandardDirectory.*/, "").replace(
    '"Example"',
    `"${V}"`,
  );
  for (const maker of ["Acme A/S", "Acme\\Tools", "Acme: Tools"]) {
    const { warnings, texts: [text], diagnostics } = await bound(source, maker);
    assertEquals([warnings, diagnostics[0].place?.line, text.includes("ProductName")], [[9703], 2, false]);
    assertMatch(text, /default INSTALLFOLDER.*Package\/@Manufacturer at .*p\.wxs\(2\).*s\.wxl\(2\)/);
  }
  assertEquals((await bound(source, "Acme Inc.")).texts, []);
});

Deno.test("each giver of a value is named", async () => {
  const named = (name: string, more = "") => v4Package(`${folder(`Name="${name}"`)}\n${more}`);
  const text = async (source: string, options = {}) => (await bound(source, "", options)).texts.join();
  assertMatch(await text(named("!(wix.N)", '<WixVariable Id="N" Value="a?" />')), /WixVariable at .*p\.wxs\(6\)/);
  assertStringIncludes(await text(named("!(wix.N)"), { bindVariables: { N: "a?" } }), "-bv N");
  assertStringIncludes(await text(named("!(wix.N=a?)")), "its default");
  assertMatch(await text(named("!(bind.property.P)", '<Property Id="P" Value="a?" />')), /Property at .*p\.wxs\(6\)/);
});

Deno.test("an error about a value from a variable names its origin, and no warning repeats it", async () => {
  const style = v3Product(`<UI><TextStyle Id="T" FaceName="x" Size="${V}" /></UI>${component()}`);
  for (const [value, code] of [["big", 8], ["", 53], ["70000", 123]] as const) {
    const { errors, warnings, texts } = await bound(style, value);
    assertEquals([errors, warnings], [[code], []]);
    assertMatch(texts[0], /TextStyle\/@Size takes its value from .*s\.wxl\(2\)/);
  }
});

Deno.test("a variable where none is filled in is refused with that reason", async () => {
  const { errors, diagnostics } = await bound(v4Package(component("", `Vital="${V}"`)), "yes");
  assertEquals(errors, [15]);
  assertStringIncludes(diagnostics[0].cure!, "before !(...) variables");
});

Deno.test("a variable's own text never reaches the package unannounced", async () => {
  const warnings = async (source: string, value = "", options = {}) => (await bound(source, value, options)).warnings;
  const sourced = (path: string) => v4Package(component().replace("a.txt", path));
  using files = tempFolder();
  Deno.writeTextFileSync(`${files}/b.txt`, "b");
  const bindPaths = [{ name: "B", path: files.path }];
  assertEquals(await warnings(sourced("!(bindpath.B)b.txt"), "", { bindPaths }), [9704]);
  assertEquals(await warnings(sourced("!(bindpath.B)\\b.txt"), "", { bindPaths }), []);
  const binary = v4Package(`<Binary Id="b" SourceFile="!(bindpath.B)b.txt" />${component()}`);
  assertEquals(await warnings(binary, "", { bindPaths }), []);
  assertEquals(await warnings(sourced("!(wix.Path=.\\a.txt)")), [9705]);
  assertEquals(await warnings(sourced("!(wix.Path=.)\\a.txt")), []);
  assertEquals(await warnings(v3Product(folder('Name="!(loc.No-such)"'))), [9704]);
  assertEquals(await warnings(v4Package(folder(`Name="${V}"`)), "!(Loc.Other)"), [9704]);
  assertEquals(await warnings(v4Package(folder('Name="a !!(loc.X)"'))), [9704]);
  assertEquals(await warnings(v4Package(`<Property Id="P" Value="!(bindpath.B)" />${component()}`)), [9704]);
  assertEquals(await warnings(v4Package(`<Property Id="P" Value="!!(loc.X)" />${component()}`)), []);
  const harvest = v4Package('<Files Include="pay\\*" Directory="INSTALLFOLDER" />');
  assertEquals((await bound(harvest, "", {}, { "pay/!(bindpath.B).txt": "" })).warnings, [9704]);
});

Deno.test("a File's default name is checked, and a found path is not filled in again", async () => {
  const { texts } = await bound(v4Package(component().replace("a.txt", V)), "sub\\b.txt", {}, { "sub/b.txt": "b" });
  assertMatch(texts.join(), /^File\/@Name, by default the end of File\/@Source, becomes 'sub\\b.txt'/);
  const name = "!(bind.property.ProductName).txt";
  using output = tempFolder();
  const built = await buildFiles(output, { "p.wxs": v4Package(component().replace("a.txt", name)), [name]: "a" });
  assertEquals([built.errors, rows(built.database, "File")[0][2]], [[], "Test.txt"]);
});

Deno.test("a library's values are checked when it is linked", async () => {
  using output = tempFolder();
  const fragment = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment><DirectoryRef Id="INSTALLFOLDER">
<Component Id="L" Subdirectory="${V}"><File Source="a.txt" /></Component></DirectoryRef></Fragment></Wix>`;
  await buildFiles(output, { "l.wxs": fragment, "a.txt": "a" }, { output: "l.wixlib" });
  const files = { "p.wxs": v4Package('<Feature Id="F"><ComponentRef Id="L" /></Feature>'), "s.wxl": wxl("a:b") };
  const sources = ["p.wxs", "s.wxl", "l.wixlib"].map((name) => `${output}/${name}`);
  const { diagnostics } = await buildFiles(output, files, { sources });
  assertMatch(diagnostics.map(({ text }) => text).join(), /^Component\/@Subdirectory becomes 'a:b'/);
});

Deno.test("a value that no package can hold is an error at its attribute", async () => {
  const embedded = v4Package(component()).replace("<MediaTemplate", `<Media Id="1" Cabinet="${V}"`);
  const template = v4Package(component()).replace("<MediaTemplate", `<MediaTemplate CabinetTemplate="${V}"`);
  const summary = v4Package(`<SummaryInformation Codepage="${V}" />${component()}`);
  const cases = [
    [embedded, "x".repeat(63), 13, "Media/@Cabinet"],
    [embedded, "", 13, "Media/@Cabinet"],
    [template, "x".repeat(62) + "{0}", 13, "MediaTemplate/@CabinetTemplate"],
    [v3Product(`<Property Id="P" Value="${V}" />${component()}`), "", 136, "Property/@Value"],
    [summary, "65001", 349, "SummaryInformation/@Codepage"],
    [summary, "none", 134, "SummaryInformation/@Codepage"],
  ] as const;
  for (const [source, value, code, subject] of cases) {
    const { errors, warnings, texts } = await bound(source, value);
    assertEquals([errors, warnings], [[code], []]);
    assertStringIncludes(texts[0], subject);
    assertStringIncludes(texts[0], "s.wxl(2)");
  }
});

Deno.test("one variable in several attributes is judged by each, and a value that is handed down only once", async () => {
  const upgrade = `<Upgrade Id="${V}"><UpgradeVersion Property="A" Minimum="1.0" Language="${V}" /></Upgrade>`;
  const { texts } = await bound(v4Package(`<MajorUpgrade AllowDowngrades="yes" />${upgrade}${component()}`), "none");
  assertEquals(texts.map((text) => text.split(".")[0]).sort(), [
    "Upgrade/@Id becomes 'none', but it is not a GUID in upper case and braces",
    "UpgradeVersion/@Language becomes 'none', but it is not a list of languages",
  ]);
});

Deno.test("a custom table's cell from a variable is checked against its column", async () => {
  const table = (column: string) =>
    v4Package(
      `<CustomTable Id="T"><Column Id="K" PrimaryKey="yes" ${column} /><Row><Data Column="K" Value="${V}" /></Row></CustomTable>${component()}`,
    );
  const cases = [
    ['Type="string" Width="72" Category="identifier"', "a", "a b"],
    ['Type="string" Width="9" Set="yes;no"', "no", "maybe"],
    ['Type="int" Width="2" MinValue="0" MaxValue="5"', "5", "6"],
  ];
  for (const [column, good, bad] of cases) {
    assertEquals((await bound(table(column), good)).texts, []);
    assertEquals((await bound(table(column), bad)).warnings, [9703]);
  }
});

Deno.test("an object without notes on its attributes has its values checked too", async () => {
  using output = tempFolder();
  const object = `<wixObject version="3.0.2002.0" xmlns="http://schemas.microsoft.com/wix/2006/objects">
<section type="fragment"><table name="Directory"><row sourceLineNumber="old.wxs*7"><field>D</field>
<field>INSTALLFOLDER</field><field>abcdefgh|${V}</field></row></table></section></wixObject>`;
  const files = {
    "p.wxs": v3Product(`<DirectoryRef Id="D" />${component()}`),
    "s.wxl": wxl("a/b"),
    "o.wixobj": object,
  };
  const sources = Object.keys(files).map((name) => `${output}/${name}`);
  const { diagnostics } = await buildFiles(output, { ...files, "a.txt": "a" }, { sources });
  assertEquals(diagnostics.map(({ code, place }) => [code, place?.line]), [[9703, 7]]);
  assertStringIncludes(diagnostics[0].text, "Directory/@Name becomes 'a/b'");
});

Deno.test("each round of a foreach is an element of its own", async () => {
  const loop = `<?foreach n in a;b?><Directory Id="$(n)" Name="${V}" /><?endforeach?>`;
  const { diagnostics } = await bound(
    v4Package(`<DirectoryRef Id="INSTALLFOLDER">${loop}</DirectoryRef>${component()}`),
    "?",
  );
  assertEquals(diagnostics.map(({ code, place }) => [code, place?.via?.detail]), [[9703, "n = a"], [9703, "n = b"]]);
});
