import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { NameKind } from "../../object/names.ts";
import type { ReferenceKind } from "../../object/reference-kind.ts";
import type { RowFields } from "../../object/row-fields.ts";
import type { Access, Dialect, Fields, Membership, Platform, Section } from "../../object/section.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import type { XmlElement } from "../../xml/tree.ts";

/**
 * Names a value that an element hands down to the elements inside it. Keys match by name, because an extension
 * may have imported another copy of this module.
 */
export interface ScopeKey<Provided> {
  readonly name: string;
  /** Never set: it carries the type. */
  readonly provided?: Provided;
}

/** Makes a key for {@linkcode ElementContext.provide}. */
export function scopeKey<Provided>(name: string): ScopeKey<Provided> {
  return { name };
}

/** The value from an enclosing element that the declaration's `parents` guarantee. */
export function enclosing<Provided>(context: ElementContext, key: ScopeKey<Provided>): Provided {
  const value = context.inherited(key);
  if (value === undefined) throw new Error(`${context.node.name} is declared outside any ${key.name}.`);
  return value;
}

/** What an element's `compile` function works with. Rows, references and messages take the element's place. */
export interface ElementContext {
  readonly node: XmlElement;
  readonly place: Place;
  readonly dialect: Dialect;
  /** The WiX whose rules the source is built by: 3 for a v3 source, and otherwise `--wix`. */
  readonly wix: Generation;
  readonly platform: Platform;
  /** The name of the element that this one stands in. */
  readonly parentName: string;
  /** The inner text, untrimmed; empty if there is none. */
  readonly text: string;
  /** Whether the enclosing section is a merge module. */
  readonly inModule: boolean;
  /** `-pedantic` */
  readonly pedantic: boolean;
  /** Whether this source file has had an error so far. */
  readonly failed: boolean;

  /** Whether an attribute has had an error, so that its value only stands in and nothing should be judged by it. */
  isStandIn(attribute: string): boolean;
  report(message: Message, place?: Place): void;
  /** Adds a row to a table that wick declares. */
  addRow<Table extends keyof RowFields>(table: Table, fields: RowFields[Table], access?: Access): void;
  /** Adds a row to a custom or extension table; the linker checks it against the table's definition. */
  addCustomRow(table: string, fields: Fields, access?: Access): void;
  /** Defines a custom or extension table. Equal definitions may repeat. */
  defineTable(definition: TableDefinition): void;
  /** Requires the row of table `kind` whose keys, joined by `/`, are `id`. */
  reference(kind: ReferenceKind, id: string): void;
  addMembership(membership: Omit<Membership, "place">): void;
  /** The identifier that this dialect generates from these inputs. */
  generateId(prefix: string, ...inputs: (string | undefined)[]): string;
  /**
   * A file name cell: `short|long`, or the name alone if it is valid 8.3. Without `short`, v3 generates one
   * from `inputs` here, and v4+ leaves that to the binder.
   */
  fileNameCell(long: string, short: string | undefined, kind: NameKind, ...inputs: (string | undefined)[]): string;

  /** Starts the section that the rows of this element and of those inside it go to. */
  openSection(type: Section["type"], id?: string, codepage?: string): void;
  /** Stands for the Id of a component that has none yet. Generated identifiers hash it, so it is WiX's own. */
  componentPlaceholder(): string;
  /** Puts `id` for `placeholder` in every row and reference made since this element began. */
  replacePlaceholder(placeholder: string, id: string): void;
  /** True the first time that the section asks about `key`: for rows that several elements may imply. */
  firstInSection(key: string): boolean;

  /** Hands a value down to everything inside this element. */
  provide<Provided>(key: ScopeKey<Provided>, value: Provided): void;
  /** The value from the nearest enclosing element that provides it. */
  inherited<Provided>(key: ScopeKey<Provided>): Provided | undefined;
  /** Compiles, in document order, the children not yet compiled: all of them, or those that `select` picks. */
  compileChildren(select?: (child: XmlElement) => boolean): void;
}
