import { createHash, createPublicKey, type KeyObject, verify } from "node:crypto";
import type { Der } from "./der-read.ts";

/** The digests that a signature may use, with their identifiers. wick does not sign with SHA-1. */
export const DIGESTS = {
  sha1: "1.3.14.3.2.26",
  sha256: "2.16.840.1.101.3.4.2.1",
  sha384: "2.16.840.1.101.3.4.2.2",
  sha512: "2.16.840.1.101.3.4.2.3",
} as const;

export type DigestName = keyof typeof DIGESTS;

export const RSA = "1.2.840.113549.1.1.1";
export const RSA_PSS = "1.2.840.113549.1.1.10";
export const ELLIPTIC_CURVE = "1.2.840.10045.2.1";

/** Each kind of key's signature algorithms, by digest. */
export const SIGNATURES = {
  rsa: {
    sha1: "1.2.840.113549.1.1.5",
    sha256: "1.2.840.113549.1.1.11",
    sha384: "1.2.840.113549.1.1.12",
    sha512: "1.2.840.113549.1.1.13",
  },
  ecdsa: {
    sha1: "1.2.840.10045.4.1",
    sha256: "1.2.840.10045.4.3.2",
    sha384: "1.2.840.10045.4.3.3",
    sha512: "1.2.840.10045.4.3.4",
  },
} as const;

/** The digest for which a table has this identifier. */
export function digestIn(table: Readonly<Record<DigestName, string>>, id: string): DigestName | undefined {
  return (Object.keys(table) as DigestName[]).find((name) => table[name] === id);
}

/** The digest that an algorithm's record names. Some signers name their signature algorithm there. */
export function readDigestName(record: Der): DigestName {
  const id = record.at(0).oid();
  return digestIn(DIGESTS, id) ?? digestIn(SIGNATURES.rsa, id) ??
    record.fail(`its digest, ${id}, is none of SHA-1, SHA-256, SHA-384 and SHA-512`);
}

/** The digest of some pieces, end to end. */
export function digestOf(name: DigestName, pieces: Iterable<Uint8Array>): Uint8Array {
  const hash = createHash(name);
  for (const piece of pieces) hash.update(piece);
  return new Uint8Array(hash.digest());
}

/** Some bytes with a signature of them. */
export interface SignedBytes {
  readonly data: Uint8Array;
  readonly digest: DigestName;
  readonly signature: Uint8Array;
  /** Set for RSA-PSS. */
  readonly saltLength?: number;
}

const PSS_PADDING = 6;

/** DER as PEM text. */
export function pem(label: string, bytes: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${bytes.toBase64().replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

/** Whether the key, given as a certificate holds it, made the signature. */
export function isSignedBy(publicKey: Uint8Array, { data, digest, signature, saltLength }: SignedBytes): boolean {
  try {
    const key: KeyObject = createPublicKey(pem("PUBLIC KEY", publicKey));
    return verify(digest, data, saltLength === undefined ? key : { key, padding: PSS_PADDING, saltLength }, signature);
  } catch {
    // A malformed key or signature is thrown.
    return false;
  }
}
