// What the package or its sources add to a log.

import { type Facts, factsFrom } from "../condition/facts.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Machine } from "../machine/machine.ts";
import { records } from "../schema/records.ts";
import { simulate } from "../simulate/simulate.ts";
import { type Difference, differencesBetween, optionsLike } from "./differences.ts";
import { finalFacts } from "./facts.ts";
import { type Origin, originOf } from "./origin.ts";
import { type LogReport, propertyOf } from "./report.ts";
import type { LoggedRun } from "./run.ts";
import { type Verdict, verdictsOn } from "./skipped.ts";

/** A log, seen beside its package. */
export interface PackageReport {
  /** Signs that the log is of another package. */
  readonly mismatches: readonly string[];
  readonly origin: Origin | null;
  readonly skipped: readonly (Pick<Verdict, "name" | "line" | "condition" | "why" | "place"> & { ui: boolean })[];
  /** Null if there was no simulation; `notSimulated` then says why. */
  readonly differences: readonly Difference[] | null;
  readonly notSimulated?: string;
}

/** The ProductCode is not compared: sources may make a new one in each build. */
function mismatchesOf(run: LoggedRun, own: Facts): string[] {
  return ["ProductName", "ProductVersion", "UpgradeCode"].flatMap((name) => {
    const logged = propertyOf(run, name);
    if (logged === undefined || logged.toUpperCase() === own.property(name).toUpperCase()) return [];
    return [`${name} is ${logged} in the log, and ${own.property(name) || "unset"} in the package.`];
  });
}

/**
 * Explains a log by the package's tables, and compares it with a simulation of the same run. Unless the machine that
 * the run began on is known, an earlier install is taken to have been a default one.
 */
export function reportAgainst(run: LoggedRun, report: LogReport, database: Database, machine?: Machine): PackageReport {
  const { engines: { client, server, main }, secrets } = run;
  const defaults = factsFrom(records(database, "Property").map(({ Property, Value }) => [Property, Value]));
  run.learnSecrets(defaults.property("MsiHiddenProperties"));
  const ui = verdictsOn(client, database, "InstallUISequence", defaults, secrets);
  const execute = verdictsOn(server, database, "InstallExecuteSequence", defaults, secrets);
  const known = {
    mismatches: mismatchesOf(run, defaults),
    origin: originOf(report, database, finalFacts(main, defaults)),
    skipped: [ui, execute].flatMap((verdicts) =>
      verdicts.filter(({ reached, passedOver }) => !reached || passedOver !== undefined)
        .map(({ name, line, condition, why, place }) => ({ name, line, condition, why, place, ui: verdicts === ui }))
    ),
  };
  const options = optionsLike(run, report, database);
  if (options === undefined) {
    const notSimulated = report.operation === null
      ? "The log does not say what was being done."
      : `The simulator has no scenario for this ${report.operation}.`;
    return { ...known, differences: null, notSimulated };
  }
  try {
    const simulation = simulate(database, machine ? { ...options, machine, from: undefined } : options);
    return { ...known, differences: differencesBetween(run, report, { ui, execute }, simulation) };
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    return { ...known, differences: null, notSimulated: secrets.mask(thrown.reason.text) };
  }
}
