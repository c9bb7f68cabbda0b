import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../../diagnostics/message.ts";
import { didYouMean, SUGGESTION_LIMIT } from "../../diagnostics/suggest.ts";
import type { RowFields } from "../../object/row-fields.ts";
import type { Value } from "../../object/section.ts";
import { tableFault } from "./check-tables.ts";
import * as messages from "./messages.ts";
import type { Module } from "./open-module.ts";
import { isMalformed, type ItemReference, parseTemplate, splitKeys } from "./template.ts";

const FORMAT = { text: 0, key: 1, integer: 2, bitfield: 3 } as const;
const KEY_NO_ORPHAN = 1;
const NON_NULLABLE = 2;

type Item = RowFields["ModuleConfiguration"];

/** The package's values, by item. */
function answersOf(data: string): Map<string, string> {
  // Only what the compiler escaped, since a variable's value has come in as it is.
  const unescaped = (text: string): string => text.replace(/%(2C|3D|25)/g, decodeURIComponent);
  return new Map(
    data.split(/,(?=[^,=]*=)/).map((pair) => {
      const [name, ...value] = pair.split("=");
      return [unescaped(name), unescaped(value.join("="))];
    }),
  );
}

/** A module's items, with the values that the package gives them. */
class Configuration {
  readonly items: ReadonlyMap<string, Item>;
  /** The items that a substitution has asked for. */
  readonly used = new Set<Item>();

  constructor(
    readonly id: string,
    items: readonly Item[],
    readonly answers: ReadonlyMap<string, string>,
    readonly advise: (message: Message) => void,
  ) {
    this.items = new Map(items.map((item) => [item.Name, item]));
  }

  valueOf({ Name, Format, DefaultValue = "", Attributes }: Item): string {
    const answer = this.answers.get(Name);
    if (answer === "" && Number(Attributes) & NON_NULLABLE) this.fail(`the item '${Name}' needs a value`);
    const isNumber = Number(Format) >= FORMAT.integer && /^\s*[-+]?\d+\s*$/.test(answer ?? "");
    return isNumber ? String(Number(answer)) : answer ?? DefaultValue;
  }

  /** What a template makes of a cell. */
  substitute(template: string, current: Value, isInteger: boolean): Value {
    const pieces = parseTemplate(template);
    if (isMalformed(template)) {
      this.advise(messages.wixWouldNotMerge(this.id, `the substitution '${template}' is malformed`));
    }
    const items = pieces.flatMap((piece) => typeof piece === "string" ? [] : [this.#use(piece)]);
    // In an integer, bit fields change the bits of their masks, unless something else spells out a number.
    const bitfields = items.filter(({ Format }) => isInteger && Format === FORMAT.bitfield);
    const text = pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      return bitfields.includes(this.#use(piece)) ? "" : this.#text(piece);
    }).join("");
    if (!isInteger || bitfields.length < pieces.length) return text;
    return bitfields.reduce((bits: Value, item) => {
      const mask = parseInt(item.ContextData ?? "") || 0;
      return Number(bits ?? 0) & ~mask | Number(this.valueOf(item)) & mask;
    }, current);
  }

  fail(reason: string): never {
    throw new Failure(messages.badSubstitution(this.id, reason));
  }

  #use({ item: name }: ItemReference): Item {
    const item = this.items.get(name) ?? this.fail(`it uses the item '${name}' without declaring it`);
    this.used.add(item);
    return item;
  }

  #text(reference: ItemReference): string {
    const item = this.#use(reference);
    const parts = item.Format === FORMAT.key ? splitKeys(this.valueOf(item)) : [this.valueOf(item)];
    const text = parts.at(reference.part - 1);
    if (text !== undefined) return text;
    this.advise(messages.wixWouldNotMerge(this.id, `the item '${item.Name}' has no part ${reference.part}`));
    return item.Format === FORMAT.key ? "" : parts[0];
  }
}

/** Finds the position of a row by its list of keys as the module has them, whatever a substitution has made of them. */
function rowFinder({ tables, definitions }: Module): (table: string, keys: string) => number | undefined {
  const indexes = new Map<string, Map<string, number>>();
  return (table, list) => {
    const names = definitions.get(table)?.columns.filter(({ key }) => key).map(({ name }) => name) ?? [];
    if (!indexes.has(table)) {
      const keys = (tables.all.get(table) ?? []).map(({ fields }) => names.map((name) => fields[name]).join("\0"));
      indexes.set(table, new Map(keys.map((key, position) => [key, position])));
    }
    const keys = splitKeys(list);
    return indexes.get(table)!.get(names.map((_, at) => keys[at]).join("\0"));
  };
}

/** The default keys that are no longer wanted: every item that names one allows that, and none in use keeps it. */
function orphans(configuration: Configuration): Item[] {
  const keyItems = [...configuration.items.values()].filter(({ Format }) => Format === FORMAT.key);
  const byDefault = Map.groupBy(keyItems, ({ Type, DefaultValue }) => `${Type}\0${DefaultValue}`);
  return [...byDefault.values()].map((items) => items.filter((item) => configuration.used.has(item)))
    .filter((used) =>
      used.every((item) => Number(item.Attributes) & KEY_NO_ORPHAN && configuration.valueOf(item) !== item.DefaultValue)
    ).flatMap((used) => used.slice(0, 1));
}

/**
 * Applies the module's ModuleSubstitution rows, with the package's ConfigurationData or the items' defaults. As in WiX,
 * a module that is given no data at all is merged as it stands.
 */
export function configureModule(module: Module, diagnostics: Diagnostics): void {
  const { tables, definitions, merge: { fields: { WixMerge: id, ConfigurationData }, place } } = module;
  if (!ConfigurationData) return;
  const advise = (message: Message): void => void diagnostics.report(message, place);
  const items = tables.rows("ModuleConfiguration").map(({ fields }) => fields);
  const configuration = new Configuration(id, items, answersOf(ConfigurationData), advise);
  const unknown = [...configuration.answers.keys()].filter((name) => !configuration.items.has(name));
  for (const [count, name] of unknown.entries()) {
    const suggestion = count < SUGGESTION_LIMIT ? didYouMean(name, configuration.items.keys()) : undefined;
    advise(messages.unknownConfiguration(id, name, suggestion));
  }
  const find = rowFinder(module);
  for (const { fields: { Table, Row, Column, Value = "" } } of tables.rows("ModuleSubstitution").slice()) {
    const position = find(Table, Row);
    if (position === undefined) {
      advise(messages.substitutedRowMissing(id, Table, Row));
      continue;
    }
    const column = definitions.get(Table)!.columns.find(({ name }) => name === Column) ??
      configuration.fail(`it substitutes the column ${Table}.${Column}, which it does not have`);
    const rows = tables.ensure(Table);
    const { fields } = rows[position];
    const value = configuration.substitute(Value, fields[Column], column.type === "integer");
    rows[position] = { ...rows[position], fields: { ...fields, [Column]: value === "" ? undefined : value } };
  }
  for (const [table, unwanted] of Map.groupBy(orphans(configuration), ({ Type = "" }) => Type)) {
    const positions = new Set(unwanted.map(({ DefaultValue = "" }) => find(table, DefaultValue)));
    tables.replace(table, (tables.all.get(table) ?? []).filter((_, position) => !positions.has(position)));
  }
  const fault = tableFault(tables, definitions);
  if (fault !== undefined) configuration.fail(`with these values, ${fault}`);
}
