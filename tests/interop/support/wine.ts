import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { runTool, type ToolOptions } from "./tools.ts";

/** A folder that .ci/arm64-wine made. If it is set, the tests use that Wine, and the extensions' arm64 DLL. */
export const ARM64_WINE = Deno.env.get("WICK_ARM64_WINE") ?? "";

/** The one prefix that all test files share. Making a prefix takes ten times as long as an install. */
export const WINE_PREFIX = resolve(Deno.env.get("WICK_WINEPREFIX") ?? `${tmpdir()}/wick-wine-${Deno.uid()}`) +
  (ARM64_WINE && "-arm64");

/** For tests that start Wine themselves, after `startWine`. */
export const WINE_ENV = {
  WINEPREFIX: WINE_PREFIX,
  WINEDLLOVERRIDES: "mscoree=;mshtml=;winemenubuilder.exe=",
  WINEDEBUG: "-all",
  LC_ALL: "C.UTF-8",
};

/** With wine32 installed, plain `wine` starts the 32-bit msiexec, reg and cmd, which no user of 64-bit Windows gets. */
export const WINE_LOADER = `${ARM64_WINE}/usr/lib/wine/wine64`;
const WINE_SERVER = `${ARM64_WINE}/usr/lib/wine/wineserver`;

const IDLE_SECONDS = 30;
const TIMEOUT_SECONDS = 120;

export interface WineResult {
  /** Only the low byte survives the way out of Wine: 1603 arrives as 67. */
  readonly code: number;
  /** Standard output and standard error, where `WINEDEBUG` traces go. */
  readonly output: string;
}

export interface InstallResult extends WineResult {
  /** The `/l*v` log. */
  readonly log: string;
}

// Wine's background processes keep a pipe open long after the program ends, so output goes through a file.
async function runDetached(command: readonly string[], options: ToolOptions = {}): Promise<WineResult> {
  const file = Deno.makeTempFileSync();
  try {
    const { code } = await runTool(
      "sh",
      ["-c", 'exec "$@" >"$0" 2>&1', file, "timeout", String(TIMEOUT_SECONDS), ...command],
      { ...options, env: { ...WINE_ENV, ...options.env } },
    );
    const output = Deno.readTextFileSync(file);
    if (code === 127) throw new Error(`The interop tests need \`${command[0]}\`: ${output}`);
    if (code === 124) throw new Error(`${command.join(" ")} did not end in ${TIMEOUT_SECONDS} s:\n${output}`);
    return { code, output };
  } finally {
    Deno.removeSync(file);
  }
}

// This fails if a server is already running, which is just as good.
async function startServer(): Promise<void> {
  await runDetached([WINE_SERVER, `-p${IDLE_SECONDS}`]);
}

async function stopServer(): Promise<void> {
  await runDetached([WINE_SERVER, "-k"]);
  await runDetached([WINE_SERVER, "-w"]);
}

async function boot(): Promise<void> {
  Deno.mkdirSync(WINE_PREFIX, { recursive: true });
  using lock = Deno.openSync(`${WINE_PREFIX}/wick.lock`, { create: true, read: true, write: true });
  await lock.lock(true);
  await startServer();
  if (lock.statSync().size > 0) return;
  const { code, output } = await runDetached([WINE_LOADER, "wineboot", "--init"], { env: { DISPLAY: "" } });
  if (code !== 0) throw new Error(`Wine could not make ${WINE_PREFIX}:\n${output}`);
  if (!ARM64_WINE && !existsInWine("C:\\windows\\syswow64\\msiexec.exe")) {
    throw new Error("The interop tests need Debian's wine32:i386.");
  }
  // The service manager that runs while a prefix is made cannot create services.
  await stopServer();
  await startServer();
  lock.writeSync(new TextEncoder().encode("ready\n"));
}

let booted: Promise<void> | undefined;

/** Makes the prefix if need be, and starts a server that stays up between runs and ends by itself when idle. */
export function startWine(): Promise<void> {
  booted ??= boot();
  return booted;
}

/** Ends every process of the prefix, as a test must before it changes `DISPLAY`. */
export async function stopWine(): Promise<void> {
  booted = undefined;
  await stopServer();
}

/** Runs a Windows program: its name or path, then its arguments. */
export async function wine(command: readonly string[], options: ToolOptions = {}): Promise<WineResult> {
  await startWine();
  // The server may have gone idle since, and the one that Wine would start ends after every program.
  await startServer();
  return await runDetached([WINE_LOADER, ...command], options);
}

/** Where a `C:\...` path is on this machine. Case matters here. */
export function hostPath(windowsPath: string): string {
  if (!/^C:\\/i.test(windowsPath)) throw new Error(`${windowsPath} is not on drive C.`);
  return `${WINE_PREFIX}/drive_c/${windowsPath.slice(3).replaceAll("\\", "/")}`;
}

/** What Wine calls a path of this machine. */
export function winePath(path: string): string {
  return `Z:${resolve(path).replaceAll("/", "\\")}`;
}

/** Whether a `C:\...` path exists. */
export function existsInWine(windowsPath: string): boolean {
  try {
    Deno.lstatSync(hostPath(windowsPath));
    return true;
  } catch (thrown) {
    if (thrown instanceof Deno.errors.NotFound) return false;
    throw thrown;
  }
}

function readAndRemove(file: string): string {
  const bytes = Deno.readFileSync(file);
  Deno.removeSync(file);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "windows-1252").decode(bytes);
}

/** Runs `msiexec` with a verbose log, whatever its exit code. Wine quotes an argument with spaces as msiexec needs. */
export async function msiexec(args: readonly string[], options: ToolOptions = {}): Promise<InstallResult> {
  const log = Deno.makeTempFileSync({ suffix: ".log" });
  const result = await wine(["msiexec", ...args, "/l*v", winePath(log)], options);
  return { ...result, log: readAndRemove(log) };
}

type Properties = Readonly<Record<string, string>>;

function silently(verb: string, msi: string, properties: Properties, options: ToolOptions): Promise<InstallResult> {
  const settings = Object.entries(properties).map(([name, value]) => `${name}=${value}`);
  return msiexec([verb, winePath(msi), "/qn", ...settings], options);
}

function succeeded(result: InstallResult): InstallResult {
  if (result.code === 0) return result;
  const actions = result.log.split("\n").filter((line) => !line.startsWith("Property(")).slice(-40).join("\n");
  throw new Error(`msiexec exited with ${result.code}:\n${actions}\n${result.output.slice(-2000)}`);
}

/** Installs silently, whatever the outcome. */
export function tryInstall(msi: string, properties: Properties = {}, options = {}): Promise<InstallResult> {
  return silently("/i", msi, properties, options);
}

/** Uninstalls silently, whatever the outcome. */
export function tryUninstall(msi: string, properties: Properties = {}, options = {}): Promise<InstallResult> {
  return silently("/x", msi, properties, options);
}

/** Installs silently. It must succeed. */
export async function install(msi: string, properties: Properties = {}, options = {}): Promise<InstallResult> {
  return succeeded(await tryInstall(msi, properties, options));
}

/** Uninstalls silently. It must succeed. */
export async function uninstall(msi: string, properties: Properties = {}, options = {}): Promise<InstallResult> {
  return succeeded(await tryUninstall(msi, properties, options));
}

/** A string, a DWORD, the strings of a multi-string, or bytes. */
export type RegistryData = string | number | string[] | Uint8Array;

function registryData(text: string): RegistryData {
  if (text.startsWith('"')) return unquote(text);
  if (text.startsWith("dword:")) return parseInt(text.slice(6), 16);
  const [type, hex] = text.split(":");
  const bytes = Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
  const strings = new TextDecoder("utf-16le").decode(bytes).replace(/\0+$/, "");
  return type === "hex(2)" ? strings : type === "hex(7)" ? strings.split("\0") : bytes;
}

function unquote(text: string): string {
  return text.slice(1, -1).replace(/\\(.)/g, (_, letter) => letter === "n" ? "\n" : letter === "r" ? "\r" : letter);
}

/** The values of a key such as `HKLM\Software\Acme`, the default one under ""; undefined if there is no such key. */
export async function readRegistry(key: string): Promise<Record<string, RegistryData> | undefined> {
  const file = Deno.makeTempFileSync({ suffix: ".reg" });
  const { code } = await wine(["reg", "export", key, winePath(file), "/y"]);
  const exported = readAndRemove(file);
  if (code !== 0) return undefined;
  const ownValues = exported.replace(/\\\r\n */g, "").split("\r\n[")[1];
  const values = [...ownValues.matchAll(/^(@|"(?:[^"\\]|\\.)*")=([^\r]*)/gm)];
  return Object.fromEntries(values.map(([, name, data]) => [name === "@" ? "" : unquote(name), registryData(data)]));
}
