import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { ACTION_BITS } from "../schema/attributes.ts";
import { summaryValue } from "./identity.ts";
import { needsNewerInstaller, tableNeedsNewerInstaller, tooManyComponents } from "./messages.ts";
import type { BindRules } from "./rules.ts";

const MAX_COMPONENTS = 65536;

/** Writes the properties that list secure, hidden and administrative ones. */
export function addPropertyLists(tables: TableSet, { place }: Section, rules: BindRules): void {
  const flagged = (flag: "Admin" | "Hidden" | "Secure"): string[] =>
    tables.rows("WixProperty").filter(({ fields }) => fields[flag]).map(({ fields }) => fields.Property_);
  // A deferred action's data travels in the property of the same name.
  const hiddenActions = tables.rows("CustomAction")
    .filter(({ fields }) => (Number(fields.Type) & ACTION_BITS.hiddenInScript) === ACTION_BITS.hiddenInScript);
  const lists = {
    AdminProperties: flagged("Admin"),
    SecureCustomProperties: [
      ...flagged("Secure"),
      ...tables.rows("Upgrade").map(({ fields }) => fields.ActionProperty),
    ],
    MsiHiddenProperties: [...flagged("Hidden"), ...hiddenActions.map(({ fields }) => fields.Action)],
  };
  for (const [Property, names] of Object.entries(lists)) {
    const Value = [...new Set(names)].sort(rules.propertyListOrder).join(";");
    if (Value !== "") tables.add("Property", { Property, Value }, place);
  }
}

/** In v4+, a component whose key path is its directory always creates that directory. */
export function addKeyPathFolders(tables: TableSet, rules: BindRules): void {
  if (!rules.componentsCreateFolders) return;
  const created = new Set(tables.rows("CreateFolder").map(({ fields }) => fields.Component_));
  for (const { fields: { Component, Directory_, KeyPath }, place } of tables.rows("Component")) {
    if (!KeyPath && !created.has(Component)) tables.add("CreateFolder", { Directory_, Component_: Component }, place);
  }
}

/** Adds the tables that every package has. It follows scheduling, where a table's presence brings in actions. */
export function addBaseTables(tables: TableSet, entry: Section): void {
  for (const table of traitsOf(entry).baseTables) tables.ensure(table);
}

/** Drops the properties that have no value: they were only there to be referenced. */
export function dropEmptyProperties(tables: TableSet, rules: BindRules): void {
  tables.remove("Property", ({ Value }) => !Value);
  const ensured = tables.rows("WixEnsureTable").some(({ fields }) => fields.Table === "Property");
  if (tables.rows("Property").length === 0 && !ensured && !rules.keepsEmptyPropertyTable) tables.drop("Property");
}

/** Checks the rows against what the asked Windows Installer version, or any, can do. */
export function checkInstallerLimits(
  tables: TableSet,
  entry: Section,
  rules: BindRules,
  diagnostics: Diagnostics,
): void {
  const version = Number(summaryValue(tables, SUMMARY.installerVersion));
  if (version <= 100) {
    for (const table of traitsOf(entry).firstInstallerTables) tables.ensure(table);
  }
  for (const { place } of version < 110 ? tables.rows("IsolatedComponent") : []) {
    diagnostics.report(tableNeedsNewerInstaller("IsolatedComponent", version), place);
  }
  for (const { fields, place } of version < 400 ? tables.rows("Shortcut") : []) {
    const resource = fields.DisplayResourceDLL ?? fields.DescriptionResourceDLL;
    if (resource !== undefined) diagnostics.report(needsNewerInstaller(version), place);
  }
  const count = tables.rows("Component").length;
  if (rules.limitsComponents && count > MAX_COMPONENTS) diagnostics.report(tooManyComponents(count), entry.place);
}
