import { type ByteSource, pieces } from "../formats/byte-source.ts";
import { codepageIdt, writeIdt } from "../formats/idt/write.ts";
import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { cellStreamName, rowKey } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Host } from "../system/host.ts";
import { writePieces, writing } from "../system/output-files.ts";
import { findTable, STORAGES_TABLE, STREAMS_TABLE, SUMMARY_TABLE } from "./pseudo-tables.ts";
import { PathRegister, safeName } from "./safe-name.ts";
import { TargetFolder } from "./target-folder.ts";

const CODEPAGE_TABLE = "_ForceCodepage";

/** How to export. */
export interface ExportOptions {
  /** Write as Microsoft's tools do: in the package's code page, with streams as `key.ibd`. By default, as msitools. */
  readonly windows?: boolean;
}

/** A table as an IDT file, and the files that its stream cells name. */
export interface ExportedTable {
  readonly idt: Uint8Array;
  readonly streams: ReadonlyMap<string, ByteSource>;
}

function streamFileName(table: Table, row: readonly Cell[], windows: boolean): string {
  if (windows) return `${rowKey(table, row, ".")}.ibd`;
  return [STREAMS_TABLE, STORAGES_TABLE].includes(table.name) ? rowKey(table, row) : cellStreamName(table, row);
}

/** One table, or `_ForceCodepage`, `_SummaryInformation`, `_Streams` or `_Storages`. */
export function exportTable(database: Database, name: string, { windows = false }: ExportOptions = {}): ExportedTable {
  const streams = new Map<string, ByteSource>();
  if (name === CODEPAGE_TABLE) return { idt: codepageIdt(database.codepage), streams };
  const table = findTable(database, name);
  const names = new PathRegister();
  const codepage = name === SUMMARY_TABLE ? Number(database.summary.get(SUMMARY.codepage) ?? 0) : database.codepage;
  const idt = writeIdt(table, {
    codepage: windows ? codepage : undefined,
    streamFile(row: readonly Cell[], stream: ByteSource): string {
      const file = names.claim(safeName(streamFileName(table, row, windows)));
      streams.set(file, stream);
      return file;
    },
  });
  return { idt, streams };
}

/** Everything that it takes to make a package again, but its signature. */
export function exportableTables(database: Database): string[] {
  const held = [STREAMS_TABLE, STORAGES_TABLE].filter((name) => findTable(database, name).rows.length > 0);
  return [CODEPAGE_TABLE, SUMMARY_TABLE, ...database.tables.keys(), ...held];
}

/** Writes tables into a folder as `Table.idt`, with their streams in `Table/`. Returns the IDT files' names. */
export function exportTables(
  host: Host,
  database: Database,
  tables: readonly string[],
  folder: string,
  options?: ExportOptions,
): string[] {
  const exported = [...new Set(tables)].map((name) => ({ name, ...exportTable(database, name, options) }));
  using target = new TargetFolder(host, folder);
  const stems = new PathRegister();
  const files = writing(folder, () =>
    exported.map(({ name, idt, streams }) => {
      const stem = stems.claim(safeName(name));
      writePieces(host, target.stage(`${stem}.idt`), (write) => write(idt));
      for (const [file, stream] of streams) {
        writePieces(host, target.stage(`${stem}/${file}`), (write) => pieces(stream).forEach((piece) => write(piece)));
      }
      return `${stem}.idt`;
    }));
  target.commit();
  return files;
}
