import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { rowKey } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { isStandardAction } from "../schema/actions.ts";
import type { Modularization } from "../schema/definition.ts";
import { UNMODULARIZED_PROPERTIES } from "../schema/properties.ts";
import { standardTable } from "../schema/standard-tables.ts";

/** A column of a custom table, with how its cells showed that it is modularized. */
export type InferredColumn = Table["columns"][number] & { readonly modularize?: Modularization };

/** The identifiers that each kind of column gives the module's GUID. */
const IDENTIFIERS: Partial<Record<Modularization, RegExp>> = {
  column: /^[A-Za-z_][\w.]*$/g,
  icon: /^[A-Za-z_][\w.]*$/g,
  property: /(?<=\[[#$!]?)[A-Za-z_][\w.]*(?=\])/g,
  controlText: /(?<=\[[#$!]?)[A-Za-z_][\w.]*(?=\])/g,
  controlEventArgument: /(?<=\[[#$!]?)[A-Za-z_][\w.]*(?=\])/g,
  condition: /"[^"]*"|%?[A-Za-z_][\w.]*/g,
};

/** What a module adds to its identifiers. */
export function moduleSuffix(database: Database): string {
  const id = String(database.tables.get("ModuleSignature")?.rows[0]?.[0]);
  const code = String(database.summary.get(SUMMARY.packageCode));
  return /\.[0-9A-F]{8}(_[0-9A-F]{4}){3}_[0-9A-F]{12}$/.exec(id)?.[0] ??
    `.${code.replace(/[{}]/g, "").replaceAll("-", "_").toUpperCase()}`;
}

/** The key of each file and of each row that can hold a stream, by its table and its key without the suffix: `Table/key`. */
export function payloadKeys({ tables }: Database, suffix: string): Map<string, string> {
  const withPayloads = [...tables.values()].filter(({ name, columns }) =>
    name === "File" || columns.some(({ type }) => type === "stream")
  );
  return new Map(
    withPayloads.flatMap((table) =>
      table.rows.map((row) => rowKey(table, row, ".")).map((
        key,
      ) => [`${table.name}/${key.replaceAll(suffix, "")}`, key])
    ),
  );
}

function inferKind(cells: readonly Cell[], suffix: string): Modularization | undefined {
  const marked = cells.filter((cell): cell is string => typeof cell === "string" && cell.includes(suffix));
  const all = (test: (cell: string) => boolean): boolean => marked.every(test);
  if (marked.length === 0) return undefined;
  if (all((cell) => /^[\w.]+$/.test(cell))) return all((cell) => cell.endsWith(suffix)) ? "column" : "icon";
  if (all((cell) => cell.includes(`${suffix}]`))) return "property";
  return all((cell) => cell.split(";").every((item) => /^[\w.]*$/.test(item))) ? "semicolonDelimited" : "condition";
}

/** A module's tables as its source had them, and the identifiers that it left without the suffix. */
export function demodularize(database: Database, suffix: string): { database: Database; shared: Set<string> } {
  const shared = new Set<string>();
  const noteShared = (cell: string, kind: Modularization): void => {
    for (const id of cell.match(IDENTIFIERS[kind] ?? /(?!)/) ?? []) {
      if (id.includes(suffix) || /^["%]|^(NOT|AND|OR|XOR|EQV|IMP)$/i.test(id)) continue;
      if (!UNMODULARIZED_PROPERTIES.has(id) && !isStandardAction(id)) shared.add(id);
    }
  };
  const plain = (table: Table): Table => {
    const standard = standardTable(table.name);
    const columns = table.columns.map((column, position): InferredColumn => ({
      ...column,
      modularize: standard === undefined
        ? inferKind(table.rows.map((row) => row[position]), suffix)
        : standard.columns.find(({ name }) => name === column.name)?.modularize,
    }));
    const rows = table.rows.map((row) =>
      row.map((cell, position) => {
        if (typeof cell !== "string") return cell;
        const kind = columns[position].modularize;
        if (kind !== undefined) noteShared(cell, kind);
        return cell.replaceAll(suffix, "");
      })
    );
    return { name: table.name, columns, rows };
  };
  const tables = new Map(Array.from(database.tables, ([name, table]) => [name, plain(table)]));
  return { database: { ...database, tables }, shared };
}
