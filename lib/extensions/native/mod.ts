import type { Platform } from "../../mod.ts";

/**
 * Whose table and action names the DLL works with: those that start with `Wix4` or `Wix5`, v3's, or those of v3's `WixCA`.
 * `WixCA` is 32-bit in WiX, so a 64-bit DLL in that mode starts the programs that a 32-bit one would.
 */
export type DllMode = "5" | "4" | "3" | "W";

const MODE_MARK = "wick-ca-mode:";

function markOffset(dll: Uint8Array): number {
  return new TextDecoder("latin1").decode(dll).indexOf(MODE_MARK);
}

/** Whether these bytes are wick's DLL, in any mode. */
export function isCustomActionDll(dll: Uint8Array): boolean {
  return markOffset(dll) >= 0;
}

async function committedDll(platform: Platform): Promise<Uint8Array> {
  if (platform === "x64") return (await import("./x64.dll", { with: { type: "bytes" } })).default;
  if (platform === "arm64") return (await import("./arm64.dll", { with: { type: "bytes" } })).default;
  return (await import("./x86.dll", { with: { type: "bytes" } })).default;
}

/** The custom-action DLL, built from `native/`. Itanium and 32-bit Arm get the x86 one. */
export async function customActionDll(platform: Platform, mode: DllMode = "4"): Promise<Uint8Array> {
  const dll = new Uint8Array(await committedDll(platform));
  dll[markOffset(dll) + MODE_MARK.length] = mode.charCodeAt(0);
  return dll;
}
