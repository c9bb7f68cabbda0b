// A module comes from anywhere, and the binder trusts the types of rows. So its tables are checked once, here.

import { isLinkTable, ownFields } from "../../object/field-shapes.ts";
import type { Row } from "../../object/section.ts";
import type { TableSet } from "../../object/table-set.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { standardTable } from "../../schema/standard-tables.ts";

/** The tables whose cells the merge or the binder reads. Others are only copied, whatever their columns. */
const INTERPRETED = /^(Component|Directory|File|Media|Module\w+)$/;

const TYPE_WORDS = { string: "text", integer: "numbers", stream: "binary data" } as const;

function standardFault({ name: table, columns }: TableDefinition, rows: readonly Row[]): string | undefined {
  const firstKey = columns.find(({ key }) => key)?.name ?? "";
  for (const { name, type, nullable } of standardTable(table)?.columns ?? []) {
    const own = columns.find((column) => column.name === name);
    if (own !== undefined && own.type !== type) {
      return `its column ${table}.${name} holds ${TYPE_WORDS[own.type]}, not ${TYPE_WORDS[type]}`;
    }
    if (nullable || type === "integer") continue;
    if (own === undefined) return `its ${table} table has no column ${name}`;
    const lacking = rows.find(({ fields }) => fields[name] === undefined);
    if (lacking === undefined) continue;
    const key = lacking.fields[firstKey];
    return key === undefined ? `one of its ${table} rows has no ${name}` : `its ${table} row '${key}' has no ${name}`;
  }
  return undefined;
}

function faultOf(definition: TableDefinition, rows: readonly Row[]): string | undefined {
  const { name: table, columns } = definition;
  if (isLinkTable(table)) return `it has a table ${table}, a name that is kept for the linker`;
  const reserved = columns.find(({ name }) => Object.hasOwn(ownFields(table), name));
  if (reserved !== undefined) return `it has a column ${table}.${reserved.name}, a name that is kept for the binder`;
  return INTERPRETED.test(table) ? standardFault(definition, rows) : undefined;
}

/** Why the module's rows cannot be trusted, if they cannot. */
export function tableFault(tables: TableSet, definitions: ReadonlyMap<string, TableDefinition>): string | undefined {
  for (const [table, rows] of tables.all) {
    const fault = rows.length === 0 ? undefined : faultOf(definitions.get(table)!, rows);
    if (fault !== undefined) return fault;
  }
  return undefined;
}
