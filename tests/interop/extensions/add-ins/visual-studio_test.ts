import { assertEquals } from "@std/assert";
import { writeFiles } from "../../../support/build.ts";
import { install, wine } from "../../support/wine.ts";
import { type Kind, testEach, testPackage, testProgram, V3_X86, V4_KINDS, wineFolder } from "../packages.ts";
import { wixDll } from "./wix-dlls.ts";

const serverDll = testProgram("add-ins/setup-configuration.c");
const REFERENCES = ["VS2022DEVENV", "VS2022_EXTENSIONS_DIR", "VS2017_ROOT_FOLDER", "VS2019_IDE_DIR"]
  .map((id) => `<PropertyRef Id="${id}" />`).join("");

/** The properties of Visual Studio at the end of an install. */
async function found(msi: string) {
  const { log } = await install(msi);
  return Object.fromEntries(
    [...log.matchAll(/^Property\(S\): (VS20\w+) = (.*?)\r?$/gm)].map(([, id, value]) => [id, value]),
  );
}

/** Registers setup-configuration.c for the package's processor. */
async function installer({ arch }: Kind) {
  const folder = await wineFolder("C:\\wick-mocks");
  writeFiles(folder.host, {
    "server.dll": await serverDll(arch),
    "Best/Common7/IDE/devenv.exe": "",
    "Best/Common7/IDE/Extensions/a.txt": "",
  });
  const key = `HKLM\\Software\\Classes\\${
    arch === "x86" ? "Wow6432Node\\" : ""
  }CLSID\\{177F0C4A-1CD3-4DE7-A32C-71DBBB9FA36D}`;
  await wine(["reg", "add", `${key}\\InprocServer32`, "/ve", "/d", `${folder.path}\\server.dll`, "/f"]);
  await wine(["reg", "add", `${key}\\InprocServer32`, "/v", "ThreadingModel", "/d", "Both", "/f"]);
  return {
    async [Symbol.asyncDispose]() {
      await wine(["reg", "delete", key, "/f"]);
      folder[Symbol.dispose]();
    },
  };
}

const EXPECTED = {
  VS2017_ROOT_FOLDER: "C:\\wick-mocks\\Early",
  ...Object.fromEntries(
    ["FSHARP", "MODELING", "VB", "VCSHARP", "VWD"].map((kind) => [`VS2017_IDE_${kind}_PROJECTSYSTEM_INSTALLED`, "1"]),
  ),
  VS2017_IDE_VSTS_TESTSYSTEM_INSTALLED: "1",
  VS2022_ROOT_FOLDER: "C:\\wick-mocks\\Best",
  VS2022_IDE_DIR: "C:\\wick-mocks\\Best\\Common7\\IDE\\",
  VS2022_EXTENSIONS_DIR: "C:\\wick-mocks\\Best\\Common7\\IDE\\Extensions\\",
  VS2022DEVENV: "C:\\wick-mocks\\Best\\Common7\\IDE\\devenv.exe",
  VS2022_IDE_VC_PROJECTSYSTEM_INSTALLED: "1",
  VS2022_IDE_VSTS_TESTSYSTEM_INSTALLED: "1",
};

testEach([V3_X86], "a property of Visual Studio brings the search", async (kind) => {
  await using _installer = await installer(kind);
  await using product = await testPackage(kind, "", REFERENCES);
  assertEquals(await found(product.msi), EXPECTED);
});

testEach(V4_KINDS.slice(0, 1), "WiX's own search finds the same through the stand-in", async (kind) => {
  await using _installer = await installer(kind);
  const action =
    `<Binary Id="Theirs" SourceFile="wix.dll" /><CustomAction Id="Find" BinaryRef="Theirs" DllEntry="FindInstances" />
    <InstallExecuteSequence><Custom Action="Find" Before="AppSearch" /></InstallExecuteSequence>`;
  const files = { "wix.dll": await wixDll("WixVSExtension", "FindInstances") };
  await using product = await testPackage(kind, "", REFERENCES + action, files);
  assertEquals(await found(product.msi), EXPECTED);
});

testEach(V4_KINDS.slice(1), "FindVisualStudio finds the best instance of each year, or none", async (kind) => {
  await using product = await testPackage(kind, "", `${REFERENCES}<vs:FindVisualStudio />`);
  assertEquals(await found(product.msi), {});
  await using _installer = await installer(kind);
  assertEquals(await found(product.msi), EXPECTED);
});
