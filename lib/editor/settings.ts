import { Failure } from "../diagnostics/message.ts";
import type { BuildOptions } from "../driver/options.ts";
import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../flags/build.ts";
import type { Syntax } from "../flags/command.ts";
import { parseFlags } from "../flags/parse.ts";
import { splitResponseFile } from "../flags/response-file.ts";
import type { Host } from "../system/host.ts";
import { badSetting, unknownSetting } from "./messages.ts";

/** What the editor says of the projects. It may come from a file in the workspace, so it allows nothing. */
export interface Settings {
  /** Each is the arguments of one `wick build`. */
  readonly builds: readonly (readonly string[])[];
  /** Flags for every project. */
  readonly flags: readonly string[];
}

export const NO_SETTINGS: Settings = { builds: [], flags: [] };

const COMMAND_LINE = "a command line, as one text or as a list of words";
/** Editors hand these on, though they are for the extension that starts the server. */
const CLIENT_SETTINGS = ["command", "trustedFolders", "trace"];

const SYNTAX = {
  name: "wick build",
  flags: { ...BUILD_FLAGS, ...PROJECT_FLAGS, out: { names: ["-o", "-out"], value: "FILE", help: "", inert: true } },
} as const satisfies Syntax;

function wordsOf(host: Host, name: string, line: unknown): string[] {
  if (typeof line === "string") return splitResponseFile(host, line, name);
  if (Array.isArray(line) && line.every((word) => typeof word === "string")) return line;
  throw new Failure(badSetting(name, COMMAND_LINE));
}

/** Checks the editor's `wick` section. Throws a Failure at what is wrong with it. */
export function readSettings(host: Host, section: unknown): Settings {
  if (section === undefined || section === null) return NO_SETTINGS;
  if (typeof section !== "object") throw new Failure(badSetting("wick", "an object"));
  const { builds = [], flags = [], ...others } = section as Record<string, unknown>;
  const unknown = Object.keys(others).find((name) => !CLIENT_SETTINGS.includes(name));
  if (unknown !== undefined) throw new Failure(unknownSetting(unknown));
  if (!Array.isArray(builds)) throw new Failure(badSetting("builds", `a list, in which each is ${COMMAND_LINE}`));
  return { builds: builds.map((line) => wordsOf(host, "builds", line)), flags: wordsOf(host, "flags", flags) };
}

/** The options of a command line. Its properties count if the project is a .wixproj. */
export function optionsFrom(host: Host, words: readonly string[]): BuildOptions {
  const parsed = parseFlags(host, SYNTAX, words);
  if (parsed === undefined) throw new Failure(badSetting("flags", "flags of 'wick build', without --help"));
  const { flags, operands } = parsed;
  return { ...buildOptionsFrom(host, flags, operands), ...projectOptionsFrom(flags, ["any.wixproj"]) };
}
