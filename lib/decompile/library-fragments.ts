// Finds the fragments of extensions' libraries that a package was linked with, and takes their rows out of it.

import { SymbolTable } from "../link/symbol-table.ts";
import type { Fields, Row, Section } from "../object/section.ts";
import { keyColumns } from "../object/symbols.ts";
import { ACTION_BITS } from "../schema/attributes.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { PROPERTY_LISTS } from "./properties.ts";
import type { RemainingRows } from "./remaining-rows.ts";
import { SourceElement } from "./source-tree.ts";

/** Each tool has its own wording in these. */
export const TEXT_TABLES: readonly string[] = ["Error", "ActionText"];

/** The columns by which a package's row is known for a library's, where these are not all. */
const TELLING_COLUMNS: ReadonlyMap<string, readonly string[]> = new Map([
  ["ActionText", ["Action"]],
  ["Binary", ["Name"]],
  ["CustomAction", ["Action", "Source", "Target"]],
  ["Error", ["Error"]],
]);

function isSameRow({ table, fields }: Row, other: Fields): boolean {
  const columns = TELLING_COLUMNS.get(table) ?? standardTable(table)!.columns.map(({ name }) => name);
  return columns.every((name) => String(fields[name] ?? "") === String(other[name] ?? ""));
}

/** A property without a value has no row in a package. */
function storedRows({ rows }: Section): Row[] {
  return rows.filter(({ table, fields }) => standardTable(table) && !(table === "Property" && !fields.Value));
}

function fieldsIn({ rows }: Section, name: string): Fields[] {
  return rows.filter(({ table }) => table === name).map(({ fields }) => fields);
}

/** The fragments of some libraries, and how they reference each other. */
export class Libraries {
  readonly #symbols: SymbolTable;

  constructor(readonly fragments: readonly Section[]) {
    this.#symbols = new SymbolTable(fragments);
  }

  #needs(fragment: Section): Section[] {
    return fragment.references.flatMap(({ kind, id }) => this.#symbols.find(kind, id).slice(0, 1))
      .map(({ section }) => section).filter((section) => section !== fragment);
  }

  /** These fragments and all that they bring. */
  #closure(roots: Iterable<Section>): Set<Section> {
    const all = new Set(roots);
    for (const fragment of all) for (const needed of this.#needs(fragment)) all.add(needed);
    return all;
  }

  /** The fragments that the package has the rows of. */
  presentIn(remaining: RemainingRows): Set<Section> {
    const has = (row: Row): boolean => remaining.rows(row.table).some((fields) => isSameRow(row, fields));
    const secure = new Set(remaining.listed(PROPERTY_LISTS.Secure));
    const valued = new Set(remaining.rows("Property").map(({ Property }) => Property));
    const telling = (fragment: Section): Row[] =>
      storedRows(fragment).filter(({ table }) => !TEXT_TABLES.includes(table));
    const fits = (fragment: Section): boolean => {
      const { actions = [], others = [] } = Object.groupBy(
        telling(fragment),
        ({ table }) => table === "CustomAction" ? "actions" : "others",
      );
      // wick may have a rollback or commit action where WiX has none.
      return others.every(has) && (actions.length === 0 || actions.some(has));
    };
    const isDeclared = (fragment: Section): boolean =>
      fieldsIn(fragment, "WixProperty").every(({ Property_, Secure }) => !Secure || secure.has(String(Property_))) &&
      fieldsIn(fragment, "Property").every(({ Property, Value }) => Value || !valued.has(Property));
    const called = new Set(remaining.rows("CustomAction").map(({ Source }) => Source));
    const canBeLinked = (fragment: Section): boolean =>
      referenceTo(fragment).length > 0 || fieldsIn(fragment, "Binary").some(({ Name }) => called.has(Name));
    const leavesTrace = (fragment: Section): boolean =>
      telling(fragment).length > 0 ||
      (fieldsIn(fragment, "WixProperty").length > 0 && this.#needs(fragment).some((it) => telling(it).length > 0));
    return this.#closure(
      this.fragments.filter((each) =>
        canBeLinked(each) && leavesTrace(each) && isDeclared(each) && this.#closure([each]).values().every(fits)
      ),
    );
  }

  /** The fewest of these fragments that bring all of them. */
  roots(fragments: readonly Section[]): Section[] {
    let roots = [...fragments];
    for (const fragment of fragments) {
      if (!roots.includes(fragment)) continue;
      const brought = this.#closure([fragment]);
      roots = roots.filter((other) => other === fragment || !brought.has(other));
    }
    return roots;
  }
}

/** The reference that links a fragment, if the language has one for it. */
export function referenceTo(fragment: Section): SourceElement[] {
  for (const table of ["Property", "CustomAction"]) {
    const [fields] = fieldsIn(fragment, table);
    if (fields !== undefined) return [new SourceElement(`${table}Ref`, { Id: fields[keyColumns(table)[0]] })];
  }
  return [];
}

/** What the source leaves to the libraries. */
export interface LeftToLibraries {
  readonly actions: ReadonlySet<string>;
  /** As `Table/Action`, what the libraries schedule. */
  readonly scheduled: ReadonlySet<string>;
  /** The Ids of their actions, binaries and properties. */
  readonly names: ReadonlySet<string>;
  readonly ensuredTables: ReadonlySet<string>;
}

/** Takes the rows of these fragments, but for those that are `kept`, by table or as `Table/key`. */
export function takeFragments(
  remaining: RemainingRows,
  fragments: readonly Section[],
  kept: ReadonlySet<string>,
  isModule: boolean,
): LeftToLibraries {
  const all = (table: string): Fields[] => fragments.flatMap((fragment) => fieldsIn(fragment, table));
  const column = (table: string, name: string): Set<string> => new Set(all(table).map((row) => String(row[name])));
  const actions = column("CustomAction", "Action");
  const hidden = remaining.rows("CustomAction").filter(({ Action, Type }) =>
    actions.has(String(Action)) && (Number(Type) & ACTION_BITS.hiddenInScript) === ACTION_BITS.hiddenInScript
  );
  for (const [flag, list] of Object.entries(PROPERTY_LISTS)) {
    const flagged = all("WixProperty").filter((fields) => fields[flag]).map(({ Property_ }) => Property_);
    remaining.unlist(list, new Set([...flagged, ...flag === "Hidden" ? hidden.map(({ Action }) => Action) : []]));
  }
  const take = (table: string, which: (fields: Fields) => boolean): void => {
    const isKept = (fields: Fields): boolean => kept.has(table) || kept.has(`${table}/${Object.values(fields)[0]}`);
    remaining.take(table, (fields) => which(fields) && !isKept(fields));
  };
  for (const [table, rows] of Map.groupBy(fragments.flatMap(storedRows), ({ table }) => table)) {
    take(table, (fields) => rows.some((row) => isSameRow(row, fields)));
  }
  const scheduled = new Set(all("WixAction").map(({ SequenceTable, Action }) => `${SequenceTable}/${Action}`));
  for (const { SequenceTable, Action, Overridable } of all("WixAction")) {
    const table = isModule ? `Module${SequenceTable}` : String(SequenceTable);
    // A source cannot give another place to an action whose own is firm.
    if (Overridable) take(table, (fields) => fields.Action === Action);
    else remaining.take(table, (fields) => fields.Action === Action);
  }
  const names = actions.union(column("Binary", "Name")).union(column("Property", "Property"));
  return { actions, scheduled, names, ensuredTables: column("WixEnsureTable", "Table") };
}
