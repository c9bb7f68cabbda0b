// Where a project's output goes, and what it is called.

import { asFolder, fullPath } from "./paths.ts";
import type { Properties } from "./properties.ts";
import { unknownPart } from "./syntax.ts";
import type { ProjectKind } from "./toolset.ts";

const WIX_ENDINGS = new Map([["module", ".msm"], ["library", ".wixlib"], ["patch", ".msp"]]);

/** The properties that a project's sources see under the same names. */
const VARIABLES = [
  "OutDir",
  "ProjectDir",
  "ProjectExt",
  "ProjectFileName",
  "ProjectName",
  "ProjectPath",
  "TargetExt",
  "TargetName",
];

function usualEnding(properties: Properties, kind: ProjectKind): string {
  const type = properties.get(kind === "cpp" ? "ConfigurationType" : "OutputType").trim().toLowerCase();
  if (kind.startsWith("wix")) return WIX_ENDINGS.get(type) ?? ".msi";
  if (type === "staticlibrary") return ".lib";
  // From .NET Core on, a program's own code is a .dll beside a small .exe.
  const isProgram = type === "application" ||
    (type.endsWith("exe") && (kind !== "dotnetSdk" || /^net[1-4][\d.]*$/i.test(properties.get("TargetFramework"))));
  return unknownPart(type) ?? (isProgram ? ".exe" : ".dll");
}

/** The .NET SDK puts the framework and the runtime in the path, or keeps all outputs in one folder of artifacts. */
function fillDotnetOutput(properties: Properties, usual: string): void {
  const is = (name: string, value: string): boolean => properties.get(name).trim().toLowerCase() === value;
  const [framework, runtime] = ["TargetFramework", "RuntimeIdentifier"].map((name) => properties.get(name).trim());
  if (is("UseArtifactsOutput", "true") || (is("UseArtifactsOutput", "") && !is("ArtifactsPath", ""))) {
    const pivots = [properties.get("Configuration"), is("TargetFrameworks", "") ? "" : framework, runtime];
    properties.fill("ArtifactsPivots", pivots.filter(Boolean).join("_").toLowerCase());
    const above = "$([System.IO.Path]::GetDirectoryName($(DirectoryBuildPropsPath)))";
    const defaults = {
      ArtifactsPath: `${above}/artifacts`,
      ArtifactsProjectName: "$(MSBuildProjectName)",
      ArtifactsBinOutputName: "bin",
      OutputPath: "$(ArtifactsPath)/$(ArtifactsBinOutputName)/$(ArtifactsProjectName)/$(ArtifactsPivots)",
    };
    for (const [name, value] of Object.entries(defaults)) properties.fill(name, properties.expand(value));
    return;
  }
  const parts = [
    properties.get("OutputPath").trim() || usual,
    is("AppendTargetFrameworkToOutputPath", "false") ? "" : framework.toLowerCase(),
    is("AppendRuntimeIdentifierToOutputPath", "false") ? "" : runtime,
  ];
  properties.set("OutputPath", parts.map(asFolder).join(""));
}

/** Sets what the targets of a project of this kind do. Values that are unknown stay so in those made of them. */
export function fillOutputs(properties: Properties, kind: ProjectKind): void {
  const get = (name: string): string => properties.get(name).trim();
  const fill = (name: string, value: string): void => properties.fill(name, properties.expand(value));
  const fillFolder = (name: string, value: string): void => {
    fill(name, value);
    properties.set(name, asFolder(get(name)), properties.placeOf(name));
  };
  fill("Configuration", "Debug");
  fill("Platform", kind === "cpp" ? "Win32" : "AnyCPU");
  fill("ConfigurationName", "$(Configuration)");
  // WiX 3 names its intermediate folder before it has a PlatformName.
  if (kind !== "wix3") fill("PlatformName", "$(Platform)");
  const usualPlatform = kind === "cpp" ? /^(Win32|x86)$/i : /^(Any ?CPU)?$/i;
  const variant = (platform: string): string =>
    `${usualPlatform.test(platform) ? "" : `${platform}/`}${get("Configuration")}/`;
  fillFolder("BaseIntermediateOutputPath", "obj");
  fillFolder("IntermediateOutputPath", `$(BaseIntermediateOutputPath)${variant(get("PlatformName"))}`);
  fill("PlatformName", "$(Platform)");
  fillFolder("BaseOutputPath", "bin");
  const omitsPlatform = kind === "dotnetSdk" && /^false$/i.test(get("AppendPlatformToOutputPath"));
  const usual = asFolder(get(kind === "cpp" ? "SolutionDir" : "BaseOutputPath")) +
    variant(omitsPlatform ? "" : get("Platform"));
  if (kind === "dotnetSdk") fillDotnetOutput(properties, usual);
  fillFolder("OutputPath", usual);
  fill("ProjectName", "$(MSBuildProjectName)");
  const hasOwnFolder = kind !== "wix3" && get("OutDir") !== "" &&
    /^true$/i.test(get("GenerateProjectSpecificOutputFolder"));
  const outDir = asFolder(get("OutDir") || get("OutputPath")) + (hasOwnFolder ? `${get("ProjectName")}/` : "");
  properties.override("OutDir", outDir, properties.placeOf("OutDir"));
  fill("ProjectFileName", "$(MSBuildProjectFile)");
  fill("ProjectExt", "$(MSBuildProjectExtension)");
  fillFolder("ProjectDir", "$(MSBuildProjectDirectory)");
  fill("ProjectPath", "$(ProjectDir)$(ProjectFileName)");
  if (kind.startsWith("wix")) {
    fill("OutputType", "Package");
    fill("OutputName", "$(MSBuildProjectName)");
    const isPlain = /^(Any ?CPU|Win32)$/i.test(get("Platform"));
    properties.set("_InitialInstallerPlatform", get("InstallerPlatform"));
    if (!isPlain || kind === "wixSdk") properties.fill("InstallerPlatform", isPlain ? "x86" : get("Platform"));
  }
  if (kind === "wixSdk") properties.set("AssemblyName", get("OutputName"));
  fill("AssemblyName", "$(MSBuildProjectName)");
  fill("TargetName", kind === "wix3" ? "$(OutputName)" : kind === "cpp" ? "$(ProjectName)" : "$(AssemblyName)");
  // WiX 3 pays no heed to an ending that the project has chosen.
  if (kind === "wix3") properties.set("TargetExt", "");
  properties.fill("TargetExt", usualEnding(properties, kind));
  fill("TargetFileName", "$(TargetName)$(TargetExt)");
  properties.set("TargetDir", properties.expand("$([MSBuild]::NormalizeDirectory($(OutDir)))"));
  fill("TargetPath", "$(TargetDir)$(TargetFileName)");
}

/** The full path of the folder in a property. */
export function folderIn(properties: Properties, name: string): string {
  return asFolder(fullPath(properties.folder, properties.text(name)));
}

/** The variables of a WiX project, as targets have left them. WiX 3 names its output by other properties than later ones. */
export function projectVariables(properties: Properties, sdk: boolean): Record<string, string> {
  const TargetDir = folderIn(properties, sdk ? "OutDir" : "TargetDir");
  const TargetFileName = sdk
    ? properties.text("TargetFileName")
    : properties.text("TargetName") + properties.text("TargetExt");
  return {
    ...Object.fromEntries(VARIABLES.map((name) => [name, properties.text(name)])),
    Configuration: properties.text("ConfigurationName"),
    Platform: properties.text("PlatformName"),
    TargetDir,
    TargetFileName,
    TargetPath: TargetDir + TargetFileName,
  };
}
