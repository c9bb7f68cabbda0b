import type { Place } from "../diagnostics/place.ts";
import { DIALOG_BITS } from "../schema/ui-attributes.ts";
import { addTo } from "../system/collections.ts";
import { type Dialog, type DialogSet, isModal } from "./model.ts";
import { mapRoutes, type Route, type RouteMap } from "./routes.ts";

/** A page that cannot be reached, cannot be left, or from which the installation cannot go on. */
export interface RouteProblem {
  readonly dialog: string;
  readonly kind: "unreachable" | "noExit" | "deadEnd";
  readonly text: string;
  readonly place?: Place;
}

/** The stock InstallDir and Advanced sets, like WiX's, bring this along for a package's own events to open. */
const SPARE_DIALOG = "DiskCostDlg";

function ends({ event }: Route, ...how: string[]): boolean {
  return event.Event === "EndDialog" && (how.length === 0 || how.includes(event.Argument));
}

/** The dialogs with an open route that `isGoal`, or from which `events` lead to one. */
function leadingTo({ routes }: RouteMap, events: readonly string[], isGoal: (route: Route) => boolean): Set<string> {
  const found = new Set<string>();
  const sources = new Map<string, string[]>();
  for (const [name, own] of routes) {
    for (const route of own.filter(({ blocked }) => blocked === undefined)) {
      if (route.isOpenEnded || isGoal(route)) found.add(name);
      if (events.includes(route.event.Event)) route.targets.forEach((target) => addTo(sources, target, name));
    }
  }
  for (const name of found) sources.get(name)?.forEach((source) => found.add(source));
  return found;
}

function whyUnreached(route: Route | undefined): string {
  if (route === undefined) return "no sequence shows it and no event opens it";
  const { Dialog_, Control_ } = route.event;
  return `${Dialog_}.${Control_} would open it, but ${route.blocked ?? `${Dialog_} cannot be reached either`}`;
}

/** What is certainly wrong with the routes, for any values of the properties. */
export function routeProblems(set: DialogSet, map: RouteMap = mapRoutes(set)): RouteProblem[] {
  const waysIn = new Map<string, Route[]>();
  for (const route of [...map.routes.values()].flat()) route.targets.forEach((name) => addTo(waysIn, name, route));
  const isModeless = (name: string): boolean => !isModal(set.dialogs.get(name) as Dialog);
  const handsOver = (route: Route): boolean => route.event.Event === "NewDialog" && route.targets.some(isModeless);
  const cancelling = leadingTo(map, ["NewDialog", "SpawnDialog"], (route) => ends(route, "Exit"));
  const closing = leadingTo(map, ["NewDialog"], (route) => ends(route) || handsOver(route));
  const goingOn = leadingTo(map, ["NewDialog"], (route) => (ends(route) && !ends(route, "Exit")) || handsOver(route));
  // A page with an Exit of its own, such as one that names a missing requirement, is meant to stop.
  const stopping = leadingTo(map, ["NewDialog"], (route) => ends(route, "Exit"));
  const blocking = new Set(map.entries.filter((entry) => entry.holdsUpInstall).map((entry) => entry.dialog));

  function problemOf(dialog: Dialog): Pick<RouteProblem, "kind" | "text"> | undefined {
    const name = dialog.Dialog;
    const ways = waysIn.get(name) ?? [];
    if (!map.reached.has(name)) {
      if (name === SPARE_DIALOG && ways.length === 0) return undefined;
      const way = ways.find(({ event }) => map.reached.has(event.Dialog_)) ?? ways[0];
      return { kind: "unreachable", text: `${name} cannot be reached: ${whyUnreached(way)}.` };
    }
    // The installer itself works the buttons of an error dialog, and takes down a wait dialog.
    const isForErrors = ((dialog.Attributes ?? 0) & DIALOG_BITS.ErrorDialog) !== 0;
    const isForWaiting = ways.length > 0 && ways.every(({ event }) => event.Event === "SpawnWaitDialog");
    if (!isModal(dialog) || isForErrors || isForWaiting) return undefined;
    if (!closing.has(name) && !cancelling.has(name)) {
      return { kind: "noExit", text: `${name} cannot be left: no control that can be used leads to an EndDialog.` };
    }
    if (!blocking.has(name) || goingOn.has(name) || stopping.has(name)) return undefined;
    return { kind: "deadEnd", text: `${name} can only be cancelled: no route from it ends in EndDialog Return.` };
  }

  return [...set.dialogs.values()].flatMap((dialog) => {
    const problem = problemOf(dialog);
    return problem ? [{ dialog: dialog.Dialog, ...problem, place: dialog.place }] : [];
  });
}
