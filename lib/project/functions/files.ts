// Paths and files. Either separator parts a path, and names are found in any case, as on Windows.

import { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { normalPath, SEPARATOR } from "../../system/absolute-path.ts";
import { entriesIn, type FileInfo } from "../../system/host.ts";
import { PathFinder } from "../../system/path-finder.ts";
import { fitsWildcard } from "../../system/wildcards.ts";
import { folderOf, isRooted, nameOf, nativePath } from "../../system/windows-path.ts";
import { readTextFile } from "../../xml/decode.ts";
import { asFolder, endingOf, fileAbove, fullPath, rootOf, stemOf } from "../paths.ts";
import { fileTime } from "./dates.ts";
import { newGuid } from "./identifiers.ts";
import { type Caller, enumNames, type Instance, type Members, noAnswer, text, type Value } from "./values.ts";

function combined(...parts: Value[]): string {
  return parts.flat().map(text).filter(Boolean).reduce(
    (path, part) => isRooted(part) ? part : asFolder(path) + part,
    "",
  );
}

/** A path's folder without its last separator, which a root keeps. */
function parentOf(path: string): string {
  const root = rootOf(path);
  return path === root ? "" : root + folderOf(path).slice(root.length).replace(/(?<![\\/])[\\/]+$/, "");
}

/** The way from a folder to a full path; empty for the folder itself. */
function wayFrom(folder: string, path: string): string {
  if (rootOf(folder).toUpperCase() !== rootOf(path).toUpperCase()) return path;
  const [from, to] = [folder, path].map((each) => each.split(/[\\/]/).filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared].toUpperCase() === to[shared]?.toUpperCase()) shared++;
  const way = [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join(SEPARATOR);
  return /[\\/]$/.test(path) ? asFolder(way) : way;
}

/** MSBuild starts a relative path at the working folder here, which projects take to be their own. */
function located({ host, folder }: Caller, path: Value): { path: string; info: FileInfo } | undefined {
  const starts = text(path) === "" ? [] : [host.workingFolder(), folder];
  return starts.map((start) => new PathFinder(host).find(fullPath(start, text(path)))).find(Boolean);
}

function infoOf(caller: Caller, path: Value): FileInfo | undefined {
  return located(caller, path)?.info;
}

function folderInfo(path: string): Instance {
  const members: Members = {
    FullName: () => path,
    Name: () => nameOf(path) || path,
    Parent: () => parentOf(path) ? folderInfo(parentOf(path)) : null,
  };
  return { type: "DirectoryInfo", text: path, members };
}

function listing(caller: Caller, wantsFolders: boolean): Members[string] {
  return (start, pattern, depth) => {
    const [option] = enumNames(depth ?? "TopDirectoryOnly");
    if (!/^(topdirectoryonly|alldirectories)$/.test(option) || /[\\/]/.test(text(pattern ?? ""))) noAnswer();
    const real = located(caller, start)?.path ?? noAnswer();
    const found: string[] = [];
    const pending = [""];
    for (const inner of pending) {
      for (
        const entry of entriesIn(caller.host, asFolder(real) + inner).toSorted((a, b) =>
          a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1
        )
      ) {
        const path = asFolder(inner) + entry.name;
        if (entry.isDirectory && option === "alldirectories") pending.push(path);
        if (entry.isDirectory === wantsFolders && fitsWildcard(entry.name, text(pattern ?? "*"))) found.push(path);
      }
    }
    return found.map((path) => asFolder(text(start)) + path);
  };
}

export function pathType(caller: Caller): Members {
  const { host, folder } = caller;
  return {
    "Combine*": combined,
    "Join*": (...parts) =>
      parts.map(text).filter(Boolean).reduce((path, part) => (/^[\\/]/.test(part) ? path : asFolder(path)) + part, ""),
    GetFullPath: (path, base) => fullPath(fullPath(folder, text(base ?? ".")), text(path) || noAnswer()),
    GetRelativePath: (from, to) => wayFrom(fullPath(folder, text(from)), fullPath(folder, text(to))) || ".",
    GetDirectoryName: (path) => parentOf(text(path)),
    GetFileName: (path) => nameOf(text(path)),
    GetFileNameWithoutExtension: (path) => stemOf(text(path)),
    GetExtension: (path) => endingOf(text(path)).replace(/^\.$/, ""),
    HasExtension: (path) => endingOf(text(path)).length > 1,
    ChangeExtension: (path, ending) =>
      text(path) &&
      folderOf(text(path)) + stemOf(text(path)) + (ending === null ? "" : text(ending).replace(/^\.?/, ".")),
    GetPathRoot: (path) => rootOf(text(path)),
    IsPathRooted: (path) => rootOf(text(path)) !== "",
    IsPathFullyQualified: (path) => isRooted(text(path)),
    EndsInDirectorySeparator: (path) => /[\\/]$/.test(text(path)),
    TrimEndingDirectorySeparator: (path) => text(path) === rootOf(text(path)) ? path : text(path).replace(/[\\/]$/, ""),
    GetTempPath: () => asFolder(host.temporaryFolder()),
    GetRandomFileName: () => newGuid(caller).slice(0, 12).replace("-", "."),
    DirectorySeparatorChar: () => SEPARATOR,
    AltDirectorySeparatorChar: () => "/",
  };
}

export function fileType(caller: Caller): Members {
  return {
    Exists: (path) => infoOf(caller, path)?.isFile ?? false,
    GetLastWriteTime: (path) => fileTime(caller, infoOf(caller, path)?.mtime ?? noAnswer()),
    ReadAllText(path: Value): Value {
      const found = located(caller, path) ?? noAnswer();
      return new Diagnostics().attempt(() => readTextFile(caller.host, found.path)) ?? noAnswer();
    },
  };
}

export function directoryType(caller: Caller): Members {
  return {
    Exists: (path) => infoOf(caller, path)?.isDirectory ?? false,
    GetLastWriteTime: fileType(caller).GetLastWriteTime,
    GetFiles: listing(caller, false),
    GetDirectories: listing(caller, true),
    GetParent: (path) => folderInfo(parentOf(fullPath(caller.folder, text(path)))),
  };
}

/** The functions of `[MSBuild]` for paths. */
export function pathFunctions(caller: Caller): Members {
  const { host, folder, file } = caller;
  return {
    EnsureTrailingSlash: (path) => asFolder(nativePath(text(path))),
    "NormalizePath*": (...parts) => fullPath(folder, combined(...parts)),
    "NormalizeDirectory*": (...parts) => asFolder(fullPath(folder, combined(...parts))),
    MakeRelative: (base, path) =>
      isRooted(text(path))
        ? wayFrom(fullPath(folder, text(base)), fullPath(folder, text(path))) || "."
        : nativePath(text(path)),
    GetPathOfFileAbove: (name, start) =>
      fileAbove(host, text(name), fullPath(folder, text(start ?? folderOf(file)))) ?? "",
    GetDirectoryNameOfFileAbove(start: Value, name: Value): Value {
      const from = fullPath(folder, text(start));
      for (let current = from; current !== ""; current = parentOf(normalPath(current))) {
        if (infoOf(caller, asFolder(current) + text(name))?.isFile) return current;
      }
      return "";
    },
    FileExists: fileType(caller).Exists,
    DirectoryExists: directoryType(caller).Exists,
  };
}
