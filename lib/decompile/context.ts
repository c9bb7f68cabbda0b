import type { ByteSource } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { generateShortName, isShortName, type NameKind } from "../object/names.ts";
import type { Dialect, Platform } from "../object/section.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { type StandardSpecs, standardTable } from "../schema/standard-tables.ts";
import { addTo } from "../system/collections.ts";
import type { PayloadPaths } from "./payloads.ts";
import { type SourceAttributes, SourceElement } from "./source-tree.ts";

export type TableName = keyof StandardSpecs;

/** How deep elements of one kind may nest: well inside what the XML reader takes. */
export const MAX_NESTING = 100;

/** What a package is decompiled from. */
export interface Subject {
  /** For a module, without its GUID on the identifiers. */
  readonly database: Database;
  readonly platform: Platform;
  readonly isModule: boolean;
  readonly moduleGuid?: string;
  /** The identifiers that a module shares with the package it is merged into. */
  readonly shared: ReadonlySet<string>;
  readonly paths: PayloadPaths;
  /** Actions are to be placed by number. */
  readonly numbered?: boolean;
  /** Custom actions that an extension's library defines, and that a sequence may name. */
  readonly libraryActions?: ReadonlySet<string>;
}

/** One attempt to say a package in one dialect: the tree so far, and which rows it covers. */
export class Decompilation {
  readonly database: Database;
  readonly root: SourceElement;
  /** The streams that the source names, by path below the folder of extracted files. */
  readonly streams: Map<string, ByteSource> = new Map();
  /** Rows of standard tables that no element can hold. */
  readonly leftovers: Map<string, Readonly<Record<string, unknown>>[]> = new Map();
  /** The tables whose rows some step has seen to. */
  readonly covered: Set<string> = new Set();
  /** The namespaces of extensions, by the prefix that the source gives each. */
  readonly namespaces: Map<string, string> = new Map();
  readonly #records = new Map<string, unknown[]>();
  readonly #elements = new Map<string, Map<string, SourceElement>>();

  constructor(readonly subject: Subject, readonly dialect: Dialect) {
    this.database = subject.database;
    const productName = dialect === "v3" ? "Product" : "Package";
    this.root = new SourceElement(subject.isModule ? "Module" : productName);
  }

  get isV3(): boolean {
    return this.dialect === "v3";
  }

  /** A table's rows, to look at. A table that only shares a standard name has none. */
  rows<Name extends TableName>(table: Name): readonly RecordOf<Name>[] {
    if (!this.#records.has(table)) {
      this.#records.set(table, this.isStandard(table) ? records(this.database, table) : []);
    }
    return this.#records.get(table) as RecordOf<Name>[];
  }

  /** A table's rows, each of which the caller writes or passes to {@linkcode Decompilation.leave}. */
  take<Name extends TableName>(table: Name): readonly RecordOf<Name>[] {
    if (this.isStandard(table)) this.covered.add(table);
    return this.rows(table);
  }

  leave(table: TableName, row: Readonly<Record<string, unknown>>): void {
    addTo(this.leftovers, table, row);
  }

  /** Whether the package's table of this name is the standard one: it starts with the same column. */
  isStandard(table: string): boolean {
    const first = standardTable(table)?.columns[0].name;
    return first !== undefined && this.database.tables.get(table)?.columns[0].name === first;
  }

  /** The elements of one kind that others go into, by Id. */
  elements(kind: string): Map<string, SourceElement> {
    if (!this.#elements.has(kind)) this.#elements.set(kind, new Map());
    return this.#elements.get(kind)!;
  }

  define(kind: string, id: string, element: SourceElement): SourceElement {
    this.elements(kind).set(id, element);
    return element;
  }

  /** Takes a table's rows, each with the element of `kind` that its `column` names. */
  *within<Name extends TableName>(
    kind: string,
    table: Name,
    column: keyof RecordOf<Name>,
  ): Generator<[SourceElement, RecordOf<Name>]> {
    const parents = this.elements(kind);
    for (const row of this.take(table)) {
      const parent = parents.get(String(row[column]));
      if (parent === undefined) this.leave(table, row);
      else yield [parent, row];
    }
  }

  /** Gives an element the text that v3 writes inside it and v4+ in `attribute`. */
  say(element: SourceElement, attribute: string, text: string | null | undefined): SourceElement {
    if (this.isV3) element.text = text ?? undefined;
    else element.attributes[attribute] = text;
    return element;
  }

  /** Gives an element the condition that v3 writes as a child. */
  condition(element: SourceElement, condition: string | null): void {
    if (condition !== null) this.say(this.isV3 ? element.add("Condition") : element, "Condition", condition);
  }

  /** The attribute that overrules the platform's bitness, where it is needed. */
  bitness(wide: boolean, byDefault: boolean): SourceAttributes {
    if (this.isV3) return { Win64: wide || (byDefault && "no") };
    return { Bitness: wide !== byDefault && (wide ? "always64" : "always32") };
  }

  /** The halves of a `short|long` cell, without a short name that the build would generate from `inputs`. */
  names(cell: string | null, kind: NameKind, ...inputs: (string | undefined)[]): [name?: string, short?: string] {
    const bar = cell?.indexOf("|") ?? -1;
    if (cell === null || bar < 0) return [cell ?? undefined];
    const [short, long] = [cell.slice(0, bar), cell.slice(bar + 1)];
    if (isShortName(long, kind === "pattern")) return this.isV3 ? [long] : [long, short];
    return short === generateShortName(this.dialect, long, kind, inputs) ? [long] : [long, short];
  }

  /** The path by which the source names a stream. */
  stream(table: string, name: string, source: ByteSource | null): string | undefined {
    if (source === null) return undefined;
    const path = this.subject.paths.ofStream(table, name);
    this.streams.set(path, source);
    return this.subject.paths.inSource(path);
  }
}
