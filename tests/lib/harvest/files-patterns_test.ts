import { assertEquals } from "@std/assert";
import { win32Wildcard } from "../../../lib/harvest/files-wildcard.ts";
import { longName } from "../../../lib/schema/names.ts";
import { rows, runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { readPackage } from "../../../lib/mod.ts";

const TREE = { "pub/a.txt": "a", "pub/a.pdb": "b", "pub/Lib/c.txt": "c" };

/** Builds `source` from the top of a folder, so that relative bind paths mean what they do for users. */
async function harvest(body, flags = [], { source = "p.wxs", files = {} } = {}) {
  using folder = tempFolder();
  writeFiles(folder, { [source]: v4Package(body), ...TREE, ...files });
  const { stderr } = await runWick(["build", source, ...flags, "-o", "out/a.msi"], { cwd: folder.path });
  const database = await readPackage(`${folder}/out/a.msi`);
  return {
    names: rows(database, "File").map((row) => longName(row[2])).sort(),
    warnings: Array.from(stderr.matchAll(/WIX(\d+)/g), ([, code]) => Number(code)),
  };
}

Deno.test("wildcards are Windows' own", () => {
  const names = ["A", "AB", "A.B", "AB.C", "A.B.C", "ABC.TXT", ".TXT"];
  const matching = (pattern) => names.filter(win32Wildcard(pattern));
  assertEquals(matching("*.*"), names);
  assertEquals(matching("A.*"), ["A", "A.B", "A.B.C"]);
  assertEquals(matching("*."), ["A", "AB"]);
  assertEquals(matching("A?"), ["A", "AB"]);
  assertEquals(matching("A?.?"), ["A", "AB", "A.B", "AB.C"]);
  assertEquals(matching("A?B"), []);
  assertEquals(matching("**.TXT"), ["ABC.TXT", ".TXT"]);
  assertEquals(matching("*B*C"), ["AB.C", "A.B.C"]);
});

Deno.test("a wildcard may follow a bind path directly, in Include and in Exclude", async () => {
  const body = `<Files Include="!(bindpath.bin)**"><Exclude Files="!(bindpath.bin)*.pdb" /></Files>`;
  assertEquals(await harvest(body, ["-b", "bin=pub"]), { names: ["a.txt", "c.txt"], warnings: [] });
});

Deno.test("a relative bind path starts at the source's folder, and else at the current one, with a warning", async () => {
  const build = (files) =>
    harvest(`<Files Include="!(bindpath.bin)*.txt" />`, ["-b", "bin=pub"], { source: "src/p.wxs", files });
  assertEquals(await build({ "src/pub/near.txt": "" }), { names: ["near.txt"], warnings: [] });
  assertEquals(await build({}), { names: ["a.txt"], warnings: [9316] });
});

Deno.test("only WiX 6 starts a relative pattern at the unnamed bind path", async () => {
  const build = (...flags) =>
    harvest(`<Files Include="*.txt" />`, ["-b", "pub", ...flags], { files: { "top.txt": "" } });
  assertEquals(await build("--wix", "5"), { names: ["top.txt"], warnings: [] });
  assertEquals(await build("--wix", "6"), { names: ["a.txt"], warnings: [] });
  assertEquals(await build("--wix", "7"), { names: ["top.txt"], warnings: [] });
  assertEquals(await build(), { names: ["top.txt"], warnings: [9315] });
});

Deno.test("an Exclude that spells its folder otherwise excludes nothing, and says so", async () => {
  const build = (exclude, wix) =>
    harvest(`<Files Include="pub\\**"><Exclude Files="${exclude}" /></Files>`, ["--wix", wix]);
  const all = { names: ["a.pdb", "a.txt", "c.txt"], warnings: [9318] };
  assertEquals(await build(".\\pub\\a.pdb", "7"), all);
  assertEquals(await build("pub\\lib\\**", "6"), all);
  assertEquals(await build("pub\\lib\\**", "7"), { names: ["a.pdb", "a.txt"], warnings: [] });
  assertEquals(await build("$(sys.SOURCEFILEDIR)pub/A.PDB", "6"), { names: ["a.txt", "c.txt"], warnings: [] });
});

Deno.test("spaces around a semicolon belong to the pattern, with a warning", async () => {
  assertEquals(await harvest(`<Files Include="pub\\*.txt; pub\\Lib\\*" />`), {
    names: ["a.txt"],
    warnings: [9317, 8601],
  });
});

Deno.test("under another spelling a file goes to a second folder, but never twice to one", async () => {
  const twice = (second) => harvest(`<Files Include="pub\\a.txt" /><Files Include=".\\pub\\a.txt" ${second} />`);
  assertEquals(await twice(`Directory="DesktopFolder"`), { names: ["a.txt", "a.txt"], warnings: [] });
  assertEquals(await twice(""), { names: ["a.txt"], warnings: [8602] });
});

Deno.test("in WiX 5 alone, one missing folder stops its Files element", async () => {
  const bodies = [
    `<Files Include="pub\\*.txt;gone\\**" />`,
    `<Files Include="pub\\*.txt"><Exclude Files="gone\\**" /></Files>`,
  ];
  for (const body of bodies) {
    const build = (wix) => harvest(`${body}<Files Include="pub\\*.pdb" />`, ["--wix", wix]);
    assertEquals(await build("5"), { names: ["a.pdb"], warnings: [8601, 9319] });
    assertEquals(await build("6"), { names: ["a.pdb", "a.txt"], warnings: [8601] });
    assertEquals(await build("7"), { names: ["a.pdb", "a.txt"], warnings: [8601] });
  }
});
