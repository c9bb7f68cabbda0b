import { assert } from "@std/assert";
import { Buffer } from "node:buffer";
import { compileNative } from "../../../tools/build-native.ts";
import { buildFiles, type Files, tempFolder } from "../../support/build.ts";
import type { WixVersion } from "../../../lib/object/wix-version.ts";
import { ADD_INS, addInSource } from "../../lib/extensions/add-in-sources.ts";
import { type Dialect, EXTENSIONS } from "../../lib/extensions/native/sources.ts";
import { checkoutPath } from "../support/tools.ts";
import { ARM64_WINE, hostPath, startWine, tryInstall, tryUninstall } from "../support/wine.ts";

type Arch = "x86" | "x64" | "arm64";

/** The processor of the Wine that the tests use. */
const NATIVE_ARCH = ARM64_WINE ? "arm64" : "x64";

function packageKind(dialect: Dialect, arch: Arch, wix?: WixVersion) {
  const suffix = arch === "arm64" ? "_A64" : `_${arch.toUpperCase()}`;
  return {
    dialect,
    arch,
    wix,
    name: `${wix ? `--wix ${wix}` : dialect} ${arch}`,
    /** What ends the names of v4's actions. */
    suffix,
    /** The attribute that names the Util extension's DLL. */
    utilBinary: dialect === "v3"
      ? `BinaryKey="WixCA${arch === "arm64" ? suffix : ""}"`
      : `BinaryRef="Wix4UtilCA${suffix}"`,
    /** Where INSTALLFOLDER is. */
    folder: `C:\\Program Files${arch === "x86" ? " (x86)" : ""}\\Wick Extension Test`,
    /** Where a key that the package writes under Software is, to a 64-bit program. */
    software: arch === "x86" ? "Software\\Wow6432Node" : "Software",
  };
}

/** The dialect and processor of a test's package. An x86 one is installed on 64-bit Wine, as users would have it. */
export type Kind = ReturnType<typeof packageKind>;
export const [V3_X86, V3_X64] = [packageKind("v3", "x86"), packageKind("v3", NATIVE_ARCH)];
export const V3_KINDS = [V3_X86, V3_X64];
export const V4_KINDS = [packageKind("v4", "x86"), packageKind("v4", NATIVE_ARCH)];
export const WIX4_X86 = packageKind("v4", "x86", 4);
export const KINDS = [...V3_KINDS, ...V4_KINDS];

/** Registers a test once for each kind of package. Wine on arm64 runs no x86 code. */
export function testEach(kinds: readonly Kind[], name: string, test: (kind: Kind) => Promise<void>) {
  const runnable = ARM64_WINE ? kinds.filter(({ arch }) => arch === "arm64") : kinds;
  for (const kind of runnable) Deno.test(`${kind.name}: ${name}`, () => test(kind));
}

/** What 1603, a failed install, becomes on its way out of Wine. */
export const INSTALL_FAILURE = 1603 & 0xFF;

/** Builds a C file of this folder into a DLL, or into a program that starts at `entry`. */
export function testProgram(name: string, entry?: string) {
  const built: Partial<Record<Arch, Promise<Uint8Array>>> = {};
  const sources = [`tests/interop/extensions/${name}`, "tests/interop/extensions/runtime.c", "native/text.c"];
  return (wanted: Arch) => {
    const arch = wanted === "x64" ? NATIVE_ARCH : wanted;
    built[arch] ??= compileNative(sources.map((source) => checkoutPath(source)), arch, entry);
    return built[arch];
  };
}

export const probeProgram = testProgram("probe.c", "start");
export const mocksDll = testProgram("mocks.c");

/** Runs mocks.c's action first. The package needs the file mocks.dll. */
export function withMocks({ dialect }: Kind) {
  return `<Binary Id="Mocks" SourceFile="mocks.dll" />
    <CustomAction Id="Mock" ${dialect === "v3" ? "BinaryKey" : "BinaryRef"}="Mocks" DllEntry="InstallMocks" />
    <InstallExecuteSequence><Custom Action="Mock" Before="CostInitialize" /></InstallExecuteSequence>`;
}

/** Wine's installer does not know arm64, and leaves these unset there. */
const ARM64_PROPERTIES = Object.entries({
  ProgramFiles64Folder: "C:\\Program Files\\",
  ProgramFilesFolder: "C:\\Program Files (x86)\\",
  System64Folder: "C:\\windows\\system32\\",
  VersionNT64: "601",
}).map(([id, value]) => `<Property Id="${id}" Value="${value}" />`).join("");

/** With FAIL=1, the last step of the script fails. Wine's rollback stops where it cannot put a removed file back. */
const FAIL_ON_REQUEST = `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi"><Fragment>
  <CustomAction Id="Fail" Directory="TARGETDIR" ExeCommand="cmd.exe /c exit 1" Execute="deferred" />
  <InstallExecuteSequence>
    <Custom Action="Fail" Before="InstallFinalize">FAIL</Custom><RemoveFiles>NOT FAIL</RemoveFiles>
  </InstallExecuteSequence>${ARM64_WINE && ARM64_PROPERTIES}
</Fragment></Wix>`;

function assertFailedOnRequest({ code, log }: { code: number; log: string }) {
  assert(code !== 0 && /Action ended .*: Fail\. Return value 0/.test(log), log);
}

/** Removes a `C:\...` path if it is there. */
export function removeInWine(path: string) {
  try {
    Deno.removeSync(hostPath(path), { recursive: true });
  } catch (thrown) {
    if (!(thrown instanceof Deno.errors.NotFound)) throw thrown;
  }
}

/** A folder on drive C that is empty now, and is removed at the end of a `using` block. */
export async function wineFolder(path: string) {
  await startWine();
  removeInWine(path);
  Deno.mkdirSync(hostPath(path), { recursive: true });
  return { path, host: hostPath(path), [Symbol.dispose]: () => removeInWine(path) };
}

/** A package, uninstalled at the end of an `await using` block. `resources` go in its one component. */
export async function testPackage(kind: Kind, resources: string, body = "", files: Files = {}, name?: string) {
  await startWine();
  const folder = tempFolder();
  const source = addInSource(kind.dialect, resources, `${body}<CustomActionRef Id="Fail" />`, {
    name,
    arch: kind.arch,
  });
  const all = { "a.wxs": source, "fail.wxs": FAIL_ON_REQUEST, "a.txt": "a", ...files };
  const built = await buildFiles(folder, all, {
    arch: kind.arch,
    wix: kind.wix,
    extensions: [...EXTENSIONS, ...ADD_INS],
    sources: Object.keys(all).filter((file) => /\.wx|\.wix/.test(file))
      .map((file) => `${folder}/${file}`),
  });
  assert(built.ok, JSON.stringify(built.diagnostics, null, 1));
  return {
    msi: built.output,
    /** Installs, and has the script fail at its end. */
    async failInstall(properties = {}) {
      assertFailedOnRequest(await tryInstall(built.output, { FAIL: "1", ...properties }));
    },
    /** Wine forgets the product all the same, so it must be installed again before it can be uninstalled. */
    async failUninstall() {
      assertFailedOnRequest(await tryUninstall(built.output, { FAIL: "1" }));
    },
    async [Symbol.asyncDispose]() {
      await tryUninstall(built.output);
      removeInWine(kind.folder);
      folder[Symbol.dispose]();
    },
  };
}

/** A property's value at the end of an install. */
export function loggedProperty(log: string, name: string) {
  return new RegExp(`^Property\\(S\\): ${name} = (.*?)\r?$`, "m").exec(log)?.[1];
}

/** The text of a file on drive C, once it is there and matches. */
export async function awaitText(path: string, wanted: RegExp) {
  let text = "";
  for (let tries = 0; tries < 400 && !wanted.test(text); tries++) {
    if (tries > 0) await new Promise((resolve) => setTimeout(resolve, 50));
    text = await Deno.readTextFile(hostPath(path)).catch(() => "");
  }
  assert(wanted.test(text), `${path} holds '${text}', not ${wanted}`);
  return text;
}

/** A file in which mocks.c keeps its state, removed at the end of a `using` block. */
export async function mockState(name: "accounts" | "service" | "firewall" | "printer") {
  const folder = await wineFolder("C:\\wick-mocks");
  const path = `${folder.host}/${name}`;
  return {
    ...folder,
    read: () => new TextDecoder("utf-16le").decode(Deno.readFileSync(path)),
    write: (text: string) => Deno.writeFileSync(path, Buffer.from(text, "utf16le")),
  };
}
