// Everything in the tables that reads a property, a state or a path while the package installs.

import { formattedReferences } from "../../lib/condition/formatted.ts";
import { parseCondition } from "../../lib/condition/parse.ts";
import { operandsOf } from "../../lib/condition/syntax.ts";
import { Failure } from "../../lib/diagnostics/message.ts";
import type { Place } from "../../lib/diagnostics/place.ts";
import type { Database, Table } from "../../lib/formats/msi/database.ts";
import { ACTION_BITS, ACTION_MASKS, actionCode } from "../../lib/schema/attributes.ts";
import { records } from "../../lib/schema/records.ts";
import { addTo } from "../../lib/system/collections.ts";
import type { Cell } from "../../lib/views/layout.ts";
import { excerpt, type Inquiry, placeCell, printPart } from "./inquiry.ts";
import { columnRules, type NamedRow, rowAt, rowTitle } from "./rows.ts";

/** A cell that reads something: as a condition, as formatted text, or by holding its bare name. */
export interface Reader {
  readonly how: "condition" | "formatted" | "name";
  readonly title: string;
  readonly text: string;
  readonly place?: Place;
}

/**
 * Readers by what they read: `PORT`, `%PATH`, `Feature:Server`, `Component:Common` or `File:app.exe`. The signs of
 * the source will not do, since `!` is a feature in a condition and a file in formatted text.
 */
export type Readers = ReadonlyMap<string, readonly Reader[]>;

const FORMATTED = /^(Formatted(SDDLText)?|KeyFormatted|RegPath|Template|Shortcut|AnyPath|Paths?)$/;
/** Columns that hold the name of a property whose value the installer takes. */
const NAMES_PROPERTY = /^(DirProperty|SourceFolder|DestFolder|WkDir|Directory_|Property_)$/;
/** The tables whose `Property` column is of that kind. In the others, the row sets the property. */
const READS_ITS_PROPERTY = /RemoveFolderEx$|^(CheckBox|ComboBox|ListBox|ListView|RadioButton)$/;
const SIGNS_IN_CONDITIONS = { "&": "Feature", "!": "Feature", "$": "Component", "?": "Component" } as const;
const SIGNS_IN_TEXT: Readonly<Record<string, string>> = { "#": "File", "!": "File", "$": "Component" };

const TITLES: Readonly<Record<Reader["how"], string>> = {
  condition: "Conditions that read it:",
  formatted: "Formatted text that reads it:",
  name: "Rows that take its value:",
};

const known = new WeakMap<Database, Readers>();

/** What a condition reads, named as in {@linkcode Readers}. One that does not parse is searched word by word. */
export function readByCondition(text: string): string[] {
  const { tree, fault } = parseCondition(text);
  if (fault) {
    return text.replace(/"[^"]*"/g, " ").match(/(?<![\w.&!$?%])(?!(?:NOT|AND|OR|XOR|EQV|IMP)\b)[a-z_][\w.]*/gi) ?? [];
  }
  return (tree ? operandsOf(tree) : []).flatMap((operand) => {
    if (operand.kind === "state") return `${SIGNS_IN_CONDITIONS[operand.sign]}:${operand.name}`;
    if (operand.kind === "environment") return `%${operand.name.toUpperCase()}`;
    return operand.kind === "property" ? operand.name : [];
  });
}

function readByText(text: string): string[] {
  try {
    return formattedReferences(text).map((name) => {
      if (name[0] === "%") return name.toUpperCase();
      return Object.hasOwn(SIGNS_IN_TEXT, name[0]) ? `${SIGNS_IN_TEXT[name[0]]}:${name.slice(1)}` : name;
    });
  } catch (thrown) {
    // Brackets past the nesting limit must not hide the package's other readers.
    if (thrown instanceof Failure) return [];
    throw thrown;
  }
}

function howOf(table: Table, column: string, category: string | undefined): Reader["how"] | undefined {
  if (category === "Condition" || (category === undefined && column === "Condition")) return "condition";
  if (FORMATTED.test(category ?? "")) return "formatted";
  const isName = NAMES_PROPERTY.test(column) || (column === "Property" && READS_ITS_PROPERTY.test(table.name));
  return isName ? "name" : undefined;
}

/** An event `[NAME]` sets that property, and the brackets of a script are its own. */
function formattedPart({ table, cells }: NamedRow, column: string, text: string): string {
  if (table.name === "ControlEvent" && column === "Event") return text.replace(/^\[(.*)\]$/, "$1");
  return table.name === "CustomAction" && isScript(Number(cells.Type)) ? "" : text;
}

function isScript(Type: number): boolean {
  return actionCode({ Type }) === ACTION_BITS.jscript || actionCode({ Type }) === ACTION_BITS.vbscript;
}

function* cellReaders(database: Database): Generator<[string, Reader]> {
  const rulesOf = columnRules(database);
  for (const table of database.tables.values()) {
    for (const [position, column] of table.columns.entries()) {
      const how = howOf(table, column.name, rulesOf(table, column).category);
      if (how === undefined) continue;
      for (const [index, cells] of table.rows.entries()) {
        const text = cells[position];
        if (typeof text !== "string" || (how === "formatted" && !text.includes("["))) continue;
        const row = rowAt(table, index);
        const read = how === "condition"
          ? readByCondition(text)
          : how === "formatted"
          ? readByText(formattedPart(row, column.name, text))
          : [text];
        const title = how === "condition" ? rowTitle(row) : `${column.name} of ${rowTitle(row)}`;
        for (const name of new Set(read)) {
          yield [name, { how, title, text: how === "name" ? "" : text, place: row.place }];
        }
      }
    }
  }
}

function* actionReaders(database: Database): Generator<[string, Reader]> {
  for (const { Action, Type, Source, place } of records(database, "CustomAction")) {
    const as = (part: string): Reader => ({ how: "name", title: `${part} of CustomAction ${Action}`, text: "", place });
    if (Type & ACTION_BITS.inScript) yield [Action, as("CustomActionData")];
    if (Source === null || actionCode({ Type }) === ACTION_BITS.text) continue;
    const source = Type & ACTION_MASKS.source;
    if (source === ACTION_BITS.fromFile) yield [`File:${Source}`, as("code")];
    if (source === ACTION_BITS.fromProperty) yield [Source, as(isScript(Type) ? "script" : "program")];
    if (source === ACTION_BITS.fromDirectory) yield [Source, as("working folder")];
  }
}

/** All readers in a package. */
export function readersOf(database: Database): Readers {
  let readers = known.get(database);
  if (readers === undefined) {
    const found = new Map<string, Reader[]>();
    for (const each of [cellReaders(database), actionReaders(database)]) {
      for (const [name, reader] of each) addTo(found, name, reader);
    }
    readers = found;
    known.set(database, readers);
  }
  return readers;
}

/** Prints what reads a name of {@linkcode Readers}, and says whether anything does. */
export function printReaders(inquiry: Inquiry, name: string): boolean {
  const readers = readersOf(inquiry.database).get(name) ?? [];
  for (const [how, partTitle] of Object.entries(TITLES)) {
    const rows = readers.filter((reader) => reader.how === how).map(({ place, title, text }): Cell[] => [
      placeCell(place),
      title,
      ["cyan", excerpt(text, name.replace(/^\w+:/, ""))],
    ]);
    printPart(inquiry, partTitle, rows);
  }
  return readers.length > 0;
}
