// Deno for Windows, under the Wine 10 that .ci/windows-deno unpacks.

import { runTool, type ToolOptions, type ToolResult } from "./tools.ts";

const ROOT = Deno.env.get("WICK_WINDOWS_DENO");
if (!ROOT) throw new Error("These tests need WICK_WINDOWS_DENO to name a folder that .ci/windows-deno has made.");

const TIMEOUT_SECONDS = 300;

/** The words that start a Windows program. Wine can hang where Windows would fail. */
export const WINE = ["timeout", String(TIMEOUT_SECONDS), `${ROOT}/wine`];

export const DENO_EXE = `${ROOT}/deno.exe`;

/** Runs a Windows program, whatever its exit code. */
export function onWindows(command: readonly string[], options: ToolOptions = {}): Promise<ToolResult> {
  return runTool(WINE[0], [...WINE.slice(1), ...command], options);
}

/** Makes a folder a drive, such as `d:`, or a share, such as `unc/server/share`, until the result is disposed of. */
export function mounted(folder: string, device: string): Disposable {
  const link = `${ROOT}/prefix/dosdevices/${device}`;
  Deno.mkdirSync(link.replace(/[^/]*$/, ""), { recursive: true });
  Deno.symlinkSync(folder, link);
  return { [Symbol.dispose]: () => Deno.removeSync(link) };
}
