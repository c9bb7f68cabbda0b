// The small files that start wick under another program's name.

import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { shellWord } from "./self.ts";

/** Every launcher holds these words, by which a later run knows that it may replace it. */
export const MARK = "Written by wick shims";

/** Earlier launchers on Windows were copies of the compiled wick, which holds the mark in its code. */
const MOST_LAUNCHER_BYTES = 300_000_000;

/** A launcher for sh. Some callers clear the environment, so it names everything in full, Deno's cache too. */
export function shellLauncher(command: readonly string[], denoCache?: string): string {
  const cache = denoCache === undefined ? "" : `[ -n "$DENO_DIR" ] || export DENO_DIR=${shellWord(denoCache)}\n`;
  return `#!/bin/sh\n# ${MARK}.\nunset WICK_INVOKED_AS\n${cache}exec ${command.map(shellWord).join(" ")} "$@"\n`;
}

/** Where Deno keeps what it has fetched, on Linux and macOS. */
export function denoCache(host: Host): string | undefined {
  const { DENO_DIR, XDG_CACHE_HOME, HOME } = host.variables();
  const standard = HOME && `${HOME}/${Deno.build.os === "darwin" ? "Library/Caches" : ".cache"}`;
  const cache = DENO_DIR || ((XDG_CACHE_HOME || standard) && `${XDG_CACHE_HOME || standard}/deno`);
  return cache ? absolutePath(host, cache) : undefined;
}

/** A word as a Windows program reads it back from its command line. */
function windowsWord(word: string): string {
  return `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, "$&$&")}"`;
}

/** A launcher for Windows: native/launcher/launcher.c, then the mark, the command in UTF-16, and its size. */
export async function exeLauncher(command: readonly string[]): Promise<Uint8Array> {
  const { default: program } = await import("./launcher.exe", { with: { type: "bytes" } });
  const units = Uint16Array.from(command.map(windowsWord).join(" ").split(""), (unit) => unit.charCodeAt(0));
  return await new Blob([new Uint8Array(program), MARK, units, Uint32Array.of(units.byteLength)]).bytes();
}

/**
 * A launcher for cmd.exe, which starts the .exe of its own name. It holds no path, since cmd.exe would read that in the
 * console's code page. Only a subroutine is sure to be told the file's own path.
 */
export const BATCH_LAUNCHER: string = [
  `@rem ${MARK}.`,
  "@setlocal DisableDelayedExpansion",
  "@call :locate",
  '@"%WICK_LAUNCHER%" %*',
  "@exit /b %errorlevel%",
  ":locate",
  '@set "WICK_LAUNCHER=%~dpn0.exe"',
  "",
].join("\r\n");

/** Whether something is at a path that is not a launcher of ours. */
export function isSomebodyElses(host: Host, path: string): boolean {
  const found = new PathFinder(host).find(path);
  if (found === undefined) return false;
  if (!found.info.isFile || found.info.size > MOST_LAUNCHER_BYTES) return true;
  return !new TextDecoder("latin1").decode(host.readFile(found.path)).includes(MARK);
}
