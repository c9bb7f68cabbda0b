import type { Host, ReadableFile, WritableFile } from "./host.ts";

const OPEN_OPTIONS = {
  new: { write: true, createNew: true },
  replace: { write: true, create: true, truncate: true },
  append: { append: true, create: true },
} as const;

function readerOf(file: Deno.FsFile): ReadableFile {
  let position = 0;
  return {
    readAt(target: Uint8Array, offset: number): number {
      if (offset !== position) file.seekSync(offset, Deno.SeekMode.Start);
      const count = file.readSync(target) ?? 0;
      position = offset + count;
      return count;
    },
    stat: () => file.statSync(),
    [Symbol.dispose]: () => file.close(),
  };
}

function writerOf(file: Deno.FsFile): WritableFile {
  return {
    write(bytes: Uint8Array): void {
      for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    },
    [Symbol.dispose]: () => file.close(),
  };
}

/** This machine, as this process sees it. Only the entry points name it: all else is handed a host. */
export const DISK: Host = {
  workingFolder: () => Deno.cwd(),
  variable: (name) => Deno.env.get(name),
  variables: () => Deno.env.toObject(),
  now: () => new Date(),

  stat: (path) => Deno.statSync(path),
  linkStat: (path) => Deno.lstatSync(path),
  list: (folder) => [...Deno.readDirSync(folder)],
  realPath: (path) => Deno.realPathSync(path),
  readFile: (path) => Deno.readFileSync(path),
  open: (path) => readerOf(Deno.openSync(path)),

  create: (path, how) => writerOf(Deno.openSync(path, OPEN_OPTIONS[how])),
  makeFolder: (path) => Deno.mkdirSync(path, { recursive: true }),
  makeTemporaryFolder: () => Deno.makeTempDirSync({ prefix: "wick-" }),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path, { recursive: true }),
  setModified: (path, time) => Deno.utimeSync(path, time, time),
  setMode: (path, mode) => Deno.chmodSync(path, mode),
};
