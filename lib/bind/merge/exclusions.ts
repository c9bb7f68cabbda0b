import { compareVersions } from "../../condition/versions.ts";
import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import type { TableSet } from "../../object/table-set.ts";
import { standIns } from "./language.ts";
import { moduleExcluded, wixWouldNotMerge } from "./messages.ts";

/** 0 excludes every language, and a negative number every language but that one. */
function excludesLanguage(excluded: number, language: number): boolean {
  const named = Math.abs(excluded);
  const overlaps = standIns(named).includes(language) || standIns(language).includes(named);
  return excluded < 0 ? !overlaps : overlaps;
}

/** Reports each module that another one cannot share a package with. */
export function checkExclusions(tables: TableSet, diagnostics: Diagnostics): void {
  const signatures = Map.groupBy(tables.rows("ModuleSignature"), ({ fields }) => fields.ModuleID);
  for (const { fields: rule, place } of tables.rows("ModuleExclusion")) {
    const { ModuleID: id, ExcludedID, ExcludedMinVersion: min, ExcludedMaxVersion: max } = rule;
    const language = Number(rule.ExcludedLanguage);
    const found = (signatures.get(ExcludedID) ?? []).filter(({ fields: { ModuleID, Language, Version } }) =>
      ModuleID !== id && excludesLanguage(language, Number(Language)) &&
      (!min || compareVersions(Version, min) >= 0) && (!max || compareVersions(Version, max) <= 0)
    );
    if (found.some(({ fields }) => language <= 0 || fields.Language === language)) {
      diagnostics.report(moduleExcluded(id, ExcludedID), place);
    } else if (found.length > 0) {
      diagnostics.report(wixWouldNotMerge(id, `it excludes '${ExcludedID}' in a related language`), place);
    }
  }
}
