import type { Facts } from "../../condition/facts.ts";
import { isTrue } from "../control-state.ts";
import type { DialogSet } from "../model.ts";
import type { Route, RouteMap } from "../routes.ts";

/** Where a dialog stands in the map of routes. */
export interface Cell {
  readonly column: number;
  readonly row: number;
}

const LOOSE_COLUMNS = 5;

/** The NewDialog events of a dialog that can be taken. */
export function pageTurns({ routes }: RouteMap, dialog: string): Route[] {
  return (routes.get(dialog) ?? []).filter(({ event, blocked }) => event.Event === "NewDialog" && !blocked);
}

/**
 * Every dialog, in reading order. A row follows the default buttons from an entry, as the properties stand. Side
 * branches get rows of their own, and dialogs that turn no page come last.
 */
export function arrange(set: DialogSet, map: RouteMap, facts: Facts): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const opensNow = map.entries.filter(({ condition }) => condition === undefined || isTrue(condition, facts));
  const entries = new Set([...opensNow, ...map.entries].map(({ dialog }) => dialog));
  const freshAfter = (name: string): string[] => {
    const rank = ({ event }: Route): number =>
      2 * Number(event.Control_ === set.dialogs.get(name)?.Control_Default) + Number(isTrue(event.Condition, facts));
    return pageTurns(map, name).sort((a, b) => rank(b) - rank(a)).flatMap(({ targets }) => targets)
      .filter((next) => !cells.has(next) && !entries.has(next));
  };
  let row = 0;
  const addRow = (start: string, column: number): void => {
    for (let name: string | undefined = start; name !== undefined; name = freshAfter(name)[0]) {
      cells.set(name, { column: column++, row });
      // The last page of a wizard has only its way back, to pages that belong in other rows.
      if (map.routes.get(name)?.some(({ event }) => event.Event === "EndDialog" && event.Argument === "Return")) break;
    }
    row++;
  };
  for (const entry of entries) if (pageTurns(map, entry).length > 0) addRow(entry, 0);
  // A map's iterator also visits what is added on the way.
  for (const [name, { column }] of cells) {
    for (const next of freshAfter(name)) if (!cells.has(next)) addRow(next, column + 1);
  }
  const rest = [...new Set([...map.reached, ...set.dialogs.keys()])].filter((name) => !cells.has(name));
  rest.forEach((name, index) => {
    cells.set(name, { column: index % LOOSE_COLUMNS, row: row + 0.5 + Math.floor(index / LOOSE_COLUMNS) });
  });
  return cells;
}
