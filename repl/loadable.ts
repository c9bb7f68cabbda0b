// Which files a path after :load stands for.

import { Failure } from "../lib/diagnostics/message.ts";
import { didYouMean } from "../lib/diagnostics/suggest.ts";
import { isProjectFile } from "../lib/driver/is-project-file.ts";
import { isProject } from "../lib/driver/options.ts";
import { isLog } from "../lib/log/sniff.ts";
import type { Host } from "../lib/system/host.ts";
import { PathFinder } from "../lib/system/path-finder.ts";
import { folderOf, nameOf } from "../lib/system/windows-path.ts";
import { readTextFile } from "../lib/xml/decode.ts";
import { parseSoFar } from "../lib/xml/parse.ts";
import { entriesOf } from "./folder-entries.ts";
import { notFound, notLoadable } from "./messages.ts";

const KNOWN_ENDING = /\.(wxs|wxl|wixobj|wixlib|wixproj|msi|msm|msp)$/i;

function rootElementOf(host: Host, path: string): string | undefined {
  try {
    return parseSoFar(readTextFile(host, path), path).nodes.find((node) => node.kind === "element")?.name;
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

/** Whether a file is an installer's log, which may have any name but that of something else. */
export function isLogFile(host: Host, path: string): boolean {
  return !KNOWN_ENDING.test(path) && isLog(host, path);
}

/** A source may have any ending, so a file of another is judged by what it holds. */
function checkLoadable(host: Host, path: string): void {
  if (KNOWN_ENDING.test(path) || isLog(host, path) || isProjectFile(host, path)) return;
  const root = rootElementOf(host, path);
  if (root !== "Wix") throw new Failure(notLoadable(path, root === "Include"));
}

function filesIn(host: Host, folder: string): string[] {
  const entries = entriesOf(host, folder).map((name) => folder + name);
  const projects = entries.filter(isProject);
  if (projects.length === 1) return projects;
  const wanted = entries.some((name) => /\.wxs$/i.test(name)) ? /\.wx[sl]$/i : /\.(wixobj|wxl)$/i;
  // The first source gives the package its name.
  const isMain = (path: string): number => Number(/^(product|package)\.wxs$/i.test(nameOf(path)));
  return entries.filter((name) => wanted.test(name)).sort((a, b) => isMain(b) - isMain(a));
}

/** The path of a file that can be loaded; a folder stands for its one project, or else its sources, or else its objects. */
export function filesAt(host: Host, path: string): string[] {
  const found = new PathFinder(host).find(path);
  if (found === undefined) {
    const names = entriesOf(host, folderOf(path)).map((name) => folderOf(path) + name);
    throw new Failure(notFound("file", path, didYouMean(path, names)));
  }
  if (!found.info.isDirectory) {
    checkLoadable(host, found.path);
    return [found.path];
  }
  const files = filesIn(host, found.path === "." ? "" : found.path.replace(/[\\/]?$/, "/"));
  if (files.length === 0) throw new Failure(notFound(".wxs file in", path));
  return files;
}
