import { UPGRADE_FLAGS } from "../compile/product/upgrade.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import { bare, flags, type SourceAttributes, unless } from "./source-tree.ts";

type Upgrade = RecordOf<"Upgrade">;

// IncludeMinimum is yes by default, so it is written apart.
const { IncludeMinimum: _, ...BITS } = UPGRADE_FLAGS;
const SCHEDULES = ["InstallValidate", "InstallInitialize", "InstallFinalize"];
const OLDER = "WIX_UPGRADE_DETECTED";
const NEWER = "WIX_DOWNGRADE_DETECTED";

/** The action that RemoveExistingProducts directly follows, if MajorUpgrade can put it there. */
function removalAnchor(context: Decompilation): string | undefined {
  const actions = context.rows("InstallExecuteSequence");
  const removal = actions.find(({ Action }) => Action === "RemoveExistingProducts");
  if (removal === undefined || removal.Condition !== null) return undefined;
  const near = actions.filter(({ Sequence }) =>
    Sequence === removal.Sequence || Sequence === Number(removal.Sequence) - 1
  );
  return near.length === 2 ? near.find(({ Action }) => SCHEDULES.includes(Action))?.Action : undefined;
}

/** The attributes of the MajorUpgrade that makes exactly these two rows. */
function asMajorUpgrade(
  context: Decompilation,
  older: Upgrade,
  newer: Upgrade | undefined,
): SourceAttributes | undefined {
  const { UpgradeCode, Version, Language } = context.root.attributes;
  const anchor = removalAnchor(context);
  const message = context.rows("LaunchCondition").find(({ Condition }) => Condition === `NOT ${NEWER}`)?.Description;
  const { MigrateFeatures, IgnoreRemoveFailure, IncludeMaximum } = BITS;
  const ignores = older.Attributes & IgnoreRemoveFailure;
  const range = older.Attributes & ~(MigrateFeatures | IgnoreRemoveFailure);
  const fits = newer === undefined
    ? older.VersionMin === "0" && older.VersionMax === null && range === UPGRADE_BITS.minInclusive
    : older.VersionMin === null && older.VersionMax === Version && (range & ~IncludeMaximum) === 0 &&
      newer.VersionMin === Version && (newer.VersionMax ?? newer.Remove) === null && message !== undefined &&
      newer.UpgradeCode === older.UpgradeCode && newer.Language === older.Language &&
      newer.Attributes === (BITS.OnlyDetect | (context.isV3 ? 0 : ignores));
  const languageFits = older.Language === null || (!context.isV3 && older.Language === Language);
  if (!fits || !languageFits || anchor === undefined || bare(older.UpgradeCode) !== UpgradeCode) return undefined;
  return {
    DowngradeErrorMessage: newer && message,
    AllowDowngrades: newer === undefined,
    AllowSameVersionUpgrades: range === IncludeMaximum,
    MigrateFeatures: !(older.Attributes & MigrateFeatures) && "no",
    IgnoreRemoveFailure: ignores !== 0,
    IgnoreLanguage: !context.isV3 && older.Language === null,
    RemoveFeatures: older.Remove,
    Schedule: unless(`after${anchor}`, "afterInstallValidate"),
  };
}

/** Writes upgrades and launch conditions. */
export function describeUpgrades(context: Decompilation): void {
  const { root } = context;
  const upgrades = context.take("Upgrade");
  const [older, newer] = [OLDER, NEWER].map((name) => upgrades.find((row) => row.ActionProperty === name));
  const major = older && asMajorUpgrade(context, older, newer);
  if (major) context.define("MajorUpgrade", "", root.add("MajorUpgrade", major));
  else if (!context.isV3 && root.attributes.UpgradeCode) root.attributes.UpgradeStrategy = "none";

  const others = upgrades.filter((row) => !major || (row !== older && row !== newer));
  for (const [code, rows] of Map.groupBy(others, (row) => row.UpgradeCode)) {
    const upgrade = root.add("Upgrade", { Id: bare(code) });
    for (const { ActionProperty, VersionMin, VersionMax, Language, Attributes, Remove } of rows) {
      upgrade.add("UpgradeVersion", {
        Property: ActionProperty,
        Minimum: VersionMin,
        IncludeMinimum: !(Attributes & UPGRADE_BITS.minInclusive) && "no",
        Maximum: VersionMax,
        Language,
        ...flags(Attributes, BITS),
        RemoveFeatures: Remove,
      });
    }
  }
  for (const { Condition, Description: Message } of context.take("LaunchCondition")) {
    if (major && newer && Condition === `NOT ${NEWER}`) continue;
    if (context.isV3) root.add("Condition", { Message }).text = Condition;
    else root.add("Launch", { Condition, Message });
  }
}
