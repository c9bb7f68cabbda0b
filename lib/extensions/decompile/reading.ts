// What the writers of elements share. Only the decompiler loads this folder.

import {
  type AttributeType,
  type DecompileContext,
  type DecompiledElement,
  defineTable,
  type Fields,
  generationOf,
  type Value,
} from "../../mod.ts";
import { EXTENSION_RULES, type ExtensionRules } from "../native/rules.ts";
import type { ExtensionTable } from "../native/tables.ts";
import { objectFields } from "../native/wix-rows.ts";

/** Words with what they mean in a cell. */
type Words = Readonly<Record<string, string | number>>;

/** A package's extension tables, read as objects have them. */
export class Reading {
  readonly rules: ExtensionRules;
  readonly isV3: boolean;

  constructor(readonly context: DecompileContext) {
    const { dialect, wix } = context.target;
    this.rules = EXTENSION_RULES[generationOf(dialect, wix)];
    this.isV3 = dialect === "v3";
  }

  /** Takes a table's rows, unless it is somebody's own table of that name. */
  take(table: ExtensionTable): Fields[] {
    const own = table.inObjects[this.context.target.dialect];
    const { name = own.name, columns } = table.inPackage(this.rules);
    const known = [...Object.keys(columns), ...own.columns.map((column) => column.name)];
    const found = Object.keys(this.context.rows(name).at(0) ?? {});
    if (found[0] !== known[0] || found.some((column) => !known.includes(column))) return [];
    const stored = defineTable(name, Object.fromEntries(found.map((column) => [column, columns[column] ?? ["S0"]])));
    return this.context.take(name).map((fields) => objectFields(Object.values(fields), stored, own));
  }

  /** The word of an attribute that compiles to this cell. */
  word(type: AttributeType<unknown>, cell: Value): string | undefined {
    const { dialect } = this.context.target;
    return type.values?.find((word) => {
      const objections: unknown[] = [];
      const report = (message: unknown): void => void objections.push(message);
      const site = { dialect, element: "", attribute: "", report };
      return type.parse(word, site) === cell && objections.length === 0;
    });
  }

  /** An element with the text that v3 writes inside it and v4+ in `attribute`. */
  saying(element: DecompiledElement, attribute: string, text: Value): DecompiledElement {
    if (this.isV3) return { ...element, text: text?.toString() };
    return { ...element, attributes: { ...element.attributes, [attribute]: text } };
  }
}

/** Gives back the elements of some tables. */
export type Writer = (reading: Reading) => DecompiledElement[];

/** An element in the row of `table` with this Id, or in the package if there is no Id. */
export function within(
  table: string,
  id: Value,
  name: string,
  attributes: Fields,
  children?: readonly DecompiledElement[],
): DecompiledElement {
  return { name, attributes, children, parent: id === undefined ? undefined : { table, id: String(id) } };
}

/** The word that has this meaning. */
export function wordFor(meaning: Value, words: Words): string | undefined {
  return Object.keys(words).find((word) => words[word] === meaning);
}

/** The word, other than one that means zero, whose bits are those that `bits` has in that field. */
export function fieldWord(bits: Value, words: Readonly<Record<string, number>>): string | undefined {
  const field = Number(bits) & Object.values(words).reduce((all, each) => all | each, 0);
  return field === 0 ? undefined : wordFor(field, words);
}

/** Each attribute whose bits are all set, with `value`. */
export function flags(bits: Value, meanings: Readonly<Record<string, number>>, value: Value = true): Fields {
  const set = Object.entries(meanings).filter(([, mask]) => (Number(bits) & mask) === mask);
  return Object.fromEntries(set.map(([name]) => [name, value]));
}

/** `value`, unless the element would assume it anyway. */
export function unless(value: Value, assumed: Value): Value {
  return value === assumed ? undefined : value;
}

/** The Id in `[#Id]`. */
export function fileIn(text: Value): string | undefined {
  return /^\[#([\w.]+)\]$/.exec(String(text))?.[1];
}
