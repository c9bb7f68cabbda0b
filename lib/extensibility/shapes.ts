// The interface's types, as far as a stage would stumble over a value that breaks them.

import type { Row, Section } from "../object/section.ts";
import { standardTable } from "../schema/standard-tables.ts";
import {
  arrayOf,
  FUNCTION,
  kind,
  objectWith,
  optional,
  orNothing,
  recordOf,
  type Shape,
  TEXT,
  WHOLE_NUMBER,
  word,
} from "./shape.ts";

const HOOK = kind("a function", (value) => value === undefined || value === null || typeof value === "function");
const TEXTS = arrayOf(TEXT);
const VALUE = kind(
  "text, a number, true or false",
  (value) => value === undefined || ["string", "number", "boolean"].includes(typeof value),
);

export const BYTES: Shape = kind("a Uint8Array", (value) => value instanceof Uint8Array);
export const PLACE: Shape = objectWith({ file: TEXT, line: WHOLE_NUMBER });
export const FIELDS: Shape = recordOf(orNothing(VALUE));
export const ACCESS: Shape = optional(word("global", "library", "file", "section", "virtual", "override"));
const ROW = objectWith({ table: TEXT, fields: FIELDS, place: PLACE, access: ACCESS });

/** The fields of one table. The stages work with the text that a standard table requires before they check its rows. */
export function fieldsOf(table: string): Shape {
  const needed = standardTable(table)?.columns.filter(({ type, nullable }) => type === "string" && !nullable) ?? [];
  const names = [...needed.map(({ name }) => name), ...table === "File" ? ["Source"] : []];
  const isGiven = kind("given", (value) => value !== undefined && value !== null);
  return objectWith(Object.fromEntries(names.map((name) => [name, isGiven])));
}

/** Rows that an extension hands back. Those among `unchanged` are wick's own, and are taken as they are. */
export function rowsBesides(unchanged: ReadonlySet<unknown>): Shape {
  return arrayOf((value, name) => {
    if (unchanged.has(value)) return undefined;
    const row = value as Row;
    return ROW(row, name) ?? fieldsOf(row.table)(row.fields, `${name}.fields`);
  });
}

export const MESSAGE: Shape = objectWith({
  code: WHOLE_NUMBER,
  level: word("error", "warning", "advice"),
  text: TEXT,
  cure: optional(TEXT),
  about: optional(objectWith({ attribute: optional(TEXT), value: optional(TEXT) })),
  related: optional(arrayOf(objectWith({ text: TEXT, place: PLACE }))),
});

/** The parameters of every `report`. */
export const REPORT: Readonly<Record<string, Shape>> = { message: MESSAGE, place: optional(PLACE) };

export const TABLE_DEFINITION: Shape = objectWith({
  name: TEXT,
  columns: arrayOf(objectWith({ name: TEXT, type: word("string", "integer", "stream"), width: WHOLE_NUMBER })),
});

export const MEMBERSHIP: Shape = objectWith({
  parentKind: word("Product", "Module", "Feature", "FeatureGroup", "ComponentGroup"),
  parentId: TEXT,
  childKind: word("Component", "ComponentGroup", "Feature", "FeatureGroup", "Merge"),
  childId: TEXT,
});

/** What `prepare` makes of the sections that it is offered. */
export function sectionsAfter(offered: readonly Section[]): Shape {
  return arrayOf(objectWith({
    type: word("product", "module", "patch", "fragment"),
    dialect: word("v3", "v4"),
    platform: word("x86", "x64", "arm64", "ia64", "arm"),
    source: TEXT,
    place: PLACE,
    rows: rowsBesides(new Set(offered.flatMap(({ rows }) => rows))),
    references: arrayOf(objectWith({ kind: TEXT, id: TEXT, place: PLACE })),
    memberships: arrayOf(MEMBERSHIP),
    tables: arrayOf(TABLE_DEFINITION),
  }));
}

export const LIBRARY_SOURCES: Shape = arrayOf(
  objectWith({ name: TEXT, text: TEXT, defines: optional(recordOf(TEXT)) }),
);

export const LOCALIZATIONS: Shape = arrayOf(objectWith({
  culture: TEXT,
  codepage: optional(WHOLE_NUMBER),
  summaryCodepage: optional(WHOLE_NUMBER),
  strings: arrayOf(objectWith({ id: TEXT, value: TEXT, place: optional(PLACE) })),
  controls: arrayOf(objectWith({ text: optional(TEXT), place: optional(PLACE) })),
}));

const XML_ATTRIBUTES = arrayOf(objectWith({ name: TEXT, namespace: TEXT, value: TEXT }));

function xmlNode(value: unknown, name: string): string | undefined {
  const isText = typeof value === "object" && value !== null && "kind" in value && value.kind === "text";
  return (isText ? objectWith({ text: TEXT }) : XML_ELEMENT)(value, name);
}

export const XML_ELEMENT: Shape = objectWith({
  kind: word("element"),
  name: TEXT,
  namespace: TEXT,
  attributes: XML_ATTRIBUTES,
  children: arrayOf(xmlNode),
  place: PLACE,
});

export const DECOMPILED_ELEMENTS: Shape = arrayOf(objectWith({
  name: kind("an element's name", (value) => typeof value === "string" && /^[A-Za-z_][\w.-]*$/.test(value)),
  namespace: optional(TEXT),
  attributes: FIELDS,
  text: optional(TEXT),
  children: optional((value, name) => DECOMPILED_ELEMENTS(value, name)),
  parent: optional(objectWith({ table: TEXT, id: TEXT })),
}));

const ATTRIBUTE_TYPE = objectWith({ parse: FUNCTION, passedOver: HOOK });
const ATTRIBUTE = objectWith({
  name: TEXT,
  namespaces: TEXTS,
  elements: TEXTS,
  type: ATTRIBUTE_TYPE,
  compile: FUNCTION,
});

export const ELEMENT: Shape = objectWith({
  name: TEXT,
  namespaces: optional(TEXTS),
  parents: TEXTS,
  attributes: recordOf(ATTRIBUTE_TYPE),
  otherChild: HOOK,
  compile: FUNCTION,
});

export const EXTENSION: Shape = objectWith({
  name: TEXT,
  preprocessor: orNothing(objectWith({
    prefixes: optional(TEXTS),
    variable: HOOK,
    function: HOOK,
    pragma: HOOK,
    foreach: HOOK,
    finish: HOOK,
  })),
  elements: orNothing(arrayOf(ELEMENT)),
  attributes: orNothing(arrayOf(ATTRIBUTE)),
  library: HOOK,
  prepare: HOOK,
  localizations: HOOK,
  file: HOOK,
  amend: HOOK,
  check: HOOK,
  decompile: HOOK,
  explainMissing: HOOK,
  simulate: orNothing(objectWith({})),
});
