import type { DecompiledElement } from "../../mod.ts";
import netfx from "../netfx/mod.ts";
import { DEFAULT_PRIORITY, IMAGE_BITS, IMAGE_PLATFORMS, NATIVE_IMAGES } from "../netfx/native-image.ts";
import { CHECKS } from "../netfx/table.ts";
import { fieldWord, flags, type Reading, unless, within } from "./reading.ts";

/** The assemblies that ngen compiles. */
export function nativeImages(reading: Reading): DecompiledElement[] {
  return reading.take(NATIVE_IMAGES).map((row) => {
    const { NoDependencies, ...options } = flags(row.Attributes, IMAGE_BITS);
    return within("File", row.File_, "NativeImage", {
      Id: row.NetFxNativeImage,
      Priority: unless(row.Priority, DEFAULT_PRIORITY),
      Platform: unless(fieldWord(row.Attributes, IMAGE_PLATFORMS), "32bit"),
      ...options,
      Dependencies: NoDependencies && "no",
      AssemblyApplication: row.File_Application,
      AppBaseDirectory: row.Directory_ApplicationBase,
    });
  });
}

/** The checks for a .NET runtime. */
export function compatibilityChecks(reading: Reading): DecompiledElement[] {
  const { attributes } = netfx.elements!.find(({ name }) => name === "DotNetCompatibilityCheck")!;
  const checks = reading.take(CHECKS);
  // WiX runs these programs, where wick's DLL does the check itself.
  if (checks.length > 0) reading.context.take("Binary", ({ Name }) => String(Name).startsWith("Wix4NetCheck_"));
  return checks.map((
    { NetFxDotNetCheck: Id, Property, RuntimeType, Platform, Version, RollForward },
  ) => ({
    name: "DotNetCompatibilityCheck",
    attributes: {
      Id,
      Property,
      RuntimeType: reading.word(attributes.RuntimeType, RuntimeType),
      Platform,
      Version,
      RollForward: unless(reading.word(attributes.RollForward, RollForward), "minor"),
    },
  }));
}
