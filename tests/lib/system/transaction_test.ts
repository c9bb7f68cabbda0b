import { assertEquals, assertThrows } from "@std/assert";
import { Failure } from "../../../lib/diagnostics/message.ts";
import { buildSources } from "../../../lib/driver/build.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { Journal } from "../../../lib/system/journal.ts";
import { Scratch } from "../../../lib/system/scratch.ts";
import { mendOutput, replaceFile, Transaction } from "../../../lib/system/transaction.ts";
import { nameOf } from "../../../lib/system/windows-path.ts";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { snapshot } from "../../support/output.ts";
import { UNIX_ONLY } from "../../support/system.ts";

const codeOf = (work) => assertThrows(work, Failure).reason.code;
const withCabinet = (name) =>
  v4Package('<Component><File Source="a.txt" /></Component>')
    .replace('<MediaTemplate EmbedCab="yes" />', `<Media Id="1" Cabinet="${name}" />`);

async function errorsOf(folder, files, host = inFolder(DISK, folder.path)) {
  writeFiles(folder, { "a.txt": "a", ...files });
  const { diagnostics } = await buildSources(host, { sources: ["p.wxs"], output: "p.msi" });
  return diagnostics.filter(({ level }) => level === "error").map(({ code }) => code);
}

Deno.test("a cabinet replaces neither an input nor the package", async () => {
  using folder = tempFolder();
  assertEquals(await errorsOf(folder, { "p.wxs": withCabinet("a.txt") }), [9002]);
  assertEquals(await errorsOf(folder, { "p.wxs": withCabinet("p.msi") }), [9004]);
  assertEquals(snapshot(folder.path), { "a.txt": btoa("a"), "p.wxs": btoa(withCabinet("p.msi")) });
});

Deno.test("a cabinet does not replace an input through a link", UNIX_ONLY, async () => {
  using folder = tempFolder();
  Deno.symlinkSync("a.txt", `${folder}/link.cab`);
  assertEquals(await errorsOf(folder, { "p.wxs": withCabinet("link.cab") }), [9002]);
  assertEquals(Object.keys(snapshot(folder.path)).sort(), ["a.txt", "link.cab", "p.wxs"]);
  assertEquals(Deno.readTextFileSync(`${folder}/a.txt`), "a");
});

Deno.test("no command writes over what it reads", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "p.wxs": withCabinet("a.cab"),
    "a.txt": "a",
    "T.idt": "K\r\ns72\r\nT\tK\r\n",
    "flags": "p.wxs",
  });
  await runWick(["build", "p.wxs"], { cwd: folder.path });
  const before = snapshot(folder.path);
  const commands = [
    "heat file a.txt -out a.txt",
    "heat dir . -out a.txt",
    "import p.msi T.idt -o T.idt",
    "decompile p.msi -o a.cab",
    "preprocess p.wxs -o ./p.wxs",
    "build @flags -o flags",
  ];
  for (const command of commands) {
    const { code, stdout, stderr } = await runWick(command.split(" "), { cwd: folder.path });
    assertEquals([code, /9002/.test(stdout + stderr)], [1, true], command);
  }
  assertEquals(snapshot(folder.path), before);
});

Deno.test("a named link still points at the new file, which keeps the mode of the old", UNIX_ONLY, () => {
  using folder = tempFolder();
  writeFiles(folder, { "real/a": "old" });
  Deno.chmodSync(`${folder}/real/a`, 0o600);
  Deno.symlinkSync("real/a", `${folder}/link`);
  Deno.symlinkSync("real/absent", `${folder}/dangling`);
  for (const name of ["link", "dangling"]) replaceFile(DISK, `${folder}/${name}`, "new", []);
  const fresh = btoa("new");
  assertEquals(snapshot(folder.path), {
    link: "-> real/a",
    dangling: "-> real/absent",
    "real/": "",
    "real/a": fresh,
    "real/absent": fresh,
  });
  assertEquals(Deno.statSync(`${folder}/real/a`).mode & 0o777, 0o600);
});

Deno.test("a device is written to, and not replaced", () => {
  const written = [];
  const device = { isFile: false, isDirectory: false, isSymlink: false };
  // The host has nothing else, so no other operation can have been tried.
  const host = {
    stat: () => device,
    create: (path) => ({ write: (bytes) => written.push([path, bytes.length]), [Symbol.dispose]() {} }),
  };
  replaceFile(host, "device", "four", []);
  assertEquals(written, [["device", 4]]);
});

Deno.test("a name from a package never leads through a link", UNIX_ONLY, () => {
  using folder = tempFolder();
  writeFiles(folder, { "outside/inner/a": "kept", "x/plain": "" });
  Deno.symlinkSync("../outside", `${folder}/x/folder`);
  Deno.symlinkSync("../outside/inner/a", `${folder}/x/file`);
  using transaction = new Transaction(DISK, []);
  assertEquals(codeOf(() => transaction.addBelow(`${folder}/x`, "folder/inner/a")), 9622);
  transaction.addBelow(`${folder}/x`, "file").write(new TextEncoder().encode("new"));
  transaction.commit();
  assertEquals([Deno.readTextFileSync(`${folder}/outside/inner/a`), snapshot(`${folder}/x`).file], [
    "kept",
    btoa("new"),
  ]);
});

Deno.test("while one run writes an output, another can neither write nor mend it", () => {
  using folder = tempFolder();
  using first = new Transaction(DISK, []);
  first.add(`${folder}/p.msi`, (write) => write(Uint8Array.of(65)));
  assertEquals(Journal.tryOpen(DISK, `${folder}/p.msi`), undefined);
  mendOutput(DISK, `${folder}/p.msi`);
  replaceFile(DISK, `${folder}/other.msi`, "B", []);
  first.commit();
  assertEquals(snapshot(folder.path), { "p.msi": btoa("A"), "other.msi": btoa("B") });
});

Deno.test("a journal that somebody else wrote harms no file", () => {
  using folder = tempFolder();
  const notes = [{ tag: "x" }, { file: "p.msi" }, { file: `${folder}/mine` }, { folder: `${folder}/mine` }, {
    placing: ["", ""],
  }];
  writeFiles(folder, {
    mine: "kept",
    "o/.wick-x-0.tmp": "",
    "o/.wick-p.msi.journal": notes.map((note) => JSON.stringify(note)).join("\n"),
  });
  mendOutput(DISK, `${folder}/o/p.msi`);
  assertEquals(snapshot(folder.path), { mine: btoa("kept"), "o/": "" });
});

Deno.test("a payload that changes or vanishes before it is copied fails the build", async () => {
  const large = new Uint8Array(17 << 20);
  const cases = [
    ['<Component><File Source="x" Compressed="no" /></Component>', "old", (path) => Deno.removeSync(path)],
    [
      '<Component><File Source="x" Compressed="no" /></Component>',
      "old",
      (path) => Deno.writeTextFileSync(path, "longer"),
    ],
    ['<Binary Id="B" SourceFile="x" />', large, (path) => Deno.renameSync(`${path}.new`, path)],
  ];
  for (const [body, content, change] of cases) {
    using folder = tempFolder();
    const real = inFolder(DISK, folder.path);
    const lock = (path) => {
      if (path.endsWith(".journal")) change(`${folder}/x`);
      return real.lock(path);
    };
    assertEquals(
      await errorsOf(folder, { "p.wxs": v4Package(body), x: content, "x.new": content }, { ...real, lock }),
      [9651],
    );
    assertEquals([...Deno.readDirSync(folder.path)].filter(({ name }) => /msi|PFiles|wick/.test(name)), []);
  }
});

Deno.test("the scratch folder of a killed run is removed by the next, and that of a live one is not", () => {
  using folder = tempFolder();
  const host = {
    ...DISK,
    temporaryFolder: () => folder.path,
    makeTemporaryFolder: (prefix) => Deno.makeTempDirSync({ dir: folder.path, prefix }),
  };
  writeFiles(folder, { "wick-scratch-killed/owner": "1", "wick-scratch-killed/payload-0": "", "other/owner": "1" });
  using live = new Scratch(host);
  using next = new Scratch(host);
  const kept = [nameOf(live.folder()), nameOf(next.folder()), "other"];
  assertEquals(Array.from(Deno.readDirSync(folder.path), ({ name }) => name).sort(), kept.sort());
});
