import type { Platform } from "../../../mod.ts";
import type { DialogRules } from "../rules.ts";

/** What the library differs by. */
export interface LibraryOptions {
  readonly rules: DialogRules;
  readonly platform: Platform;
  readonly skipLicense: boolean;
}

/** The endings that WiX v4+ gives its per-platform names. */
export const SUFFIXES = { x86: "_X86", x64: "_X64", arm64: "_A64" } as const;

/** The platform whose custom actions a package gets. Itanium and 32-bit Arm get x86's, as they do in WiX. */
export function actionPlatform(platform: Platform): keyof typeof SUFFIXES {
  return platform === "x64" || platform === "arm64" ? platform : "x86";
}
