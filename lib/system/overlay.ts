import { absolutePath } from "./absolute-path.ts";
import type { FileInfo, FolderEntry, Host, ReadableFile } from "./host.ts";
import { foldedPath, folderOf, nameOf } from "./windows-path.ts";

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
  const keyOf = (path: string): string => foldedPath(absolutePath(host, path));
  const files = new Map<string, { fullPath: string; bytes: Uint8Array }>();
  for (const [path, text] of Object.entries(texts)) {
    files.set(keyOf(path), { fullPath: absolutePath(host, path), bytes: encode(text) });
  }

  function over<Result>(
    laid: (bytes: Uint8Array, fullPath: string) => Result,
    beneath: (path: string) => Result,
  ): (path: string) => Result {
    return (path) => {
      const file = files.get(keyOf(path));
      return file === undefined ? beneath(path) : laid(file.bytes, file.fullPath);
    };
  }

  function list(folder: string): FolderEntry[] {
    const key = keyOf(folder);
    const names = [...files.values()].filter(({ fullPath }) => keyOf(folderOf(fullPath)) === key)
      .map(({ fullPath }) => nameOf(fullPath));
    const folded = names.map(foldedPath);
    const others = host.list(folder).filter(({ name }) => !folded.includes(foldedPath(name)));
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
