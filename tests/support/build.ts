import { build } from "../../lib/api/build.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { bindSources } from "../../lib/driver/build.ts";
import type { BuildOptions } from "../../lib/driver/options.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { DISK } from "../../lib/system/disk.ts";
import { pathUnder } from "../../lib/system/windows-path.ts";
import { checkoutPath } from "./system.ts";

export type Files = Record<string, string | Uint8Array>;

export const UPGRADE_CODE = "{6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11}";
export const MAIN = checkoutPath("main.ts");

/** A temporary folder, removed at the end of a `using` block. It converts to its path. */
export function tempFolder() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "wick-test-" }));
  return { path, toString: () => path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export function writeFiles(folder: string | { path: string }, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const path = `${typeof folder === "string" ? folder : folder.path}/${name}`;
    Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
}

function optionsFor(folder: string, files: Files, options: Partial<BuildOptions>): BuildOptions {
  writeFiles(folder, files);
  const sources = Object.keys(files).filter((name) => /\.(wxs|wxl)$/.test(name)).map((name) => `${folder}/${name}`);
  return { sources, ...options, bindPaths: [{ path: folder }, ...options.bindPaths ?? []] };
}

function codes(diagnostics: readonly { level: string; code: number }[]) {
  const of = (level: string) => diagnostics.filter((each) => each.level === level).map(({ code }) => code);
  return { errors: of("error"), warnings: of("warning") };
}

/** The tables of a build, with its messages added to `diagnostics`. */
export async function bindDatabase(options: BuildOptions, diagnostics: Diagnostics) {
  const result = await bindSources(DISK, options);
  diagnostics.repeat(result.diagnostics);
  return result.database;
}

/** Binds sources without writing a package. Every .wxs and .wxl is a source; `database` is set if there is no error. */
export async function bindFiles(files: Files, options: Partial<BuildOptions> = {}) {
  using folder = tempFolder();
  const diagnostics = new Diagnostics(options.warnings);
  const database = await bindDatabase(optionsFor(folder.path, files, options), diagnostics) as Database;
  return { database, diagnostics: diagnostics.all, ...codes(diagnostics.all) };
}

/** Builds a real package in `folder`: out.msi, or `options.output`, which is relative to the folder. */
export async function buildFiles(folder: string | { path: string }, files: Files, options: Partial<BuildOptions> = {}) {
  const path = typeof folder === "string" ? folder : folder.path;
  const name = options.output ?? "out.msi";
  const output = pathUnder(path, name);
  const result = await build({ ...optionsFor(path, files, options), output });
  return { ...result, output, database: result.database as Database, ...codes(result.diagnostics) };
}

/** A v3 product with embedded media and the directory INSTALLFOLDER, but no feature. */
export function v3Product(body: string, attributes = "") {
  return `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
<Product Id="*" Name="Test" Language="1033" Version="1.0.0" Manufacturer="Example" UpgradeCode="${UPGRADE_CODE}" ${attributes}>
<Package InstallerVersion="500" Compressed="yes" InstallScope="perMachine" /><MediaTemplate EmbedCab="yes" />
<Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder"><Directory Id="INSTALLFOLDER" Name="Test" /></Directory></Directory>
${body}
</Product></Wix>`;
}

/** A v4 package with embedded media and the directory INSTALLFOLDER. In both dialects the body starts on line 5. */
export function v4Package(body: string, attributes = "") {
  return `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
<Package Name="Test" Language="1033" Version="1.0.0" Manufacturer="Example" UpgradeCode="${UPGRADE_CODE}" ${attributes}>
<MediaTemplate EmbedCab="yes" />
<StandardDirectory Id="ProgramFiles6432Folder"><Directory Id="INSTALLFOLDER" Name="Test" /></StandardDirectory>
${body}
</Package></Wix>`;
}

/** A table's rows as text, in build order: null is "" and a stream is "<stream>". */
export function rows(database: Database, table: string): string[][] {
  return (database.tables.get(table)?.rows ?? []).map((row) =>
    row.map((cell) => cell === null ? "" : typeof cell === "object" ? "<stream>" : String(cell))
  );
}

/** Runs the command line in another process. */
export async function runWick(
  args: string[],
  options: { cwd?: string; env?: Record<string, string>; stdin?: string } = {},
) {
  const { cwd, env, stdin } = options;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", MAIN, ...args],
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const finished = child.output();
  if (stdin !== undefined) await new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await finished;
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}
