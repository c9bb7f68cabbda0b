import { type Cell, counted, printLine, printRows } from "../lib/views/layout.ts";
import type { Workspace } from "./workspace.ts";

/** Rows that a terminal gets. A pipe gets them all. */
const MOST_ROWS = 200;

/** Prints a list, or what to say when it is empty. */
export function printList({ interactive }: Workspace, rows: readonly (readonly Cell[])[], whenEmpty: string): void {
  if (rows.length === 0) return printLine(whenEmpty);
  printRows(interactive ? rows.slice(0, MOST_ROWS) : rows);
  if (!interactive || rows.length <= MOST_ROWS) return;
  printLine([
    "dim",
    `... ${counted(rows.length - MOST_ROWS, "more row")}. Give a pattern, or pipe the command in to get all.`,
  ]);
}
