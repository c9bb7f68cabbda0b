// Each function gives a value's DER, so that parts of a certificate can be put in byte for byte.

import * as asn1 from "asn1js";
import { compareUnits } from "../../system/collections.ts";
import { concatenate } from "../byte-source.ts";
import { TAG } from "./der-read.ts";

/** A value of any tag around content that is encoded already. */
export function tagged(tag: number, ...content: Uint8Array[]): Uint8Array {
  const idBlock = { tagClass: (tag >> 6) + 1, tagNumber: tag & 0x1f };
  const block = new asn1.Primitive({ idBlock, valueHex: concatenate(content) });
  block.idBlock.isConstructed = (tag & 0x20) !== 0;
  return new Uint8Array(block.toBER());
}

export function sequence(...items: Uint8Array[]): Uint8Array {
  return tagged(TAG.sequence, ...items);
}

/** DER orders a set's members by their bytes. */
export function setOf(items: readonly Uint8Array[], tag: number = TAG.set): Uint8Array {
  return tagged(tag, ...items.toSorted((a, b) => compareUnits(a.toHex(), b.toHex())));
}

export function oid(value: string): Uint8Array {
  return new Uint8Array(new asn1.ObjectIdentifier({ value }).toBER());
}

export function integer(value: number | bigint): Uint8Array {
  return new Uint8Array(asn1.Integer.fromBigInt(value).toBER());
}

/** The number whose big-endian bytes these are. */
export function unsigned(bytes: Uint8Array): Uint8Array {
  return integer(BigInt(`0x0${bytes.toHex()}`));
}

export function octets(bytes: Uint8Array): Uint8Array {
  return tagged(TAG.octets, bytes);
}

/** An algorithm that takes no parameters. */
export function algorithm(id: string): Uint8Array {
  return sequence(oid(id), tagged(TAG.null));
}

/** Text in big-endian UTF-16. */
export function wideText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  const view = new DataView(bytes.buffer);
  for (let unit = 0; unit < text.length; unit++) view.setUint16(unit * 2, text.charCodeAt(unit));
  return bytes;
}
