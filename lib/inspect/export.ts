import { type ByteSource, memorySource } from "../formats/byte-source.ts";
import { codepageIdt, writeIdt } from "../formats/idt/write.ts";
import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { cellStreamName, rowKey } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Transaction } from "../system/transaction.ts";
import { addSourceBelow } from "./payload.ts";
import { findTable, STORAGES_TABLE, STREAMS_TABLE, SUMMARY_TABLE } from "./pseudo-tables.ts";
import { PathRegister, safeName } from "./safe-name.ts";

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

/** Adds tables to a folder as `Table.idt`, with their streams in `Table/`. Returns the IDT files' names. */
export function exportTables(
  transaction: Transaction,
  database: Database,
  tables: readonly string[],
  folder: string,
  options?: ExportOptions,
): string[] {
  const exported = [...new Set(tables)].map((name) => ({ name, ...exportTable(database, name, options) }));
  const add = (path: string, source: ByteSource): void => addSourceBelow(transaction, folder, path, source);
  const stems = new PathRegister();
  return exported.map(({ name, idt, streams }) => {
    const stem = stems.claim(safeName(name));
    add(`${stem}.idt`, memorySource(idt));
    for (const [file, stream] of streams) add(`${stem}/${file}`, stream);
    return `${stem}.idt`;
  });
}
