import type { AmendableTables, RowFields } from "../../../mod.ts";

type Route = RowFields["ControlEvent"];

const OPENING_EVENTS = ["NewDialog", "SpawnDialog", "SpawnWaitDialog", "SelectionBrowse"];

function normalized(condition: string | undefined): string {
  return condition?.replace(/\s+/g, "").toLowerCase() || "1";
}

// Of a button's NewDialog events that hold, Windows follows the one with the highest number.
function overrules(other: Route, route: Route): boolean {
  return other.Dialog_ === route.Dialog_ && other.Control_ === route.Control_ && other.Event === "NewDialog" &&
    route.Event === "NewDialog" && (other.Ordering ?? 0) > (route.Ordering ?? 0) &&
    ["1", normalized(route.Condition)].includes(normalized(other.Condition));
}

/** The dialogs that a user may get to see: all but those that are certainly cut off. */
export function reachableDialogs(tables: AmendableTables): Set<string> {
  const suppressed = tables.rows("WixSuppressAction").map(({ fields }) => `${fields.SequenceTable}/${fields.Action}`);
  const scheduled = tables.rows("WixAction").map(({ fields }) => fields).filter((action) =>
    normalized(action.Condition) !== "0" && !suppressed.includes(`${action.SequenceTable}/${action.Action}`)
  );
  const routes = tables.rows("ControlEvent").map(({ fields }) => fields)
    .filter((route) => OPENING_EVENTS.includes(route.Event) && normalized(route.Condition) !== "0");
  const reached = new Set(scheduled.map(({ Action }) => Action));
  // A set's iterator also visits what is added on the way.
  for (const dialog of reached) {
    const exits = routes.filter((route) => route.Dialog_ === dialog);
    for (const route of exits) if (!exits.some((other) => overrules(other, route))) reached.add(route.Argument);
  }
  return reached;
}
