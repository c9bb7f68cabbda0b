import type { Place } from "../../lib/diagnostics/place.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { SEQUENCE_TABLES } from "../../lib/schema/actions.ts";
import { records } from "../../lib/schema/records.ts";
import { type NamedRow, rowsOf } from "./rows.ts";

/** A place from which an action is run: a sequence table, or a control. */
export interface Scheduling {
  readonly action: string;
  /** Absent for a control. */
  readonly table?: string;
  readonly sequence?: number;
  /** `InstallExecuteSequence 4001`, `InstallUISequence after AppSearch` or `pressing Welcome/Next`. */
  readonly when: string;
  readonly condition?: string;
  readonly place?: Place;
}

const ENDINGS: Readonly<Record<number, string>> = {
  [-1]: "on success",
  [-2]: "on cancelling",
  [-3]: "on failure",
  [-4]: "on suspending",
};

/** A module's tables, and the rows of a build that fails, name a neighbour in place of a number. */
function positionOf({ cells }: NamedRow): string {
  const { Sequence, Before, After, BaseAction } = cells;
  if (typeof Sequence === "number") return ENDINGS[Sequence] ?? String(Sequence);
  if (BaseAction) return `${After ? "after" : "before"} ${BaseAction}`;
  return Before ? `before ${Before}` : After ? `after ${After}` : "";
}

/** Every scheduling in a package. */
export function schedulingsOf(database: Database): Scheduling[] {
  const names = [...SEQUENCE_TABLES, ...SEQUENCE_TABLES.map((name) => `Module${name}`), "WixAction"];
  const sequenced = names.flatMap((name) => rowsOf(database.tables.get(name))).map((row): Scheduling => {
    const { Action, Condition, Sequence, SequenceTable } = row.cells;
    const table = String(SequenceTable ?? row.table.name);
    return {
      action: String(Action),
      table,
      sequence: typeof Sequence === "number" ? Sequence : undefined,
      when: `${table} ${positionOf(row)}`.trim(),
      condition: typeof Condition === "string" ? Condition : undefined,
      place: row.place,
    };
  });
  const pressed = records(database, "ControlEvent").filter(({ Event }) => Event === "DoAction").map((
    row,
  ): Scheduling => ({
    action: row.Argument,
    when: `pressing ${row.Dialog_}/${row.Control_}`,
    condition: row.Condition ?? undefined,
    place: row.place,
  }));
  return [...sequenced, ...pressed];
}
