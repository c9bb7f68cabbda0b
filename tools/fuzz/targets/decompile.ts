import { decompile } from "../../../lib/decompile/decompile.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { bindSources } from "../../../lib/driver/build.ts";
import type { Cell, Database, Table } from "../../../lib/formats/msi/database.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { testdata } from "../workshop.ts";

// Damaged bytes rarely get past the reader, so here the input is a list of changes to the cells of sound packages.

const SOURCES = ["com", "searches", "system", "ui", "core", "extensions"];
const EXTENSIONS = ["WixUtilExtension", "WixFirewallExtension"];
const TEXTS = [
  "constructor",
  "__proto__",
  "a|b:c|d:e",
  "[~]",
  "$(var.A)!(loc.B)",
  "\x1b[2J",
  "..\\..",
  "#",
  "CCP_DRIVE",
];
const NUMBERS = [0, 1, -1, 2, 3, 7, 255, 32767];
const STEP = 5;

let packages: Promise<Database[]> | undefined;

async function bound(name: string): Promise<Database> {
  const source = testdata(name === "extensions" ? "fuzz/extensions.wxs" : `compare/${name}.wxs`);
  const { database } = await bindSources(DISK, { sources: [source], arch: "x64", extensions: EXTENSIONS });
  if (database === undefined) throw new Error(`${name}.wxs does not build.`);
  return database;
}

function changed(table: Table, [, rowByte, columnByte, kind, pick]: Uint8Array): Table {
  const [at, position] = [rowByte % table.rows.length, columnByte % table.columns.length];
  if (kind % 5 === 0) return { ...table, rows: table.rows.toSpliced(at, 1) };
  const { type } = table.columns[position];
  const others = table.rows.flat().filter((cell) =>
    type === "integer" ? typeof cell === "number" : typeof cell === "string"
  );
  const made: readonly Cell[] = type === "integer" ? NUMBERS : TEXTS;
  const choices = kind % 5 === 1 || type === "stream" ? [] : kind % 5 === 2 ? made : others;
  return { ...table, rows: table.rows.with(at, table.rows[at].with(position, choices[pick % choices.length] ?? null)) };
}

export default {
  name: "decompile",
  samples: (): Promise<Uint8Array[]> =>
    Promise.resolve(SOURCES.map((_, index) => Uint8Array.from({ length: 4 * STEP + 1 }, (_, at) => index + at * 37))),
  async run(bytes: Uint8Array): Promise<void> {
    packages ??= Promise.all(SOURCES.map(bound));
    const database = (await packages)[(bytes[0] ?? 0) % SOURCES.length];
    const tables = new Map(database.tables);
    for (let at = 1; at + STEP <= bytes.length; at += STEP) {
      const filled = [...tables.values()].filter(({ rows }) => rows.length > 0);
      const table = filled[bytes[at] % filled.length];
      if (table !== undefined) tables.set(table.name, changed(table, bytes.subarray(at, at + STEP)));
    }
    const extensions = tables.has("XmlFile") ? EXTENSIONS : [];
    await decompile(DISK, { ...database, tables }, { path: "fuzz.msi", extensions }, new Diagnostics());
  },
};
