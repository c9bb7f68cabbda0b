/**
 * Builds the custom-action DLLs and the launcher from `native/`, the same bytes every time.
 *
 *     deno run -A tools/build-native.ts
 *
 * Needs Debian 12's clang, lld, llvm and mingw-w64-common (for headers only).
 */
import { fileURLToPath } from "node:url";
import { VERSION } from "../lib/version.ts";
import { columnsHeader } from "./native-columns.ts";

const TARGETS = {
  x86: { triple: "i686-w64-mingw32", machine: "i386", linker: "x86" },
  x64: { triple: "x86_64-w64-mingw32", machine: "i386:x86-64", linker: "x64" },
  arm64: { triple: "aarch64-w64-mingw32", machine: "arm64", linker: "arm64" },
} as const;

export type NativePlatform = keyof typeof TARGETS;
export const NATIVE_PLATFORMS = Object.keys(TARGETS) as NativePlatform[];

const NATIVE_FOLDER = fileURLToPath(new URL("../native", import.meta.url));

const COMPILER_FLAGS = [
  ["-std=gnu11", "-Os", "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers", "-Wno-missing-braces"],
  ["-nostdlibinc", "-isystem", "/usr/share/mingw-w64/include", "-I", NATIVE_FOLDER],
  ["-fno-builtin", "-fno-stack-protector", "-fno-ident", "-fdata-sections", "-ffunction-sections"],
].flat();

const LINKER_FLAGS = [
  "-lldmingw",
  "-kill-at",
  "-nodefaultlib",
  "-opt:ref",
  "-timestamp:0",
  "-dynamicbase",
  "-nxcompat",
];

/** The system DLL of each function that is not kernel32's. Wine refuses to call a function that is in the wrong one. */
export const SYSTEM_DLLS: Readonly<Record<string, RegExp>> = {
  msi: /^Msi/,
  netapi32: /^Net[A-Z]|^DsGet/,
  rstrtmgr: /^Rm[A-Z]/,
  advapi32: /^Reg[A-Z]|^Lsa|Service|SCManager|Sid|Acl|Ace|Security|Token|Privilege|LookupAccount|Self\b/,
  ole32: /^Co[A-Z]|Stream|GUID/,
  oleaut32: /^(Sys|Variant|SafeArray)/,
  shell32: /^Shell|^SH[A-Z]|ArgvW/,
  comdlg32: /^PrintDlg/,
  gdi32: /^(Start|End|Abort)(Doc|Page)|DeviceCaps|DeleteDC/,
  user32: /^wsprintf|Message|Window(?!sDirectory)|^RegisterClass|Timer|^MsgWait|SystemMetrics/,
  kernel32: /./,
};

async function run(tool: string, args: readonly string[], cwd: string): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(tool, { args: [...args], cwd }).output();
  if (!success) throw new Error(`${tool} failed:\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** The functions that the objects call and do not define, as a .def file spells them: x86 adds `@bytes`. */
async function systemFunctions(objects: readonly string[], platform: NativePlatform, cwd: string): Promise<string[]> {
  const symbols = async (which: string): Promise<string[]> =>
    (await run("llvm-nm", [which, "--format=just-symbols", ...objects], cwd)).match(/^\S+[^:\s]$/gm) ?? [];
  const wanted = new Set(await symbols("--undefined-only")).difference(new Set(await symbols("--defined-only")));
  return [...wanted].map((symbol) => symbol.replace(/^__imp_/, "").slice(platform === "x86" ? 1 : 0)).sort();
}

async function makeImportLibraries(functions: string[], platform: NativePlatform, cwd: string): Promise<string[]> {
  const byDll = Map.groupBy(functions, (name) => Object.keys(SYSTEM_DLLS).find((dll) => SYSTEM_DLLS[dll].test(name)));
  return await Promise.all([...byDll].map(async ([dll, names]) => {
    Deno.writeTextFileSync(`${cwd}/${dll}.def`, `LIBRARY ${dll}.dll\nEXPORTS\n${names.join("\n")}\n`);
    await run("llvm-dlltool", ["-m", TARGETS[platform].machine, "-k", "-d", `${dll}.def`, "-l", `${dll}.lib`], cwd);
    return `${dll}.lib`;
  }));
}

/** A resource script that names the DLL, as application-control policies and their logs expect of one. */
function versionScript(): string {
  const numbers = [...VERSION.match(/\d+/g)!.slice(0, 3), 0];
  const strings = {
    FileDescription: "wick custom actions",
    FileVersion: numbers.join("."),
    InternalName: "wick-ca",
    OriginalFilename: "wick-ca.dll",
    ProductName: "wick",
    ProductVersion: VERSION,
  };
  // For 32-bit Windows NT, a DLL, in US English and UTF-16.
  return `1 VERSIONINFO FILEVERSION ${numbers} PRODUCTVERSION ${numbers} FILEFLAGSMASK 0x3f FILEOS 0x40004 FILETYPE 2 {
    BLOCK "StringFileInfo" { BLOCK "040904b0" {
      ${Object.entries(strings).map(([name, value]) => `VALUE "${name}", "${value}"`).join("\n")}
    } }
    BLOCK "VarFileInfo" { VALUE "Translation", 0x409, 1200 }
  }`;
}

/** Compiles C files into a DLL, or into a program if `entry` names its first function. */
export async function compileNative(
  sources: readonly string[],
  platform: NativePlatform,
  entry?: string,
): Promise<Uint8Array> {
  const cwd = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(`${cwd}/columns.h`, columnsHeader());
    const common = [`--target=${TARGETS[platform].triple}`, ...COMPILER_FLAGS, "-I", cwd];
    // Reading windows.h once saves most of the time.
    await run("clang", [...common, "-x", "c-header", `${NATIVE_FOLDER}/action.h`, "-o", "action.pch"], cwd);
    await run("clang", [...common, "-include-pch", "action.pch", "-c", ...sources], cwd);
    const objects = sources.map((source) => source.replace(/^.*\/|c$/g, "") + "o");
    const libraries = await makeImportLibraries(await systemFunctions(objects, platform, cwd), platform, cwd);
    const kind = entry ? [`-entry:${entry}`, "-subsystem:console"] : ["-dll", "-noentry", "-subsystem:windows,6.1"];
    const flags = [...LINKER_FLAGS, ...kind, `-machine:${TARGETS[platform].linker}`, "-out:wick-ca.dll"];
    Deno.writeTextFileSync(`${cwd}/version.rc`, versionScript());
    await run("llvm-rc", ["-no-preprocess", "version.rc"], cwd);
    await run("lld-link", [...flags, ...objects, ...entry ? [] : ["version.res"], ...libraries], cwd);
    return Deno.readFileSync(`${cwd}/wick-ca.dll`);
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

/** Builds the custom-action DLL for one processor. */
export function buildCustomActionDll(platform: NativePlatform): Promise<Uint8Array> {
  const names = [...Deno.readDirSync(NATIVE_FOLDER)].map(({ name }) => name).filter((name) => name.endsWith(".c"));
  return compileNative(names.sort().map((name) => `${NATIVE_FOLDER}/${name}`), platform);
}

/** Builds the program behind candle.exe and its kin. Windows on Arm runs it too. */
export function buildLauncher(): Promise<Uint8Array> {
  return compileNative([`${NATIVE_FOLDER}/launcher/launcher.c`], "x64", "start");
}

if (import.meta.main) {
  Deno.writeFileSync(new URL("../lib/commands/launcher.exe", import.meta.url), await buildLauncher());
  for (const platform of NATIVE_PLATFORMS.filter((name) => Deno.args.length === 0 || Deno.args.includes(name))) {
    const dll = await buildCustomActionDll(platform);
    Deno.writeFileSync(new URL(`../lib/extensions/native/${platform}.dll`, import.meta.url), dll);
    console.log(`${platform}.dll: ${dll.length} bytes`);
  }
}
