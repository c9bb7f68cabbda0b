import { compareVersions } from "../../condition/versions.ts";
import { UPGRADE_BITS } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import { fitsProductVersion, isGuid, isVersion } from "../categories.ts";
import { alsoAt, doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

type Upgrade = RecordOf<"Upgrade">;

const BOTH_INCLUSIVE = UPGRADE_BITS.minInclusive | UPGRADE_BITS.maxInclusive;

function* checkProperty(subject: Subject, row: Upgrade): Generator<Fault> {
  const name = row.ActionProperty;
  const property = `The upgrade property ${name}`;
  if (/[a-z]/.test(name)) {
    yield error(row, `${property} is not public, so what it finds is never removed.`, "Write it in upper case.");
  }
  if (!subject.once("secure", () => new Set(subject.property("SecureCustomProperties")?.split(";"))).has(name)) {
    yield error(
      row,
      `${property} is not secure, so it is lost when the installation elevates.`,
      "Add it to SecureCustomProperties.",
    );
  }
  const preset = subject.row("Property", name);
  if (preset) {
    const text = `${property} has a value in the package, so it always reads as found.`;
    yield alsoAt(error(row, text, "Remove that value."), preset, "It gets the value here.");
  }
  const [first] = subject.where("Upgrade", "ActionProperty", name);
  if (first !== row) {
    const text = `${property} serves two rows, whose results get mixed up.`;
    yield alsoAt(error(row, text, "Give each row its own property."), first, "The other row is here.");
  }
}

function* checkRange(row: Upgrade): Generator<Fault> {
  const { ActionProperty: name, VersionMin: min, VersionMax: max } = row;
  if (!isGuid(row.UpgradeCode)) {
    yield error(
      row,
      `${name} looks for '${row.UpgradeCode}', which is no GUID in upper case and braces, so it finds nothing.`,
      "Correct the upgrade code.",
    );
  }
  for (const version of [min, max]) {
    if (version === null || (isVersion(version) && fitsProductVersion(version))) continue;
    yield doubt(
      row,
      `The bound ${version} of ${name} is not a version up to 255.255.65535, so it may match other versions than meant.`,
      "Correct the bound.",
    );
  }
  if (min === null && max === null) {
    yield error(row, `The range of ${name} has no bound, which the installer does not allow.`, 'Set Minimum="0.0.0".');
  }
  if (min === null || max === null) return;
  const width = compareVersions(max, min, 3);
  if (width < 0) {
    yield error(row, `The range of ${name} runs from ${min} down to ${max}, so it finds nothing.`, "Swap the bounds.");
  } else if (width === 0 && (row.Attributes & BOTH_INCLUSIVE) !== BOTH_INCLUSIVE) {
    yield error(
      row,
      `The bounds ${min} and ${max} of ${name} are the same in the three fields that count, and one is excluded, so it finds nothing.`,
      "Include both bounds, or widen the range.",
    );
  }
}

function* checkRemoval({ identity: { upgradeCode, version } }: Subject, row: Upgrade): Generator<Fault> {
  if (row.Attributes & UPGRADE_BITS.onlyDetect || row.UpgradeCode !== upgradeCode || version === undefined) return;
  const beyond = row.VersionMax === null ? 1 : compareVersions(row.VersionMax, version, 3);
  if (beyond < 0 || (beyond === 0 && !(row.Attributes & UPGRADE_BITS.maxInclusive))) return;
  const others = beyond > 0 ? "newer versions" : `other builds of version ${version}`;
  yield warning(
    row,
    `${row.ActionProperty} also removes ${others} of this product, so an older package can replace a newer one.`,
    "End the range below this version, or suppress ICE61 if that is meant.",
  );
}

export const UPGRADE_RULES: Rules = {
  /**
   * An upgrade range finds nothing, loses its result, or also removes this version or newer ones.
   * `AllowSameVersionUpgrades` does the last on purpose.
   * @cure Correct the range or its property. If the package is meant to replace its own version, leave the rule out
   * with `-sice ICE61`.
   * @example <MajorUpgrade AllowSameVersionUpgrades="yes" DowngradeErrorMessage="A newer version is installed." />
   */
  ICE61: {
    requires:
      "Upgrade properties are public, secure, unique and unset, and each range finds some, only older, versions",
    *check(subject) {
      const rows = subject.rows("Upgrade");
      for (const row of rows) {
        yield* checkProperty(subject, row);
        yield* checkRange(row);
        yield* checkRemoval(subject, row);
      }
      for (const name of rows.length > 0 ? ["UpgradeCode", "ProductVersion"] : []) {
        if (subject.property(name) !== undefined) continue;
        // Microsoft's rule means this as an error, but fails before it has reported it.
        yield doubt(
          rows[0],
          `The package looks for other versions and has no ${name}, so no later one can replace it.`,
          "Set it on the Package or Product element.",
        );
      }
    },
  },
};
