import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, type Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean, SUGGESTION_LIMIT } from "../diagnostics/suggest.ts";
import type { Localized } from "../localize/select.ts";
import type { RowOf, Value } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { Gaps } from "./gaps.ts";
import * as messages from "./messages.ts";
import type { BindRules } from "./rules.ts";
import type { FilledValues, WrittenCell } from "./values/filled.ts";
import type { Origin, Origins } from "./values/origins.ts";
import { fillVariables, mayHoldVariable, type VariableUse } from "./variable-text.ts";

/** To WiX 3, any other name is plain text. */
const V3_NAME = /^[A-Za-z_]\w+(\.[A-Za-z_][\w.]*)?$/;

/** Stands for a v3 component's Id until its key path gives one, and stays where the component has failed. */
const COMPONENT_PLACEHOLDER = "OfficialWixComponentIdPlaceholder";

/** Strings that v4+ has without any .wxl file. */
const BUILT_IN_STRINGS: ReadonlyMap<string, string> = new Map([
  ["WixDowngradePreventedMessage", "A newer version of [ProductName] is already installed."],
]);

/** A value, and what gave it. */
export type GivenValue = Omit<Origin, "spelling">;

/** The value of each WixVariable. The command line beats the sources; in v3, only where they allow it. */
export function wixVariables(
  tables: TableSet,
  rules: BindRules,
  given: Readonly<Record<string, string>> = {},
  diagnostics: Diagnostics,
): Map<string, GivenValue> {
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
  const values = new Map<string, GivenValue>();
  for (const [id, { fields, place }] of chosen) {
    values.set(id, { value: fields.Value ?? "", giver: "a WixVariable", place });
  }
  for (const [id, value] of Object.entries(given)) values.set(id, { value, giver: `-bv ${id} on the command line` });
  return values;
}

/** Where this link gives a value to a variable that chose a library's bound file, goes back to the written path. */
export function unbindOverriddenFiles(tables: TableSet, variables: ReadonlyMap<string, GivenValue>): void {
  if (variables.size === 0) return;
  const isOverridden = (path: string): boolean => {
    const names = Array.from(path.matchAll(/!\(wix\.([^()=\s]+)(=?)/g), ([, name, equals]) => ({ name, equals }));
    const hasValues = names.every(({ name, equals }) => equals !== "" || variables.has(name));
    return hasValues && names.some(({ name }) => variables.has(name));
  };
  for (const table of tables.all.keys()) {
    const rows = tables.ensure(table);
    rows.forEach((row, index) => {
      if (row.unbound === undefined) return;
      const paths = Object.entries(row.unbound).filter(([, path]) => isOverridden(path));
      rows[index] = { ...row, fields: { ...row.fields, ...Object.fromEntries(paths) } };
    });
  }
}

/** The default that is written in a variable. */
export function defaultOf({ fallback }: VariableUse): GivenValue | undefined {
  return fallback === undefined ? undefined : { value: fallback, giver: "its default" };
}

/** Fills in `!(loc.)` and `!(wix.)` in one text, reporting at `place`. */
export type TextResolver = (text: string, place: Place) => string;

/** Reports on a variable once for each element, although an element may put one attribute into several rows. */
export function variableReporter(diagnostics: Diagnostics): (message: Message, use: VariableUse, place: Place) => void {
  const reported = new Set<string>();
  return (message, { name, part }, place) => {
    const key = `${message.code} ${name} ${place.file} ${place.line} ${place.column}`;
    if (!reported.has(key)) diagnostics.report(about(part, message), place);
    reported.add(key);
  };
}

/** {@linkcode fillVariables} for a cell. One whose variables run in a circle is reported, and stays as it is. */
export function fillCell(
  text: string,
  place: Place,
  spaces: readonly string[],
  lookUp: (use: VariableUse) => string | undefined,
  gaps: Gaps,
  diagnostics: Diagnostics,
): string {
  const filled = diagnostics.attempt(() => fillVariables(text, spaces, lookUp), place);
  if (filled === undefined) gaps.loseVariables(text);
  return filled ?? text;
}

/** Makes the resolver for a build's strings and variables. It notes in `gaps` those that have no value. */
export function textResolver(
  rules: BindRules,
  localized: Localized,
  variables: ReadonlyMap<string, GivenValue>,
  origins: Origins,
  gaps: Gaps,
  diagnostics: Diagnostics,
): TextResolver {
  const report = variableReporter(diagnostics);
  const suggest = (name: string, names: Iterable<string>): string | undefined =>
    diagnostics.errorCount < SUGGESTION_LIMIT ? didYouMean(name, names) : undefined;

  function wixValue(use: VariableUse, place: Place): GivenValue | undefined {
    const { name, fallback, oldPrefix } = use;
    if (oldPrefix) {
      report(messages.oldVariablePrefix(name), use, place);
      return undefined;
    }
    if (variables.has(name)) return variables.get(name);
    if (name === COMPONENT_PLACEHOLDER && gaps.lacksRows) return undefined;
    // A lost definition would also have beaten the default.
    if (gaps.mayLack("WixVariable", name)) return undefined;
    if (fallback === undefined) report(messages.unknownWixVariable(name, suggest(name, variables.keys())), use, place);
    return defaultOf(use);
  }

  function localizedValue(use: VariableUse, place: Place): GivenValue | undefined {
    const { name, fallback, oldPrefix } = use;
    if (oldPrefix) report(messages.oldLocalizationPrefix(name), use, place);
    if (fallback !== undefined) report(messages.inlineLocalizedDefault(name), use, place);
    const string = localized.strings.get(name);
    if (string !== undefined) return { value: string.value, giver: "a String", place: string.place };
    const value = BUILT_IN_STRINGS.get(name) ?? fallback;
    if (value === undefined && !gaps.lacksStrings) {
      report(messages.unknownLocalizedString(name, suggest(name, localized.strings.keys())), use, place);
    }
    return value === undefined ? undefined : { value, giver: "its default" };
  }

  function lookUp(use: VariableUse, place: Place): string | undefined {
    const { space, name, oldPrefix, spelling } = use;
    const known = space === "wix" ? variables.has(name) : localized.strings.has(name);
    if (!known && rules.oddVariableNamesAreText && !V3_NAME.test(name)) {
      if (space === "wix" ? gaps.mayLack("WixVariable", name) : gaps.lacksStrings) gaps.loseVariables(spelling);
      return undefined;
    }
    if (oldPrefix && !rules.readsDollarVariables) {
      if (space === "loc") report(messages.dollarStringIsText(name), use, place);
      return undefined;
    }
    const given = space === "wix" ? wixValue(use, place) : localizedValue(use, place);
    if (given === undefined) gaps.loseVariables(spelling);
    else origins.add({ ...given, spelling });
    return given?.value;
  }

  return (text, place) => fillCell(text, place, ["loc", "wix"], (use) => lookUp(use, place), gaps, diagnostics);
}

/** Passes every cell of these tables that may hold a variable through `resolve`. */
export function resolveCells(
  tables: TableSet,
  names: Iterable<string>,
  resolve: (cell: WrittenCell) => string,
): void {
  for (const table of names) {
    // A variable's own value is resolved only where it is used.
    if (table === "WixVariable") continue;
    tables.updateAny(table, (fields, place) => {
      let changes: Record<string, Value> | undefined;
      for (const name in fields) {
        const value = fields[name];
        if (!mayHoldVariable(value)) continue;
        changes ??= {};
        changes[name] = resolve({ table, column: name, text: value, fields, place });
      }
      return changes;
    });
  }
}

/** Resolves `!(loc.)` and `!(wix.)` everywhere. Returns the tables that still hold a `!(bind.)`. */
export function resolveVariables(tables: TableSet, resolve: TextResolver, filled: FilledValues): Set<string> {
  const delayed = new Set<string>();
  resolveCells(tables, tables.all.keys(), (cell) => {
    filled.addCell(cell);
    const resolved = resolve(cell.text, cell.place);
    if (resolved.includes("!(bind.")) delayed.add(cell.table);
    return resolved;
  });
  return delayed;
}
