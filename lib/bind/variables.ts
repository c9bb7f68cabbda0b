import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean, SUGGESTION_LIMIT } from "../diagnostics/suggest.ts";
import type { Localized } from "../localize/select.ts";
import type { RowOf, Value } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import * as messages from "./messages.ts";
import type { BindRules } from "./rules.ts";
import { fillVariables, mayHoldVariable, type VariableUse } from "./variable-text.ts";

/** To WiX 3, any other name is plain text. */
const V3_NAME = /^[A-Za-z_]\w+(\.[A-Za-z_][\w.]*)?$/;

/** Strings that v4+ has without any .wxl file. */
const BUILT_IN_STRINGS: ReadonlyMap<string, string> = new Map([
  ["WixDowngradePreventedMessage", "A newer version of [ProductName] is already installed."],
]);

/** The value of each WixVariable. The command line beats the sources; in v3, only where they allow it. */
export function wixVariables(
  tables: TableSet,
  rules: BindRules,
  given: Readonly<Record<string, string>> = {},
  diagnostics: Diagnostics,
): Map<string, string> {
  const chosen = new Map<string, RowOf<"WixVariable">>();
  for (const row of tables.rows("WixVariable")) {
    const { WixVariable: id, Overridable = false } = row.fields;
    const earlier = chosen.get(id);
    if (earlier === undefined || (earlier.fields.Overridable && !Overridable)) chosen.set(id, row);
    else if ((earlier.fields.Overridable ?? false) === Overridable) {
      diagnostics.report(messages.variableCollision(id, earlier.place), row.place);
    }
  }
  for (const id of rules.protectsFirmVariables ? Object.keys(given) : []) {
    const row = chosen.get(id);
    if (row !== undefined && !row.fields.Overridable) {
      diagnostics.report(messages.variableNotOverridable(id), row.place);
    }
  }
  const authored = [...chosen].map(([id, { fields }]): [string, string] => [id, fields.Value ?? ""]);
  return new Map([...authored, ...Object.entries(given)]);
}

/** Fills in `!(loc.)` and `!(wix.)` in one text, reporting at `place`. */
export type TextResolver = (text: string, place: Place) => string;

/** Makes the resolver for a build's strings and variables. */
export function textResolver(
  rules: BindRules,
  localized: Localized,
  variables: ReadonlyMap<string, string>,
  diagnostics: Diagnostics,
): TextResolver {
  const suggest = (name: string, names: Iterable<string>): string | undefined =>
    diagnostics.errorCount < SUGGESTION_LIMIT ? didYouMean(name, names) : undefined;

  function lookUp({ space, name, fallback, oldPrefix }: VariableUse, place: Place): string | undefined {
    const known = space === "wix" ? variables.has(name) : localized.strings.has(name);
    if (!known && rules.oddVariableNamesAreText && !V3_NAME.test(name)) return undefined;
    if (oldPrefix && !rules.readsDollarVariables) {
      if (space === "loc") diagnostics.report(messages.dollarStringIsText(name), place);
      return undefined;
    }
    if (space === "wix" && oldPrefix) {
      diagnostics.report(messages.oldVariablePrefix(name), place);
      return undefined;
    }
    if (space === "wix") {
      const value = variables.get(name) ?? fallback;
      if (value === undefined) {
        diagnostics.report(messages.unknownWixVariable(name, suggest(name, variables.keys())), place);
      }
      return value;
    }
    if (oldPrefix) diagnostics.report(messages.oldLocalizationPrefix(name), place);
    if (fallback !== undefined) diagnostics.report(messages.inlineLocalizedDefault(name), place);
    const value = localized.strings.get(name)?.value ?? BUILT_IN_STRINGS.get(name) ?? fallback;
    if (value === undefined) {
      diagnostics.report(messages.unknownLocalizedString(name, suggest(name, localized.strings.keys())), place);
    }
    return value;
  }

  return (text, place) =>
    diagnostics.attempt(() => fillVariables(text, ["loc", "wix"], (use) => lookUp(use, place)), place) ?? text;
}

/** Passes every cell of these tables that may hold a variable through `resolve`. */
export function resolveCells(
  tables: TableSet,
  names: Iterable<string>,
  resolve: (text: string, place: Place, table: string) => string,
): void {
  for (const table of names) {
    // A variable's own value is resolved only where it is used.
    if (table === "WixVariable") continue;
    tables.updateAny(table, (fields, place) => {
      let changes: Record<string, Value> | undefined;
      for (const name in fields) {
        const value = fields[name];
        if (mayHoldVariable(value)) (changes ??= {})[name] = resolve(value, place, table);
      }
      return changes;
    });
  }
}

/** Resolves `!(loc.)` and `!(wix.)` everywhere. Returns the tables that still hold a `!(bind.)`. */
export function resolveVariables(tables: TableSet, resolve: TextResolver): Set<string> {
  const delayed = new Set<string>();
  resolveCells(tables, tables.all.keys(), (text, place, table) => {
    const resolved = resolve(text, place);
    if (resolved.includes("!(bind.")) delayed.add(table);
    return resolved;
  });
  return delayed;
}
