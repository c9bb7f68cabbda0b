import type { Diagnostics, WarningPolicy } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { BuildOptions } from "../driver/options.ts";
import { DEFAULT_WIX_VERSION, type WixVersion } from "../object/wix-version.ts";
import { badProperty, onlyInWix3, unsupportedInProject } from "./messages.ts";
import type { ProjectFile } from "./project-file.ts";
import type { Properties } from "./properties.ts";
import { signingOf } from "./signing.ts";
import { truthOf } from "./syntax.ts";

/** WiX 3's switches that would change the package in a way that wick does not. */
const REFUSED_IN_WIX3 = [
  "AllowUnresolvedReferences",
  "CustomBinder",
  "OnlyValidateDocuments",
  "OutputAsXml",
  "PreprocessToFile",
  "PreprocessToStdOut",
  "SuppressAssemblies",
  "SuppressFiles",
  "SuppressFilesVitalByDefault",
  "SuppressLocalization",
  "SuppressMsiAssemblyTableProcessing",
];

/** The option that each of WiX 3's own switches sets. */
const WIX3_SWITCHES = {
  BackwardsCompatibleGuidGeneration: "compatibleGuids",
  ExactAssemblyVersions: "exactAssemblyVersions",
  FipsCompliant: "fips",
  LibBindFiles: "bindFiles",
  SetMsiAssemblyNameFileVersion: "assemblyFileVersion",
  SuppressFileHashAndInfo: "suppressFileHashes",
  SuppressLayout: "suppressLayout",
} as const satisfies Record<string, keyof BuildOptions>;

const WIX3_SEQUENCES = {
  SuppressDefaultAdminSequenceActions: "admin",
  SuppressDefaultAdvSequenceActions: "advertise",
  SuppressDefaultUISequenceActions: "ui",
} as const;

const PLATFORMS = ["x86", "x64", "arm64", "ia64", "arm"] as const;
const RUNTIME_PLATFORMS = new Map([["win32", "x86"], ["amd64", "x64"], ["arm32", "arm"]]);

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

/** The warning settings. Those for one stage alone count for the whole build. */
function warningsOf(properties: Properties): WarningPolicy {
  const choice = (all: string, some: string, coded: readonly string[]): "all" | number[] => {
    const stages = ["", "Compiler", "Linker", "Lib"];
    if (stages.some((stage) => properties.flag(stage + all))) return "all";
    // MSBuild's own lists hold the codes of every tool.
    const codes = coded.flatMap((name) => properties.text(name).match(/(?<=\b(?:WIX|CNDL|LGHT|LIT|HEAT))\d+/gi) ?? []);
    return [...stages.flatMap((stage) => numbers(properties, stage + some)), ...codes.map(Number)];
  };
  return {
    suppress: choice("SuppressAllWarnings", "SuppressSpecificWarnings", ["NoWarn", "MSBuildWarningsAsMessages"]),
    asErrors: properties.flag("MSBuildTreatWarningsAsErrors")
      ? "all"
      : choice("TreatWarningsAsErrors", "TreatSpecificWarningsAsErrors", [
        "WarningsAsErrors",
        "MSBuildWarningsAsErrors",
      ]),
  };
}

/** From WiX 7 on, a RuntimeIdentifier such as `win-x64` chooses the platform. */
function takeRuntimePlatform(properties: Properties): void {
  const runtime = properties.text("RuntimeIdentifier");
  if (runtime === "") return;
  const [system, ...parts] = runtime.toLowerCase().split("-").map((part) => RUNTIME_PLATFORMS.get(part) ?? part);
  const [platform, another] = parts.filter((part) => PLATFORMS.some((each) => each === part));
  const stated = properties.text("_InitialInstallerPlatform").toLowerCase();
  if (!/^(win\d*|x86)$/.test(system) || platform === undefined || another || (stated && stated !== platform)) {
    const expected = stated ? `win-${stated}, since that is the InstallerPlatform` : "win-x86, win-x64 or win-arm64";
    throw new Failure(badProperty("RuntimeIdentifier", runtime, expected), properties.placeOf("RuntimeIdentifier"));
  }
  properties.override("InstallerPlatform", platform);
  if (/^(Any ?CPU|Win32)$/i.test(properties.text("PlatformName"))) properties.override("PlatformName", platform);
}

function platformOf(properties: Properties): BuildOptions["arch"] {
  const isOwn = properties.text("InstallerPlatform") !== properties.text("Platform");
  return oneOf(properties, isOwn ? "InstallerPlatform" : "Platform", PLATFORMS) ?? "x86";
}

/** The options that only WiX 3's targets pass on. In a later project they are often left over, and do nothing. */
function wix3Settings({ properties, sdk }: ProjectFile, diagnostics: Diagnostics): Partial<BuildOptions> {
  const on = (name: string): boolean => truthOf(properties.text(name)) ?? properties.text(name) !== "";
  const [switches, sequences] = [Object.entries(WIX3_SWITCHES), Object.entries(WIX3_SEQUENCES)];
  if (sdk) {
    for (const name of [...REFUSED_IN_WIX3, ...[...switches, ...sequences].map(([each]) => each)].filter(on)) {
      diagnostics.report(onlyInWix3(name), properties.placeOf(name));
    }
    return {};
  }
  const refused = REFUSED_IN_WIX3.find(on);
  if (refused) throw new Failure(unsupportedInProject(refused, "Turn it off."), properties.placeOf(refused));
  return {
    ...Object.fromEntries(switches.filter(([name]) => on(name)).map(([, option]) => [option, true])),
    suppressSequences: sequences.filter(([name]) => on(name)).map(([, sequence]) => sequence),
  };
}

/** The options that single properties set. */
export function settingsOf(
  project: ProjectFile,
  wix: WixVersion | undefined,
  diagnostics: Diagnostics,
): Omit<BuildOptions, "sources"> {
  const { properties, sdk } = project;
  const on = (...names: string[]): boolean => names.some((name) => properties.flag(name));
  if (sdk && (wix ?? DEFAULT_WIX_VERSION) >= 7) takeRuntimePlatform(properties);
  const outputType = oneOf(properties, "OutputType", ["package", "module", "library", "patch"]) ?? "package";
  const reused = on("ReuseCabinetCache") ? `${properties.text("IntermediateOutputPath")}cabcache` : undefined;
  return {
    arch: platformOf(properties),
    outputType,
    includePaths: properties.list("IncludeSearchPaths"),
    compression: oneOf(properties, "DefaultCompressionLevel", ["none", "mszip", "low", "medium", "high"]),
    cabinetCache: (properties.text("CabinetCachePath") || reused)?.replaceAll("\\", "/"),
    threads: numbers(properties, "CabinetCreationThreadCount")[0] || undefined,
    bindFiles: on("BindFiles"),
    pedantic: on("Pedantic", "LinkerPedantic", "LibPedantic"),
    ...wix3Settings(project, diagnostics),
    validate: !on("SuppressValidation") &&
      { include: properties.list("Ices"), suppress: properties.list("SuppressIces") },
    // A Directory.Build.props may set these for every project.
    sign: outputType === "library"
      ? undefined
      : signingOf(properties, oneOf(properties, "WickSignDigest", ["sha256", "sha384", "sha512"])),
    warnings: warningsOf(properties),
  };
}
