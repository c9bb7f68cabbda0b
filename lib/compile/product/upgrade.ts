import { UPGRADE_BITS } from "../../schema/attributes.ts";
import { scheduleAction } from "../actions/sequence.ts";
import { required, v4 } from "../framework/attribute.ts";
import { guid, version } from "../framework/code-types.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { flagBits, identifier, mapped, text, yesNo } from "../framework/types.ts";
import { ignoreText } from "../helpers/inner-text.ts";
import { securePropertyCase } from "./messages.ts";
import { PRODUCT } from "./scope.ts";

/** The bits of an Upgrade row, by the attribute that sets each. */
export const UPGRADE_FLAGS = {
  MigrateFeatures: UPGRADE_BITS.migrateFeatures,
  OnlyDetect: UPGRADE_BITS.onlyDetect,
  IgnoreRemoveFailure: UPGRADE_BITS.ignoreRemoveFailure,
  IncludeMinimum: UPGRADE_BITS.minInclusive,
  IncludeMaximum: UPGRADE_BITS.maxInclusive,
  ExcludeLanguages: UPGRADE_BITS.languagesExclusive,
} as const;

const UPGRADE_CODE: ScopeKey<string> = scopeKey("upgrade code");

/** @example <MajorUpgrade DowngradeErrorMessage="A newer version of [ProductName] is installed." /> */
const majorUpgrade = element({
  name: "MajorUpgrade",
  summary: "Replaces earlier versions of the product, and refuses to replace later ones.",
  parents: ["Product", "v4:Package"],
  attributes: {
    AllowDowngrades: yesNo,
    AllowSameVersionUpgrades: yesNo,
    Disallow: yesNo,
    DisallowUpgradeErrorMessage: text,
    DowngradeErrorMessage: text,
    IgnoreLanguage: v4(yesNo),
    IgnoreRemoveFailure: yesNo,
    MigrateFeatures: yesNo,
    RemoveFeatures: text,
    Schedule: mapped({
      afterInstallValidate: "InstallValidate",
      afterInstallInitialize: "InstallInitialize",
      afterInstallExecute: "InstallExecute",
      afterInstallExecuteAgain: "InstallExecuteAgain",
      afterInstallFinalize: "InstallFinalize",
    }),
  },
  compile(attributes, context): void {
    const { AllowDowngrades, DowngradeErrorMessage, Disallow, DisallowUpgradeErrorMessage } = attributes;
    const { IgnoreRemoveFailure, MigrateFeatures = true, AllowSameVersionUpgrades } = attributes;
    const product = enclosing(context, PRODUCT);
    const UpgradeCode = product.upgradeCode ?? "";
    const refuse = (attribute: string, other: string, is: string): void =>
      context.report(say.illegalWithAttribute("MajorUpgrade", attribute, other, is));
    const demand = (attribute: string, other: string, is: string): void =>
      context.report(say.expectedAttribute("MajorUpgrade", attribute, other, is));
    if (UpgradeCode === "") {
      context.report(say.parentAttributeRequired(context.parentName, "UpgradeCode", "MajorUpgrade"));
    }
    if (!AllowDowngrades && DowngradeErrorMessage === undefined) {
      demand("DowngradeErrorMessage", "AllowDowngrades", "no");
    }
    if (AllowDowngrades && DowngradeErrorMessage) refuse("DowngradeErrorMessage", "AllowDowngrades", "yes");
    if (AllowDowngrades && AllowSameVersionUpgrades) refuse("AllowSameVersionUpgrades", "AllowDowngrades", "yes");
    if (Disallow && DisallowUpgradeErrorMessage === undefined) demand("DisallowUpgradeErrorMessage", "Disallow", "yes");
    if (!Disallow && DisallowUpgradeErrorMessage) refuse("DisallowUpgradeErrorMessage", "Disallow", "no");

    const isV4 = context.dialect === "v4";
    const Language = isV4 && !attributes.IgnoreLanguage ? product.language?.toString() : undefined;
    const range = { IncludeMinimum: AllowDowngrades, IncludeMaximum: AllowSameVersionUpgrades };
    context.addRow("Upgrade", {
      UpgradeCode,
      VersionMin: AllowDowngrades ? "0" : undefined,
      VersionMax: AllowDowngrades ? undefined : product.version,
      Language,
      Attributes: flagBits({ MigrateFeatures, IgnoreRemoveFailure, ...range }, UPGRADE_FLAGS),
      Remove: attributes.RemoveFeatures,
      ActionProperty: "WIX_UPGRADE_DETECTED",
    });
    if (DisallowUpgradeErrorMessage !== undefined) {
      context.addRow("LaunchCondition", {
        Condition: "NOT WIX_UPGRADE_DETECTED",
        Description: DisallowUpgradeErrorMessage,
      });
    }
    if (DowngradeErrorMessage !== undefined) {
      context.addRow("Upgrade", {
        UpgradeCode,
        VersionMin: product.version,
        Language,
        Attributes: flagBits({ OnlyDetect: true, IgnoreRemoveFailure: isV4 && IgnoreRemoveFailure }, UPGRADE_FLAGS),
        ActionProperty: "WIX_DOWNGRADE_DETECTED",
      });
      context.addRow("LaunchCondition", {
        Condition: "NOT WIX_DOWNGRADE_DETECTED",
        Description: DowngradeErrorMessage,
      });
    }
    const removal = {
      SequenceTable: "InstallExecuteSequence",
      Action: "RemoveExistingProducts",
      After: attributes.Schedule ?? "InstallValidate",
    } as const;
    // v3 makes no reference here, so a fragment that moves the other action stays unlinked.
    if (isV4) scheduleAction(context, removal);
    else context.addRow("WixAction", removal);
  },
});

/**
 * @element Upgrade UpgradeVersion
 * @example
 * <Upgrade Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <UpgradeVersion Minimum="1.0.0" Maximum="2.0.0" Property="OLDEDITION" />
 * </Upgrade>
 */
const upgrade = element({
  name: "Upgrade",
  summary: "The products of one upgrade code, to find or to remove.",
  parents: ["Product", "v4:Package", "Fragment"],
  attributes: { Id: required(guid) },
  compile: ({ Id }, context) => context.provide(UPGRADE_CODE, Id),
});

const upgradeVersion = element({
  name: "UpgradeVersion",
  summary: "A range of versions, and what to do with the products in it.",
  parents: ["Upgrade"],
  text: "v3",
  attributes: {
    ExcludeLanguages: yesNo,
    IgnoreRemoveFailure: yesNo,
    IncludeMaximum: yesNo,
    IncludeMinimum: yesNo,
    Language: text,
    Maximum: version,
    MigrateFeatures: yesNo,
    Minimum: version,
    OnlyDetect: yesNo,
    Property: required(identifier),
    RemoveFeatures: text,
  },
  compile(attributes, context): void {
    const { Minimum, Maximum, Language, Property } = attributes;
    ignoreText(context);
    if (Property !== Property.toUpperCase()) context.report(securePropertyCase("UpgradeVersion", "Property", Property));
    if ((Minimum ?? Maximum) === undefined) {
      context.report(say.expectedAttributes("UpgradeVersion", ["Minimum", "Maximum"]));
    }
    context.addRow("Upgrade", {
      UpgradeCode: enclosing(context, UPGRADE_CODE),
      VersionMin: Minimum,
      VersionMax: Maximum,
      Language,
      Attributes: flagBits({ ...attributes, IncludeMinimum: attributes.IncludeMinimum ?? true }, UPGRADE_FLAGS),
      Remove: attributes.RemoveFeatures,
      ActionProperty: Property,
    });
    if (!attributes.OnlyDetect) context.reference("WixAction", "InstallExecuteSequence/RemoveExistingProducts");
  },
});

/** Finding and replacing other versions. */
export const UPGRADE_ELEMENTS: readonly ElementDeclaration[] = [majorUpgrade, upgrade, upgradeVersion];
