import type { Place, Via } from "../../diagnostics/place.ts";
import { addTo } from "../../system/collections.ts";
import { type Attributes, isWritable, XmlWriter } from "../../xml/write.ts";
import { FOREIGN_ROWS } from "../foreign-row.ts";
import type { Localization } from "../localization.ts";
import type { Row, Section, Value } from "../section.ts";
import { isSymbolKind, keyColumns, symbolId } from "../symbols.ts";
import { FORMAT_VERSION, LIBRARIES_NAMESPACE, type ObjectContents, OBJECTS_NAMESPACE } from "./format.ts";

/** For a row and field whose file is bound into the library, its name in the cabinet. */
export type BoundNames = (row: Row, field: string) => string | undefined;

function valueAttributes(value: Value): Attributes {
  if (typeof value === "number") return { number: value };
  if (typeof value === "boolean") return { flag: value ? "yes" : "no" };
  // XML has no way to hold most control characters.
  return value === undefined || isWritable(value)
    ? { text: value }
    : { json: JSON.stringify(value).replace(/[\ufffe\uffff]/g, asEscape) };
}

function asEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16)}`;
}

class ObjectWriter {
  readonly xml = new XmlWriter({ indent: 1 });
  readonly #origins: Attributes[] = [];
  readonly #originIds = new Map<Via | undefined, Map<string, number>>();

  constructor(readonly boundName: BoundNames) {}

  /** `origin:line:column`, where an origin is a file with the include or foreach that led to it. */
  at({ file, line, column, via }: Place): string {
    if (!this.#originIds.has(via)) this.#originIds.set(via, new Map());
    const ids = this.#originIds.get(via)!;
    if (!ids.has(file)) {
      const origin = { file, via: via?.kind, at: via && this.at(via.place), detail: via?.detail };
      ids.set(file, this.#origins.push(origin) - 1);
    }
    return `${ids.get(file)}:${line}:${column}`;
  }

  fields(values: object, row?: Row): void {
    for (const [name, value] of Object.entries(values) as [string, Value][]) {
      const bound = row && this.boundName(row, name);
      if (value === undefined) continue;
      const written = row?.unbound?.[name] ?? String(value);
      const unbound = written.includes("!(wix.") && isWritable(written) ? written : undefined;
      this.xml.element("field", { name, ...bound ? { bound, unbound } : valueAttributes(value) });
    }
  }

  /** An element whose content is a list of fields. */
  record(element: string, { place, ...values }: { readonly place?: Place }): void {
    this.xml.open(element, { at: place && this.at(place) });
    this.fields(values);
    this.xml.close();
  }

  section(section: Section): void {
    const { xml } = this;
    const { type, id, dialect, platform, codepage, source } = section;
    xml.open("section", { type, id, dialect, platform, codepage, source, at: this.at(section.place) });
    const tables = new Map<string, Row[]>();
    for (const row of section.rows) addTo(tables, row.table, row);
    for (const [kind, rows] of tables) {
      const keys = keyColumns(kind);
      if (isSymbolKind(kind, dialect)) {
        for (const row of rows) xml.element("symbol", { kind, id: symbolId(row, keys) });
      }
    }
    for (const { kind, id, place } of section.references) xml.element("reference", { kind, id, at: this.at(place) });
    for (const { place, primary, ...ends } of section.memberships) {
      xml.element("membership", { ...ends, primary: primary ? "yes" : "no", at: this.at(place) });
    }
    for (const { name, unreal, columns } of section.tables) {
      xml.open("tableDefinition", { name, unreal: unreal ? "yes" : undefined });
      for (const column of columns) this.record("column", { ...column, place: undefined });
      xml.close();
    }
    for (const [name, rows] of tables) {
      xml.open("table", { name });
      for (const row of rows) {
        xml.open("row", { access: row.access, at: this.at(row.place) });
        this.fields(row.fields, row);
        xml.close();
      }
      xml.close();
    }
    xml.close();
  }

  localization({ strings, controls, ...settings }: Localization): void {
    this.xml.open("localization");
    this.fields(settings);
    for (const string of strings) this.record("string", string);
    for (const control of controls) this.record("control", control);
    this.xml.close();
  }

  finish(): string {
    for (const origin of this.#origins) this.xml.element("origin", origin);
    return this.xml.close().toString();
  }
}

/** The XML of a .wixobj or .wixlib. */
export function objectText(
  kind: "object" | "library",
  contents: ObjectContents,
  boundName: BoundNames = () => undefined,
): string {
  const writer = new ObjectWriter(boundName);
  const [root, xmlns] = kind === "object" ? ["wixObject", OBJECTS_NAMESPACE] : ["wixLibrary", LIBRARIES_NAMESPACE];
  // Only these rows came with version 2, so most files stay readable for releases that know version 1.
  const hasForeignRows = contents.sections.some(({ rows }) => rows.some(({ table }) => table === FOREIGN_ROWS));
  writer.xml.open(root, { xmlns, wickFormat: hasForeignRows ? FORMAT_VERSION : 1 });
  for (const section of contents.sections) writer.section(section);
  for (const localization of contents.localizations) writer.localization(localization);
  return writer.finish();
}
