import type { Facts } from "../../lib/condition/facts.ts";
import { formatPlace, type Place } from "../../lib/diagnostics/place.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import type { SearchOutcome, Simulation } from "../../lib/simulate/simulation.ts";
import { type Cell, counted, oneLine, printLine, printRows } from "../../lib/views/layout.ts";
import type { Workspace } from "../workspace.ts";

/** What `:why` and `:refs` answer from. */
export interface Inquiry {
  readonly workspace: Workspace;
  readonly database: Database;
  /** Whether the tables are only the rows as compiled, since the build fails. */
  readonly isDraft: boolean;
  /** What a typed condition would see. */
  readonly facts: Facts;
}

/** Rows of one part of an answer that a terminal gets. A pipe gets them all. */
const MOST_ROWS = 40;
/** A licence is one formatted text. */
const LONGEST_TEXT = 200;

/** Empty for a built package, and for rows that the binder made. */
export function placeCell(place: Place | undefined): Cell {
  return place !== undefined && place.line > 0 ? formatPlace(place) : "";
}

/** Text on one line. If it is long, the part around `focus` is kept. */
export function excerpt(text: string, focus: string = ""): string {
  const line = oneLine(text);
  if (line.length <= LONGEST_TEXT) return line;
  const start = Math.max(0, line.indexOf(focus) - LONGEST_TEXT / 2);
  const end = start + LONGEST_TEXT;
  return `${start > 0 ? "..." : ""}${line.slice(start, end)}${end < line.length ? "..." : ""}`;
}

/** Prints rows under a title, or nothing if there are none. */
export function printPart({ workspace }: Inquiry, title: string, rows: readonly (readonly Cell[])[]): void {
  if (rows.length === 0) return;
  const shown = workspace.interactive ? rows.slice(0, MOST_ROWS) : rows;
  printLine(title);
  printRows(shown, "  ");
  if (shown.length === rows.length) return;
  printLine(["dim", `  ... ${counted(rows.length - shown.length, "more row")}. Pipe the command in to get all.`]);
}

/** Prints what the last simulation did, if there is one. In an upgrade, the older version's removal is a run too. */
export function printLastRun(inquiry: Inquiry, rowsOf: (run: Simulation) => Cell[][], otherwise: string): void {
  const { simulation } = inquiry.workspace;
  if (simulation === undefined) return;
  const own = rowsOf(simulation);
  printPart(inquiry, `In the last :simulate (${simulation.scenario}):`, own.length > 0 ? own : [[otherwise]]);
  for (const removal of removalsIn(simulation)) {
    printPart(inquiry, `In its removal of version ${removal.version}:`, rowsOf(removal));
  }
}

/** The runs that removed older versions. */
export function removalsIn({ removal, otherRemovals = [] }: Simulation): Simulation[] {
  return removal ? [removal, ...otherRemovals] : [];
}

/** What a search found, or where it looked in vain. */
export function searchResult({ found, lookedAt, hint }: SearchOutcome): string {
  if (found) return `finds "${excerpt(found)}"`;
  return `finds nothing${lookedAt.length > 0 ? ` at ${lookedAt.join(", ")}` : ""}${hint ? `; ${hint}` : ""}`;
}
