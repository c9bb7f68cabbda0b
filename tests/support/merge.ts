// Modules and the packages that merge them, for the unit tests and for the comparison with mergemod.dll.
import { assertEquals } from "@std/assert";
import { memorySource, readAll } from "../../lib/formats/byte-source.ts";
import { typeCode } from "../../lib/formats/msi/column-type.ts";
import type { Cell, Database, Table } from "../../lib/formats/msi/database.ts";
import { databaseBytes } from "../../lib/formats/msi/write.ts";
import { defineTable, type TableSpec } from "../../lib/schema/definition.ts";
import { standardTable } from "../../lib/schema/standard-tables.ts";
import { buildFiles, v4Package, writeFiles } from "./build.ts";
import { openDatabase } from "./database.ts";
import { namedRows } from "./named-rows.ts";

/** Rows to add, by table. Cells are joined by `|`, those at the end may be left out, and `~` is the module's GUID. */
export type Rows = Record<string, string[]>;

export interface TestModule {
  /** The content of its `Module` element. */
  readonly body?: string;
  /** Columns of tables that are not standard, or not as the standard has them. */
  readonly columns?: Record<string, TableSpec>;
  readonly rows?: Rows;
  readonly edit?: (module: Database) => Database;
  /** A finished module, in place of the above. */
  readonly path?: string;
  /** What its `Merge` element asks for. */
  readonly language?: number;
  readonly data?: Record<string, string>;
}

export interface MergeCase {
  readonly modules: readonly TestModule[];
  /** More content of the `Package` element. */
  readonly own?: string;
  readonly arch?: "x64" | "arm64";
}

const SUFFIX_START = ".0B0F3A5E_1C53_4E0B_8A53_9F6B2D1C7E4";

/** What the module at that position of a case adds to its identifiers. */
export function suffix(index = 0) {
  return `${SUFFIX_START}${index}`;
}

function parseRow({ columns }: Pick<Table, "columns">, line: string, index: number): Cell[] {
  const cells = line.replace(/~(\d?)/g, (_, other) => suffix(other === "" ? index : Number(other))).split("|");
  return columns.map(({ type }, position) => {
    const text = cells[position];
    if (!text) return null;
    if (type === "stream") return memorySource(new TextEncoder().encode(text));
    return type === "integer" ? Number(text) : text;
  });
}

/** The database with more rows. One with the key of an existing row takes its place. */
export function withRows(database: Database, rows: Rows, columns: TestModule["columns"] = {}, index = 0): Database {
  const tables = new Map(database.tables);
  for (const [name, lines] of Object.entries(rows)) {
    const table = columns[name] ? defineTable(name, columns[name]) : tables.get(name) ?? standardTable(name)!;
    const all = [...tables.get(name)?.rows ?? [], ...lines.map((line) => parseRow(table, line, index))];
    const byKey = new Map(all.map((row) => [row.filter((_, position) => table.columns[position].key).join("|"), row]));
    tables.set(name, { name, columns: table.columns, rows: [...byKey.values()] });
  }
  return { ...database, tables };
}

async function moduleBytes({ body = "", rows = {}, columns, edit, path }: TestModule, index: number, folder: string) {
  if (path !== undefined) return Deno.readFileSync(path);
  const guid = suffix(index).slice(1).replaceAll("_", "-");
  const source = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Module Id="Part" Language="1033" Version="1.0" Guid="${guid}" Codepage="1252">
    <SummaryInformation Manufacturer="Example" />${body}</Module></Wix>`;
  const { diagnostics, output } = await buildFiles(folder, { "m.wxs": source, "m.txt": "M" }, { output: "plain.msm" });
  assertEquals(diagnostics.filter(({ level }) => level === "error").map(({ text }) => text), []);
  const module = withRows(openDatabase(output), rows, columns, index);
  return databaseBytes(edit?.(module) ?? module);
}

function mergeElement({ language = 1033, data = {} }: TestModule, index: number) {
  const settings = Object.entries(data).map(([name, value]) => `<ConfigurationData Name="${name}" Value="${value}" />`);
  return `<Merge Id="M${index}" Language="${language}" SourceFile="m${index}.msm">${settings.join("")}</Merge>`;
}

/** Builds m0.msm and so on, and a package that has them in INSTALLFOLDER and in the features A and, primarily, B. */
export async function buildCase({ modules, own = "", arch }: MergeCase, folder: string, { bare = "" } = {}) {
  for (const [index, module] of modules.entries()) {
    writeFiles(folder, { [`m${index}.msm`]: await moduleBytes(module, index, folder) });
  }
  const source = (merged: readonly TestModule[]) => {
    const references = (attributes: string) => merged.map((_, at) => `<MergeRef Id="M${at}" ${attributes} />`).join("");
    const body = `<DirectoryRef Id="INSTALLFOLDER">${merged.map(mergeElement).join("")}</DirectoryRef>
      <Feature Id="A">${references("")}</Feature><Feature Id="B">${references('Primary="yes"')}</Feature>${own}`;
    return {
      "p.wxs": v4Package(body, 'Codepage="1252" ProductCode="7C1D5B0E-2A3F-4B6C-8D9E-0F1A2B3C4D5E"'),
      "m.txt": "M",
    };
  };
  if (bare) assertEquals((await buildFiles(folder, source([]), { output: bare, arch })).errors, []);
  return await buildFiles(folder, source(modules), { arch });
}

function shownCell(cell: Cell) {
  const text = typeof cell === "object" && cell !== null ? new TextDecoder().decode(readAll(cell)) : String(cell ?? "");
  return text.replaceAll(suffix(0), "~").replaceAll(SUFFIX_START, "~");
}

/** A table's rows by column name, in the order of their text. `~` is the first module's GUID, and `~1` the second's. */
export function mergedRows(database: Database, table: string) {
  const textOf = (row: object) => Object.values(row).join("|");
  return namedRows(database, table, (cell) => typeof cell === "number" ? cell : shownCell(cell))
    .sort((a, b) => textOf(a) < textOf(b) ? -1 : 1);
}

/** A table's rows as {@linkcode Rows} spells them, sorted. `~1` is the second module's GUID. */
export function shownRows(database: Database, table: string) {
  return (database.tables.get(table)?.rows ?? []).map((row) => row.map(shownCell).join("|").replace(/\|+$/, "")).sort();
}

/** The columns and rows of every table but `_Validation`, as sorted lines that start with its name. */
export function shownTables(database: Database) {
  return [...database.tables.values()].filter(({ name }) => name !== "_Validation").flatMap(({ name, columns }) => [
    `${name} (${columns.map((column) => `${column.name} ${typeCode(column)}`).join(", ")})`,
    ...shownRows(database, name).map((row) => `${name}: ${row}`),
  ]).sort();
}
