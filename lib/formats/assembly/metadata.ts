// As much of ECMA-335's metadata (partition II, sections 22 and 24) as it takes to reach the Assembly table.

import { viewOf } from "../byte-source.ts";
import type { PeImage } from "../pe/image.ts";

/** The Assembly table's one row. */
export interface AssemblyRow {
  readonly name: string;
  readonly version: string;
  readonly culture: string;
  readonly publicKey: Uint8Array;
}

/** An index into one table, or a coded index: the bits of its tag and the tables that it may point to. */
type Index = readonly [tagBits: number, ...tables: number[]];
/** Plain bytes, an index into a heap, or an index into tables. */
type Field = number | "string" | "guid" | "blob" | Index;

const TYPE_DEF: Index = [0, 0x02];
const FIELD: Index = [0, 0x04];
const METHOD: Index = [0, 0x06];
const PARAM: Index = [0, 0x08];
const EVENT: Index = [0, 0x14];
const PROPERTY: Index = [0, 0x17];
const TYPE_DEF_OR_REF: Index = [2, 0x01, 0x02, 0x1b];
const METHOD_DEF_OR_REF: Index = [1, 0x06, 0x0a];
// deno-fmt-ignore
const HAS_CUSTOM_ATTRIBUTE: Index = [
  5, 0x00, 0x01, 0x02, 0x04, 0x06, 0x08, 0x09, 0x0a, 0x0e, 0x11, 0x14, 0x17, 0x1a, 0x1b, 0x20, 0x23, 0x26, 0x27, 0x28,
  0x2a, 0x2b, 0x2c,
];

/** The rows of the tables that come before Assembly, in their order. */
const EARLIER_TABLES: readonly (readonly Field[])[] = Object.values(
  {
    Module: [2, "string", "guid", "guid", "guid"],
    TypeRef: [[2, 0x00, 0x01, 0x1a, 0x23], "string", "string"],
    TypeDef: [4, "string", "string", TYPE_DEF_OR_REF, FIELD, METHOD],
    FieldPtr: [FIELD],
    Field: [2, "string", "blob"],
    MethodPtr: [METHOD],
    MethodDef: [8, "string", "blob", PARAM],
    ParamPtr: [PARAM],
    Param: [4, "string"],
    InterfaceImpl: [TYPE_DEF, TYPE_DEF_OR_REF],
    MemberRef: [[3, 0x01, 0x02, 0x06, 0x1a, 0x1b], "string", "blob"],
    Constant: [2, [2, 0x04, 0x08, 0x17], "blob"],
    CustomAttribute: [HAS_CUSTOM_ATTRIBUTE, [3, 0x06, 0x0a], "blob"],
    FieldMarshal: [[1, 0x04, 0x08], "blob"],
    DeclSecurity: [2, [2, 0x02, 0x06, 0x20], "blob"],
    ClassLayout: [6, TYPE_DEF],
    FieldLayout: [4, FIELD],
    StandAloneSig: ["blob"],
    EventMap: [TYPE_DEF, EVENT],
    EventPtr: [EVENT],
    Event: [2, "string", TYPE_DEF_OR_REF],
    PropertyMap: [TYPE_DEF, PROPERTY],
    PropertyPtr: [PROPERTY],
    Property: [2, "string", "blob"],
    MethodSemantics: [2, METHOD, [1, 0x14, 0x17]],
    MethodImpl: [TYPE_DEF, METHOD_DEF_OR_REF, METHOD_DEF_OR_REF],
    ModuleRef: ["string"],
    TypeSpec: ["blob"],
    ImplMap: [2, [1, 0x04, 0x06], "string", [0, 0x1a]],
    FieldRva: [4, FIELD],
    EncLog: [8],
    EncMap: [4],
  } as const,
);

const WIDE_HEAP = { string: 1, guid: 2, blob: 4 } as const;
const EXTRA_WORD = 0x40;
const MAX_NAME_BYTES = 1024;

function textBefore(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.subarray(0, Math.max(0, bytes.indexOf(0))));
}

/** Where each of the metadata's streams starts in the loaded image. */
function streamPositions(image: PeImage, root: number): Map<string, number> {
  const positions = new Map<string, number>();
  const head = viewOf(image.read(root, 16));
  if (head.getUint32(0, true) !== 0x424a5342) return positions;
  const list = image.read(root + 16 + head.getUint32(12, true), 1024);
  const view = viewOf(list);
  for (let at = 4, left = view.getUint16(2, true); left > 0; left--) {
    const name = textBefore(list.subarray(at + 8));
    if (!positions.has(name)) positions.set(name, root + view.getUint32(at, true));
    at += 8 + (name.length + 4 & ~3);
  }
  return positions;
}

function blobAt(image: PeImage, position: number): Uint8Array {
  const head = viewOf(image.read(position, 2));
  const first = head.getUint8(0);
  // No key is long enough to need the four-byte form of a length.
  return first < 0x80 ? image.read(position + 1, first) : image.read(position + 2, head.getUint16(0) & 0x3fff);
}

/** Reads the metadata at `root`. Gives nothing for a module that is no assembly; a `RangeError` means it is cut off. */
export function readAssemblyRow(image: PeImage, root: number): AssemblyRow | undefined {
  const streams = streamPositions(image, root);
  const tables = streams.get("#~") ?? streams.get("#-");
  const strings = streams.get("#Strings");
  if (tables === undefined || strings === undefined) return undefined;

  const header = viewOf(image.read(tables, 24 + 64 * 4));
  const heaps = header.getUint8(6);
  let at = 24;
  const counts: number[] = [];
  for (let table = 0; table < 64; table++) {
    const isPresent = (header.getUint8(8 + (table >> 3)) >> (table & 7) & 1) === 1;
    counts.push(isPresent ? header.getUint32(at, true) : 0);
    if (isPresent) at += 4;
  }
  if (counts[EARLIER_TABLES.length] === 0) return undefined;
  const width = (field: Field): number => {
    if (typeof field === "number") return field;
    if (typeof field === "string") return heaps & WIDE_HEAP[field] ? 4 : 2;
    const [tagBits, ...targets] = field;
    return targets.some((table) => counts[table] >= 1 << 16 - tagBits) ? 4 : 2;
  };
  if (heaps & EXTRA_WORD) at += 4;
  for (const [table, fields] of EARLIER_TABLES.entries()) {
    for (const field of fields) at += counts[table] * width(field);
  }

  const row = viewOf(image.read(tables + at, 28));
  const index = (offset: number, heap: Field): number => {
    return width(heap) === 4 ? row.getUint32(offset, true) : row.getUint16(offset, true);
  };
  const text = (offset: number): string => textBefore(image.read(strings + index(offset, "string"), MAX_NAME_BYTES));
  const key = index(16, "blob");
  const blobs = streams.get("#Blob");
  return {
    name: text(16 + width("blob")),
    version: [4, 6, 8, 10].map((offset) => row.getUint16(offset, true)).join("."),
    culture: text(16 + width("blob") + width("string")),
    publicKey: key === 0 || blobs === undefined ? new Uint8Array() : blobAt(image, blobs + key),
  };
}
