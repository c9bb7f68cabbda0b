import type { BuildResult } from "../driver/result.ts";
import { SourceCache } from "../driver/source-cache.ts";
import { absoluteEntry } from "../system/absolute-path.ts";
import { type Host, infoAt } from "../system/host.ts";
import { folderOf } from "../system/windows-path.ts";
import { paint, print } from "./terminal.ts";

const SHORTEST_PAUSE_MILLISECONDS = 200;

function isFile(input: string): boolean {
  return !input.endsWith("/");
}

/**
 * Resolves once a file has changed since `since`, or a folder that holds one or was harvested has gained or
 * lost an entry. Polling works on every file system, shared folders too, and it pauses longer the more files there are.
 */
async function nextChange(host: Host, inputs: readonly string[], since: number): Promise<void> {
  const modified = (path: string): number | undefined => infoAt(host, path)?.mtime?.getTime();
  const files = inputs.filter(isFile);
  const paths = [...files, ...new Set(inputs.map(folderOf))];
  const before = paths.map(modified);
  const now = Date.now();
  if (before.some((time = 0, index) => index < files.length && time > since && time <= now)) return;
  for (let pause = 0;;) {
    await new Promise((resolve) => setTimeout(resolve, Math.max(SHORTEST_PAUSE_MILLISECONDS, pause)));
    const started = performance.now();
    if (paths.some((path, index) => modified(path) !== before[index])) return;
    pause = 10 * (performance.now() - started);
  }
}

/** Builds, and builds again after each change, until the process is stopped. */
export async function watch(host: Host, buildOnce: (cache: SourceCache) => Promise<BuildResult>): Promise<never> {
  const cache = new SourceCache();
  for (let known: readonly string[] = [];;) {
    const started = Date.now();
    const { ok, inputs } = await buildOnce(cache);
    // A build that fails early has not read everything that the last good one did.
    known = [...new Set([...inputs.map((input) => absoluteEntry(host, input)), ...ok ? [] : known])];
    const outcome = ok
      ? paint("green", `Built in ${Date.now() - started} ms.`, "stderr")
      : paint("red", "Failed.", "stderr");
    const change = nextChange(host, known, started);
    print(`${outcome} Watching ${known.filter(isFile).length} files; Ctrl-C stops.`, "stderr");
    await change;
  }
}
