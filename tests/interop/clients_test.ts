// The command lines with which other programs call WiX's tools, through the launchers that `wick shims` writes.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { shellLauncher } from "../../lib/commands/launchers.ts";
import { rows, runWick, tempFolder, v3Product, v4Package, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { assertStrict, runTool, toolOutput } from "./support/tools.ts";

const shims = tempFolder();
addEventListener("unload", () => shims[Symbol.dispose]());
const BIN = `${shims}/it's $HOME/WixTools314`;
assertEquals((await runWick(["shims", BIN])).code, 0);

const FEATURE = '<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="app.txt" /></Component></Feature>';
const marked = (value) => `${FEATURE}<Property Id="MARK" Value="${value}" />`;
const strings = (culture) =>
  `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="${culture}"><String Id="S">${culture}</String></WixLocalization>`;

/** A project folder in which `run` starts a tool with no shell and no environment, as Tauri does. */
function project(files) {
  const folder = tempFolder();
  writeFiles(folder, { "app.txt": "app", ...files });
  const attempt = (line) => {
    const [tool, ...args] = line.split(" ");
    return runTool(`${BIN}/${tool}`, args, { cwd: folder.path, clearEnv: true });
  };
  const run = async (line) => {
    const { code, stdout, stderr } = await attempt(line);
    assertEquals(code, 0, `${line}\n${stdout}${stderr}`);
    return stdout;
  };
  const mark = async (name) => {
    await assertStrict(`${folder}/${name}`);
    return rows(openDatabase(`${folder}/${name}`), "Property").find(([key]) => key === "MARK")[1];
  };
  return Object.assign(folder, { attempt, run, mark });
}

Deno.test("cargo-wix: objects in a folder, readable as XML, and then light", async () => {
  using at = project({
    "wix/main.wxs": v3Product(marked("$(var.Version) !(loc.S)")).replace("ProgramFilesFolder", "ProgramFiles64Folder"),
    "wix/en.wxl": strings("en-US"),
  });
  const defines =
    "-dVersion=1.2.0 -dPlatform=x64 -dProfile=release -dTargetEnv=msvc -dTargetTriple=x86_64-pc-windows-msvc " +
    "-dTargetVendor=pc -dCargoProfile=release -dCargoTargetDir=target -dCargoTargetBinDir=target\\release";
  await at.run(`candle -arch x64 -ext WixUtilExtension ${defines} -o target\\wix\\ wix/main.wxs`);
  const read = "import sys, xml.etree.ElementTree as E; n = '{http://schemas.microsoft.com/wix/2006/objects}'; " +
    "r = E.parse(sys.argv[1]).getroot(); print(r.tag == n + 'wixObject', r.find(n + 'section').get('type'))";
  assertEquals(await toolOutput("python3", ["-c", read, `${at}/target/wix/main.wixobj`]), "True product\n");
  await at.run(
    "light -spdb -ext WixUIExtension -ext WixUtilExtension -cultures:en-US -out target/wix/app.msi -b . -loc wix/en.wxl target/wix/main.wixobj",
  );
  assertEquals(await at.mark("target/wix/app.msi"), "1.2.0 en-US");
});

Deno.test("cargo-wix for WiX 4: the version, extensions and build", async () => {
  using at = project({ "main.wxs": v4Package(marked("$(var.Version)")) });
  assertEquals(await at.run("wix --version"), "7.0.0\n");
  assertMatch(await at.run("wix extension list --global"), /^(WixToolset\.\w+\.wixext 7\.0\.0\n){9}$/);
  await at.run("wix extension add --global WixToolset.UI.wixext/6.0.0");
  assertEquals((await at.attempt("wix extension add -g Acme.wixext")).code, 1);
  assertStringIncludes((await at.attempt("wix burn extract")).stderr, "'wix burn'");
  await at.run(
    "wix build -arch x64 -d Version=1.2.0 -ext WixToolset.UI.wixext -pdbtype none -culture en-US -o out/app.msi main.wxs",
  );
  assertEquals(await at.mark("out/app.msi"), "1.2.0");
  await at.run("wix msi validate -sice ICE61 -pdb out/app.wixpdb out/app.msi");
  await at.run("wix msi decompile out/app.msi -o back.wxs");
  assertStringIncludes(Deno.readTextFileSync(`${at}/back.wxs`), "schemas/v4/wxs");
});

Deno.test("CPack, for WiX 3 and for later versions", async () => {
  const files = { "3.wxs": v3Product(marked("3")), "4.wxs": v4Package(`${FEATURE}<?include m.wxi?>`) };
  using at = project({ ...files, "inc/m.wxi": '<Include><Property Id="MARK" Value="4" /></Include>' });
  await at.run(`candle -nologo -arch x86 -out ${at}/main.wixobj -ext WixUIExtension ${at}/3.wxs`);
  assertEquals(
    await at.run(`light -nologo -out ${at}/3.msi -ext WixUIExtension -cultures:en-us ${at}/main.wixobj`),
    "",
  );
  await at.run("wix build -arch x64 -out 4.msi -ext WixToolset.UI.wixext -culture en-us -src 4.wxs -i inc");
  assertEquals([await at.mark("3.msi"), await at.mark("4.msi")], ["3", "4"]);
});

Deno.test("jpackage, for WiX 3 and for later versions", async () => {
  using at = project({
    "3.wxs": v3Product(marked("$(var.K) !(loc.S)")),
    "4.wxs": v4Package(marked("$(var.K)")),
    "en.wxl": strings("en-us"),
  });
  for (const tool of ["candle.exe", "light.exe"]) {
    assertMatch(await at.run(`${tool} /?`), /^Windows Installer XML .* 3\.14\.1\.8722\n/);
  }
  await at.run("candle.exe -nologo 3.wxs -ext WixUtilExtension -arch x86 -out wixobj/3.wixobj -dK=V");
  await at.run(
    "light.exe -nologo -spdb -ext WixUtilExtension -out 3.msi -sice:ICE27 -loc en.wxl -cultures:en-us wixobj/3.wixobj",
  );
  await at.run(
    "wix.exe build -nologo -pdbtype none -intermediatefolder wixobj -ext WixToolset.Util.wixext -arch x64 -b . -d K=V 4.wxs -out 4.msi",
  );
  assertEquals([await at.mark("3.msi"), await at.mark("4.msi")], ["V en-us", "V"]);
});

Deno.test("Tauri: its list of files, extensions by path, and a wildcard for light", async () => {
  using at = project({ "main.wxs": v3Product(marked("$(var.SourceDir) !(loc.S)")), "locale.wxl": strings("de-de") });
  for (
    const name
      of "candle.exe.config light.exe.config darice.cub wconsole.dll winterop.dll wix.dll WixUIExtension.dll WixUtilExtension.dll"
        .split(" ")
  ) {
    assert(Deno.statSync(`${BIN}/${name}`).isFile);
  }
  await at.run("candle.exe -ext C:\\tauri\\WixUtilExtension.dll -arch x86 main.wxs -dSourceDir=C:\\app -fips");
  await at.run("light.exe -ext /cache/WixUIExtension.dll -o output.msi -cultures:de-de;en-US -loc locale.wxl *.wixobj");
  assertEquals(await at.mark("output.msi"), "C:\\app de-de");
});

Deno.test("go-msi: version probes, heat, candle and light", async () => {
  using at = project({
    "product.wxs": v3Product('<Feature Id="F"><ComponentGroupRef Id="G" /></Feature><Property Id="MARK" Value="go" />'),
    "assets/a/b.txt": "b",
  });
  for (const tool of ["heat", "light", "candle"]) {
    assertEquals(/\s(\d+\.\d+\.\d+)/.exec(await at.run(`${tool} -h`))[1], "3.14.1");
  }
  await at.run(
    "heat dir assets -nologo -cg G -gg -g1 -srd -sfrag -template fragment -dr INSTALLFOLDER -var var.V -out G.wxs",
  );
  assertMatch(Deno.readTextFileSync(`${at}/G.wxs`), /Guid="[\dA-F-]{36}"/);
  await at.run("candle -arch x86 -dV=assets G.wxs product.wxs");
  await at.run("light -ext WixUIExtension -ext WixUtilExtension -sacl -spdb -out go.msi G.wixobj product.wixobj");
  assertEquals([await at.mark("go.msi"), rows(openDatabase(`${at}/go.msi`), "File")[0][2]], ["go", "b.txt"]);
});

Deno.test("lit, default output names, and each tool's own prefix on errors", async () => {
  using at = project({
    "a.wxs": v3Product(`${FEATURE}<PropertyRef Id="MARK" />`),
    "b.wxs":
      '<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi"><Fragment><Property Id="MARK" Value="$(var.B)" /></Fragment></Wix>',
  });
  const failure = async (line, pattern) => {
    const { code, stdout } = await at.attempt(line);
    assert(code !== 0);
    assertMatch(stdout, pattern);
  };
  await failure("candle b.wxs", /^b\.wxs\(1\) : error CNDL0150: /m);
  await failure("candle -out x.wixobj a.wxs b.wxs", /^candle\.exe : error CNDL0302: /m);
  await failure("light -bogus a.wixobj", /^light\.exe : error LGHT0118: '-bogus'/m);
  await at.run("candle -dB=lit a.wxs b.wxs");
  await failure("light a.wixobj", /^a\.wxs\(5\) : error LGHT0094: /m);
  await at.run("lit b.wixobj");
  await at.run("light -out a.msi a.wixobj b.wixlib");
  assertEquals(await at.mark("a.msi"), "lit");
});

Deno.test("started under a tool's name, wick acts as that tool", async () => {
  assertMatch(
    (await runWick(["-?"], { env: { WICK_INVOKED_AS: "/bin/Light.EXE" } })).stdout,
    /^Windows Installer XML Toolset Linker version /,
  );
});

Deno.test("a launcher passes any path and argument on as text, and shims replace only their own", async () => {
  using folder = tempFolder();
  const word = 'a\'b "c" $(d) `e`\n\\';
  writeFiles(folder, { run: shellLauncher(["printf", "[%s]", word], word), "light.exe": "MZ" });
  assertEquals(await toolOutput("sh", [`${folder}/run`, "", "* x"]), `[${word}][][* x]`);
  assertStringIncludes((await runWick(["shims", folder.path])).stderr, "WIX9204");
  assertEquals([...Deno.readDirSync(folder.path)].length, 2);
  assertEquals((await runWick(["shims", BIN])).code, 0);
});

Deno.test("bash completes commands, flags and their values", async () => {
  const { stdout } = await runWick(["completions", "bash"]);
  const ask = (line) => `COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _wick; echo "\${COMPREPLY[*]}"`;
  const script = [stdout, ask("wick bu"), ask("wick build -cul"), ask("wick build -arch x"), ask("wick build pro")]
    .join("\n");
  assertEquals(await toolOutput("bash", ["-c", script]), "build\n-culture\nx86 x64\n\n");
});
