import { assertEquals, assertThrows } from "@std/assert";
import { absolutePath } from "../../../lib/system/absolute-path.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { folderOf, nameOf, nativePath, pathUnder } from "../../../lib/system/windows-path.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { UNIX_ONLY, WINDOWS_ONLY } from "../../support/system.ts";

const hostIn = (folder, variables = {}) => ({ ...DISK, workingFolder: () => folder, variables: () => variables });

function assertResolves(host, cases) {
  assertEquals(Object.fromEntries(Object.keys(cases).map((path) => [path, absolutePath(host, path)])), cases);
}

Deno.test("outside Windows, a colon is part of a name, and drive Z is the root", UNIX_ONLY, () => {
  assertResolves(hostIn("/work"), { "D:a": "/work/D:a", "a\\..\\..\\..\\b": "/b", "\\a": "/a", "Z:\\a\\b": "/a/b" });
  assertEquals([nameOf("D:a"), pathUnder("D:", "a"), nativePath("z:a")], ["D:a", "D:/a", "z:a"]);
});

Deno.test("a share is a root, in each of its spellings", WINDOWS_ONLY, () => {
  assertResolves(hostIn("\\\\srv\\share\\work"), {
    "//srv/share/a": "\\\\srv\\share\\a",
    "\\\\srv\\share": "\\\\srv\\share\\",
    "..\\..\\..\\a": "\\\\srv\\share\\a",
    "\\a": "\\\\srv\\share\\a",
    "\\\\?\\UNC\\srv\\share\\..\\a": "\\\\?\\UNC\\srv\\share\\a",
    "\\\\?\\C:\\..\\a": "\\\\?\\C:\\a",
  });
});

Deno.test("a path with only a drive, or only a root, takes the rest from the working folders", WINDOWS_ONLY, () => {
  const host = hostIn("C:\\work", { "=C:": "C:\\stale", "=E:": "E:\\there" });
  assertResolves(host, { "c:a": "C:\\work\\a", "D:a": "D:\\a", "e:a": "E:\\there\\a", "D:": "D:\\", "/a": "C:\\a" });
  assertEquals([folderOf("D:a"), nameOf("D:a"), pathUnder("D:", "a"), pathUnder("b", "D:a")], [
    "D:",
    "a",
    "D:a",
    "D:a",
  ]);

  const moved = inFolder({ ...host, readFile: (path) => path }, "F:\\project");
  assertEquals(["\\a", "f:a", "\\\\.\\NUL"].map(moved.readFile), ["F:\\a", "F:\\project\\a", "\\\\.\\NUL"]);
});

Deno.test("on a volume that cannot tell real paths, the full path serves", WINDOWS_ONLY, () => {
  using folder = tempFolder();
  writeFiles(folder, { "a/b.txt": "" });
  const { realPathSync } = Deno;
  Deno.realPathSync = () => {
    throw new Error("Incorrect function. (os error 1)");
  };
  try {
    assertEquals(DISK.realPath(`${folder}/a/../a/b.txt`), `${folder}\\a\\b.txt`);
    assertThrows(() => DISK.realPath(`${folder}/none`), Deno.errors.NotFound);
  } finally {
    Deno.realPathSync = realPathSync;
  }
});
