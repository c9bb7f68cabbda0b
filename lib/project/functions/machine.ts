// What a project can ask about the machine. WiX runs only on Windows, so that is the system which a project is told of.

import { environmentVariable } from "../../system/host.ts";
import { IS_WINDOWS } from "../../system/windows-path.ts";
import { type Caller, enumNames, type Members, noAnswer, text, type Value } from "./values.ts";

/** The environment variable that holds each of Environment.SpecialFolder. */
const SPECIAL_FOLDERS = new Map([
  ["applicationdata", "APPDATA"],
  ["localapplicationdata", "LOCALAPPDATA"],
  ["commonapplicationdata", "ProgramData"],
  ["programfiles", "ProgramFiles"],
  ["programfilesx86", "ProgramFiles(x86)"],
  ["commonprogramfiles", "CommonProgramFiles"],
  ["commonprogramfilesx86", "CommonProgramFiles(x86)"],
  ["userprofile", IS_WINDOWS ? "USERPROFILE" : "HOME"],
  ["windows", "SystemRoot"],
]);

const isWindows = (platform: Value): boolean => /^windows$/i.test(text(platform));

/** Outside Windows every value of the registry is absent. On Windows wick cannot read it. */
export function registryValue(fallback: Value = ""): Value {
  return IS_WINDOWS ? noAnswer() : fallback;
}

export function environmentType({ host }: Caller): Members {
  const variable = (name: string): string | undefined => environmentVariable(host, name);
  return {
    GetEnvironmentVariable: (name) => variable(text(name)) ?? null,
    ExpandEnvironmentVariables: (form) =>
      text(form).replace(/%([^%]+)%/g, (all, name: string) => variable(name) ?? all),
    GetFolderPath: (name) => variable(SPECIAL_FOLDERS.get(enumNames(name)[0]) ?? noAnswer()) ?? noAnswer(),
    MachineName: () => variable("COMPUTERNAME") ?? variable("HOSTNAME") ?? noAnswer(),
    UserName: () => variable("USERNAME") ?? variable("USER") ?? noAnswer(),
    UserDomainName: () => variable("USERDOMAIN") ?? noAnswer(),
    SystemDirectory: () => `${variable("SystemRoot") ?? noAnswer()}\\system32`,
    NewLine: () => "\r\n",
    Is64BitOperatingSystem: () => true,
    Is64BitProcess: () => true,
    ProcessorCount: () => BigInt(navigator.hardwareConcurrency),
  };
}

const architecture = (): Value => Deno.build.arch === "aarch64" ? "Arm64" : "X64";

export const PLATFORM_TYPES: Readonly<Record<string, Members>> = {
  "System.Runtime.InteropServices.OSPlatform": {
    ...Object.fromEntries(
      ["Windows", "Linux", "OSX", "FreeBSD"].map((name) => [name, (): Value => name.toUpperCase()]),
    ),
    Create: text,
  },
  "System.Runtime.InteropServices.RuntimeInformation": {
    IsOSPlatform: isWindows,
    OSArchitecture: architecture,
    ProcessArchitecture: architecture,
  },
  "System.OperatingSystem": {
    IsOSPlatform: isWindows,
    IsWindows: () => true,
    IsLinux: () => false,
    IsMacOS: () => false,
    IsFreeBSD: () => false,
  },
};

/** The functions of `[MSBuild]` that ask about the machine. */
export const MACHINE_FUNCTIONS: Members = {
  IsOSPlatform: isWindows,
  IsOSUnixLike: () => false,
  IsOSBsdLike: () => false,
  IsRunningFromVisualStudio: () => false,
  GetRegistryValue: (_key, _name, fallback) => registryValue(fallback),
  "GetRegistryValueFromView*": (_key, _name, fallback) => registryValue(fallback),
  AreFeaturesEnabled: (_wave) => true,
};
