import { assertEquals, assertMatch } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { readAll } from "../../../lib/formats/byte-source.ts";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { extractFiles } from "../../../lib/inspect/extract.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { databaseOf, failureOf } from "../../support/database.ts";
import { cabinetOf, spanningSet } from "../formats/cab/cabinets.ts";
import { UNIX_ONLY } from "../../support/system.ts";

/** Files as [key, directory, name]; each holds its key. */
function packageOf(directories: (string | null)[][], files: string[][], cabinets = ["#a.cab"], flags = 2) {
  return databaseOf(
    {
      Directory: [["TARGETDIR", null, "SourceDir"], ...directories],
      Component: files.map(([key, directory]) => [key, null, directory]),
      File: files.map(([key, , name], index) => [key, key, name, key.length, null, null, null, index + 1]),
      Media: cabinets.map((cabinet, index) => [index + 1, 99, null, cabinet]),
    },
    { 15: flags },
    { streams: new Map([["a.cab", cabinetOf(Object.fromEntries(files.map(([key]) => [key, key])))]]) },
  );
}

function tree(folder: string, prefix = ""): Record<string, string> {
  return Object.assign(
    {},
    ...[...Deno.readDirSync(folder)].filter((entry) => !entry.isSymlink).map(({ name, isDirectory }) =>
      isDirectory
        ? tree(`${folder}/${name}`, `${prefix}${name}/`)
        : { [prefix + name]: Deno.readTextFileSync(`${folder}/${name}`) }
    ),
  );
}

function extract(database: Database, folder: { path: string }) {
  const diagnostics = new Diagnostics();
  extractFiles(DISK, database, `${folder.path}/a.msi`, `${folder.path}/out`, diagnostics);
  return { files: tree(`${folder.path}/out`), codes: diagnostics.all.map(({ code }) => code) };
}

Deno.test("files land where they would be installed", () => {
  using folder = tempFolder();
  const directories = [
    ["ProgramFiles64Folder", "TARGETDIR", "."],
    ["ProgramFilesFolder", "TARGETDIR", "."],
    ["App", "ProgramFiles64Folder", "MYAPP|My App:src"],
    ["Same", "App", ".:x"],
    ["Upper", "ProgramFiles64Folder", "MY APP"],
    ["FontsFolder.F844F0E3_8CB4_4A0F_973E_31C4F9338382", "App", "F"],
  ];
  const files = [["a", "Same", "A~1.TXT|a long.txt"], ["b", "Upper", "b"], ["c", "ProgramFilesFolder", "c"], [
    "d",
    directories[5][0],
    "d",
  ]];
  assertEquals(extract(packageOf(directories, files), folder), {
    files: {
      "Program Files/My App/a long.txt": "a",
      "Program Files/My App/b": "b",
      "Program Files (x86)/c": "c",
      "Windows/Fonts/d": "d",
    },
    codes: [],
  });
});

Deno.test("no name leads out of the folder, and no file is lost to another", () => {
  using folder = tempFolder();
  const directories = [["Up", "TARGETDIR", ".."], ["Path", "TARGETDIR", "..\\../x"], ["Loop", "Loop2", "l"], [
    "Loop2",
    "Loop",
    "l",
  ], ["Sub", "TARGETDIR", "sub"]];
  const files = [
    ["a", "Up", "a"],
    ["b", "Path", "b"],
    ["c", "TARGETDIR", "../c"],
    ["d", "TARGETDIR", `${folder.path}/d`],
    ["e", "TARGETDIR", "C:e"],
    ["f", "TARGETDIR", "nul.txt"],
    ["g", "TARGETDIR", ".. "],
    ["h", "Loop", "h\x1b"],
    ["i", "Sub", "same.txt"],
    ["j", "Sub", "SAME.txt"],
    ["k", "TARGETDIR", "sub"],
  ];
  const { codes } = extract(packageOf(directories, files), folder);
  assertEquals(tree(folder.path), {
    "out/__/a": "a",
    "out/.._.._x/b": "b",
    "out/.._c": "c",
    [`out/${folder.path.replace(/[\\/:]/g, "_")}_d`]: "d",
    "out/C_e": "e",
    "out/_nul.txt": "f",
    "out/___": "g",
    "out/h_": "h",
    "out/sub/same.txt": "i",
    "out/sub/SAME~2.txt": "j",
    "out/sub~2": "k",
  });
  assertEquals(codes, Array(10).fill(9623));
});

Deno.test("a link that is already in the folder is not followed", UNIX_ONLY, () => {
  using folder = tempFolder();
  writeFiles(folder, { "elsewhere/a": "kept", "out/other": "kept" });
  Deno.symlinkSync(`${folder.path}/elsewhere`, `${folder.path}/out/sub`);
  Deno.symlinkSync(`${folder.path}/elsewhere/a`, `${folder.path}/out/a`);
  const through = packageOf([["Sub", "TARGETDIR", "sub"]], [["a", "Sub", "a"]]);
  assertMatch(failureOf(() => extract(through, folder)).message, /a link has this folder's name/);
  extract(packageOf([], [["a", "TARGETDIR", "a"]]), folder);
  assertEquals(tree(folder.path), { "elsewhere/a": "kept", "out/other": "kept", "out/a": "a" });
});

Deno.test("cabinets beside the package are found in any case, and files may span them", () => {
  using folder = tempFolder();
  writeFiles(folder, spanningSet());
  const database = packageOf([], [..."abcd"].map((key) => [key, "TARGETDIR", key]), ["ONE.CAB", "two.cab"]);
  assertEquals(extract(database, folder).files, { a: "AB", b: "CDEF", c: "GH", d: "Z" });
});

Deno.test("uncompressed files come from their source folders", () => {
  using folder = tempFolder();
  writeFiles(folder, { "source name/long a.txt": "long", "SRC/A.TXT": "short" });
  const loose = (flags: number) =>
    packageOf([["App", "TARGETDIR", "App:SRC|source name"]], [["a", "App", "A.TXT|long a.txt"]], [], flags);
  assertEquals([0, 1].map((flags) => extract(loose(flags), folder).files["App/long a.txt"]), ["long", "short"]);
});

Deno.test("when a cabinet is missing or damaged, earlier files stay as they were", () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "out/a": "earlier",
    "cut.cab": readAll(cabinetOf({ b: "b" })).slice(0, -1),
    "a.cab": readAll(cabinetOf({ a: "a" })),
  });
  const needing = (...cabinets: string[]) =>
    packageOf([], [["a", "TARGETDIR", "a"], ["b", "TARGETDIR", "b"]], cabinets);
  assertEquals(extract(needing("a.cab", "gone.cab"), folder), { files: { a: "earlier" }, codes: [9620] });
  assertEquals(extract(needing("a.cab"), folder), { files: { a: "earlier" }, codes: [9621] });
  assertEquals(failureOf(() => extract(needing("a.cab", "cut.cab"), folder)).reason.code, 17);
  assertEquals(tree(`${folder.path}/out`), { a: "earlier" });
});
