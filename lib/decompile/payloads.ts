import type { Message } from "../diagnostics/message.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { addSourceBelow, readPayloads } from "../inspect/payload.ts";
import { PathRegister, safeName } from "../inspect/safe-name.ts";
import { readFileFacts } from "../pack/file-facts.ts";
import type { FileFacts } from "../pack/plan.ts";
import { records } from "../schema/records.ts";
import { writing } from "../system/errors.ts";
import type { Transaction } from "../system/transaction.ts";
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

/** Where a package's files and streams are extracted to. */
export interface Extraction {
  readonly transaction: Transaction;
  readonly folder: string;
}

/** Adds the package's files to the extraction. Returns a warning for each that is not to be found. */
export function extractFiles(
  { transaction, folder }: Extraction,
  database: Database,
  packagePath: string,
  pathOf: (key: string) => string,
  facts: Map<string, FileFacts>,
): Message[] {
  const { host } = transaction;
  const temporaries = new Map<string, string>();
  return writing(folder, () => {
    const missing = readPayloads(host, database, packagePath, (key) => {
      const file = transaction.addBelow(folder, pathOf(key));
      temporaries.set(key, file.path);
      return file;
    });
    for (const { File, Version } of records(database, "File")) {
      const temporary = temporaries.get(File);
      if (Version === null || temporary === undefined) continue;
      facts.set(pathOf(File), readFileFacts(host, temporary, host.stat(temporary).size));
    }
    return missing.map(({ text }) => payloadNotExtracted(text));
  });
}

/** Adds streams to the extraction. */
export function extractStreams({ transaction, folder }: Extraction, streams: ReadonlyMap<string, ByteSource>): void {
  for (const [path, source] of streams) addSourceBelow(transaction, folder, path, source);
}
