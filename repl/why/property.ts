import { installerProperties } from "../../lib/condition/installer-properties.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { ACTION_BITS, actionCode } from "../../lib/schema/attributes.ts";
import { isIdentifier } from "../../lib/schema/names.ts";
import { records } from "../../lib/schema/records.ts";
import type { Simulation } from "../../lib/simulate/simulation.ts";
import { type Cell, printLine } from "../../lib/views/layout.ts";
import { excerpt, type Inquiry, placeCell, printLastRun, printPart, searchResult } from "./inquiry.ts";
import { printReaders, readersOf } from "./readers.ts";
import { settersOf } from "./setters.ts";

/** Actions that are named as able to set any property. */
const MOST_ACTIONS = 5;

/** Every property that the package sets or reads. */
export function propertiesIn(database: Database): Set<string> {
  // Each deferred action may read the property of its name, which is of interest only if something sets it.
  const isRead = (name: string): boolean =>
    readersOf(database).get(name)?.some(({ title }) => !title.startsWith("CustomActionData")) ?? false;
  const listed = records(database, "Property")
    .flatMap(({ Property, Value }) =>
      /^(SecureCustom|Admin|MsiHidden)Properties$/.test(Property) ? Value.split(";") : []
    );
  return new Set(
    [...settersOf(database).keys(), ...readersOf(database).keys().filter(isRead), ...listed].filter(isIdentifier),
  );
}

/** Prints what sets a property, and says whether anything in the package does. */
export function printSetters(inquiry: Inquiry, name: string): boolean {
  const rows = (settersOf(inquiry.database).get(name) ?? []).flatMap(({ by, value, when, place }): Cell[][] => [
    [placeCell(place), `${by}: ${value}`],
    ...when.filter(({ sequence }) => sequence !== 0).map(({ when, condition }): Cell[] => [
      "",
      ["dim", `  ${when}${condition ? `, if ${excerpt(condition)}` : ""}`],
    ]),
  ]);
  printPart(inquiry, "It is set by:", rows);
  return rows.length > 0;
}

/** Tables do not tell what code sets. */
function printUnknownSetters({ database }: Inquiry, name: string): void {
  const kinds: readonly number[] = [ACTION_BITS.dll, ACTION_BITS.jscript, ACTION_BITS.vbscript];
  const actions = records(database, "CustomAction")
    .filter((row) => kinds.includes(actionCode(row)) && !(row.Type & ACTION_BITS.inScript)).map(({ Action }) => Action);
  const shown = [...actions.slice(0, MOST_ACTIONS), ...actions.length > MOST_ACTIONS ? ["others"] : []];
  const ways = [
    .../[a-z]/.test(name) ? [] : ["the command line"],
    ...shown.length > 0 ? [`the code of ${shown.join(", ")}`] : [],
  ];
  printLine(["yellow", "Nothing in the tables sets it."], ways.length > 0 ? ` Only ${ways.join(" or ")} can.` : "");
  const hint = didYouMean(name, [...settersOf(database).keys(), ...installerProperties()]);
  if (hint !== undefined) printLine(["cyan", hint]);
}

function quoted(value: string | undefined): string {
  return value ? `"${excerpt(value)}"` : "unset";
}

function historyIn(run: Simulation, name: string): Cell[][] {
  const settings = run.settings.filter((setting) => setting.name === name)
    .map(({ value, by, frame, place }): Cell[] => [frame, by, quoted(value), placeCell(place)]);
  const misses = run.searches.filter(({ property, found }) => property === name && !found)
    .map((search): Cell[] => ["", "AppSearch", searchResult(search)]);
  return [...settings, ...misses, ["at the end", "", quoted(run.facts.property(name))]];
}

/** `:why` for a property, or for an environment variable as `%NAME`. */
export function explainProperty(inquiry: Inquiry, name: string): void {
  const { workspace, facts } = inquiry;
  const isVariable = name[0] === "%";
  const value = isVariable ? facts.environment(name.slice(1)) : facts.property(name);
  const isTyped = workspace.overrides.has(name) || (workspace.properties.has(name) && !workspace.simulation);
  const moment = isTyped
    ? "as typed here"
    : workspace.simulation
    ? "after the last :simulate"
    : "before any action runs";
  printLine(["bold", name], ` is ${quoted(value)} ${moment}.`);
  const isInstallers = installerProperties().includes(name);
  if (isInstallers) printLine("Windows Installer itself sets or reads it.");
  if (!printSetters(inquiry, name) && !isInstallers && !isVariable) printUnknownSetters(inquiry, name);
  const isRead = printReaders(inquiry, isVariable ? name.toUpperCase() : name);
  if (!isRead) printLine("No condition or formatted text reads it.");
  if (!isVariable) printLastRun(inquiry, (run) => historyIn(run, name), "nothing sets it");
}
