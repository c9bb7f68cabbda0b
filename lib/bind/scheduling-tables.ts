import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { TableSet } from "../object/table-set.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { ensuredTableMisread } from "./messages.ts";
import type { BindRules } from "./rules.ts";

/** Tables for which WiX 6's EnsureTable brings in no actions. */
const NEVER_ENSURED = ["BindImage", "Component", "Font", "ProgId", "RemoveIniFile", "SelfReg"];
/** Tables for which it brings in those of another. */
const ENSURED_AS: ReadonlyMap<string, string> = new Map([
  ["MsiAssemblyName", "MsiAssembly"],
  ["MsiServiceConfig", "LaunchCondition"],
]);

/** The names in `StandardAction.scheduledBy` that hold for this package. */
export function schedulingTables(tables: TableSet, rules: BindRules, diagnostics: Diagnostics): Set<string> {
  const names = new Set<string>();
  for (const [name, rows] of tables.all) if (rows.length > 0 || rules.emptyTablesSchedule === "all") names.add(name);
  if (tables.rows("Upgrade").some(({ fields }) => Number(fields.Attributes) & UPGRADE_BITS.migrateFeatures)) {
    names.add("Upgrade(MigrateFeatures)");
  }
  if (rules.emptyTablesSchedule !== "ensured") return names;
  for (const { fields: { Table }, place } of tables.rows("WixEnsureTable")) {
    if (Table === "MsiServiceConfig" && !names.has(Table)) diagnostics.report(ensuredTableMisread(), place);
    if (!NEVER_ENSURED.includes(Table)) names.add(ENSURED_AS.get(Table) ?? Table);
  }
  return names;
}
