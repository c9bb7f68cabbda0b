// Features and components: what decides their states, and who reads those.

import { STATE_NAMES, UNKNOWN } from "../../lib/condition/facts.ts";
import { records } from "../../lib/schema/records.ts";
import type { StateChange } from "../../lib/simulate/simulation.ts";
import { type Cell, counted, printLine } from "../../lib/views/layout.ts";
import { excerpt, type Inquiry, placeCell, printLastRun, printPart } from "./inquiry.ts";
import { printReaders } from "./readers.ts";

const NOT_COSTED = "the run ended before it got a state";

/** What a run did with one feature or component. */
export function stateRows(kind: string, changes: readonly StateChange[], name: string): Cell[][] {
  return changes.filter((change) => change.name === name).map(({ before, action, after, why }) => [
    `${kind}:${name}`,
    action === UNKNOWN ? `stays ${STATE_NAMES.get(after)}` : `${STATE_NAMES.get(before)} → ${STATE_NAMES.get(after)}`,
    why,
  ]);
}

/** `:why` for a feature. */
export function explainFeature(inquiry: Inquiry, name: string): void {
  const { database } = inquiry;
  const feature = records(database, "Feature").find(({ Feature }) => Feature === name);
  if (feature !== undefined) {
    const held = records(database, "FeatureComponents").filter(({ Feature_ }) => Feature_ === name);
    const level = `level ${feature.Level}${Number(feature.Level) === 0 ? ", which disables it," : ""}`;
    printLine(`It has ${level} and holds ${counted(held.length, "component")}.`);
  }
  const levels = records(database, "Condition").filter(({ Feature_ }) => Feature_ === name)
    .map((
      { Level, Condition, place },
    ): Cell[] => [placeCell(place), `level ${Level} if`, ["cyan", excerpt(Condition ?? "")]]);
  printPart(inquiry, "Conditions change its level:", levels);
  printReaders(inquiry, `Feature:${name}`);
  printLastRun(inquiry, (run) => stateRows("Feature", run.features, name), NOT_COSTED);
}

/** Prints a component's own condition, if it has one. */
export function printComponentCondition(inquiry: Inquiry, name: string, title: string): void {
  const rows = records(inquiry.database, "Component").filter((row) => row.Component === name && row.Condition)
    .map(({ Condition, place }): Cell[] => [placeCell(place), ["cyan", excerpt(Condition ?? "")]]);
  printPart(inquiry, title, rows);
}

/** `:why` for a component. */
export function explainComponent(inquiry: Inquiry, name: string): void {
  printComponentCondition(inquiry, name, "It is installed only if:");
  printReaders(inquiry, `Component:${name}`);
  printLastRun(inquiry, (run) => stateRows("Component", run.components, name), NOT_COSTED);
}
