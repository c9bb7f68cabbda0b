import type { Place } from "../diagnostics/place.ts";
import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { SEQUENCE_TABLES } from "../schema/actions.ts";

/** When a condition is evaluated, as seen from CostFinalize, which works out the states. */
export type Timing = "before" | "during" | "after";

/** A condition in a package. */
export interface ConditionSite {
  readonly table: string;
  /** The row's first cell, such as an action's name. */
  readonly key: Cell;
  /** How a message names it: `The condition of action Start`. */
  readonly subject: string;
  readonly text: string;
  readonly timing: Timing;
  readonly place?: Place;
}

/** One column's cells; none if the table or the column is absent. Cheaper than whole records on a large table. */
export function columnCells(table: Table | undefined, column: string): Cell[] {
  const position = table?.columns.findIndex(({ name }) => name === column) ?? -1;
  return table === undefined || position < 0 ? [] : table.rows.map((row) => row[position]);
}

type Row = readonly Cell[];

const SUBJECTS: Readonly<Record<string, (row: Row) => string>> = {
  LaunchCondition: () => "The launch condition",
  Component: ([id]) => `The condition of component ${id}`,
  Condition: ([feature]) => `The level condition of feature ${feature}`,
  ControlCondition: ([dialog, control]) => `The condition of control ${dialog}/${control}`,
  MsiLockPermissionsEx: ([id]) => `The condition of permission ${id}`,
  ControlEvent: ([dialog, control]) => `The condition of an event of control ${dialog}/${control}`,
};

function subjectOf(table: string, row: Row): string {
  if (Object.hasOwn(SUBJECTS, table)) return SUBJECTS[table](row);
  return table.endsWith("Sequence") ? `The condition of action ${row[0]}` : `The condition of ${table} row ${row[0]}`;
}

/** The actions that a sequence table runs before CostFinalize. */
function actionsBeforeCosting(table: Table | undefined): Set<Cell> {
  const actions = columnCells(table, "Action");
  const numbers = columnCells(table, "Sequence").map(Number);
  const costing = numbers[actions.indexOf("CostFinalize")];
  return new Set(actions.filter((_, index) => numbers[index] > 0 && numbers[index] < costing));
}

function timingIn(database: Database, table: Table): (row: Row) => Timing {
  if (table.name === "Component") return () => "during";
  if (table.name === "LaunchCondition") {
    const early = SEQUENCE_TABLES.some((name) =>
      actionsBeforeCosting(database.tables.get(name)).has("LaunchConditions")
    );
    return () => early ? "before" : "after";
  }
  const early = actionsBeforeCosting(table);
  return ([action]) => early.has(action) ? "before" : "after";
}

/** Tables and columns that hold conditions: the standard ones, and any that `_Validation` marks. */
function conditionColumns(database: Database): Map<string, Set<string>> {
  const sequences = [...SEQUENCE_TABLES, ...SEQUENCE_TABLES.map((name) => `Module${name}`)];
  const columns = new Map([...Object.keys(SUBJECTS), ...sequences].map((name) => [name, new Set(["Condition"])]));
  const validation = database.tables.get("_Validation");
  const [tables, names] = [columnCells(validation, "Table"), columnCells(validation, "Column")];
  columnCells(validation, "Category").forEach((category, index) => {
    if (category !== "Condition") return;
    const table = String(tables[index]);
    columns.set(table, (columns.get(table) ?? new Set<string>()).add(String(names[index])));
  });
  return columns;
}

/** Every condition in a package. */
export function conditionSites(database: Database): ConditionSite[] {
  const sites: ConditionSite[] = [];
  for (const [name, columns] of conditionColumns(database)) {
    const table = database.tables.get(name);
    if (table === undefined) continue;
    const timingOf = timingIn(database, table);
    for (const column of columns) {
      columnCells(table, column).forEach((text, index) => {
        if (typeof text !== "string") return;
        const row = table.rows[index];
        sites.push({
          table: name,
          key: row[0],
          subject: subjectOf(name, row),
          text,
          timing: timingOf(row),
          place: table.places?.[index],
        });
      });
    }
  }
  return sites;
}
