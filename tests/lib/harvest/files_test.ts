import { assertEquals, assertStringIncludes } from "@std/assert";
import { longName } from "../../../lib/schema/names.ts";
import { bindFiles, buildFiles, rows, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { UNIX_ONLY } from "../../support/system.ts";

const TREE = { "app/a.txt": "a", "app/B.PDB": "b", "app/lib/c.txt": "c", "app/lib/deep/d.txt": "d" };

async function harvest(body: string, files: Record<string, string> = TREE) {
  const result = await bindFiles({ "p.wxs": v4Package(body), ...files });
  return { ...result, names: result.database && rows(result.database, "File").map((row) => longName(row[2])).sort() };
}

Deno.test("only ** descends, and patterns ignore case", async () => {
  assertEquals((await harvest(`<Files Include="APP\\*" />`)).names, ["B.PDB", "a.txt"]);
  assertEquals((await harvest(`<Files Include="app\\**\\*.TXT" />`)).names, ["a.txt", "c.txt", "d.txt"]);
  const { names, diagnostics } = await harvest(
    `<Files Include="app/**;app/a.txt"><Exclude Files="**\\*.pdb;app\\Lib\\deep\\**" /></Files>`,
  );
  assertEquals([names, diagnostics], [["a.txt", "c.txt"], []]);
});

Deno.test("a harvested file has WiX's Id, and its folders become directories", async () => {
  const { database } = await harvest(`<Files Include="app\\**" />`, { "app/test2.txt": "", "app/x/y/z.txt": "" });
  assertEquals(rows(database, "File").some(([id]) => id === "flsj.cb0sFWqIPHPFSKJSEEaPDuAQ4"), true);
  const directories = rows(database, "Directory");
  const y = directories.find((row) => row[2] === "y")!;
  assertEquals(directories.find(([id]) => id === y[1])?.slice(1), ["INSTALLFOLDER", "x"]);
});

Deno.test("nothing matched, a missing folder and a file harvested twice are warnings", async () => {
  assertEquals((await harvest(`<Files Include="app\\*.dll" />`)).warnings.slice(0, 1), [8600]);
  assertEquals((await harvest(`<Files Include="gone\\**;!(bindpath.No)\\*;app\\*" />`)).warnings, [8601, 8601]);
  assertEquals(
    (await harvest(
      `<Files Include="app\\a.txt" /><Files Include="app\\*" Directory="INSTALLFOLDER" Subdirectory="x" />`,
    )).warnings,
    [
      8602,
    ],
  );
});

Deno.test("a folder that is only under an unnamed bind path is harvested, with a warning", async () => {
  using other = tempFolder();
  writeFiles(other, { "only/here.txt": "" });
  const source = v4Package(`<Files Include="only\\*" />`);
  const { database, warnings } = await bindFiles({ "p.wxs": source }, { bindPaths: [{ path: other.path }] });
  assertEquals([rows(database, "File").map((row) => row[2]), warnings], [["here.txt"], [9316]]);
});

Deno.test("a file both harvested and listed names both lines and the long path", async () => {
  const { diagnostics } = await harvest(
    `<Files Include="app\\**" />\n<File Source="app\\Long folder\\Long name.txt" Subdirectory="Long folder" />`,
    {
      "app/Long folder/Long name.txt": "",
    },
  );
  const [{ text, place, related }] = diagnostics;
  assertStringIncludes(text.toLowerCase(), "long folder\\long name.txt");
  assertEquals([place?.line, related?.[0].place.line].sort(), [5, 6]);
});

Deno.test("PerUser passes ICE38 and ICE64, which plain harvesting into a profile fails", async () => {
  const source = (inside: string) =>
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:wick="urn:wick">
    <Package Id="Acme.App" Name="App" Manufacturer="Acme" Version="1.0" Scope="perUser"><MediaTemplate EmbedCab="yes" />
    <StandardDirectory Id="LocalAppDataFolder"><Directory Id="INSTALLFOLDER" Name="Acme\\App" /></StandardDirectory>
    <Files Include="app\\**">${inside}</Files></Package></Wix>`;
  using folder = tempFolder();
  const perUser = `<wick:PerUser Key="Software\\Acme\\App\\Files" />`;
  const build = (inside: string, validate: boolean) =>
    buildFiles(folder, { "p.wxs": source(inside), ...TREE, "app/p/q/r.txt": "" }, { validate });
  const rules = async (inside: string) =>
    [...new Set((await build(inside, true)).diagnostics.flatMap(({ text }) => text.match(/ICE(38|64)/)?.[0] ?? []))]
      .sort();
  assertEquals([await rules(""), await rules(perUser)], [["ICE38", "ICE64"], []]);
  const result = await build(perUser, false);
  assertEquals(rows(result.database, "Registry").length, 5);
  assertEquals(rows(result.database, "RemoveFile").length, 6);
});

Deno.test("links are followed, and a loop is an error unless it is excluded", UNIX_ONLY, async () => {
  using folder = tempFolder();
  writeFiles(folder, { ...TREE, "elsewhere/e.txt": "e" });
  Deno.symlinkSync("../elsewhere", `${folder}/app/linked`);
  Deno.symlinkSync("nowhere", `${folder}/app/broken`);
  Deno.symlinkSync("../..", `${folder}/app/lib/deep/up`);
  const build = (inside: string) =>
    buildFiles(folder, { "p.wxs": v4Package(`<Files Include="app\\**">${inside}</Files>`) });
  const looped = await build("");
  assertEquals(looped.errors, [9310]);
  assertStringIncludes(looped.diagnostics.at(-1)!.text, "app/lib/deep/up");
  const { database, warnings } = await build(`<Exclude Files="app\\lib\\deep\\up\\**" />`);
  assertEquals([rows(database, "File").length, warnings], [5, [9313]]);
});

Deno.test("a name that would break its table cell is refused", UNIX_ONLY, async () => {
  assertEquals((await harvest(`<Files Include="app\\**" />`, { "app/a|b.txt": "", "app/c:d/e.txt": "" })).errors, [
    9312,
    9312,
  ]);
});

Deno.test("a pattern matches a name in either Unicode normal form, which the file keeps", async () => {
  for (const [onDisk, written] of [["NFD", "NFC"], ["NFC", "NFD"]]) {
    const paths = ["app/été/café.txt", "app/été/thé.txt", "app/été/où/x.txt", "app/né.txt"];
    const tree = Object.fromEntries(paths.map((path) => [path.normalize(onDisk), ""]));
    const cases = [
      [`<Files Include="app\\**"><Exclude Files="**\\café.*;app\\été\\où\\**;app\\n?.txt" /></Files>`, ["thé.txt"]],
      [`<Files Include="app\\été\\**"><Exclude Files="app\\été\\*é.txt" /></Files>`, ["x.txt"]],
      [`<Files Include="app\\ÉTÉ\\CAFÉ.txt" />`, ["café.txt"]],
    ];
    for (const [body, expected] of cases) {
      const source = v4Package(body.normalize(written), 'Codepage="65001"');
      for (const wix of [6, 7]) {
        const { database, warnings } = await bindFiles({ "p.wxs": source, ...tree }, { wix });
        const names = rows(database, "File").map((row) => longName(row[2]));
        assertEquals([names, warnings], [expected.map((name) => name.normalize(onDisk)), []], body);
      }
    }
  }
});

Deno.test("a name on disk that reads as a variable is refused, unless it is excluded", async () => {
  for (const name of ["!(bind.property.ProductName).txt", "!(loc.X)/a.txt", "a!(wix.X=y)", "!!(loc.X)"]) {
    const { errors, diagnostics } = await harvest(`<Files Include="app\\**" />`, { [`app/${name}`]: "", "app/b": "" });
    assertEquals(errors, [9780]);
    assertStringIncludes(diagnostics[0].text, name);
  }
  const body = `<Files Include="app\\**"><Exclude Files="app\\*loc.X*" /></Files>`;
  assertEquals((await harvest(body, { "app/!(loc.X)": "", "app/!(b)": "" })).names, ["!(b)"]);
});

Deno.test("a subfolder's files stand where its name would among the others", async () => {
  const { database } = await harvest(`<Files Include="app\\**" />`, { "app/a": "", "app/b/c": "", "app/b.d": "" });
  assertEquals(rows(database, "File").map((row) => longName(row[2])), ["a", "c", "b.d"]);
});

Deno.test("Files elements with one start each leave out their own folders", async () => {
  const tree = { "app/x/1.a": "", "app/x/1.b": "", "app/y/2.a": "", "app/y/z/2.b": "", "app/y/3.c": "" };
  const element = (ending: string, folder: string) =>
    `<Files Include="app\\**\\*.${ending}"><Exclude Files="app\\${folder}\\**" /></Files>`;
  const { names, warnings } = await harvest(element("a", "y") + element("b", "x") + element("c", "y\\z"), tree);
  assertEquals([names, warnings], [["1.a", "2.b", "3.c"], []]);
});
