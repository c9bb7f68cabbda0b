import { absoluteEntry, absolutePath, isFullPath } from "./absolute-path.ts";
import type { Host } from "./host.ts";
import { IS_WINDOWS } from "./windows-path.ts";

/** The same host with another working folder. The process's own stays as it is, so builds can run side by side. */
export function inFolder(host: Host, path: string): Host {
  const folder = absolutePath(host, path);
  const start = /[\\/]$/.test(folder) ? folder : `${folder}/`;
  const moved = { ...host, workingFolder: (): string => folder };
  const full = (path: string): string => {
    if (isFullPath(path)) return path;
    // Only Windows folds `a/..` away without following a link at `a`.
    return IS_WINDOWS ? absoluteEntry(moved, path) : start + path;
  };
  return {
    ...moved,
    stat: (path) => host.stat(full(path)),
    linkStat: (path) => host.linkStat(full(path)),
    list: (path) => host.list(full(path)),
    realPath: (path) => host.realPath(full(path)),
    readLink: (path) => host.readLink(full(path)),
    readFile: (path) => host.readFile(full(path)),
    open: (path) => host.open(full(path)),
    create: (path, how) => host.create(full(path), how),
    lock: (path) => host.lock(full(path)),
    makeFolder: (path) => host.makeFolder(full(path)),
    rename: (from, to) => host.rename(full(from), full(to)),
    remove: (path) => host.remove(full(path)),
    removeTree: (path) => host.removeTree(full(path)),
    setModified: (path, time) => host.setModified(full(path), time),
    setMode: (path, mode) => host.setMode(full(path), mode),
    run: (invocation) => host.run({ ...invocation, folder: invocation.folder ? full(invocation.folder) : folder }),
  };
}
