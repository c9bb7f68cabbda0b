import type { Message } from "../diagnostics/message.ts";
import { type ByteSource, pieces } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { fileSink, readPayloads } from "../inspect/payload.ts";
import { PathRegister, safeName } from "../inspect/safe-name.ts";
import { readFileFacts } from "../pack/file-facts.ts";
import type { FileFacts } from "../pack/plan.ts";
import type { Host } from "../system/host.ts";
import { writePieces, writing } from "../system/output-files.ts";
import { payloadNotExtracted } from "./messages.ts";

/** Where a package's files and streams go: `Table/key`, made harmless and unique, below one folder. */
export class PayloadPaths {
  readonly #register = new PathRegister();
  readonly #paths = new Map<string, string>();
  /** What the extracted files say of themselves, by path. */
  readonly facts: Map<string, FileFacts> = new Map();

  /**
   * `root` is what the source calls that folder. `storedKeys` has, by `Table/key`, a module's keys as they are with its
   * GUID. Paths are made from those, so that two modules can share a folder.
   */
  constructor(readonly root: string, readonly storedKeys: ReadonlyMap<string, string> = new Map()) {}

  ofStream(table: string, key: string): string {
    const stored = this.storedKeys.get(`${table}/${key}`) ?? key;
    const id = `${table}\0${stored}`;
    if (!this.#paths.has(id)) this.#paths.set(id, this.#register.claim(`${safeName(table)}/${safeName(stored)}`));
    return this.#paths.get(id)!;
  }

  ofFile(key: string): string {
    return this.ofStream("File", key);
  }

  inSource(path: string): string {
    return `${this.root}\\${path.replace("/", "\\")}`;
  }
}

/** Writes the package's files below `folder`. Returns a warning for each that is not to be found. */
export function extractFiles(
  host: Host,
  database: Database,
  packagePath: string,
  folder: string,
  pathOf: (key: string) => string,
  facts: Map<string, FileFacts>,
): Message[] {
  const written: string[] = [];
  return writing(folder, () => {
    const missing = readPayloads(host, database, packagePath, (key) => {
      if (written.length === 0) host.makeFolder(`${folder}/File`);
      written.push(pathOf(key));
      return fileSink(host, `${folder}/${pathOf(key)}`);
    });
    const versioned = new Set(
      database.tables.get("File")?.rows.filter((row) => row[4] !== null).map((row) => pathOf(String(row[0]))),
    );
    for (const path of written.filter((path) => versioned.has(path))) {
      facts.set(path, readFileFacts(host, `${folder}/${path}`, host.stat(`${folder}/${path}`).size));
    }
    return missing.map(({ text }) => payloadNotExtracted(text));
  });
}

/** Writes streams below `folder`. */
export function extractStreams(host: Host, streams: ReadonlyMap<string, ByteSource>, folder: string): void {
  for (const [path, source] of streams) {
    writing(`${folder}/${path}`, () => {
      host.makeFolder(`${folder}/${path.split("/")[0]}`);
      writePieces(host, `${folder}/${path}`, (write) => pieces(source).forEach(write));
    });
  }
}
