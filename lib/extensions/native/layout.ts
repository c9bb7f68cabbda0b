import {
  type ColumnDefinition,
  defineTable,
  type Dialect,
  type Fields,
  generationOf,
  type Row,
  type Section,
  type TableDefinition,
  type Value,
  type WixVersion,
} from "../../mod.ts";
import { EXTENSION_RULES } from "./rules.ts";
import type { ExtensionTable } from "./tables.ts";

// Gives an extension's table WiX's name and columns. Where a source says more than those can hold, the table gets
// the wider column, or a further one, that objects have. The DLL finds cells by name, so it reads either.

function fits(value: Value, { type, width, nullable }: ColumnDefinition): boolean {
  const text = String(value ?? "");
  if (text === "") return nullable;
  return type === "integer" ? /^-?\d+$|!\(/.test(text) : width === 0 || text.length <= width;
}

function keysRepeat(rows: readonly Fields[], columns: readonly ColumnDefinition[]): boolean {
  const keys = columns.filter(({ key }) => key);
  return new Set(rows.map((row) => keys.map(({ name }) => row[name]).join("\0"))).size < rows.length;
}

function holding(rows: readonly Fields[], wix: TableDefinition, own: TableDefinition): TableDefinition {
  const named = (table: TableDefinition, name: string): ColumnDefinition | undefined =>
    table.columns.find((column) => column.name === name);
  const repeated = keysRepeat(rows, wix.columns);
  const widened = wix.columns.map((column) => {
    const wider = named(own, column.name) ?? column;
    const serves = rows.every((row) => fits(row[column.name], column)) && !(repeated && wider.key && !column.key);
    return serves ? column : wider;
  });
  const further = own.columns.filter(({ name }) => !named(wix, name) && rows.some((row) => row[name] !== undefined));
  return { name: wix.name, columns: [...widened, ...further.map((column) => ({ ...column, nullable: true }))] };
}

/** Whether a section has rows from the extension's elements, and not those of a `CustomTable` of the same name. */
export function fillsTable({ tables, rows }: Section, name: string): boolean {
  return tables.some((table) => table.name === name) &&
    !rows.some(({ table, fields }) => table === "WixCustomTable" && fields.Table === name);
}

/** The sections with the table, in one dialect, as the package is to have it. */
export function laidOut(
  sections: readonly Section[],
  table: ExtensionTable,
  dialect: Dialect,
  wix: WixVersion,
): readonly Section[] {
  const own = table.inObjects[dialect];
  const filling = new Set(sections.filter((section) => fillsTable(section, own.name)));
  if (filling.size === 0) return sections;
  const layout = table.inPackage(EXTENSION_RULES[generationOf(dialect, wix)]);
  const wanted = defineTable(layout.name ?? own.name, layout.columns);
  const shaped = new Map<Row, Fields>();
  for (const section of filling) {
    for (const row of section.rows.filter((each) => each.table === own.name)) {
      const { [own.columns[0].name]: first, ...rest } = { ...row.fields, ...layout.cells?.(row.fields, section) };
      const given = Object.entries(rest).filter(([, value]) => value !== undefined);
      shaped.set(row, { [wanted.columns[0].name]: first, ...Object.fromEntries(given) });
    }
  }
  const definition = holding([...shaped.values()], wanted, own);
  return sections.map((section) =>
    !filling.has(section) ? section : {
      ...section,
      tables: section.tables.map((each) => each.name === own.name ? definition : each),
      rows: section.rows.map((row) => shaped.has(row) ? { ...row, table: wanted.name, fields: shaped.get(row)! } : row),
    }
  );
}

/** The rows that a section has in an extension's table. */
export function rowsIn(section: Section, { inObjects }: ExtensionTable): Row[] {
  const { name } = inObjects[section.dialect];
  return fillsTable(section, name) ? section.rows.filter(({ table }) => table === name) : [];
}

/** Defines each of these tables that an `EnsureTable` names, unless the project has its own of that name. */
export function withEnsuredTables(
  sections: readonly Section[],
  tables: readonly ExtensionTable[],
  wix: WixVersion,
): readonly Section[] {
  const named = (kind: string, { rows }: Section): Value[] =>
    rows.filter(({ table }) => table === kind).map(({ fields }) => fields.Table);
  return sections.map((section) => {
    const ensured = section.extension ? [] : named("WixEnsureTable", section);
    if (ensured.length === 0) return section;
    const { dialect } = section;
    const custom = sections.flatMap((each) => named("WixCustomTable", each));
    const nameOf = ({ inObjects, inPackage }: ExtensionTable): string =>
      inPackage(EXTENSION_RULES[generationOf(dialect, wix)]).name ?? inObjects[dialect].name;
    const wanted = tables.filter((table) => ensured.includes(nameOf(table)) && !custom.includes(nameOf(table)));
    if (wanted.length === 0) return section;
    const names = wanted.map(nameOf);
    return {
      ...section,
      tables: [...new Set([...section.tables, ...wanted.map(({ inObjects }) => inObjects[dialect])])],
      // The compiler took the name for that of a CustomTable.
      references: section.references.filter(({ kind, id }) => kind !== "WixCustomTable" || !names.includes(id)),
    };
  });
}
