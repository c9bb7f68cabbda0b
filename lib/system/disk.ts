import { absolutePath } from "./absolute-path.ts";
import type { Finished, Host, Invocation, LockedFile, ReadableFile, Reply, WritableFile } from "./host.ts";
import { IS_WINDOWS } from "./windows-path.ts";

const OPEN_OPTIONS = {
  new: { write: true, createNew: true },
  replace: { write: true, create: true, truncate: true },
  append: { append: true, create: true },
} as const;

const REPLY_LIMITS = { milliseconds: 20_000, bytes: 1 << 20 } as const;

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

function lock(path: string): LockedFile | undefined {
  const file = Deno.openSync(path, { read: true, write: true, create: true });
  let isLocked = true;
  try {
    isLocked = file.tryLockSync(true);
  } catch {
    // Some network drives have no locks, and builds there must still work.
  }
  if (!isLocked) {
    file.close();
    return undefined;
  }
  const { write } = writerOf(file);
  return {
    stat: () => file.statSync(),
    readAt(target: Uint8Array, offset: number): number {
      file.seekSync(offset, Deno.SeekMode.Start);
      return file.readSync(target) ?? 0;
    },
    write(bytes: Uint8Array): void {
      file.seekSync(0, Deno.SeekMode.End);
      write(bytes);
    },
    clear: () => file.truncateSync(),
    [Symbol.dispose]: () => file.close(),
  };
}

function realPath(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch (thrown) {
    if (!IS_WINDOWS) throw thrown;
    // Windows cannot tell it on RAM disks and other volumes that bypass its mount manager. A missing file still throws.
    Deno.statSync(path);
    return absolutePath(DISK, path);
  }
}

function temporaryFolder(): string {
  const names = IS_WINDOWS ? ["TMP", "TEMP"] : ["TMPDIR"];
  return names.map((name) => Deno.env.get(name)).find(Boolean) ?? "/tmp";
}

async function run({ program, args, variables, input, folder }: Invocation): Promise<Finished> {
  const streams = { stdin: input ? "piped" : "inherit", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(program, { args: [...args], env: variables, cwd: folder, ...streams }).spawn();
  // A program that ends without reading is judged by what it has printed.
  const fed = input && ReadableStream.from([new Uint8Array(input)]).pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  return { status: code, stdout, stderr };
}

async function post(url: URL, contentType: string, body: Uint8Array): Promise<Reply> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": contentType },
    body: new Uint8Array(body),
    redirect: "manual",
    signal: AbortSignal.timeout(REPLY_LIMITS.milliseconds),
  });
  const received = new Uint8Array(REPLY_LIMITS.bytes);
  let size = 0;
  for await (const piece of response.body ?? []) {
    // This throws the RangeError.
    received.set(piece, size);
    size += piece.length;
  }
  return { status: response.status, body: received.slice(0, size) };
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
  realPath,
  readLink: (path) => Deno.readLinkSync(path),
  readFile: (path) => Deno.readFileSync(path),
  open: (path) => readerOf(Deno.openSync(path)),

  create: (path, how) => writerOf(Deno.openSync(path, OPEN_OPTIONS[how])),
  lock,
  makeFolder: (path) => Deno.mkdirSync(path, { recursive: true }),
  temporaryFolder,
  makeTemporaryFolder: (prefix) => Deno.makeTempDirSync({ prefix }),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  removeTree: (path) => Deno.removeSync(path, { recursive: true }),
  setModified: (path, time) => Deno.utimeSync(path, time, time),
  setMode: (path, mode) => Deno.chmodSync(path, mode),

  run,
  post,
  wait: (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
};
