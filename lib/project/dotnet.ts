// `--build-references`: dotnet builds a referenced project, and says where its outputs are.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Finished, Host } from "../system/host.ts";
import { folderOf, IS_WINDOWS, nameOf } from "../system/windows-path.ts";
import type { Outputs } from "./foreign.ts";
import { dotnetFailed, dotnetMissing } from "./messages.ts";
import { ProjectFile } from "./project-file.ts";
import type { Reference } from "./references.ts";

const MOST_ERRORS_SHOWN = 10;

/** What dotnet prints when it is asked for properties and items. */
interface Answer {
  readonly Properties?: Readonly<Record<string, unknown>>;
  readonly Items?: { readonly InnerOutput?: readonly { readonly FullPath?: unknown }[] };
}

/** Without these, dotnet on another system refuses Windows Forms, and gives a program a launcher for that system. */
function forWindows(host: Host, { path, properties }: Reference): Record<string, string> {
  if (IS_WINDOWS) return {};
  const ignored = new Diagnostics();
  const own = ignored.attempt(() => new ProjectFile(host, path, properties, ignored).properties);
  const platform = /^(x86|x64|arm64)$/i.exec(own?.get("PlatformTarget") || own?.get("Platform") || "")?.[0] ?? "x64";
  return { EnableWindowsTargeting: "true", DefaultAppHostRuntimeIdentifier: `win-${platform.toLowerCase()}` };
}

/** The arguments for dotnet. On its command line a comma parts properties too, and a quote is dropped. */
function dotnetArguments(host: Host, reference: Reference): string[] {
  const { path, targets } = reference;
  const plain = (text: string): string => text.replace(/[;,"]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  // An escaped semicolon would no longer part a list, so a list goes in quotes. A backslash must not precede the last.
  const listed = (value: string): string =>
    value.includes(";") ? `"${value.split(";").map(plain).join(";").replace(/\\$/, "%5c")}"` : plain(value);
  const properties = Object.entries({ ...forWindows(host, reference), ...reference.properties });
  return [
    "build",
    path,
    "--disable-build-servers",
    `-t:${targets.map(plain).join(";")}`,
    ...properties.map(([name, value]) => `-p:${plain(name)}=${listed(value)}`),
    "-getProperty:Configuration,Platform,TargetPath",
    // A project with TargetFrameworks has these in place of a TargetPath.
    "-getItem:InnerOutput",
  ];
}

function outputsIn(stdout: string): Outputs | undefined {
  try {
    const { Properties = {}, Items = {} }: Answer = JSON.parse(stdout.slice(stdout.search(/^\{/m)));
    const listed = Items.InnerOutput?.map(({ FullPath }) => FullPath) ?? [];
    const paths = (listed.length > 0 ? listed : [Properties.TargetPath]).filter(Boolean).map(String);
    const [configuration, platform] = [Properties.Configuration, Properties.Platform].map((each) => String(each ?? ""));
    return paths.length > 0 ? { paths, configuration, platform } : undefined;
  } catch {
    return undefined;
  }
}

/** Builds or publishes a referenced project; undefined after an error. No server or worker of dotnet's stays behind. */
export async function buildWithDotnet(
  host: Host,
  reference: Reference,
  restores: boolean,
  diagnostics: Diagnostics,
): Promise<Outputs | undefined> {
  const { path, item: { place } } = reference;
  const args = [...dotnetArguments(host, reference), ...restores ? [] : ["--no-restore"]];
  let finished: Finished;
  try {
    const variables = { DOTNET_NOLOGO: "1", MSBUILDDISABLENODEREUSE: "1", DOTNET_CLI_USE_MSBUILD_SERVER: "0" };
    finished = await host.run({ program: "dotnet", args, variables, input: new Uint8Array(), folder: folderOf(path) });
  } catch (thrown) {
    diagnostics.report(dotnetMissing(nameOf(path), thrown instanceof Error ? thrown.message : String(thrown)), place);
    return undefined;
  }
  const [stdout, stderr] = [finished.stdout, finished.stderr].map((bytes) => new TextDecoder().decode(bytes));
  const outputs = finished.status === 0 ? outputsIn(stdout) : undefined;
  if (outputs !== undefined) return outputs;
  const lines = [...new Set(`${stderr}\n${stdout}`.split("\n").map((line) => line.trim()))];
  const errors = lines.filter((line) => /\berror\b/i.test(line)).slice(0, MOST_ERRORS_SHOWN);
  const other = finished.status === 0
    ? "it names no output."
    : `status ${finished.status}. ${lines.join(" ").slice(0, 400)}`;
  for (const line of errors.length > 0 ? errors : [other]) diagnostics.report(dotnetFailed(nameOf(path), line), place);
  return undefined;
}
