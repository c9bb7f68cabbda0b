import type { BuildOptions, ValidationChoice } from "../driver/options.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import { type Flags, type FlagValues, UsageFailure } from "./command.ts";
import { illegalFlagValue, unexpectedArgument } from "./messages.ts";
import { projectAmong } from "./operands.ts";
import * as values from "./values.ts";

const NUMBERS = /^(all|[\d,;]*)$/;

/** `-sw` and `-wx`, which every tool takes. */
export const WARNING_FLAGS = {
  sw: {
    names: ["-sw", "-suppresswarning"],
    value: "N",
    repeat: true,
    joined: NUMBERS,
    optional: true,
    help: "Suppress warning N, or all",
  },
  wx: {
    names: ["-wx"],
    value: "N",
    repeat: true,
    joined: NUMBERS,
    optional: true,
    help: "Treat warning N, or all of WiX's warnings, as errors",
  },
} as const satisfies Flags;

/** The flags that all of WiX 3's tools take. */
export const WIX3_FLAGS = {
  ext: { names: ["-ext"], value: "NAME", repeat: true, help: "Load an extension, by its name or its DLL's path" },
  ...WARNING_FLAGS,
  nologo: { names: ["-nologo"], help: "Leave out the first lines of output" },
  verbose: { names: ["-v"], help: "", inert: true },
} as const satisfies Flags;

/** The flags that every command of `wix` takes. wick has no terms to accept, no banner and no verbose messages. */
export const WIX_GENERAL_FLAGS = {
  eula: { names: ["-acceptEula"], value: "ID", help: "", inert: true },
  talk: { names: ["-nologo", "-v", "-verbose"], help: "", inert: true },
} as const satisfies Flags;

/** `-ice` and `-sice` */
export const ICE_FLAGS = {
  ice: { names: ["-ice"], value: "ICE", repeat: true, help: "Run this validation rule too" },
  sice: { names: ["-sice"], value: "ICE", repeat: true, help: "Leave out this validation rule" },
} as const satisfies Flags;

/** The rules that {@linkcode ICE_FLAGS} choose. */
export function validationFrom(flags: FlagValues<typeof ICE_FLAGS>): ValidationChoice {
  return { include: values.listFrom(flags.ice), suppress: values.listFrom(flags.sice) };
}

/** `--wix` */
export const WIX_FLAG = {
  names: ["--wix"],
  value: "VERSION",
  choices: ["4", "5", "6", "7"],
  help: "Build v4+ sources as this WiX does; 7 by default",
} as const satisfies Flags[string];

/** The flags that the preprocessor needs. */
export const PREPROCESS_FLAGS = {
  define: {
    names: ["-d", "-define"],
    value: "NAME[=VALUE]",
    repeat: true,
    joined: /^[^=]+=/,
    help: "Set a preprocessor variable",
  },
  arch: { names: ["-arch", "-a", "-platform"], value: "ARCH", help: "Build for x86 (the default), x64 or arm64" },
  wix: WIX_FLAG,
  include: {
    names: ["-I", "-i", "-includepath", "--includedir"],
    value: "DIR",
    repeat: true,
    joined: /^[^a-z]|[\\/]/,
    help: "Look here for included files",
  },
  ext: { names: ["-ext"], value: "NAME", repeat: true, help: "Load a built-in extension, or a module by its path" },
  ...WARNING_FLAGS,
} as const satisfies Flags;

/** The flags that say what is built. Commands that take sources spread them into their own. */
export const BUILD_FLAGS = {
  ...PREPROCESS_FLAGS,
  bindPath: { names: ["-b", "-bindpath"], value: "[NAME=]DIR", repeat: true, help: "Look here for payload files" },
  bindVariable: { names: ["-bv", "-bindvariable"], value: "NAME=VALUE", repeat: true, help: "Set !(wix.NAME)" },
  loc: { names: ["-loc"], value: "FILE", repeat: true, help: "Read localized strings from a .wxl file" },
  culture: {
    names: ["-culture"],
    value: "CULTURE",
    repeat: true,
    help: "Take strings of this culture; the best first",
  },
  languages: {
    names: ["--languages"],
    value: "CULTURE,...",
    repeat: true,
    help: "Make one package in all these cultures; the first is its own",
  },
  src: { names: ["-src", "-lib"], value: "FILE", repeat: true, operand: true, help: "Add a source, object or library" },
  compression: {
    names: ["-dcl", "-defaultcompressionlevel"],
    value: "LEVEL",
    choices: ["none", "mszip", "low", "medium", "high"],
    help: "Default compression",
  },
  cabinetCache: { names: ["-cc", "-cabcache"], value: "DIR", help: "Keep cabinets here, and reuse unchanged ones" },
  threads: { names: ["-ct", "-cabthreads"], value: "N", help: "Compress on N threads; all cores by default" },
  compatibleGuids: {
    names: ["-bcgg", "-backwardcompatibleguidgeneration"],
    help: "Generate component GUIDs as the previous WiX did",
  },
  pedantic: { names: ["-pedantic"], help: "Report WiX's pedantic messages too" },
} as const satisfies Flags;

/** The flags for a .wixproj. */
export const PROJECT_FLAGS = {
  property: { names: ["-p", "-property"], value: "NAME=VALUE", repeat: true, help: "Set a property of a .wixproj" },
  configuration: { names: ["-c", "--configuration"], value: "NAME", help: "The same as -p:Configuration=NAME" },
  buildReferences: {
    names: ["--build-references"],
    help: "Have dotnet build or publish the projects that it refers to",
  },
  refuseCode: { names: ["--no-project-code"], help: "Fail rather than run an extension module that a .wixproj names" },
} as const satisfies Flags;

/** The properties in the values of `-p`. MSBuild parts `A=1;B=2` and `A=1,B=2`, but not inside quotes. */
export function propertiesFrom(words: readonly string[]): Record<string, string> {
  const assignments = words.flatMap((word) => word.match(/(?:"[^"]*"|[^;,]|[;,](?![;,\s]*(?:[\w-]+=|$)))+/g) ?? []);
  return values.lastAssignments(
    assignments.map((each) => each.replaceAll('"', "")).filter((each) => each.trim() !== ""),
  );
}

/** The options that {@linkcode PROJECT_FLAGS} set. Properties need a .wixproj among the sources. */
export function projectOptionsFrom(
  flags: FlagValues<typeof PROJECT_FLAGS>,
  sources: readonly string[],
  host?: Host,
): Pick<BuildOptions, "properties" | "refuseProjectCode" | "buildReferences"> {
  const words = [...flags.configuration ? [`Configuration=${flags.configuration}`] : [], ...flags.property];
  const { refuseCode: refuseProjectCode, buildReferences } = flags;
  if (projectAmong(sources, host) !== undefined || (words.length === 0 && !buildReferences)) {
    return { properties: propertiesFrom(words), refuseProjectCode, buildReferences };
  }
  if (buildReferences) throw new UsageFailure(unexpectedArgument("--build-references", "It is for a .wixproj."));
  const cure = "It is for a .wixproj. Use -d for a variable, or in a simulation NAME=VALUE alone.";
  throw new UsageFailure(unexpectedArgument(flags.configuration ? "-c" : `-p:${words[0]}`, cure));
}

/** The options that {@linkcode PREPROCESS_FLAGS} set. */
export function preprocessOptionsFrom(flags: FlagValues<typeof PREPROCESS_FLAGS>): Omit<BuildOptions, "sources"> {
  return {
    defines: values.assignmentsFrom("-d", flags.define),
    arch: values.platformFrom(flags.arch),
    wix: values.wixVersionFrom(flags.wix),
    includePaths: flags.include,
    extensions: flags.ext,
    warnings: values.warningPolicyFrom(flags),
  };
}

function languagesFrom(words: readonly string[]): string[] {
  const empty = words.find((word) => values.listFrom([word]).length === 0);
  if (empty !== undefined) {
    throw new UsageFailure(illegalFlagValue("--languages", empty, "cultures, as in en-US,de-DE"));
  }
  return values.listFrom(words);
}

/** The options for a parsed command line. `sources` may be empty. */
export function buildOptionsFrom(
  host: Host,
  flags: FlagValues<typeof BUILD_FLAGS>,
  sources: readonly string[],
): BuildOptions {
  return {
    ...preprocessOptionsFrom(flags),
    sources: values.filesFrom(host, sources),
    localizations: values.filesFrom(host, flags.loc),
    bindPaths: flags.bindPath.map(values.bindPathFrom),
    bindVariables: values.assignmentsFrom("-bv", flags.bindVariable),
    cultures: values.listFrom(flags.culture),
    languages: languagesFrom(flags.languages),
    compression: flags.compression,
    cabinetCache: flags.cabinetCache && nativePath(flags.cabinetCache),
    threads: values.countFrom("-ct", flags.threads),
    compatibleGuids: flags.compatibleGuids,
    pedantic: flags.pedantic,
  };
}
