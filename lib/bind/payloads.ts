import { Failure } from "../diagnostics/message.ts";
import { closest, SUGGESTION_LIMIT } from "../diagnostics/suggest.ts";
import { type ByteSource, memorySource, readAll } from "../formats/byte-source.ts";
import { MOST_FOLDER_BYTES } from "../formats/cab/write.ts";
import { type BindPath, NAMED_BIND_PATH } from "../object/bind-path.ts";
import { readFileFacts } from "../pack/file-facts.ts";
import { type FoundFile, steadySource } from "../pack/payload.ts";
import type { FileFacts } from "../pack/plan.ts";
import { resolvePath } from "../system/absolute-path.ts";
import { fixedBuildTime } from "../system/build-time.ts";
import { causeOf, isSystemError } from "../system/errors.ts";
import { type Host, stampOf } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import type { Scratch } from "../system/scratch.ts";
import { foldedPath, folderOf, isRooted, nameOf, pathUnder } from "../system/windows-path.ts";
import { fileNotFound, fileTooLarge, folderForFile, unreadableFile } from "./messages.ts";

const MAX_STREAM_IN_MEMORY = 16 * 1024 * 1024;
const SOURCE_DIR = /^SourceDir[\\/]/;

/** A file that was found. */
export interface Payload extends FoundFile {
  readonly modified: Date;
}

/** Finds the files that rows name, and remembers what it learns of them. */
export class Payloads {
  readonly #finder: PathFinder;
  readonly #byPath = new Map<string, Payload>();
  /** One payload for all spellings of a path, which differ between systems: a cabinet stores each payload once. */
  readonly #byFullPath = new Map<string, Payload>();
  readonly #workingFolder: string;
  readonly #facts = new Map<string, FileFacts>();
  readonly #streams = new Map<string, ByteSource>();
  readonly #origins = new Map<string, string | undefined>();
  readonly #made = new Map<string, unknown>();
  readonly #fixedTime: Date | undefined;
  readonly #unnamed: readonly string[];
  #failures = 0;

  constructor(
    readonly host: Host,
    readonly bindPaths: readonly BindPath[],
    readonly scratch: Scratch,
    readonly hashes = true,
  ) {
    this.#finder = new PathFinder(host);
    this.#workingFolder = host.workingFolder();
    this.#fixedTime = fixedBuildTime(host);
    this.#unnamed = bindPaths.filter(({ name }) => name === undefined).map(({ path }) => path);
  }

  /** Every file found so far. */
  get all(): ReadonlyMap<string, Payload> {
    return this.#byPath;
  }

  /** Finds an authored path, looking in `folders` last. */
  locate(authored: string, folders: readonly string[] = []): Payload {
    const candidates = this.#candidates(authored, folders);
    let folder: string | undefined;
    for (const candidate of candidates) {
      const found = this.#finder.find(candidate);
      if (found === undefined) continue;
      if (!found.info.isFile) {
        folder ??= found.path;
        continue;
      }
      // What was learnt of a file goes with the size and stamp that it had at first.
      const known = this.#byPath.get(found.path);
      if (known !== undefined) return known;
      const { size, mtime } = found.info;
      if (size > MOST_FOLDER_BYTES) throw new Failure(fileTooLarge(found.path, size));
      const payload = {
        path: found.path,
        size,
        stamp: stampOf(found.info),
        modified: this.#fixedTime ?? mtime ?? this.host.now(),
      };
      const fullPath = foldedPath(resolvePath(this.#workingFolder, found.path));
      const twin = this.#byFullPath.get(fullPath);
      // After a link, `..` leads elsewhere than its spelling says.
      if (twin?.stamp === payload.stamp) return twin;
      this.#byFullPath.set(fullPath, payload);
      this.#byPath.set(found.path, payload);
      return payload;
    }
    if (folder !== undefined) throw new Failure(folderForFile(folder));
    const near = this.#failures++ < SUGGESTION_LIMIT ? this.#nearName(candidates) : undefined;
    throw new Failure(fileNotFound(authored, candidates, near && `Did you mean '${near}'?`));
  }

  /** Starts a payload from bytes that are in no file of their own. */
  begin(modified: Date = this.host.now()): { write: (bytes: Uint8Array) => void; finish: () => Payload } {
    const file = this.scratch.begin();
    const finish = (): Payload => {
      const payload = { path: file.path, size: file.finish(), modified: this.#fixedTime ?? modified };
      this.#byPath.set(file.path, payload);
      return payload;
    };
    return { write: file.write, finish };
  }

  /** Makes a payload of a finished file in the scratch folder. */
  adopt(path: string, modified: Date = this.host.now()): Payload {
    const payload = this.#byPath.get(path) ?? { path, size: reading(path, () => this.host.stat(path).size), modified };
    this.#byPath.set(path, payload);
    return payload;
  }

  /** A payload that holds these bytes. */
  create(bytes: Uint8Array): Payload {
    const file = this.begin();
    file.write(bytes);
    return file.finish();
  }

  /** What `make` gave when this key first came. A later culture's bind then finds the same payloads. */
  once<Made>(key: string, make: () => Made): Made {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as Made;
  }

  /** Whether a row still holds this path because an error kept its file from being found. */
  isMissing(path: string): boolean {
    return !this.#byPath.has(path);
  }

  /** A payload that was located or created, by its path. A missing one counts as empty. */
  get(path: string): Payload {
    return this.#byPath.get(path) ?? { path, size: 0, modified: this.host.now() };
  }

  /** Version and language, or hash. Read now unless the packer has already supplied them. */
  factsOf(path: string): FileFacts {
    let facts = this.#facts.get(path);
    if (facts === undefined) {
      facts = reading(path, () => readFileFacts(this.host, path, this.get(path).size, this.hashes));
      this.#facts.set(path, facts);
    }
    return facts;
  }

  /** Takes the facts that the packer found. A file whose facts went into the rows earlier must not have changed since. */
  learn(facts: ReadonlyMap<string, FileFacts>): void {
    for (const path of this.#facts.keys()) steadySource(this.host, this.get(path)).read(0, 0);
    for (const [path, known] of facts) this.#facts.set(path, known);
  }

  /** Keeps the bytes of a stream cell, and returns the text that stands for them in the row. */
  addStream(source: ByteSource, origin?: string): string {
    const token = `stream:${this.#streams.size}`;
    this.#streams.set(token, source);
    this.#origins.set(token, origin);
    return token;
  }

  stream(token: string): ByteSource | undefined {
    return this.#streams.get(token);
  }

  /** The path that a stream was read from. A merged module's have none. */
  originOf(token: string): string | undefined {
    return this.#origins.get(token);
  }

  /** A payload's bytes, in a form that outlives the scratch folder. */
  open(payload: Payload): ByteSource {
    const source = steadySource(this.host, payload);
    const isLarge = payload.size > MAX_STREAM_IN_MEMORY && !this.scratch.holds(payload.path);
    return this.once(`stream ${payload.path}`, () => isLarge ? source : memorySource(readAll(source)));
  }

  #candidates(authored: string, folders: readonly string[]): string[] {
    const named = NAMED_BIND_PATH.exec(authored);
    if (named !== null) {
      const rest = authored.slice(named[0].length);
      const paths = this.bindPaths.filter(({ name }) => name?.toLowerCase() === named[1].toLowerCase());
      return paths.map(({ path }) => pathUnder(path, rest));
    }
    if (isRooted(authored)) return [authored];
    const relative = authored.replace(SOURCE_DIR, "");
    const candidates = [authored];
    for (const folder of this.#unnamed) candidates.push(pathUnder(folder, relative));
    for (const folder of folders) {
      if (folder !== "" || relative !== authored) candidates.push(pathUnder(folder, relative));
    }
    return candidates;
  }

  #nearName(candidates: readonly string[]): string | undefined {
    for (const candidate of candidates) {
      const folder = this.#finder.find(folderOf(candidate) || ".");
      if (!folder?.info.isDirectory) continue;
      const near = closest(nameOf(candidate), this.#finder.namesIn(folder.path));
      if (near !== undefined) return folderOf(candidate) + near;
    }
    return undefined;
  }
}

/** Runs `read`, turning the system's refusal into a message that names the file. */
export function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(unreadableFile(path, causeOf(thrown))) : thrown;
  }
}
