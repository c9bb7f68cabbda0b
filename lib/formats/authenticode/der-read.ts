// asn1js parses. This gives its tree accessors that refuse a value of the wrong kind.

import * as asn1 from "asn1js";
import { concatenate } from "../byte-source.ts";

/** Stops with the reason why some bytes are not what they should be. */
export type Fail = (why: string) => never;

/** The first byte of each kind of value. */
export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  bits: 0x03,
  octets: 0x04,
  null: 0x05,
  oid: 0x06,
  sequence: 0x30,
  set: 0x31,
  /** `[0]` around bare bytes, and `[0]` around other values. Add the number of any other. */
  field: 0x80,
  group: 0xa0,
} as const;

/** Windows's own signatures, with page hashes and a second signature, stay far below these. */
export const MOST_DER_BYTES = 4 << 20;
const LIMITS = { maxDepth: 64, maxNodes: 50_000, maxContentLength: MOST_DER_BYTES };

/** One value of a DER or BER tree. */
export class Der {
  constructor(private readonly block: asn1.BaseBlock, readonly fail: Fail) {}

  /** As stored, with its tag and length. */
  get bytes(): Uint8Array {
    return this.block.valueBeforeDecodeView;
  }

  /** As stored, without them. */
  get content(): Uint8Array {
    return this.bytes.subarray(this.block.idBlock.blockLength + this.block.lenBlock.blockLength);
  }

  get tag(): number {
    return this.bytes[0];
  }

  items(): Der[] {
    const { idBlock, valueBlock } = this.block;
    const inner = idBlock.isConstructed && "value" in valueBlock ? valueBlock.value : undefined;
    if (!Array.isArray(inner)) this.fail("a single value stands where a list belongs");
    return inner.filter((each) => !(each instanceof asn1.EndOfContent)).map((each) => new Der(each, this.fail));
  }

  /** An item of a list; a negative index counts from the end. */
  at(index: number): Der {
    return this.items().at(index) ?? this.fail("a list lacks one of its parts");
  }

  /** The first item with this tag. */
  find(tag: number): Der | undefined {
    return this.items().find((each) => each.tag === tag);
  }

  oid(): string {
    return this.block instanceof asn1.ObjectIdentifier ? this.block.getValue() : this.#expected("an identifier");
  }

  /** A whole number that is known to be small. */
  count(): number {
    if (this.tag !== TAG.integer || this.content.length > 4 || !(this.content[0] < 0x80)) this.#expected("a count");
    return this.content.reduce((sum, byte) => sum * 256 + byte, 0);
  }

  /** The bytes of an octet string or a field, which BER may store in pieces. */
  octets(): Uint8Array {
    if (![TAG.octets, TAG.field].some((tag) => tag === (this.tag & ~0x20))) this.#expected("a string of bytes");
    return this.block.idBlock.isConstructed ? concatenate(this.items().map((each) => each.octets())) : this.content;
  }

  bits(): Uint8Array {
    return this.tag === TAG.bits ? this.content.subarray(1) : this.#expected("a string of bits");
  }

  /** The value that an octet string holds. */
  inner(): Der {
    return readDer(this.octets(), this.fail);
  }

  /** Any of ASN.1's kinds of text; what is none reads as hexadecimal. */
  text(): string {
    return this.block instanceof asn1.BaseStringBlock ? this.block.getValue() : this.content.toHex();
  }

  date(): Date {
    const date = this.block instanceof asn1.UTCTime ? this.block.toDate() : undefined;
    return date !== undefined && !Number.isNaN(date.getTime()) ? date : this.#expected("a time");
  }

  #expected(what: string): never {
    return this.fail(`something else stands where ${what} belongs`);
  }
}

/** The value that `bytes` start with. Only zeros may follow it. */
export function readDer(bytes: Uint8Array, fail: Fail): Der {
  if (bytes.length > MOST_DER_BYTES) fail(`it is larger than ${MOST_DER_BYTES >> 20} MB`);
  let parsed: asn1.FromBerResult | undefined;
  try {
    parsed = asn1.fromBER(bytes, LIMITS);
  } catch {
    // The library throws for some bad times and texts, and returns -1 for the rest.
  }
  if (parsed === undefined || parsed.offset < 0) fail("it is cut off, too deeply nested, or not in ASN.1");
  if (bytes.subarray(parsed.offset).some((byte) => byte !== 0)) fail("other data follows it");
  return new Der(parsed.result, fail);
}

/** Whether two arrays hold the same bytes. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
