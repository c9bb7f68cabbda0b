import type { BuildOptions, ValidationChoice } from "../pipeline/options.ts";
import { nativePath } from "../system/windows-path.ts";
import * as values from "./flag-values.ts";
import { type Flags, type FlagValues, UsageFailure } from "./flags.ts";
import { unexpectedArgument } from "./messages.ts";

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

/** The flags that set a .wixproj's properties. */
export const PROJECT_FLAGS = {
  property: { names: ["-p", "-property"], value: "NAME=VALUE", repeat: true, help: "Set a property of a .wixproj" },
  configuration: { names: ["-c", "--configuration"], value: "NAME", help: "The same as -p:Configuration=NAME" },
} as const satisfies Flags;

export function isProject(path: string): boolean {
  return /\.wixproj$/i.test(path);
}

/** The assignments that {@linkcode PROJECT_FLAGS} make, which need a .wixproj among the sources. */
export function projectPropertiesFrom(flags: FlagValues<typeof PROJECT_FLAGS>, sources: readonly string[]): string[] {
  const properties = [...flags.configuration ? [`Configuration=${flags.configuration}`] : [], ...flags.property];
  if (properties.length === 0 || sources.some(isProject)) return properties;
  const word = flags.configuration ? "-c" : `-p:${properties[0]}`;
  throw new UsageFailure(
    unexpectedArgument(word, "It is for a .wixproj. Use -d for a variable, or in a simulation NAME=VALUE alone."),
  );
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

/** The options for a parsed command line. `sources` may be empty. */
export function buildOptionsFrom(flags: FlagValues<typeof BUILD_FLAGS>, sources: readonly string[]): BuildOptions {
  return {
    ...preprocessOptionsFrom(flags),
    sources: values.filesFrom(sources),
    localizations: values.filesFrom(flags.loc),
    bindPaths: flags.bindPath.map(values.bindPathFrom),
    bindVariables: values.assignmentsFrom("-bv", flags.bindVariable),
    cultures: values.listFrom(flags.culture),
    compression: flags.compression,
    cabinetCache: flags.cabinetCache && nativePath(flags.cabinetCache),
    threads: values.countFrom("-ct", flags.threads),
    compatibleGuids: flags.compatibleGuids,
    pedantic: flags.pedantic,
  };
}
