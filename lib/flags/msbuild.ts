// The flags of `dotnet build` and of MSBuild, which `wick build` takes for a project.

import { absolutePath } from "../system/absolute-path.ts";
import { entriesIn, type Host, infoAt } from "../system/host.ts";
import { pathUnder } from "../system/windows-path.ts";
import { type Flag, type Flags, type FlagValues, UsageFailure } from "./command.ts";
import { illegalFlagValue, unexpectedArgument } from "./messages.ts";
import { listFrom } from "./values.ts";

/** A value that is only ever a part of the flag's own word, as in `-m:4`. */
const JOINED_ONLY = /(?!)/;
const SWITCH_VALUE = /^(true|false|on|off|auto)$/i;

export const MSBUILD_FLAGS = {
  target: {
    names: ["-t", "-target"],
    value: "TARGETS",
    repeat: true,
    help: "For a project: Build or Rebuild. Restore alone does nothing",
  },
  getProperty: { names: ["-getProperty"], value: "NAMES", repeat: true, help: "Print properties of a project" },
  getItem: { names: ["-getItem"], value: "TYPES", repeat: true, help: "Print items of a project, as JSON" },
  noDependencies: { names: ["--no-dependencies"], help: "Build no project that it refers to" },
  noAutoResponse: { names: ["-noAutoResponse", "-noautorsp"], help: "Do not read Directory.Build.rsp" },
  runtime: {
    names: ["-r", "--runtime"],
    value: "=RID",
    // MSBuild's own -r has no value, and restores.
    optional: /^[a-z][\w.]*-[\w-]+$/i,
    help: "Set RuntimeIdentifier",
  },
  os: { names: ["--os"], value: "OS", help: "Set RuntimeIdentifier, with -arch" },
  framework: { names: ["-f", "--framework"], value: "NAME", help: "Set TargetFramework" },
  selfContained: {
    names: ["--self-contained", "--sc"],
    value: "=BOOL",
    optional: SWITCH_VALUE,
    help: "Set SelfContained",
  },
  notSelfContained: { names: ["--no-self-contained"], help: "Set SelfContained to false" },
  versionSuffix: { names: ["--version-suffix"], value: "TEXT", help: "Set VersionSuffix" },
  artifacts: { names: ["--artifacts-path"], value: "DIR", help: "Set ArtifactsPath" },
  asErrors: {
    names: ["-warnAsError", "-err"],
    value: ":CODES",
    repeat: true,
    optional: JOINED_ONLY,
    help: "Treat a project's warnings, such as WIX1076, as errors",
  },
  asMessages: { names: ["-noWarn", "-warnAsMessage"], value: "CODES", repeat: true, help: "Hide a project's warnings" },
  logFile: {
    names: ["-bl", "-binaryLogger", "-fl", "-fileLogger", "-flp", "-fileLoggerParameters", "-l", "-logger"],
    value: ":SETTINGS",
    optional: JOINED_ONLY,
    help: "Only warns: wick writes no log of MSBuild's",
  },
  verbosity: {
    names: ["-v", "--verbosity"],
    value: "LEVEL",
    optional: /^(q|quiet|m|minimal|n|normal|d|detailed|diag|diagnostic)$/i,
    help: "",
    inert: true,
  },
  machinery: {
    names: [
      "-m",
      "-maxCpuCount",
      "-nr",
      "-nodeReuse",
      "-restore",
      "-tl",
      "-terminalLogger",
      "-tlp",
      "-clp",
      "-consoleLoggerParameters",
      "-ds",
      "-detailedSummary",
      "-low",
      "-lowPriority",
      "-graph",
      "-graphBuild",
      "-isolate",
      "--interactive",
      "-tv",
      "-toolsVersion",
      "-rp",
      "-restoreProperty",
    ],
    value: "VALUE",
    optional: SWITCH_VALUE,
    help: "",
    inert: true,
  },
  restoring: {
    names: [
      "--no-incremental",
      "--force",
      "--no-cache",
      "--no-logo",
      "--disable-build-servers",
      "--disable-parallel",
      "--ignore-failed-sources",
      "-noconlog",
      "-noConsoleLogger",
    ],
    help: "",
    inert: true,
  },
  noRestore: { names: ["--no-restore"], help: "With --build-references, dotnet restores no packages" },
  lockedMode: { names: ["--locked-mode"], help: "Set RestoreLockedMode" },
  feeds: { names: ["--source"], value: "FEED", repeat: true, help: "Set RestoreSources" },
  packages: { names: ["--packages"], value: "DIR", help: "Set RestorePackagesPath" },
  nugetConfig: { names: ["--configfile"], value: "FILE", help: "Set RestoreConfigFile" },
  notErrors: {
    names: ["-warnNotAsError", "-noerr"],
    value: "CODES",
    refused: true,
    help: "List the codes after -warnAsError.",
  },
  currentRuntime: {
    names: ["--use-current-runtime", "--ucr"],
    refused: true,
    help: "Name the runtime, as in -r win-x64.",
  },
  otherReports: {
    names: ["-pp", "-preprocess", "-ts", "-targets", "-getTargetResult", "-getResultOutputFile"],
    value: "VALUE",
    refused: true,
    help: "-getProperty and -getItem print what wick has evaluated.",
  },
} as const satisfies Flags;

type Values = FlagValues<typeof MSBUILD_FLAGS>;

/** The global properties that the flags stand for. */
export function msbuildPropertiesFrom(host: Host, flags: Values, arch = "x64"): Record<string, string> {
  const properties = {
    BuildProjectReferences: flags.noDependencies ? "false" : "",
    RuntimeIdentifier: flags.runtime || (flags.os && `${flags.os}-${arch}`),
    TargetFramework: flags.framework,
    SelfContained: flags.notSelfContained ? "false" : flags.selfContained === "" ? "true" : flags.selfContained,
    VersionSuffix: flags.versionSuffix,
    ArtifactsPath: flags.artifacts && absolutePath(host, flags.artifacts),
    RestoreLockedMode: flags.lockedMode ? "true" : "",
    RestoreSources: flags.feeds.map((feed) => feed.includes("://") ? feed : absolutePath(host, feed)).join(";"),
    RestorePackagesPath: flags.packages && absolutePath(host, flags.packages),
    RestoreConfigFile: flags.nugetConfig && absolutePath(host, flags.nugetConfig),
    MSBuildTreatWarningsAsErrors: flags.asErrors.includes("") ? "true" : "",
    MSBuildWarningsAsErrors: listFrom(flags.asErrors).join(";"),
    MSBuildWarningsAsMessages: listFrom(flags.asMessages).join(";"),
  };
  return Object.fromEntries(Object.entries(properties).flatMap(([name, value]) => value ? [[name, value]] : []));
}

/** Whether the flags ask for a build. As in MSBuild, a question without a target does not. */
export function asksForBuild({ target, getProperty, getItem }: Values): boolean {
  const targets = listFrom(target);
  const builds = targets.some((name) => /^(re)?build$/i.test(name));
  // Every build replaces its outputs, so a Clean before it adds nothing.
  const other = targets.find((name, at) =>
    !/^((re)?build|restore)$/i.test(name) && !(/^clean$/i.test(name) && builds && at < targets.length - 1)
  );
  if (other !== undefined) throw new UsageFailure(illegalFlagValue("-t", other, "Build, Rebuild or Restore"));
  return builds || targets.length + getProperty.length + getItem.length === 0;
}

/** Refuses MSBuild's flags where there is no project. `wix` has a -v too. */
export function refuseMsbuildFlags(flags: Values): void {
  for (const [key, { names }] of Object.entries<Flag>(MSBUILD_FLAGS)) {
    const value = flags[key as keyof Values];
    const isGiven = Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
    if (!isGiven || key === "verbosity") continue;
    const shown = MSBUILD_FLAGS[key as keyof Values].help === "" ? names.join(", ") : names[0];
    throw new UsageFailure(unexpectedArgument(shown, "It is for a .wixproj."));
  }
}

/** As for dotnet, a folder stands for the project in it, and no operand for the working folder. */
export function withProjectOfFolder(host: Host, operands: readonly string[]): readonly string[] {
  const [folder = ""] = operands;
  if (operands.length > 1 || !infoAt(host, folder || ".")?.isDirectory) return operands;
  const names = entriesIn(host, folder).map(({ name }) => name).filter((name) => /\.\w*proj$/i.test(name)).sort();
  const own = names.filter((name) => /\.wixproj$/i.test(name));
  const found = (own.length > 0 ? own : names).map((name) => pathUnder(folder, name));
  return found.length > 0 ? found : operands;
}
