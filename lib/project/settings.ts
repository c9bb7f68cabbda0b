import type { WarningPolicy } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { BuildOptions } from "../driver/options.ts";
import { badProperty, unsupportedInProject } from "./messages.ts";
import type { Properties } from "./properties.ts";
import { signingOf } from "./signing.ts";

/** Switches that would change the package in a way that wick does not. */
const REFUSED = [
  "AllowUnresolvedReferences",
  "EnableProjectHarvesting",
  "ExactAssemblyVersions",
  "OutputAsXml",
  "SuppressAssemblies",
  "SuppressFiles",
  "SuppressFilesVitalByDefault",
  "SuppressLocalization",
];

function oneOf<Word extends string>(properties: Properties, name: string, words: readonly Word[]): Word | undefined {
  const value = properties.text(name);
  const word = words.find((each) => each === value.toLowerCase());
  if (word !== undefined || value === "") return word;
  throw new Failure(badProperty(name, value, words.join(", ")), properties.placeOf(name));
}

function numbers(properties: Properties, name: string): number[] {
  return properties.list(name).flatMap((item) => item.split(/[\s,]+/)).filter(Boolean).map((word) => {
    if (/^\d+$/.test(word)) return Number(word);
    throw new Failure(badProperty(name, word, "numbers"), properties.placeOf(name));
  });
}

/** The warning settings. Those for the compiler or the linker alone count for the whole build. */
function warningsOf(properties: Properties): WarningPolicy {
  const choice = (all: string, some: string): "all" | number[] => {
    const stages = ["", "Compiler", "Linker"];
    if (stages.some((stage) => properties.flag(stage + all))) return "all";
    return stages.flatMap((stage) => numbers(properties, stage + some));
  };
  const suppress = choice("SuppressAllWarnings", "SuppressSpecificWarnings");
  const noWarn = properties.list("NoWarn").flatMap((code) => /^WIX(\d+)$/i.exec(code)?.[1] ?? []).map(Number);
  return {
    suppress: suppress === "all" ? suppress : [...suppress, ...noWarn],
    asErrors: choice("TreatWarningsAsErrors", "TreatSpecificWarningsAsErrors"),
  };
}

/** The options that single properties set. */
export function settingsOf(properties: Properties): Omit<BuildOptions, "sources"> {
  const on = (...names: string[]): boolean => names.some((name) => properties.flag(name));
  const refused = REFUSED.find((name) => on(name));
  if (refused !== undefined) {
    throw new Failure(unsupportedInProject(refused, "Turn it off."), properties.placeOf(refused));
  }
  const platform = properties.text("Platform");
  const platformProperty = properties.text("InstallerPlatform") === "" ? "Platform" : "InstallerPlatform";
  const isPlain = platformProperty === "Platform" && /^(Any ?CPU|Win32)$/i.test(platform);
  const outputType = oneOf(properties, "OutputType", ["package", "module", "library", "patch"]) ?? "package";
  const sequences = { admin: "Admin", advertise: "Adv", ui: "UI" } as const;
  return {
    arch: isPlain ? "x86" : oneOf(properties, platformProperty, ["x86", "x64", "arm64", "ia64", "arm"]),
    outputType,
    includePaths: properties.list("IncludeSearchPaths"),
    compression: oneOf(properties, "DefaultCompressionLevel", ["none", "mszip", "low", "medium", "high"]),
    cabinetCache: properties.text("CabinetCachePath").replaceAll("\\", "/") || undefined,
    threads: numbers(properties, "CabinetCreationThreadCount")[0] || undefined,
    bindFiles: on("BindFiles", "LibBindFiles"),
    compatibleGuids: on("BackwardsCompatibleGuidGeneration"),
    fips: on("FipsCompliant"),
    pedantic: on("Pedantic", "LinkerPedantic"),
    suppressLayout: on("SuppressLayout"),
    suppressFileHashes: on("SuppressFileHashAndInfo"),
    assemblyFileVersion: on("SetMsiAssemblyNameFileVersion"),
    suppressSequences: (["admin", "advertise", "ui"] as const)
      .filter((name) => on(`SuppressDefault${sequences[name]}SequenceActions`)),
    validate: !on("SuppressValidation") &&
      { include: properties.list("Ices"), suppress: properties.list("SuppressIces") },
    // A Directory.Build.props may set these for every project.
    sign: outputType === "library"
      ? undefined
      : signingOf(properties, oneOf(properties, "WickSignDigest", ["sha256", "sha384", "sha512"])),
    warnings: warningsOf(properties),
  };
}
