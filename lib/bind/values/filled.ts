import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { Fields, RowOf } from "../../object/section.ts";
import type { ValueKind } from "../../object/value-kind.ts";
import { addTo } from "../../system/collections.ts";
import { forbiddenName } from "../messages.ts";
import { CARRIED_FIELDS, NAME_COLUMNS } from "../name-parts.ts";
import { withOrigins } from "./messages.ts";
import { Origins } from "./origins.ts";

/** A cell that held a variable, as it was written. */
export interface WrittenCell {
  readonly table: string;
  readonly column: string;
  readonly text: string;
  /** Its whole row, as written. */
  readonly fields: Fields;
  readonly place: Place;
}

/** An attribute that held a variable. Objects of WiX 3 and of earlier wicks have no such notes. */
export type WrittenAttribute = RowOf<"WixVariableUse">;

/** What one element wrote with variables. */
export interface WrittenElement {
  readonly cells: readonly WrittenCell[];
  readonly attributes: readonly WrittenAttribute[];
}

/** Each round of a foreach, and each inclusion of a file, makes an element of its own. */
function keyOf({ file, line, column, via }: Place): string {
  const key = `${line} ${column} ${file}`;
  return via === undefined ? key : `${key}\n${via.detail} ${keyOf(via.place)}`;
}

/** The texts that variables were filled into, by the element that wrote them. */
export class FilledValues {
  readonly origins: Origins = new Origins();
  readonly #cells = new Map<string, WrittenCell[]>();
  readonly #attributes = new Map<string, WrittenAttribute[]>();
  readonly #attributesByText = new Map<string, WrittenAttribute[]>();
  readonly #notedChecks = new Set<string>();
  readonly #properties = new Map<string, string>();
  readonly #faulted = new Set<string>();

  get any(): boolean {
    return this.#cells.size > 0;
  }

  addCell(cell: WrittenCell): void {
    if (CARRIED_FIELDS.includes(cell.column)) return;
    addTo(this.#cells, keyOf(cell.place), cell);
    if (cell.table === "Property") this.#properties.set(String(cell.fields.Property), cell.text);
  }

  addAttributes(rows: readonly WrittenAttribute[]): void {
    for (const row of rows) {
      addTo(this.#attributes, keyOf(row.place), row);
      addTo(this.#attributesByText, row.fields.Text, row);
      this.#notedChecks.add(`${row.fields.Kind} ${row.fields.Text}`);
    }
  }

  /** Whether any attribute with a check of its own has this text. */
  isNoted(text: string, kind: ValueKind): boolean {
    return kind !== "text" && this.#notedChecks.has(`${kind} ${text}`);
  }

  /** A property's value as it was written, if that held a variable. */
  writtenProperty(name: string): string | undefined {
    return this.#properties.get(name);
  }

  *elements(): Generator<WrittenElement> {
    for (const key of new Set([...this.#cells.keys(), ...this.#attributes.keys()])) {
      yield { cells: this.#cells.get(key) ?? [], attributes: this.#attributes.get(key) ?? [] };
    }
  }

  /** Whether another check has already objected to this value of an element. */
  isFaulted(place: Place, value: string): boolean {
    return this.#faulted.has(`${keyOf(place)} ${value}`);
  }

  /** A message of the binder, with the attribute and the origin of its value if variables gave that. */
  explain(message: Message, place: Place | undefined): Message | undefined {
    const { about } = message;
    if (place === undefined || about === undefined || !this.any) return message;
    const key = keyOf(place);
    for (const { table, column, text } of this.#cells.get(key) ?? []) {
      const isName = NAME_COLUMNS.get(table) === column;
      // The check of filled values says more about such a name.
      if (isName && message.code === forbiddenName.code && this.#holds(text, about.value)) return undefined;
      if (about.value === undefined && about.attribute !== column) continue;
      const { value, origins } = this.origins.trace(text);
      if (origins.length === 0 || (about.value ?? value) !== value) continue;
      const written = this.#attributeOf(key, text, column)?.fields;
      if (message.level !== "advice") this.#faulted.add(`${key} ${value}`);
      const subject = written === undefined ? `${table}.${column}` : `${written.Element}/@${written.Attribute}`;
      return withOrigins(message, subject, written?.Attribute, origins);
    }
    return message;
  }

  /** The attribute that filled a cell: one of its own element, or else the only one that has its text. */
  #attributeOf(key: string, text: string, column: string): WrittenAttribute | undefined {
    const own = (this.#attributes.get(key) ?? []).filter(({ fields }) => fields.Text === text);
    const anywhere = this.#attributesByText.get(text) ?? [];
    return own.find(({ fields }) => fields.Attribute.endsWith(column)) ?? own.at(0) ??
      (anywhere.length === 1 ? anywhere[0] : undefined);
  }

  #holds(text: string, name = ""): boolean {
    const { value, origins } = this.origins.trace(text);
    return origins.length > 0 && value.includes(name);
  }
}
