// wick itself on Windows, as far as Wine can stand in for it.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { EVERYTHING, EXTENSIONS, extensionSource } from "../lib/extensions/native/sources.ts";
import { MAIN, rows, runWick, tempFolder, v3Product, v4Package, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { assertStrict, checkoutPath, toolOutput } from "./support/tools.ts";
import { DENO_EXE, mounted, onWindows, WINE } from "./support/windows.ts";
import { winePath } from "./support/wine.ts";

const WICK = [DENO_EXE, "run", "-A", winePath(MAIN)];
const FEATURE = '<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" /></Component></Feature>';
const marked = (value) => `${FEATURE}<Property Id="MARK" Value="${value}" />`;
const markOf = (path) => rows(openDatabase(path), "Property").find(([key]) => key === "MARK")[1];

async function succeeds(command, cwd, env = {}) {
  const { code, stdout, stderr } = await onWindows(command, { cwd, env });
  assertEquals(code, 0, `${command.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

function started(args, cwd) {
  const streams = { stdin: "piped", stdout: "piped", stderr: "piped" };
  return new Deno.Command(WINE[0], { args: [...WINE.slice(1), ...WICK, ...args], cwd, ...streams }).spawn();
}

const HARVESTED = {
  "app/B.txt": "b",
  "app/a_1.txt": "a",
  "app/Sub/a long name.txt": "long",
  "app/Sub/deeper/e\u0301.txt": "decomposed",
  "app/skip.pdb": "",
  "app/large.txt": Array.from({ length: 400_000 }, (_, line) => line).join("\n"),
};

const SOURCES = {
  ...HARVESTED,
  "a.txt": "a",
  "inc/name.wxi": '<Include xmlns="http://wixtoolset.org/schemas/v4/wxs"><?define Name = "Éclair" ?></Include>',
  "files.wxs": v4Package(
    `<?include INC\\name.wxi ?><Property Id="NAME" Value="$(Name)" />
    <Files Include="APP\\**"><Exclude Files="**\\*.PDB" /></Files><File Source="app\\sub\\deeper\\\u00e9.txt" />
    <ui:WixUI xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui" Id="WixUI_Mondo" />`,
    'Codepage="65001"',
  ),
  "util.wxs": extensionSource("v4", "", EVERYTHING.v4),
  "v3.wxs": v3Product('<Feature Id="F"><ComponentGroupRef Id="App" /></Feature>'),
  "setup/p.wixproj": '<Project Sdk="WixToolset.Sdk/6.0.2"><ItemGroup><BindPath Include=".." /></ItemGroup></Project>',
  "setup/p.wxs": v4Package(FEATURE),
};

const BUILDS = [
  "build files.wxs -arch x64 -ext WixToolset.UI.wixext -dcl high -o out/files.msi",
  `build util.wxs -arch x64 ${EXTENSIONS.map((name) => `-ext ${name}`).join(" ")} -o out/util.msi`,
  "heat dir APP -ag -sreg -cg App -dr INSTALLFOLDER -var var.App -out heat.wxs",
  "candle v3.wxs heat.wxs -dApp=app -out obj/",
  "light obj/*.wixobj -sval -spdb -out out/v3.msi",
  "build setup/p.wixproj",
];
const OUTPUTS = ["out/files.msi", "out/util.msi", "heat.wxs", "out/v3.msi", "setup/bin/Debug/p.msi"];

Deno.test("with SOURCE_DATE_EPOCH, Windows and Linux build the same bytes", async () => {
  using linux = tempFolder();
  using windows = tempFolder();
  for (const folder of [linux, windows]) writeFiles(folder, SOURCES);
  const env = { SOURCE_DATE_EPOCH: "1700000000" };
  for (const line of BUILDS) {
    const [here] = await Promise.all([
      runWick(line.split(" "), { cwd: linux.path, env }),
      succeeds([...WICK, ...line.replaceAll("/", "\\").split(" ")], windows.path, env),
    ]);
    assertEquals(here.code, 0, here.stdout + here.stderr);
  }
  const sums = (folder) => toolOutput("sha256sum", OUTPUTS, { cwd: folder.path });
  assertEquals(await sums(windows), await sums(linux));
  assertEquals(rows(openDatabase(`${windows}/out/files.msi`), "File").length, 6);
});

Deno.test("the .exe and .cmd launchers build, and a failed build fails its caller", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "a.txt": "a",
    "my é.wxs": v3Product(marked("$(var.Mark)")),
    "link.cmd": "@set PATH=%CD%\\wix tools;%PATH%\r\n@call light.cmd *.wixobj -sval -out %1\r\n",
  });
  for (let times = 0; times < 2; times++) await succeeds([...WICK, "shims", "--wix", "5", "wix tools"], folder.path);
  const tool = (name) => `${folder}/wix tools/${name}.exe`;
  assertEquals(await succeeds([tool("wix"), "--version"], folder.path), "5.0.2\n");
  await succeeds([tool("candle"), "my é.wxs", "-dMark=é & b"], folder.path);
  await succeeds(["cmd", "/c", "link.cmd", "p.msi"], folder.path);
  await assertStrict(`${folder}/p.msi`);
  assertEquals(markOf(`${folder}/p.msi`), "é & b");

  Deno.removeSync(`${folder}/a.txt`);
  const { code, stdout } = await onWindows(["cmd", "/c", "link.cmd", "q.msi"], { cwd: folder.path });
  assertEquals([code, stdout.includes("LGHT0103")], [1, true], stdout);
});

Deno.test("sources, stylesheets and output can be on a share, or named as D:file", async () => {
  using folder = tempFolder();
  using _share = mounted(folder.path, "unc/server/share");
  using _drive = mounted(folder.path, "w:");
  const sheet = (body) =>
    `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${body}</xsl:stylesheet>`;
  writeFiles(folder, {
    "a.txt": "a",
    "p.wxs": v4Package(marked("$(sys.SOURCEFILEDIR)")),
    "x y/t.xsl": sheet('<xsl:include href="../inner.xsl" />'),
    "inner.xsl": sheet('<xsl:template match="/"><Transformed /></xsl:template>'),
  });
  const share = "\\\\server\\share";
  const wick = (...args) => succeeds([...WICK, ...args], checkoutPath());
  await wick("build", "//server/share/../p.wxs", "-o", `${share}\\new\\p.msi`);
  await wick("build", "W:p.wxs", "-o", "W:p.msi");
  assertEquals([markOf(`${folder}/new/p.msi`), markOf(`${folder}/p.msi`)], [`${share}\\`, "W:\\"]);
  await wick("heat", "file", `${share}\\a.txt`, "-ag", "-t", `${share}\\x y\\t.xsl`, "-out", `${share}\\h.wxs`);
  assertStringIncludes(Deno.readTextFileSync(`${folder}/h.wxs`), "<Transformed");
});

Deno.test("the REPL reads piped lines that end in CR LF", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "src/a.txt": "a", "src/p.wxs": v4Package(marked("piped")) });
  const child = started(["repl"], folder.path);
  const finished = child.output();
  await new Blob([":load src\\p.wxs\r\n:table Property\r\n:build out\\p.msi\r\n"]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await finished;
  const output = await new Blob([stdout, stderr]).text();
  assert(code === 0 && /MARK +piped/.test(output), output);
  assertEquals(markOf(`${folder}/out/p.msi`), "piped");
});

Deno.test("--watch builds again after a change, and after a failure", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "a.txt": "a", "p.wxs": v4Package(marked("first")) });
  await using child = started(["build", "p.wxs", "--watch"], folder.path);
  const pieces = child.stderr.pipeThrough(new TextDecoderStream()).values();
  const nextBuild = async () => {
    let text = "";
    while (!text.includes("Watching")) {
      const { value, done } = await pieces.next();
      assert(!done, text);
      text += value;
    }
    return text;
  };
  await nextBuild();
  assertEquals(markOf(`${folder}/p.msi`), "first");
  writeFiles(folder, { "next": v4Package(marked("second")) });
  Deno.renameSync(`${folder}/next`, `${folder}/p.wxs`);
  await nextBuild();
  assertEquals(markOf(`${folder}/p.msi`), "second");
  Deno.renameSync(`${folder}/a.txt`, `${folder}/away`);
  assertStringIncludes(await nextBuild(), "Failed.");
  Deno.renameSync(`${folder}/away`, `${folder}/a.txt`);
  assertStringIncludes(await nextBuild(), "Built in");
  await Promise.all([pieces.return(), child.stdout.cancel(), child.stdin.close()]);
});

Deno.test("the test products install, repair, upgrade and go away as the simulator says", async () => {
  using folder = tempFolder();
  const script = winePath(checkoutPath("tools/install-products.ts"));
  const report = await succeeds([DENO_EXE, "run", "-A", script, "--output", "."], folder.path);
  assertEquals(report.match(/as simulated/g).length, 15);
});
