import { formatPlace } from "../diagnostics/place.ts";
import type { RouteProblem } from "../dialogs/route-problems.ts";
import { printLine } from "./layout.ts";

/** Prints the pages that cannot be reached or left, after an empty line. */
export function printRouteProblems(problems: readonly RouteProblem[]): void {
  if (problems.length > 0) printLine();
  for (const { text, place } of problems) printLine(["yellow", text], ["dim", place ? ` ${formatPlace(place)}` : ""]);
}
