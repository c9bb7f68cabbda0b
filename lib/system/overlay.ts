import { absolutePath } from "./absolute-path.ts";
import type { FileInfo, FolderEntry, Host, ReadableFile } from "./host.ts";
import { folderOf, nameOf } from "./windows-path.ts";

const PLAIN_FILE = { isFile: true, isDirectory: false, isSymlink: false } as const;

function infoOf(bytes: Uint8Array): FileInfo {
  return { ...PLAIN_FILE, size: bytes.length, mtime: null, mode: null, ino: null };
}

function readerOf(bytes: Uint8Array): ReadableFile {
  return {
    readAt(target: Uint8Array, offset: number): number {
      const piece = bytes.subarray(offset, offset + target.length);
      target.set(piece);
      return piece.length;
    },
    stat: () => infoOf(bytes),
    [Symbol.dispose]: () => {},
  };
}

/** A host on which these files hold these texts, whatever the disk says: an editor's unsaved work. */
export function withTexts(host: Host, texts: Readonly<Record<string, string>>): Host {
  // The byte-order mark wins over an encoding that the text declares.
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text.replace(/^\ufeff?/, "\ufeff"));
  const files = new Map(Object.entries(texts).map(([path, text]) => [absolutePath(host, path), encode(text)]));

  function over<Result>(
    laid: (bytes: Uint8Array, fullPath: string) => Result,
    beneath: (path: string) => Result,
  ): (path: string) => Result {
    return (path) => {
      const fullPath = absolutePath(host, path);
      const bytes = files.get(fullPath);
      return bytes === undefined ? beneath(path) : laid(bytes, fullPath);
    };
  }

  function list(folder: string): FolderEntry[] {
    const fullPath = absolutePath(host, folder);
    const names = [...files.keys()].filter((path) => absolutePath(host, folderOf(path)) === fullPath).map(nameOf);
    const others = host.list(folder).filter(({ name }) => !names.includes(name));
    return [...others, ...names.map((name) => ({ ...PLAIN_FILE, name }))];
  }

  return {
    ...host,
    list,
    stat: over(infoOf, host.stat),
    linkStat: over(infoOf, host.linkStat),
    realPath: over((_, fullPath) => fullPath, host.realPath),
    readFile: over((bytes) => bytes, host.readFile),
    open: over(readerOf, host.open),
  };
}
