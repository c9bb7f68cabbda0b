// Says a package with the elements and references of its extensions, in place of their tables and actions.

import type { Extension } from "../extensibility/extension.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Dialect, Section } from "../object/section.ts";
import { DEFAULT_WIX_VERSION, type WixVersion } from "../object/wix-version.ts";
import { type Attempt, bestOf, type Task } from "./attempt.ts";
import { describe, sourceText } from "./describe.ts";
import { differences } from "./differences.ts";
import { addElements, offerFor, type Plan, planFor } from "./extension-plan.ts";
import { referenceTo, TEXT_TABLES } from "./library-fragments.ts";
import { inLinkOrder } from "./link-order.ts";
import { trialBuild, trialLink } from "./trial-build.ts";

/** An extension, and what `-ext` calls it in each dialect. */
export interface NamedExtension {
  readonly extension: Extension;
  readonly names: Readonly<Record<Dialect, string>>;
}

const MOST_ATTEMPTS = 6;

const placeOf = ({ source, place }: Section): string => `${source}:${place.line}:${place.column}`;

/** WiX 4 and 5 each have other extension tables and actions than the later ones. */
function versionsFor(dialect: Dialect, { tables }: Database): WixVersion[] {
  const hasV4Actions = tables.get("CustomAction")?.rows.some(([action]) => String(action).startsWith("Wix4"));
  return dialect === "v4" && hasV4Actions ? [DEFAULT_WIX_VERSION, 5, 4] : [DEFAULT_WIX_VERSION];
}

function isByWix({ summary }: Database): boolean {
  return /^(Windows Installer XML|WiX Toolset)/i.test(String(summary.get(SUMMARY.application)));
}

/** WiX's package with the rebuilt texts and binaries in place of those that the source leaves to an extension. */
function withOurParts(original: Database, rebuilt: Database, { remaining }: Plan): Database {
  const tables = new Map(original.tables);
  for (const name of [...TEXT_TABLES, "Binary"].filter((each) => remaining.touched.has(each))) {
    const own = remaining.database.tables.get(name) ?? { ...tables.get(name)!, rows: [] };
    const keys = new Set(own.rows.map(([key]) => key));
    const ours = rebuilt.tables.get(name)?.rows.filter(([key]) => !keys.has(key)) ?? [];
    tables.set(name, { ...own, rows: [...own.rows, ...ours] });
  }
  return { ...original, tables };
}

/** `first` are fragments to reference before anything else, in this order. */
async function attemptOf(
  task: Task,
  plan: Plan,
  named: readonly NamedExtension[],
  first: readonly Section[],
): Promise<Attempt> {
  const { host, database, sourceName } = task;
  const { target: { dialect, wix }, libraries } = plan.offer;
  const context = describe(plan.subject, dialect);
  addElements(context, plan);
  // In v3 the Package element must stay first.
  context.root.children.splice(context.isV3 ? 1 : 0, 0, ...first.flatMap(referenceTo));
  const needs = { extensions: plan.used, wix };
  // Only a link tells which fragments the elements and the package's own actions bring by themselves.
  const linked = new Set((await trialLink(host, sourceText(context), sourceName, context, needs)).map(placeOf));
  const unlinked = libraries.roots(plan.fragments.filter((each) => !linked.has(placeOf(each))));
  context.root.children.push(...unlinked.flatMap(referenceTo));
  const flags = [
    ...named.filter(({ extension }) => plan.used.includes(extension)).flatMap(({ names }) => ["-ext", names[dialect]]),
    ...wix === DEFAULT_WIX_VERSION ? [] : ["--wix", String(wix)],
  ];
  const source = sourceText(context, flags);
  const { database: rebuilt, errors } = await trialBuild(host, source, sourceName, context, needs);
  const found = rebuilt && differences(isByWix(database) ? withOurParts(database, rebuilt, plan) : database, rebuilt);
  return { context, source, flags, errors, differences: found ?? [] };
}

/**
 * What the next attempt is to spell out as well: each text and place in a sequence that came back changed, as
 * `Table/key`, and else each table that did.
 */
function moreToKeep({ errors, differences }: Attempt, { remaining }: Plan, kept: ReadonlySet<string>): string[] {
  const { touched, database } = remaining;
  const isSequence = (table: string): boolean => table.endsWith("Sequence");
  // A library's actions may find no room between those that the source has given numbers.
  if (errors.length > 0) return [...touched.difference(kept)].filter(isSequence);
  const changed = differences.filter(({ table, row }) => row !== undefined && touched.has(table) && !kept.has(table));
  const rows = changed.filter(({ table }) => isSequence(table) || TEXT_TABLES.includes(table))
    .map(({ table, row }) => `${table}/${row}`).filter((row) => !kept.has(row));
  const tables = changed.map(({ table }) => table)
    .filter((table) => !database.tables.has(table) || (rows.length === 0 && isSequence(table)));
  return [...rows, ...tables];
}

/** Tries a plan; then with its fragments linked in the package's order; then with those rows spelt out that came wrong. */
async function bestAttemptOf(task: Task, plan: Plan, named: readonly NamedExtension[]): Promise<Attempt> {
  const attempts = [await attemptOf(task, plan, named, [])];
  const isMisnumbered = attempts[0].differences.some(({ table }) => table.endsWith("Sequence"));
  const first = isMisnumbered ? inLinkOrder(plan.fragments, task.database) : [];
  if (first.length > 0) attempts.push(await attemptOf(task, plan, named, first));
  const kept = new Set<string>();
  let latest = plan;
  while (attempts.length < MOST_ATTEMPTS) {
    const more = moreToKeep(attempts.at(-1)!, latest, kept);
    if (more.length === 0) break;
    for (const each of more) kept.add(each);
    latest = await planFor(task.subject, plan.offer, kept);
    attempts.push(await attemptOf(task, latest, named, first));
  }
  return bestOf(attempts);
}

/** The best source that uses extensions, which may not build. Undefined if the package shows no trace of any. */
export async function extensionAttempt(
  task: Task,
  dialects: readonly Dialect[],
  named: readonly NamedExtension[],
): Promise<Attempt | undefined> {
  const { host, subject } = task;
  const { platform, isModule } = subject;
  const extensions = named.map(({ extension }) => extension);
  const plans: Plan[] = [];
  for (const dialect of dialects) {
    for (const wix of versionsFor(dialect, subject.database)) {
      const offer = await offerFor(host, extensions, { dialect, wix, platform, isModule, variables: new Map() });
      plans.push(await planFor(subject, offer, new Set()));
    }
  }
  // The names of an extension's tables and actions tell the dialect better than the number of differences does.
  const most = Math.max(...plans.map(({ remaining }) => remaining.takenCount));
  if (most === 0) return undefined;
  const attempts: Attempt[] = [];
  for (const plan of plans.filter(({ remaining }) => remaining.takenCount === most)) {
    const attempt = await bestAttemptOf(task, plan, named);
    attempts.push(attempt);
    if (attempt.errors.length + attempt.differences.length === 0) break;
  }
  return bestOf(attempts);
}
