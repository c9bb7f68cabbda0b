import { assertEquals, assertStringIncludes } from "@std/assert";
import { readPackage, rowsOf } from "../../../lib/mod.ts";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const SOURCE = v4Package(`<Property Id="Major" Value="$(sys.WIXMAJORVERSION)" /><File Source="p.wxs" />`);

async function majorVersionOf(folder, args, env = {}) {
  const { stderr } = await runWick([...args, "-o", "out/a.msi"], { cwd: folder.path, env });
  assertEquals(stderr, "");
  return rowsOf(await readPackage(`${folder}/out/a.msi`), "Property").find((row) => row.Property === "Major").Value;
}

Deno.test("the command line's version wins over the project's and the launcher's", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": SOURCE, "a.wixproj": `<Project Sdk="WixToolset.Sdk/5.0.2" />` });
  const project = async (...flags) => {
    await runWick(["build", "a.wixproj", "-sval", ...flags, "-o", "out/a.msi"], { cwd: folder.path });
    return rowsOf(await readPackage(`${folder}/out/a.msi`), "Property").find((row) => row.Property === "Major").Value;
  };
  assertEquals(await majorVersionOf(folder, ["build", "p.wxs"]), "7");
  assertEquals(await majorVersionOf(folder, ["wix", "--wix", "5", "build", "p.wxs"]), "5");
  assertEquals(await majorVersionOf(folder, ["wix", "--wix", "5", "build", "p.wxs", "--wix", "6"]), "6");
  assertEquals([await project(), await project("--wix", "6")], ["5", "6"]);
});

Deno.test("wix prints the release that it stands in for, and refuses one that it does not know", async () => {
  assertEquals((await runWick(["wix", "--version"])).stdout, "7.0.0\n");
  assertEquals((await runWick(["wix", "--wix", "4", "--version"])).stdout, "4.0.6\n");
  for (const args of [["wix", "--wix", "3", "--version"], ["build", "--wix", "8", "p.wxs"]]) {
    const { code, stderr } = await runWick(args);
    assertEquals(code, 2);
    assertStringIncludes(stderr, "4, 5, 6, 7");
  }
});

Deno.test("a copy of the program named wix.exe reads its version from the note beside it", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "wix.exe.version": "6\n" });
  const { stdout } = await runWick(["--version"], { env: { WICK_INVOKED_AS: `${folder}/wix.exe` } });
  assertEquals(stdout, "6.0.2\n");
});

Deno.test("shims bake the version into the wix launcher", async () => {
  using folder = tempFolder();
  assertEquals((await runWick(["shims", "--wix", "5", folder.path])).code, 0);
  const { stdout } = await new Deno.Command(`${folder}/wix.exe`, { args: ["--version"] }).output();
  assertEquals(new TextDecoder().decode(stdout), "5.0.2\n");
});

Deno.test("-acceptEula is taken wherever WiX 7 takes it", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "p.wxs": v4Package(""),
    "flags.rsp": "-acceptEula wix7",
    "p.wixproj": `<Project Sdk="WixToolset.Sdk/7.0.0"><PropertyGroup><AcceptEula>wix7</AcceptEula>
      <LinkerAdditionalOptions>-acceptEula wix7</LinkerAdditionalOptions></PropertyGroup></Project>`,
  });
  const lines = [
    "wix -acceptEula wix7 build p.wxs",
    "wix --accepteula wix7 --version",
    "wix msi -acceptEula wix7 validate p.msi -ice ICE01 -v",
    "wix msi validate p.msi @flags.rsp",
    "wix msi decompile p.msi -o back.txt @flags.rsp",
    "wix extension add WixToolset.UI.wixext @flags.rsp",
    "build p.wixproj -sval",
  ];
  for (const line of lines) {
    const { code, stderr } = await runWick(line.split(" "), { cwd: folder.path });
    assertEquals(code, 0, `${line}: ${stderr}`);
  }
  assertEquals((await runWick(["wix", "--version", "-acceptEula"])).code, 2);
});
