/**
 * Builds the program that lets Wine wait for wick, the same bytes every time.
 *
 *     deno run -A tools/build-wine-launcher.ts
 *
 * Needs what `build-native.ts` needs.
 */
import { fileURLToPath } from "node:url";
import { compileNative } from "./build-native.ts";

const FOLDER = fileURLToPath(new URL("../lib/commands/wine-launcher", import.meta.url));

/** The file that is checked in. */
export const LAUNCHER_PATH = `${FOLDER}/launcher.exe`;

/** Compiles the launcher. It is for x64, which every Wine that runs electron-builder's own tools has. */
export function buildWineLauncher(): Promise<Uint8Array> {
  return compileNative([`${FOLDER}/launcher.c`], "x64", "launch");
}

if (import.meta.main) Deno.writeFileSync(LAUNCHER_PATH, await buildWineLauncher());
