import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { type ByteSource, memorySource, readAll } from "../formats/byte-source.ts";
import { readCompoundFile } from "../formats/cfb/read.ts";
import { invalidIdt } from "../formats/idt/messages.ts";
import { type Idt, idtCodepage, readIdt } from "../formats/idt/read.ts";
import { fittingCodepage, isAscii, loadCodepage, UTF8 } from "../formats/msi/codepage.ts";
import type { Database, Table } from "../formats/msi/database.ts";
import { openSource } from "../formats/msi/read.ts";
import { isSystemStream } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { writing } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";
import { noIdtFiles } from "./messages.ts";
import { STORAGES_TABLE, STREAMS_TABLE, SUMMARY_TABLE, withSummaryRows } from "./pseudo-tables.ts";
import { safeName } from "./safe-name.ts";

/** A package with no tables, and the least summary that Windows opens. */
export function emptyDatabase(): Database {
  const summary = new Map<number, string | number>([
    [SUMMARY.codepage, 1252],
    [SUMMARY.template, "Intel;0"],
    [SUMMARY.packageCode, `{${crypto.randomUUID().toUpperCase()}}`],
    [SUMMARY.installerVersion, 200],
    [SUMMARY.sourceFlags, 0],
  ]);
  return { codepage: 0, tables: new Map(), summary, streams: new Map(), storages: new Map() };
}

function idtFilesAt(host: Host, path: string): string[] {
  if (!new PathFinder(host).find(path)?.info.isDirectory) return [path];
  const names = writing(path, () => host.list(path).map((entry) => entry.name)).filter((name) => /\.idt$/i.test(name));
  if (names.length === 0) throw new Failure(noIdtFiles(path));
  return names.sort().map((name) => pathUnder(path, name));
}

async function readIdtFile(host: Host, path: string, onRead?: (path: string) => void): Promise<Idt> {
  onRead?.(path);
  const bytes = readAll(openSource(host, path));
  await loadCodepage(idtCodepage(bytes) ?? 0);
  const finder = new PathFinder(host);
  return readIdt(bytes, path, (table: string, file: string, place: Place): ByteSource => {
    // Only a plain name is looked for, so that an IDT file cannot pull in a file from elsewhere.
    const folders = file === safeName(file) ? [nameOf(path).replace(/\.idt$/i, ""), safeName(table)] : [];
    const [found] = folders.flatMap((folder) => finder.find(`${folderOf(path)}${folder}/${file}`) ?? []);
    if (found !== undefined) {
      onRead?.(found.path);
      return openSource(host, found.path);
    }
    const cure = `Put the file in the folder '${safeName(table)}' beside this one, and give only its name.`;
    throw new Failure(invalidIdt(`the stream file '${file}' is not there`, cure), place);
  });
}

function* textsIn(tables: Iterable<Table>): Generator<string> {
  for (const { rows } of tables) {
    for (const row of rows) for (const cell of row) if (typeof cell === "string" && !isAscii(cell)) yield cell;
  }
}

/**
 * `database` with the tables of some IDT files, or folders of them, in place of its own. A neutral package takes a
 * code page that fits the new text. A signature no longer holds, and is left out.
 */
export async function importTables(
  host: Host,
  database: Database,
  paths: readonly string[],
  onRead?: (path: string) => void,
): Promise<Database> {
  const tables = new Map(database.tables);
  const streams = new Map([...database.streams].filter(([name]) => !isSystemStream(name)));
  const storages = new Map(database.storages);
  let { summary, codepage } = database;
  let stated: number | undefined;
  for (const path of paths.flatMap((each) => idtFilesAt(host, each))) {
    const { table, codepage: own } = await readIdtFile(host, path, onRead);
    if (table === undefined) codepage = own ?? codepage;
    else if (table.name === SUMMARY_TABLE) summary = withSummaryRows(summary, table);
    else if (table.name === STREAMS_TABLE || table.name === STORAGES_TABLE) {
      for (const [name, cell] of table.rows) {
        const source = typeof cell === "object" && cell !== null ? cell : memorySource(new Uint8Array());
        if (table.name === STREAMS_TABLE) streams.set(String(name), source);
        else storages.set(String(name), readCompoundFile(source, String(name)));
      }
    } else {
      tables.set(table.name, table);
      stated ??= own;
    }
  }
  const texts = codepage === 0 ? [...textsIn(tables.values())] : [];
  if (texts.length > 0) codepage = stated || (fittingCodepage(texts) ?? UTF8);
  await loadCodepage(codepage);
  return { codepage, tables, summary, streams, storages };
}
