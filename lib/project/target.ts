import { nameOf } from "../system/windows-path.ts";
import { asFolder, fullPath, stemOf } from "./functions.ts";
import type { ProjectFile } from "./project-file.ts";
import type { Properties } from "./properties.ts";

const WIX_ENDINGS = new Map([["module", ".msm"], ["library", ".wixlib"], ["patch", ".msp"]]);

function platformFolder(properties: Properties, usual: RegExp): string {
  const platform = properties.text("Platform");
  return `${usual.test(platform) ? "" : `${platform}/`}${properties.text("Configuration")}/`;
}

/** Where a project's intermediate files go. */
export function intermediateFolder({ properties }: ProjectFile): string {
  const usual = asFolder(properties.text("BaseIntermediateOutputPath") || "obj") +
    platformFolder(properties, /^Any ?CPU$/i);
  return asFolder(fullPath(properties.folder, properties.text("IntermediateOutputPath") || usual));
}

function framework(properties: Properties): string {
  return properties.text("TargetFramework") || (properties.list("TargetFrameworks")[0] ?? "");
}

/** A project's OutDir: its own, or the one that its kind has by default. */
export function outputFolder({ path, properties, sdk }: ProjectFile): string {
  if (properties.text("OutDir") !== "") return asFolder(properties.text("OutDir"));
  if (/\.vcxproj$/i.test(path)) {
    return asFolder(properties.text("SolutionDir")) + platformFolder(properties, /^(Win32|x86)$/i);
  }
  const usual = (): string =>
    asFolder(properties.text("BaseOutputPath") || "bin") + platformFolder(properties, /^Any ?CPU$/i);
  const appended = !sdk || /\.wixproj$/i.test(path) ? [] : [
    properties.flag("AppendTargetFrameworkToOutputPath") === false ? "" : framework(properties),
    properties.flag("AppendRuntimeIdentifierToOutputPath") === false ? "" : properties.text("RuntimeIdentifier"),
  ];
  return [properties.text("OutputPath") || usual(), ...appended].map(asFolder).join("");
}

function usualEnding({ path, properties, sdk }: ProjectFile): string {
  const type = properties.text(/\.vcxproj$/i.test(path) ? "ConfigurationType" : "OutputType").toLowerCase();
  if (/\.wixproj$/i.test(path)) return WIX_ENDINGS.get(type) ?? ".msi";
  if (type === "staticlibrary") return ".lib";
  // From .NET Core on, a program's own code is a .dll beside a small .exe.
  const isProgram = type === "application" ||
    (type.endsWith("exe") && (!sdk || /^net\d+$/.test(framework(properties))));
  return isProgram ? ".exe" : ".dll";
}

/** The ProjectDir, TargetPath and kindred variables of a project. */
export function projectVariables(project: ProjectFile): Record<string, string> {
  const { path, properties } = project;
  const nameProperty = /\.wixproj$/i.test(path)
    ? "OutputName"
    : /\.vcxproj$/i.test(path)
    ? "ProjectName"
    : "AssemblyName";
  const TargetName = properties.text("TargetName") || properties.text(nameProperty) || stemOf(path);
  const TargetExt = properties.text("TargetExt") || usualEnding(project);
  const TargetDir = asFolder(fullPath(properties.folder, outputFolder(project)));
  return {
    Configuration: properties.text("Configuration"),
    Platform: properties.text("Platform"),
    ProjectDir: properties.folder,
    ProjectExt: nameOf(path).slice(stemOf(path).length),
    ProjectFileName: nameOf(path),
    ProjectName: stemOf(path),
    ProjectPath: path,
    TargetDir,
    TargetExt,
    TargetFileName: TargetName + TargetExt,
    TargetName,
    TargetPath: TargetDir + TargetName + TargetExt,
  };
}

/** The variables with the output's name as targets have left it. WiX 3 goes by TargetName, and later ones by TargetFileName. */
export function renamed({ properties, sdk }: ProjectFile, variables: Record<string, string>): Record<string, string> {
  const TargetName = properties.text("TargetName");
  const TargetFileName = sdk ? properties.text("TargetFileName") : TargetName + variables.TargetExt;
  return { ...variables, TargetName, TargetFileName, TargetPath: variables.TargetDir + TargetFileName };
}
