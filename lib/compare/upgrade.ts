import { evaluate } from "../condition/evaluate.ts";
import { factsFrom } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import { compareVersions } from "../condition/versions.ts";
import { Failure, type Message } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { type PackageIdentity, packageIdentity, propertiesOf } from "../inspect/identity.ts";
import { ACTION_KIND, actionType, UPGRADE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { type Builder, builderOf, flagAdvice } from "./built-by.ts";
import type { Side } from "./files.ts";
import * as say from "./messages.ts";
import { componentProblems, type Removal } from "./upgrade-components.ts";

/** Whether a new package will upgrade an old one. */
export interface UpgradeVerdict {
  /** No finding is an error. */
  readonly ok: boolean;
  /** A major upgrade has a new product code. */
  readonly kind: "major" | "minor";
  readonly removal: Removal;
  readonly builtBy: { readonly old: Builder; readonly new: Builder };
  readonly findings: readonly Message[];
}

type UpgradeRow = RecordOf<"Upgrade">;

function sameCode(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toUpperCase() === b?.toUpperCase();
}

function finds(row: UpgradeRow, { version = "0", language = "0" }: PackageIdentity): boolean {
  const within = (bound: string | null, sign: number, inclusive: number): boolean => {
    const order = bound === null ? 1 : sign * compareVersions(version, bound, 3);
    return order > 0 || (order === 0 && (row.Attributes & inclusive) !== 0);
  };
  const listed = row.Language?.split(",").some((each) => Number(each) === Number(language));
  return within(row.VersionMin, 1, UPGRADE_BITS.minInclusive) &&
    within(row.VersionMax, -1, UPGRADE_BITS.maxInclusive) &&
    listed !== ((row.Attributes & UPGRADE_BITS.languagesExclusive) !== 0);
}

function describeRange({ VersionMin: min, VersionMax: max, Language, Attributes }: UpgradeRow): string {
  return [
    "versions",
    min && `${Attributes & UPGRADE_BITS.minInclusive ? "from" : "above"} ${min}`,
    max && `${Attributes & UPGRADE_BITS.maxInclusive ? "up to" : "below"} ${max}`,
    Language && `${Attributes & UPGRADE_BITS.languagesExclusive ? "not " : ""}in language ${Language}`,
  ].filter(Boolean).join(" ");
}

function sequenceOf(database: Database): Map<string, number> {
  const steps = records(database, "InstallExecuteSequence").filter((row) => (row.Sequence ?? 0) > 0);
  return new Map(steps.map((row) => [row.Action, Number(row.Sequence)]));
}

function removalOf(sequence: ReadonlyMap<string, number>): Removal {
  const isAfter = (action: string): boolean =>
    (sequence.get("RemoveExistingProducts") ?? NaN) > (sequence.get(action) ?? Infinity);
  if (["ProcessComponents", "InstallFiles", "InstallFinalize"].some(isAfter)) return "late";
  return isAfter("CostFinalize") || !sequence.has("RemoveExistingProducts") ? "early" : "beforeCosting";
}

/** Whether finding something as `property` turns a launch condition false or an error action's condition true. */
function blocks(database: Database, property: string): boolean {
  const errors = new Set(
    records(database, "CustomAction").filter((row) => actionType(row) === ACTION_KIND.showError).map((row) =>
      row.Action
    ),
  );
  const properties = [...propertiesOf(database)];
  const turns = (condition: string | null, to: boolean): boolean => {
    const { tree } = parseCondition(condition ?? "");
    return tree !== undefined && evaluate(tree, factsFrom(properties)) !== to &&
      evaluate(tree, factsFrom([...properties, [property, "found"]])) === to;
  };
  return records(database, "LaunchCondition").some((row) => turns(row.Condition, false)) ||
    records(database, "InstallExecuteSequence").some((row) => errors.has(row.Action) && turns(row.Condition, true));
}

function* majorProblems(old: PackageIdentity, next: PackageIdentity, database: Database): Generator<Message> {
  const [from, to] = [old.version ?? "0", next.version ?? "0"];
  const order = compareVersions(to, from, 3);
  const related = records(database, "Upgrade").filter((row) => sameCode(row.UpgradeCode, old.upgradeCode));
  const removing = related.filter((row) => !(row.Attributes & UPGRADE_BITS.onlyDetect));
  const matching = removing.filter((row) => finds(row, old));
  const replaced = matching.length > 0;
  const sameFamily = sameCode(old.upgradeCode, next.upgradeCode);
  if (!sameFamily && removing.length === 0) yield say.upgradeCodeChanged(old.upgradeCode, next.upgradeCode);
  else if (sameFamily && order < 0) yield say.breaking(!replaced, say.versionWentDown(from, to));
  else if (sameFamily && order === 0) yield say.breaking(!replaced, say.fourthFieldIgnored(from, to, replaced));
  else if (!replaced) yield say.notInUpgradeRange(from, old.language ?? "0", removing.map(describeRange));

  const blocking = related.find((row) => finds(row, old) && blocks(database, row.ActionProperty));
  if (blocking) yield say.blockedByOldVersion(blocking.ActionProperty);
  if (!replaced) return;
  const sequence = sequenceOf(database);
  for (const action of ["FindRelatedProducts", "RemoveExistingProducts"]) {
    if (!sequence.has(action)) yield say.upgradeActionMissing(action);
  }
  if (matching.every((row) => row.Remove !== null && row.Remove.toUpperCase() !== "ALL")) {
    yield say.partlyRemoved(matching[0].Remove ?? "");
  }
}

function* minorProblems(old: PackageIdentity, next: PackageIdentity, database: Database): Generator<Message> {
  // A package that removes its earlier versions was meant as a major upgrade, and its fixed code is a slip.
  const meantAsMajor = records(database, "Upgrade").some((row) =>
    sameCode(row.UpgradeCode, old.upgradeCode) && !(row.Attributes & UPGRADE_BITS.onlyDetect)
  );
  yield say.breaking(meantAsMajor, say.sameProductCode(next.productCode ?? ""));
  const [from, to] = [old.version ?? "0", next.version ?? "0"];
  if (compareVersions(to, from, 3) < 0) yield say.versionWentDown(from, to);
}

function* contextProblems(old: PackageIdentity, next: PackageIdentity): Generator<Message> {
  if (sameCode(old.packageCode, next.packageCode)) yield say.samePackageCode(next.packageCode ?? "");
  if (old.platform !== next.platform) yield say.platformChanged(old.platform, next.platform);
  const [from, to] = [old.scope ?? "", next.scope ?? ""];
  if (from !== to) {
    yield say.breaking(from.startsWith("perUser") !== to.startsWith("perUser"), say.scopeChanged(from, to));
  }
}

/** Answers "will `after` upgrade a machine that has `before`?" from the two packages alone. */
export function checkUpgrade(before: Side, after: Side): UpgradeVerdict {
  const [old, next] = [packageIdentity(before.database), packageIdentity(after.database)];
  if (old.kind === "module" || next.kind === "module") throw new Failure(say.notProducts());
  const kind = sameCode(old.productCode, next.productCode) ? "minor" : "major";
  const removal = kind === "minor" ? "never" : removalOf(sequenceOf(after.database));
  const findings = [
    ...contextProblems(old, next),
    ...(kind === "minor" ? minorProblems : majorProblems)(old, next, after.database),
    ...componentProblems(before, after, removal),
    ...flagAdvice(before.database, after.database),
  ];
  const builtBy = { old: builderOf(before.database), new: builderOf(after.database) };
  return { ok: findings.every(({ level }) => level !== "error"), kind, removal, builtBy, findings };
}
