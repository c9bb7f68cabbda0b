import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { MAX_COLUMNS } from "../formats/msi/column-type.ts";
import { illegalCell, missingCell, notAnInteger } from "../object/cell-messages.ts";
import type { Row } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { isIdentifier } from "../schema/names.ts";
import { tooManyColumns, unexpectedColumn } from "./messages.ts";

function checkRow({ table, fields, place }: Row, { columns }: TableDefinition, diagnostics: Diagnostics): void {
  const names = columns.map(({ name }) => name);
  for (const name of Object.keys(fields)) {
    if (!names.includes(name)) diagnostics.report(unexpectedColumn(table, name, didYouMean(name, names)), place);
  }
  for (const { name, type, category, nullable } of columns) {
    const text = String(fields[name] ?? "");
    if (text.includes("!(")) continue;
    let usable = text !== "";
    if (usable && type === "integer" && !/^\s*[-+]?\d+\s*$/.test(text)) {
      diagnostics.report(notAnInteger(table, name, text), place);
      usable = false;
    } else if (usable && type === "string" && category === "Identifier" && !isIdentifier(text)) {
      diagnostics.report(illegalCell(table, name, text), place);
      usable = false;
    }
    if (!usable && !nullable) diagnostics.report(missingCell(table, name), place);
  }
}

/** Checks custom rows here, since a table and its rows may be in different sources. */
export function checkCustomRows(
  tables: TableSet,
  definitions: ReadonlyMap<string, TableDefinition>,
  diagnostics: Diagnostics,
): void {
  for (const [name, definition] of definitions) {
    const { length } = definition.columns;
    if (length > MAX_COLUMNS && tables.has(name) && !definition.unreal) {
      const place = tables.rows("WixCustomTable").find(({ fields }) => fields.Table === name)?.place;
      diagnostics.report(tooManyColumns(name, length, MAX_COLUMNS), place);
    }
    // A faulty row goes no further, or the binder would report it again.
    const sound = (tables.all.get(name) ?? []).filter((row) => {
      const faultsBefore = diagnostics.faultCount;
      checkRow(row, definition, diagnostics);
      return diagnostics.faultCount === faultsBefore;
    });
    tables.replace(name, sound);
  }
}
