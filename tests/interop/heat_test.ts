// WiX 3.14's own heat.exe, under mono, is the judge of wick's heat.

import { assertEquals } from "@std/assert";
import { DISK } from "../../lib/system/disk.ts";
import { inFolder } from "../../lib/system/in-folder.ts";
import { run } from "../../lib/wix-tools/heat.ts";
import { captured } from "../repl/drive.ts";
import { tempFolder, writeFiles } from "../support/build.ts";
import { checkoutPath, toolOutput } from "./support/tools.ts";
import { wix314Path } from "./support/wix314.ts";

const LONG = "a name that is far too long for any identifier, even for that of a product, to hold";
const NAMES = [
  ...["top.txt", "Zebra.TXT", "apple.txt", "_under.txt", "1st.txt", "a b.txt", "a-b.txt", "a.b.txt", "a..b", "größe"],
  ...["cost$5.txt", "R&D's.txt", `${LONG} 1.txt`, `${LONG} 2.txt`, "bin/top.txt", "bin/Top.cfg", "bin/x64/TOP.txt"],
  ...["Bin2/bin/top.txt", "_lib/a/b/c.txt", "only/folders/here/x", "Doc s/a_b.txt", "Doc s/ab.txt", "e$x/y"],
];
const EMPTY_FOLDERS = ["empty", "bin/hollow/inner", "bin/hollow/other"];

const TRANSFORM = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:w="http://schemas.microsoft.com/wix/2006/wi">
  <xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()" /></xsl:copy></xsl:template>
  <xsl:template match="w:Component[contains(w:File/@Source, '.cfg')]" />
</xsl:stylesheet>`;

/** Every choice of one from each list. */
const choices = (...lists) =>
  lists.reduce((lines, list) => lines.flatMap((line) => list.map((each) => `${line} ${each}`)));

const LINES = [
  ...choices(
    ["dir dist", "dir dist -ke", "file dist/bin/top.txt"],
    ["", "-srd"],
    ["", "-sfrag"],
    ["", "-suid"],
    ["", "-cg Files"],
    ["", "-dr INSTALLDIR"],
    ["", "-template product", "-template module"],
  ),
  ...choices(["dir dist", "dir dist/ -ke"], [
    ...["-ag", "-gg", "-gg -g1", "-ag -gg", "-gg -template product", "-ag -template module", "-fips", "-indent 2"],
    ...["-var var.Dist", "-var wix.Dist", "-var env.D -srd", "-template:product", "-template fragment", "-indent 0"],
    ...["-dr targetdir -template product", "-cg Files -t keep.xsl", "-scom -svb6"],
  ]),
].map((line) => `${line} -sreg -nologo`.split(/ +/));

/** Runs heat.exe once for each line, and leaves the results as `real/0.wxs` and so on. */
async function runRealHeat(folder) {
  const home = `${folder}/heat`;
  Deno.mkdirSync(home);
  for (const { name } of Deno.readDirSync(wix314Path())) {
    if (/^(heat\.exe|(wix|wconsole|Wix(Util|IIs|VS)Extension|Microsoft\..*)\.dll)$/.test(name)) {
      Deno.copyFileSync(wix314Path(name), `${home}/${name}`);
    }
  }
  const windows = `${home}/windows.so`;
  await toolOutput("gcc", ["-shared", "-fPIC", "-o", windows, checkoutPath("tests/interop/support/heat-windows.c")]);
  await toolOutput("mcs", [`-out:${home}/host.exe`, checkoutPath("tests/interop/support/heat-host.cs")]);
  Deno.copyFileSync(wix314Path("heat.exe.config"), `${home}/host.exe.config`);
  Deno.copyFileSync(wix314Path("heat.exe.config"), `${home}/heat.exe.config`);
  writeFiles(folder, {
    "heat/WixUtilExtension.dll.config":
      `<configuration><dllmap dll="i:kernel32.dll" target="${windows}" /></configuration>`,
    "lines": LINES.map((words, index) => [...words, "-out", `real/${index}.wxs`].join("\t")).join("\n"),
  });
  const env = { LD_PRELOAD: windows, LC_ALL: "C.UTF-8" };
  return await toolOutput("sh", ["-c", "mono heat/host.exe heat/heat.exe <lines"], { cwd: folder.path, env });
}

/** The text without what cannot or need not be equal: new GUIDs, the mark and line ends, and the spacing of a transform. */
function comparable(path) {
  return Deno.readTextFileSync(path).replace(/[\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}/g, "GUID")
    .replace(/^\ufeff/, "").replace(/ ?\/>/g, " />").split(/\r?\n/).filter((line) => line.trim() !== "");
}

Deno.test("heat writes what WiX 3.14's heat.exe writes", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "keep.xsl": TRANSFORM, ...Object.fromEntries(NAMES.map((name) => [`dist/${name}`, name])) });
  for (const name of EMPTY_FOLDERS) Deno.mkdirSync(`${folder}/dist/${name}`, { recursive: true });
  const said = await runRealHeat(folder);
  assertEquals(said.match(/^.*error.*$/gm), null);
  for (const [index, words] of LINES.entries()) {
    const { result, output } = await captured(() => run(inFolder(DISK, folder.path), [...words, "-out", "wick.wxs"]));
    assertEquals(result, 0, output);
    assertEquals(comparable(`${folder}/wick.wxs`), comparable(`${folder}/real/${index}.wxs`), words.join(" "));
  }
});
