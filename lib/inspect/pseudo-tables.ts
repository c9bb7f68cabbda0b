// The parts of a package that are no tables, in the shape of the tables that Windows Installer shows them as.

import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { type ByteSource, memorySource } from "../formats/byte-source.ts";
import { compoundFileBytes } from "../formats/cfb/write.ts";
import { invalidIdt } from "../formats/idt/messages.ts";
import type { Database, Storage, Summary, Table } from "../formats/msi/database.ts";
import { cellStreams } from "../formats/msi/store-table.ts";
import { isSystemStream } from "../formats/msi/stream-name.ts";
import { summaryKind } from "../formats/msi/summary.ts";
import { defineTable } from "../schema/definition.ts";
import { noSuchPart } from "./messages.ts";

export const SUMMARY_TABLE = "_SummaryInformation";
export const STREAMS_TABLE = "_Streams";
export const STORAGES_TABLE = "_Storages";

/** In local time, as Windows and msitools write it. */
function dateText(date: Date): string {
  const [month, day, ...time] = [
    date.getMonth() + 1,
    date.getDate(),
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
  ]
    .map((number) => String(number).padStart(2, "0"));
  return `${date.getFullYear()}/${month}/${day} ${time.join(":")}`;
}

function storageFile(storage: Storage): ByteSource {
  return memorySource(compoundFileBytes(storage));
}

function streamTable(name: string, rows: [string, ByteSource][]): Table {
  return { ...defineTable(name, { Name: ["s62", { key: true }], Data: ["V0"] }), rows };
}

const PSEUDO_TABLES = new Map<string, (database: Database) => Table>([
  [SUMMARY_TABLE, ({ summary }) => ({
    ...defineTable(SUMMARY_TABLE, { PropertyId: ["i2", { key: true }], Value: ["l255"] }),
    rows: Array.from(summary, ([id, value]) => [id, value instanceof Date ? dateText(value) : String(value) || null]),
  })],
  [STREAMS_TABLE, ({ streams }) => streamTable(STREAMS_TABLE, [...streams].filter(([name]) => !isSystemStream(name)))],
  [
    STORAGES_TABLE,
    ({ storages }) => streamTable(STORAGES_TABLE, Array.from(storages, ([name, each]) => [name, storageFile(each)])),
  ],
]);

/** A table, or `_SummaryInformation`, `_Streams` or `_Storages`. An unknown name is a {@linkcode Failure}. */
export function findTable(database: Database, name: string): Table {
  const table = database.tables.get(name) ?? PSEUDO_TABLES.get(name)?.(database);
  if (table !== undefined) return table;
  throw new Failure(noSuchPart("table", name, didYouMean(name, [...database.tables.keys(), ...PSEUDO_TABLES.keys()])));
}

/** Every stream by name: cabinets and the like, stream cells as `Table.key`, and embedded transforms as files. */
export function allStreams(database: Database): Map<string, ByteSource> {
  return new Map([
    ...database.streams,
    ...[...database.tables.values()].flatMap((table) => [...cellStreams(table)]),
    ...Array.from(database.storages, ([name, storage]) => [name, storageFile(storage)] as const),
  ]);
}

/** `summary` with the properties of a `_SummaryInformation` table set. */
export function withSummaryRows(summary: Summary, { rows, places }: Table): Summary {
  const changed = new Map(summary);
  rows.forEach(([cell, field], index) => {
    const [id, text] = [Number(cell), String(field ?? "")];
    const kind = summaryKind(id);
    const time = /^(\d{4})\/(\d\d?)\/(\d\d?) (\d\d?):(\d\d):(\d\d)$/.exec(text)?.slice(1).map(Number);
    if (kind === "text") changed.set(id, text);
    else if (kind === "number" && /^-?\d+$/.test(text)) changed.set(id, Number(text));
    else if (kind === "date" && time) {
      changed.set(id, new Date(time[0], time[1] - 1, time[2], time[3], time[4], time[5]));
    } else {
      const cure =
        "Ids 1, 14, 15, 16 and 19 take numbers, 11 to 13 dates as 2024/12/31 23:59:59, and 2 to 9 and 18 text.";
      throw new Failure(invalidIdt(`summary property ${cell} cannot be '${text}'`, cure), places?.[index]);
    }
  });
  return changed;
}
