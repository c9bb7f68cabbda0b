import { absolutePath, SEPARATOR } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { foldedPath } from "../system/windows-path.ts";

/** The folder that a report's paths start from, with a last separator: GitHub's checkout, or else the working folder. */
export function repositoryRoot(host: Host): string {
  const root = absolutePath(host, host.variable("GITHUB_WORKSPACE") || ".");
  return root.endsWith(SEPARATOR) ? root : root + SEPARATOR;
}

/** A file's path below {@linkcode repositoryRoot}, with `/`; undefined if it lies elsewhere. */
export function repositoryPath(host: Host, file: string): string | undefined {
  const [root, path] = [repositoryRoot(host), absolutePath(host, file)];
  return foldedPath(path).startsWith(foldedPath(root)) ? path.slice(root.length).replaceAll(SEPARATOR, "/") : undefined;
}
