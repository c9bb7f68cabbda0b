import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { buildSources } from "../../../lib/driver/build.ts";
import { readTransformSummary, transformCodepage } from "../../../lib/formats/msi/transform-read.ts";
import { propertyOf } from "../../../lib/formats/msi/transform-summary.ts";
import { openPackage } from "../../../lib/inspect/open.ts";
import { buildProject } from "../../../lib/project/build.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { buildFiles, rows, tempFolder, v3Product, v4Package, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { guid, openDatabase, plainTables } from "../../support/database.ts";
import { forwardSlashes } from "../../support/system.ts";

const STRINGS = {
  "en-US": { Language: 1033, Name: "Café", Folder: "Aids", Text: "a.txt" },
  "de-DE": { Language: 1031, Name: "Größe", Folder: "Zubehör", Text: "b.txt" },
  "ja-JP": { Language: 1041, Name: "製品", Folder: "補助", Text: "same-as-a.txt" },
};
const LANGUAGES = Object.keys(STRINGS);
const PAYLOADS = { "a.txt": "a", "b.txt": "b", "same-as-a.txt": "a" };

function stringFiles(changes = {}) {
  return Object.fromEntries(LANGUAGES.map((culture) => {
    const strings = Object.entries({ ...STRINGS[culture], ...changes[culture] }).filter(([, value]) => value);
    const body = strings.map(([id, value]) => `<String Id="${id}" Value="${value}" />`).join("");
    const text =
      `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}">${body}</WixLocalization>`;
    return [`${culture}.wxl`, text];
  }));
}

const FILES = `<Component Subdirectory="Middle"><File Id="A" Source="a.txt" /></Component>`;
const IN_FOLDER = `<DirectoryRef Id="INSTALLFOLDER"><Directory Id="Sub" Name="!(loc.Folder)">
  <Component><File Id="B" Source="b.txt" /></Component></Directory></DirectoryRef>`;

function sources(body = FILES, attributes = "", language = "") {
  const source = v4Package(body, attributes).replace('Name="Test" Language="1033"', `Name="!(loc.Name)" ${language}`);
  return { "p.wxs": source, ...stringFiles(), ...PAYLOADS };
}

async function built(folder, files, options = {}) {
  const result = await buildFiles(folder, files, { languages: LANGUAGES, ...options });
  const text = result.diagnostics.map(({ text }) => text).join("\n");
  return { ...result, text, in: (...transforms) => openPackage(DISK, result.output, { transforms }) };
}

/** A host in the folder that counts how often each file is opened or read. */
function counting(folder, variables = {}) {
  const real = inFolder(DISK, folder.path);
  const reads = {};
  const counted = (name) => (path, ...rest) => {
    const file = forwardSlashes(path).split("/").at(-1);
    reads[file] = (reads[file] ?? 0) + 1;
    return real[name](path, ...rest);
  };
  const host = { ...real, open: counted("open"), readFile: counted("readFile"), variable: (name) => variables[name] };
  return { host, reads };
}

Deno.test("each language's transform gives the tables of that culture's own build", async () => {
  using folder = tempFolder();
  const body = `${FILES}<Binary Id="Note" SourceFile="!(loc.Text)" /><ui:WixUI Id="WixUI_Minimal"
    xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui" />`;
  const files = sources(body, `ProductCode="${guid(1)}"`);
  const extensions = ["WixToolset.UI.wixext"];
  const all = await built(folder, files, { extensions, validate: true });
  assertEquals(all.errors, []);
  const stored = openDatabase(all.output);
  assertEquals([stored.summary.get(7), [...stored.storages.keys()]], ["Intel;1033,1031,1041", ["1031", "1041"]]);
  for (const [culture, { Language }] of Object.entries(STRINGS)) {
    const alone = await buildFiles(folder, files, {
      extensions,
      cultures: [culture],
      output: "alone.msi",
      validate: true,
    });
    const translated = await all.in(...Language === 1033 ? [] : [`:${Language}`]);
    assertEquals(plainTables(translated), plainTables(openDatabase(alone.output)), culture);
    assertEquals(all.warnings, alone.warnings);
  }
  const summary = readTransformSummary(stored.storages.get("1041")!, "1041");
  assertEquals([7, 8, 16].map((id) => summary.get(id)), ["Intel;1033", "Intel;1041", 0x0002001f]);
});

Deno.test("all pools have one code page: the cultures' own if they share it, else UTF-8", async () => {
  using folder = tempFolder();
  const instances = `<Property Id="I" Value="x" />
    <InstanceTransforms Property="I"><Instance Id="Two" ProductCode="*" ProductName="±2" /></InstanceTransforms>`;
  for (const [languages, page] of [[["en-US", "de-DE"], 1252], [["en-US", "de-DE", "ja-JP"], 65001]] as const) {
    const files = sources(FILES + instances);
    const all = await built(folder, files, { languages });
    const { codepage, storages } = openDatabase(all.output);
    assertEquals(new Set([codepage, ...storages.values().map(transformCodepage)]), new Set([page]));
    assertEquals(propertyOf(await all.in(":1031", ":Two"), "ProductName"), "±2");
  }
});

Deno.test("a generated ProductCode is made once, and translated folders do not reorder the cabinet", async () => {
  using folder = tempFolder();
  const tag = `<SoftwareTag InstallDirectory="INSTALLFOLDER" Regid="wick.test" />`;
  const all = await built(
    folder,
    sources(`<Feature Id="F">${FILES}<ComponentRef Id="B" /></Feature>${IN_FOLDER}${tag}`),
  );
  assertEquals(all.diagnostics, []);
  const [english, german] = [await all.in(), await all.in(":1031")];
  assertEquals(propertyOf(german, "ProductCode"), propertyOf(english, "ProductCode"));
  const withoutNames = (database) => rows(database, "File").map((row) => row.toSpliced(2, 1));
  assertEquals(withoutNames(german), withoutNames(english));
  assertMatch(rows(german, "Directory").join(), /Zubehör/);
  assertMatch((await runIn(folder, "validate out.msi --transform :1031")).output, /0 errors/);
});

Deno.test("a Language that is written as a number gives way to each culture's, and upgrades find them all", async () => {
  using folder = tempFolder();
  const all = await built(folder, sources(FILES, "", 'Language="1033"'));
  assertEquals(all.diagnostics, []);
  const japanese = await all.in(":1041");
  assertEquals(propertyOf(japanese, "ProductLanguage"), "1041");
  assertEquals(new Set(rows(japanese, "Upgrade").map((row) => row[3])), new Set(["1033,1031,1041"]));
  assertEquals((await built(folder, sources(FILES, "", 'Language="1036"'))).warnings, [9436]);
  assertEquals((await built(folder, sources(FILES, "", 'Language="!(loc.Language)"'))).warnings, [9438]);
});

Deno.test("v3 sources are built in many languages too", async () => {
  using folder = tempFolder();
  const body = `<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" /></Component></Feature>
    <UIRef Id="WixUI_Minimal" />`;
  const all = await built(folder, { "p.wxs": v3Product(body, 'Codepage="1252"'), ...PAYLOADS }, {
    extensions: ["WixUIExtension"],
  });
  assertEquals(all.errors, []);
  assertMatch(rows(await all.in(":1041"), "Control").join(), /キャンセル/);
});

Deno.test("cultures that disagree on files or on the product are refused, with the reason", async () => {
  using folder = tempFolder();
  const loose = `<Component><File Id="L" Source="a.txt" Name="!(loc.Text)" Compressed="no" /></Component>`;
  const withCodes = stringFiles(Object.fromEntries(LANGUAGES.map((culture, at) => [culture, { Code: guid(at) }])));
  const cases = [
    // The Japanese file has another path, but the same bytes.
    [
      sources(`<Component><File Id="T" Name="t.txt" Source="!(loc.Text)" /></Component>`),
      [9434],
      /de-DE.*'T' is '.*a.txt' in one and '.*b.txt'/,
    ],
    [sources(loose), [9434, 9434], /only de-DE looks for the uncompressed file 'b.txt'/],
    [{ ...sources(FILES, 'ProductCode="!(loc.Code)"'), ...withCodes }, [9435, 9435], /ProductCode/],
    [
      { ...sources(FILES, "", 'Language="!(loc.Language)"'), ...stringFiles({ "ja-JP": { Language: 1031 } }) },
      [9432],
      /de-DE and ja-JP/,
    ],
    [{ ...sources(), ...stringFiles({ "ja-JP": { Name: "" } }) }, [102], /loc.Name.*This is in ja-JP/],
  ] as const;
  for (const [files, errors, words] of cases) {
    const result = await built(folder, files);
    assertEquals([...new Set(result.errors)], [...new Set(errors)], result.text);
    assertMatch(result.text, words);
  }
  assertEquals((await built(folder, sources(), { languages: ["en-US", "xx-YY"] })).errors, [9431]);
  assertEquals((await built(folder, sources(), { output: "out.wixlib" })).errors, [9439]);
  assertEquals([...Deno.readDirSync(folder.path)].filter(({ name }) => name.startsWith("out")), []);
});

Deno.test("-culture fills the gaps of every language, and a culture without strings gets a warning", async () => {
  using folder = tempFolder();
  const all = await built(folder, sources(), { languages: ["en-US", "fr-FR"], cultures: ["en-US"] });
  assertEquals([all.errors, all.warnings], [[], [9437]]);
  assertEquals(propertyOf(await all.in(":1036"), "ProductName"), "Café");
});

const MODULE = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Module Id="M" Guid="${
  guid(5)
}" Language="0" Version="1.0">
  <Directory Id="MF"><Component Guid="${
  guid(6)
}"><File Id="Merged" Name="m.txt" Source="b.txt" /></Component></Directory></Module></Wix>`;
const WITH_MODULE =
  `<Feature Id="F"><MergeRef Id="M" />${FILES}</Feature><Binary Id="Note" SourceFile="same-as-a.txt" />
  <DirectoryRef Id="INSTALLFOLDER"><Merge Id="M" SourceFile="m.msm" Language="0" DiskId="1" /></DirectoryRef>`;

Deno.test("payloads are read and packed once, for one package and for a project's several", async () => {
  using folder = tempFolder();
  assertEquals((await buildFiles(folder, { "m.wxs": MODULE, ...PAYLOADS }, { output: "m.msm" })).errors, []);
  Deno.removeSync(`${folder}/m.wxs`);
  const project = (more) =>
    `<Project Sdk="WixToolset.Sdk/6.0.0"><PropertyGroup><Cultures>de-DE;en-US;ja-JP</Cultures>
    <SuppressValidation>true</SuppressValidation>${more}</PropertyGroup></Project>`;
  writeFiles(folder, sources(WITH_MODULE));
  const outputs = {};
  for (const [kind, more] of Object.entries({ each: "", one: "<EmbedLanguages>true</EmbedLanguages>" })) {
    writeFiles(folder, { "p.wixproj": project(more) });
    const { host, reads } = counting(folder);
    let packs = 0;
    const onProgress = (done, total) => packs += done === total ? 1 : 0;
    const result = await buildProject(host, { sources: ["p.wixproj"], onProgress });
    assertEquals([result.diagnostics, packs, reads["a.txt"], reads["same-as-a.txt"]], [[], 1, 1, 1]);
    outputs[kind] = result.outputs!.map((path) =>
      [forwardSlashes(path).split("Debug/")[1], openDatabase(path).summary.get(7)].join(" ")
    );
    for (const path of result.outputs!) assertMatch((await runIn(folder, ["validate", path])).output, /0 errors/);
  }
  assertEquals(outputs, {
    each: ["de-DE/p.msi Intel;1031", "en-US/p.msi Intel;1033", "ja-JP/p.msi Intel;1041"],
    one: ["p.msi Intel;1031,1033,1041"],
  });
});

Deno.test("a project's packages with different files each get their own", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    ...sources(`<Component><File Name="t.txt" Source="!(loc.Text)" /></Component>`),
    "p.wixproj": `<Project Sdk="WixToolset.Sdk/6.0.0" />`,
  });
  assertEquals((await runIn(folder, "build p.wixproj")).code, 0);
  for (const [culture, text] of [["en-US", "a"], ["de-DE", "b"]]) {
    const { output } = await runIn(folder, `extract bin/Debug/${culture}/p.msi -o ${culture} --json`);
    assertEquals(Deno.readTextFileSync(`${folder}/${culture}/${JSON.parse(output).files[0].path}`), text);
  }
  assertMatch((await runIn(folder, "build p.wixproj -p:EmbedLanguages=true")).output, /WIX9440/);
  assertMatch((await runIn(folder, "build p.wixproj --languages en-US,ja-JP")).output, /Debug.p\.msi/);
});

Deno.test("a reproducible build's codes depend on every language", async () => {
  using folder = tempFolder();
  async function bytesAndCodes(changes) {
    writeFiles(folder, { ...sources(`${FILES}<Binary Id="Note" SourceFile="!(loc.Text)" />`), ...changes });
    const { host } = counting(folder, { SOURCE_DATE_EPOCH: "1700000000" });
    const files = ["p.wxs", ...LANGUAGES.map((culture) => `${culture}.wxl`)];
    const { database } = await buildSources(host, { sources: files, languages: LANGUAGES, output: "out.msi" });
    assert(database);
    return [Deno.readFileSync(`${folder}/out.msi`), database.summary.get(9), propertyOf(database, "ProductCode")];
  }
  const first = await bytesAndCodes({});
  assertEquals(await bytesAndCodes({}), first);
  assertNotEquals((await bytesAndCodes({ "b.txt": "only the German stream" }))[1], first[1]);
  assertNotEquals((await bytesAndCodes(stringFiles({ "de-DE": { Name: "Anders" } })))[2], first[2]);
});

Deno.test("two releases are compared in one of their languages", async () => {
  using folder = tempFolder();
  const files = sources(FILES, `ProductCode="${guid(1)}"`);
  await built(folder, files, { output: "one.msi" });
  await built(folder, { ...files, ...stringFiles({ "de-DE": { Name: "Anders" } }) }, { output: "two.msi" });
  const diff = async (line) => (await runIn(folder, `diff ${line} --transform :1031`)).output;
  assertMatch(await diff("one.msi two.msi"), /name +Größe -> Anders/);
  assertMatch(await diff("one.msi"), /name +Café -> Größe/);
});
