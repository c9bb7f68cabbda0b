import { compareVersions } from "../../condition/versions.ts";
import { readCabinet } from "../../formats/cab/read.ts";
import { systemFolderOf } from "../../inspect/directories.ts";
import { MODULE_CABINET } from "../../inspect/payload.ts";
import { NULL_GUID } from "../../object/section.ts";
import { SEQUENCE_TABLES } from "../../schema/actions.ts";
import { ACTION_KIND, actionType } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import { checkedColumns } from "../column-rules.ts";
import { doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";
import { PRODUCT_PROPERTIES } from "./product.ts";

const MODULE_SEQUENCES = SEQUENCE_TABLES.map((table) => `Module${table}` as const);
type ModuleSequence = typeof MODULE_SEQUENCES[number];
const CONFIGURATION_TABLES = ["ModuleConfiguration", "ModuleSubstitution"];
export const PRODUCT_ONLY_PROPERTIES = [...PRODUCT_PROPERTIES, "UpgradeCode"];
const FIXED_TABLES = [...CONFIGURATION_TABLES, "ModuleExclusion", "ModuleSignature"];

/** Whether a module's language meets a wanted one: 0 is any, and a primary language stands for its regions. */
function speaks(language: number, wanted: number): boolean {
  return wanted === 0 || language === wanted || (wanted < 0x400 && (language & 0x3ff) === wanted);
}

function excludes(row: RecordOf<"ModuleExclusion">, language: number, version: string | null): boolean {
  const { ExcludedLanguage: excluded, ExcludedMinVersion: min, ExcludedMaxVersion: max } = row;
  if (excluded < 0 ? speaks(language, -excluded) : !speaks(language, excluded)) return false;
  if (version === null) return min === null && max === null;
  return compareVersions(version, min ?? version) >= 0 && compareVersions(version, max ?? version) <= 0;
}

function isThisModule(subject: Subject, id: string, language: number): boolean {
  return subject.row("ModuleSignature", id)?.Language === language;
}

/** The actions of a module sequence that have a number or hang, directly or not, on one that has. */
function placedActions(subject: Subject, table: ModuleSequence): Set<string> {
  const placed = new Set(subject.rows(table).filter((row) => row.Sequence !== null).map((row) => row.Action));
  for (const action of placed) for (const row of subject.where(table, "BaseAction", action)) placed.add(row.Action);
  return placed;
}

function* checkRelations(subject: Subject): Generator<Fault> {
  const relations = [
    ...subject.rows("ModuleDependency").map((row) => [row, "needs", row.RequiredID, row.RequiredLanguage] as const),
    ...subject.rows("ModuleExclusion").map((row) => [row, "excludes", row.ExcludedID, row.ExcludedLanguage] as const),
  ];
  for (const [row, verb, id, language] of relations) {
    if (!isThisModule(subject, row.ModuleID, row.ModuleLanguage)) {
      yield error(
        row,
        `A dependency or exclusion is stated for ${row.ModuleID} (${row.ModuleLanguage}), not for this module, so merging ignores it.`,
        "Use the module's own Id and language.",
      );
    } else if (isThisModule(subject, id, language)) {
      yield error(row, `The module ${verb} itself.`, "Name the other module, or remove the row.");
    }
  }
}

function* checkFeatureReferences(subject: Subject): Generator<Fault> {
  const cure = "Leave the feature to be filled in by merging.";
  for (const { table, position, keyTables } of checkedColumns(subject)) {
    if (keyTables.join() !== "Feature" || ["Feature", "FeatureComponents", "Shortcut"].includes(table.name)) continue;
    for (const [index, { [position]: feature }] of table.rows.entries()) {
      if (feature === null || feature === NULL_GUID) continue;
      const text = `A ${table.name} row names the feature '${feature}', which a package may not have.`;
      yield error({ place: table.places?.[index] }, text, cure);
    }
  }
  for (const row of subject.rows("Shortcut").filter(({ Target }) => !Target.includes("[") && Target !== NULL_GUID)) {
    yield error(row, `A Shortcut row names the feature '${row.Target}', which a package may not have.`, cure);
  }
}

function* checkCabinet(subject: Subject): Generator<Fault> {
  const cabinet = subject.database.streams.get(MODULE_CABINET);
  // A module that was bound and not packed has none, and the structure check misses it in a finished one.
  if (cabinet === undefined) return;
  const files = readCabinet(cabinet, MODULE_CABINET).members.flatMap(({ name }) => subject.row("File", name) ?? []);
  const packed = new Set(files.map((file) => file.File));
  for (const file of subject.rows("File").filter((file) => !packed.has(file.File))) {
    yield error(file, `${subject.filePath(file)} is not in the cabinet, so merging fails.`, "Build the module again.");
  }
  const early = files.find((file, index) => index > 0 && file.Sequence <= files[index - 1].Sequence);
  if (early === undefined) return;
  yield error(
    early,
    `${subject.filePath(early)} is out of order in the cabinet, so a package may fail to find it.`,
    "Number the files in the cabinet's order, each with a number of its own.",
  );
}

function placementFault(subject: Subject, table: ModuleSequence, row: RecordOf<ModuleSequence>): Fault | undefined {
  const action = `'${row.Action}' in ${table}`;
  const relative = row.BaseAction !== null || row.After !== null;
  if (!subject.row("CustomAction", row.Action) && !subject.row("Dialog", row.Action)) {
    if (row.Sequence !== null && !relative) return undefined;
    return error(
      row,
      `${action} is none of the module's custom actions or dialogs, so only a number can place it.`,
      "Give it a number, and neither Before nor After.",
    );
  }
  const cure = "Schedule it with either Before or After, and no number.";
  if (row.Sequence === null ? row.BaseAction === null || row.After === null : relative) {
    return error(row, `${action} has neither just a number nor a neighbour and a side, so it cannot be placed.`, cure);
  }
  // Folders are set at 1, and a negative number is for the end of an installation.
  if ((row.Sequence ?? 0) <= 1) return undefined;
  return warning(row, `${action} has a fixed number, which may mean another place in each package.`, cure);
}

export const MODULE_RULES: Rules = {
  /**
   * A merged module names another that it needs or conflicts with, and the package does not respect that.
   * @cure Merge the module that is needed, or leave out the one that is excluded.
   * @example
   * <DirectoryRef Id="INSTALLFOLDER">
   *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
   * </DirectoryRef>
   * <Feature Id="Main">
   *   <MergeRef Id="Part" />
   * </Feature>
   * @file part.wxs
   * <Module>
   *   <Dependency RequiredId="Runtime" RequiredLanguage="1033" />
   * </Module>
   * @run
   * wick build part.wxs
   * wick build example.wxs --validate
   */
  ICE25: {
    requires: "Merged modules have what they need and nothing they exclude",
    *check(subject) {
      for (const row of subject.rows("ModuleDependency")) {
        const met = subject.where("ModuleSignature", "ModuleID", row.RequiredID).some(({ Language, Version }) =>
          (Language === 0 || speaks(Language, row.RequiredLanguage)) &&
          compareVersions(Version, row.RequiredVersion ?? "0") >= 0
        );
        if (!met) {
          yield warning(
            row,
            `Module ${row.ModuleID} needs ${row.RequiredID} ${
              row.RequiredVersion ?? ""
            }, without which its files may not work.`,
            "Merge that module too.",
          );
        }
      }
      for (const row of subject.rows("ModuleExclusion")) {
        if (
          !subject.where("ModuleSignature", "ModuleID", row.ExcludedID).some(({ Language, Version }) =>
            excludes(row, Language, Version)
          )
        ) continue;
        yield error(
          row,
          `Module ${row.ModuleID} does not work beside ${row.ExcludedID}, and both are merged.`,
          "Leave one out.",
        );
      }
    },
  },
  /**
   * A dependency or exclusion is stated for some other module than this one, or names this one.
   * @cure Name the other module, and state the row under this module's own Id and language.
   * @example
   * <Module Id="Runtime" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
   *   <Dependency RequiredId="Runtime.8C2F41D7_3B6A_4E95_B1D0_57A9C6E3F218" RequiredLanguage="1033" />
   * </Module>
   */
  ICEM02: {
    requires: "Dependencies and exclusions are this module's, and name other modules",
    on: "module",
    check: checkRelations,
  },
  /**
   * Merging places a module's action by following `Before` and `After` to a numbered action, and this chain reaches
   * none.
   * @cure Schedule the action before or after a standard action.
   * @example A module that another tool wrote has two actions that are each placed after the other.
   */
  ICEM03: {
    requires: "Each action has a number or hangs on one that has",
    on: "module",
    *check(subject) {
      for (const table of MODULE_SEQUENCES) {
        const placed = placedActions(subject, table);
        for (const row of subject.rows(table).filter((row) => !placed.has(row.Action))) {
          yield error(
            row,
            `'${row.Action}' in ${table} hangs on no numbered action, so merging leaves it out.`,
            "Schedule it before or after a standard action.",
          );
        }
      }
    },
  },
  /**
   * Merging writes into the sequence tables and FeatureComponents, and takes their definitions from the module.
   * @cure Add the missing table with `EnsureTable`, and keep actions in the module's own sequence tables.
   * @example A module that another tool wrote has rows in InstallExecuteSequence.
   */
  ICEM04: {
    requires: "The tables that merging fills are there and empty",
    on: "module",
    *check({ database: { tables } }) {
      for (const name of ["FeatureComponents", ...SEQUENCE_TABLES]) {
        const table = tables.get(name);
        if (table?.rows.length) {
          yield error(
            { place: table.places?.[0] },
            `${name} has rows, which would be copied blindly into every package.`,
            "Empty it; actions belong in the Module sequence tables.",
          );
        } else if (table === undefined && (name === "FeatureComponents" || tables.has(`Module${name}`))) {
          yield error(
            undefined,
            `The module has no ${name} table, so merging into a package without one fails.`,
            `Add <EnsureTable Id="${name}" />.`,
          );
        }
      }
    },
  },
  /**
   * Merging puts the components that ModuleComponents lists into a feature, and that list is wrong.
   * @cure List each of the module's components once, under its own Id and language.
   * @example A component was added to a module with an editor, and not to ModuleComponents.
   */
  ICEM05: {
    requires: "ModuleComponents lists exactly this module's components",
    on: "module",
    *check(subject) {
      for (const row of subject.rows("Component").filter((row) => !subject.row("ModuleComponents", row.Component))) {
        yield error(
          row,
          `Component '${row.Component}' is not in ModuleComponents, so merging puts it in no feature.`,
          "List it there.",
        );
      }
      for (const row of subject.rows("ModuleComponents")) {
        if (subject.row("Component", row.Component) && isThisModule(subject, row.ModuleID, row.Language)) continue;
        yield error(
          row,
          `ModuleComponents lists '${row.Component}' for ${row.ModuleID}, which is not this module's component, so merging goes wrong.`,
          "Remove or correct the row.",
        );
      }
    },
  },
  /**
   * A module does not know the features of the packages that merge it, so merging fills those in.
   * @cure Put the null GUID where a feature is named.
   * @example A module that another tool wrote has an advertised shortcut for the feature `Main`.
   */
  ICEM06: {
    requires: "Features are named only by the null GUID",
    on: "module",
    check: checkFeatureReferences,
  },
  /**
   * The module's cabinet lacks a file, or has its files in another order than the File table.
   * @cure Build the module again.
   * @example The cabinet of a module was replaced with one whose files are sorted by name.
   */
  ICEM07: {
    requires: "The cabinet holds the files in the order of their sequence numbers",
    on: "module",
    check: checkCabinet,
  },
  /**
   * The module depends on another that it also excludes, so no package can satisfy both.
   * @cure Remove the `Dependency` or the `Exclusion`.
   * @example in Module
   * <Dependency RequiredId="Runtime" RequiredLanguage="1033" />
   * <Exclusion ExcludedId="Runtime" />
   */
  ICEM08: {
    requires: "A module does not exclude one that it needs",
    on: "module",
    check: (subject) =>
      subject.rows("ModuleDependency")
        .filter((row) =>
          subject.where("ModuleExclusion", "ExcludedID", row.RequiredID).some((exclusion) =>
            excludes(exclusion, row.RequiredLanguage, row.RequiredVersion)
          )
        )
        .map((row) =>
          error(
            row,
            `The module both needs and excludes ${row.RequiredID}, so no package can use it.`,
            "Remove one of the two.",
          )
        ),
  },
  /**
   * A module names a folder of Windows with its own GUID added, and merging adds an action that sets that name.
   * @cure Let the directory's Id be modularized, and let merging set it. The module needs a CustomAction table for
   * that.
   * @example A module that another tool wrote has a component whose directory is plain `SystemFolder`.
   */
  ICEM09: {
    requires: "System folders are reached through Ids of the module's own",
    on: "module",
    *check(subject) {
      for (const row of subject.rows("Component").filter((row) => systemFolderOf(row.Directory_) === row.Directory_)) {
        yield warning(
          row,
          `Component '${row.Component}' installs straight into ${row.Directory_}, whose row may clash with the package's.`,
          "Let the directory's Id be modularized.",
        );
      }
      const system = subject.rows("Directory").find((row) => systemFolderOf(row.Directory) !== undefined);
      if (system !== undefined && !subject.database.tables.has("CustomAction")) {
        yield warning(
          system,
          `Merging adds an action that sets ${system.Directory}, and the module has no CustomAction table to hold it.`,
          "Add that table, even without rows.",
        );
      }
      for (const row of subject.rows("CustomAction")) {
        const folder = systemFolderOf(row.Source ?? "");
        if (actionType(row) !== ACTION_KIND.setProperty || folder === undefined || row.Target !== `[${folder}]`) {
          continue;
        }
        if (row.Action !== row.Source) {
          yield warning(
            row,
            `Action '${row.Action}' sets ${row.Source} under another name, so merging adds a second one.`,
            "Name the action like the directory.",
          );
        } else if ((subject.row("ModuleInstallExecuteSequence", row.Action)?.Sequence ?? 1) !== 1) {
          yield warning(
            row,
            `Action '${row.Action}' sets a system folder and may be merged too late to take effect.`,
            "Give it the sequence number 1.",
          );
        }
      }
    },
  },
  /**
   * The product's name, version, language, maker and codes belong to the package that merges the module.
   * @cure Remove the property from the module.
   * @example in Module <Property Id="Manufacturer" Value="Acme" />
   */
  ICEM10: {
    requires: "A module sets none of the product's own properties",
    attribute: "Id",
    on: "module",
    check: (subject) =>
      subject.rows("Property").filter((row) => PRODUCT_ONLY_PROPERTIES.includes(row.Property)).map((row) =>
        error(
          row,
          `The module sets ${row.Property}, which clashes with every package that merges it.`,
          "Remove the property.",
        )
      ),
  },
  /**
   * The tables that make a module configurable are for merging only, and old tools copy any table that is not listed.
   * @cure Add an `IgnoreTable` for `ModuleConfiguration` and `ModuleSubstitution`.
   * @example A module that another tool wrote has a ModuleConfiguration table, and no ModuleIgnoreTable.
   */
  ICEM11: {
    requires: "The configuration tables are listed as ignored",
    on: "module",
    check: (subject) =>
      CONFIGURATION_TABLES.filter((table) =>
        subject.database.tables.has(table) && !subject.row("ModuleIgnoreTable", table)
      ).map((table) =>
        error(
          undefined,
          `${table} is not in ModuleIgnoreTable, so old merge tools copy it into the package.`,
          `Add <IgnoreTable Id="${table}" />.`,
        )
      ),
  },
  /**
   * Sequence numbers differ between packages, so a module places its own actions beside standard ones.
   * @cure Give standard actions a number, and custom actions either `Before` or `After`.
   * @example A module that another tool wrote gives a custom action the number 4001.
   */
  ICEM12: {
    requires: "Standard actions have a number, and custom actions a neighbour",
    on: "module",
    check: (subject) =>
      MODULE_SEQUENCES.flatMap((table) =>
        subject.rows(table).flatMap((row) => placementFault(subject, table, row) ?? [])
      ),
  },
  /**
   * A publisher policy redirects every program on the machine to another version of an assembly.
   * @cure Ship the policy in a package of its own.
   * @example A module installs the assembly `policy.1.0.Acme.Library`.
   */
  ICEM13: {
    requires: "A module holds no publisher policy assembly",
    on: "module",
    check: (subject) =>
      subject.rows("MsiAssemblyName")
        .filter(({ Name, Value }) => /^(name=policy\.\d|type=win32-policy$)/i.test(`${Name}=${Value}`))
        .map((row) =>
          (row.Value === "win32-policy" ? doubt : warning)(
            row,
            `Component '${row.Component_}' is a policy assembly, which would redirect every program on the machine.`,
            "Ship it in a package of its own.",
          )
        ),
  },
  /**
   * A substitution uses an item that no `Configuration` declares, or changes a table that merging relies on.
   * @cure Add the `Configuration`, or remove the `Substitution`.
   * @example in Module
   * <Property Id="PORT" Value="80" />
   * <Configuration Name="Port" Format="Text" />
   * <Substitution Table="Property" Row="PORT" Column="Value" Value="[=Prot]" />
   */
  ICEM14: {
    requires: "Substitutions use configurable items that exist, in tables that allow them",
    on: "module",
    *check(subject) {
      const { tables } = subject.database;
      if (tables.has("ModuleSubstitution") && !tables.has("ModuleConfiguration")) {
        yield warning(
          subject.rows("ModuleSubstitution")[0],
          "The module has substitutions and no configurable item, so nothing can be configured.",
          "Add a Configuration element.",
        );
        return;
      }
      for (const row of subject.rows("ModuleSubstitution")) {
        const target = `The substitution for ${row.Table}.${row.Column} in '${row.Row}'`;
        if (FIXED_TABLES.includes(row.Table)) {
          yield error(row, `${target} changes a table that cannot be configured, so merging fails.`, "Remove it.");
        }
        for (const [, item] of row.Value?.replace(/\\./gs, "").matchAll(/\[=([^\];[]*)/g) ?? []) {
          if (!subject.row("ModuleConfiguration", item)) {
            yield error(
              row,
              `${target} uses '${item}', which is no configurable item, so merging fails.`,
              "Add a Configuration of that name.",
            );
          }
        }
      }
    },
  },
};
