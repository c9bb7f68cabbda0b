import { join } from "node:path";
import { checkoutPath, sharedPath, toolOutput } from "./tools.ts";

/** Rows by table name. Cells are text, null is empty, and a stream is `<any>`. */
export type TextTables = Record<string, string[][]>;

export interface Wix314Options {
  /** As `-ext` takes them: `WixUIExtension`. */
  readonly extensions?: readonly string[];
  readonly arch?: "x86" | "x64" | "arm64";
  /** Further arguments of candle. */
  readonly candle?: readonly string[];
  /** Further arguments of light. */
  readonly light?: readonly string[];
  /** Adds `_Columns`: the table, name and type of each column, and `key` for a key. Tables with streams have none. */
  readonly columns?: boolean;
}

const PROGRAM_FILES =
  /^((candle|light|lit|torch|pyro)\.exe(\.config)?|(wix|wconsole|Wix\w+Extension|Microsoft\.Deployment\..+)\.dll)$/;
const WINDOWS_LIBRARIES = ["msi.dll", "winterop.dll", "kernel32.dll"];
const ARCHIVE_HEADER_LINES = 3;

/** A path inside the `tools` folder of NuGet's package `wix` 3.14.1, which WICK_WIX314 names. It must exist. */
export function wix314Path(relative = ""): string {
  const tools = Deno.env.get("WICK_WIX314");
  if (!tools) throw new Error("The interop tests need WICK_WIX314: the `tools` folder of NuGet's package wix 3.14.1.");
  const path = join(tools, relative);
  try {
    Deno.statSync(path);
  } catch (cause) {
    throw new Error(`The interop tests need ${path}.`, { cause });
  }
  return path;
}

let installation: Promise<string> | undefined;

/** A copy of WiX in which the reference's stand-in for Windows Installer takes the calls to Windows. */
async function install(): Promise<string> {
  const tools = wix314Path();
  const home = Deno.makeTempDirSync({ prefix: "wick-wix314-" });
  globalThis.addEventListener("unload", () => Deno.removeSync(home, { recursive: true }));
  for (const { name } of Deno.readDirSync(tools)) {
    if (PROGRAM_FILES.test(name)) Deno.copyFileSync(join(tools, name), join(home, name));
  }
  const standIn = join(home, "stand-in.so");
  const parts = [sharedPath("reference/wix3-stub.c"), checkoutPath("tests/interop/support/wix314-cabinets.c")];
  await toolOutput("gcc", ["-shared", "-fPIC", "-o", standIn, ...parts, "-lm"]);
  const redirections = WINDOWS_LIBRARIES.map((name) => `<dllmap dll="i:${name}" target="${standIn}" />`);
  Deno.writeTextFileSync(join(home, "wix.dll.config"), `<configuration>${redirections.join("")}</configuration>`);
  return home;
}

type Files = Readonly<Record<string, string | Uint8Array>>;

/** Runs candle on the `.wxs` files among `files`, in a new folder in which WiX's other tools can then run. */
export async function compiled(files: Files, options: Wix314Options) {
  installation ??= install();
  const home = await installation;
  const cwd = Deno.makeTempDirSync({ dir: home });
  const captured = join(cwd, "captured-tables");
  Deno.mkdirSync(captured);
  // light drops the leading slash of an extension's path, and so looks for it below the working folder.
  Deno.mkdirSync(join(cwd, home, ".."), { recursive: true });
  Deno.symlinkSync(home, join(cwd, home));
  for (const [name, content] of Object.entries(files)) {
    Deno.mkdirSync(join(cwd, name, ".."), { recursive: true });
    Deno.writeFileSync(join(cwd, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  const env = { MONO_IOMAP: "drive", LC_ALL: "C.UTF-8", TMPDIR: cwd, WIX3_TABLES: captured };
  const common = ["-nologo", ...(options.extensions ?? []).flatMap((name) => ["-ext", name])];
  const run = (tool: string, args: string[]): Promise<string> =>
    toolOutput("mono", [join(home, `${tool}.exe`), ...common, ...args], { cwd, env });
  const sources = Object.keys(files).filter((name) => name.endsWith(".wxs"));
  const objects = sources.map((name) => name.replace(/^(.*\/)?(.*)\.wxs$/, "$2.wixobj"));
  await run("candle", ["-arch", options.arch ?? "x86", ...options.candle ?? [], ...sources]);
  return { cwd, captured, objects, run };
}

/** What WiX 3.14.1's candle makes of the `.wxs` files, and as `all.wixlib` what its lit makes of those. */
export async function wix314Objects(files: Files, options: Wix314Options = {}): Promise<Record<string, Uint8Array>> {
  const { cwd, objects, run } = await compiled(files, options);
  await run("lit", ["-out", "all.wixlib", ...objects]);
  return Object.fromEntries([...objects, "all.wixlib"].map((name) => [name, Deno.readFileSync(join(cwd, name))]));
}

/**
 * The tables that WiX 3.14.1's own candle and light, under mono, bind from the `.wxs` files among `files`.
 * A build that fails throws, with WiX's messages. `_ForceCodepage` is one row that holds the code page.
 *
 * Every payload counts as unversioned, and a GUID generated from a key file is hashed with mono's `/`.
 */
export async function wix314Tables(
  files: Files,
  options: Wix314Options = {},
): Promise<TextTables> {
  const { captured, objects, run } = await compiled(files, options);
  // Validation and layout need a real database.
  await run("light", ["-sval", "-sl", "-spdb", "-b", "./", "-out", "out.msi", ...options.light ?? [], ...objects]);
  return { ...readCaptured(captured), ...options.columns && { _Columns: capturedColumns(captured) } };
}

/** The stand-in leaves each table as a text archive, and the rows of a table with streams as lines of JSON. */
function readCaptured(folder: string): TextTables {
  // WiX leaves the neutral code page as it is.
  const forced = [...Deno.readDirSync(folder)].find(({ name }) => name === "_ForceCodepage.idt");
  const [codePage] = forced ? Deno.readTextFileSync(join(folder, forced.name)).trim().split("\t") : ["0"];
  const decoder = new TextDecoder(encodingOf(codePage));
  const tables: TextTables = { _ForceCodepage: [[codePage]] };
  for (const { name } of Deno.readDirSync(folder)) {
    const [table, kind] = name.split(/\.(?=\w+$)/);
    if (table === "_ForceCodepage") continue;
    const lines = decoder.decode(Deno.readFileSync(join(folder, name))).split(/\r?\n/).slice(0, -1);
    const rows = kind === "idt"
      ? lines.slice(ARCHIVE_HEADER_LINES).map(archiveCells)
      : lines.map((line): string[] => JSON.parse(line));
    tables[table] = [...tables[table] ?? [], ...rows];
  }
  return tables;
}

function capturedColumns(folder: string): string[][] {
  return [...Deno.readDirSync(folder)].filter(({ name }) => /^[^_].*\.idt$/.test(name)).flatMap(({ name }) => {
    const [names, types, keys] = Deno.readTextFileSync(join(folder, name)).split(/\r?\n/, 3).map(archiveCells);
    const table = name.replace(/\.idt$/, "");
    const isKey = (column: string): boolean => keys.slice(keys.indexOf(table) + 1).includes(column);
    return names.map((column, index) => [table, column, types[index], isKey(column) ? "key" : ""]);
  });
}

function encodingOf(codePage: string): string {
  const named: Record<string, string> = {
    0: "ascii",
    932: "sjis",
    936: "gbk",
    949: "euc-kr",
    950: "big5",
    65001: "utf8",
  };
  return named[codePage] ?? `windows-${codePage}`;
}

function archiveCells(line: string): string[] {
  return line.split("\t").map((cell) =>
    cell.replaceAll("\x10", "\t").replaceAll("\x11", "\r").replaceAll("\x19", "\n")
  );
}
