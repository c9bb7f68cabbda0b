import { evaluate } from "../condition/evaluate.ts";
import type { Facts } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { records } from "../schema/records.ts";
import type { LogReport } from "./report.ts";

/** The row behind a failure. A built package has no places. */
export interface Origin {
  readonly table: string;
  readonly key: string;
  readonly place?: Place;
}

function isFalse(condition: string, facts: Facts): boolean {
  const { tree } = parseCondition(condition);
  return tree !== undefined && !evaluate(tree, facts);
}

/** The row that a standard action's message is about. */
function subjectOf(action: string, message: string, database: Database, facts: Facts): Origin | undefined {
  if (action === "LaunchConditions") {
    const rows = records(database, "LaunchCondition");
    const row = rows.find((row) => row.Description === message) ?? rows.find((row) => isFalse(row.Condition, facts));
    return row && { table: "LaunchCondition", key: row.Condition, place: row.place };
  }
  if (action.endsWith("Services")) {
    const table = action === "InstallServices" ? "ServiceInstall" : "ServiceControl";
    const row = records(database, table).find(({ Name }) => message.includes(`(${Name})`));
    return row && { table, key: row.Name, place: row.place };
  }
  if (!action.endsWith("Files")) return undefined;
  const row = records(database, "File").find(({ FileName }) => message.includes(`\\${FileName.split("|").pop()}`));
  return row && { table: "File", key: row.File, place: row.place };
}

/** The row that the message is about, or else that of the failed action. */
export function originOf({ cause, failedAction }: LogReport, database: Database, facts: Facts): Origin | null {
  // A nested install runs another package's rows.
  if (failedAction === null || cause === null || cause.nested !== null) return null;
  const subject = subjectOf(failedAction, cause.message ?? "", database, facts);
  if (subject !== undefined) return subject;
  for (const table of ["CustomAction", "InstallExecuteSequence", "InstallUISequence"] as const) {
    const row = records(database, table).find(({ Action }) => Action === failedAction);
    if (row !== undefined) return { table, key: failedAction, place: row.place };
  }
  return null;
}
