// A small certificate authority and time stamp server, so that no key is kept in the repository.

import {
  createCipheriv,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  pbkdf2Sync,
  sign,
} from "node:crypto";
import { digestOf, DIGESTS, ELLIPTIC_CURVE, pem, RSA, SIGNATURES } from "../../lib/formats/authenticode/algorithms.ts";
import { type Certificate, PURPOSES, readCertificate } from "../../lib/formats/authenticode/certificate.ts";
import { type Der, readDer, TAG } from "../../lib/formats/authenticode/der-read.ts";
import { algorithm, integer, octets, oid, sequence, setOf, tagged } from "../../lib/formats/authenticode/der-write.ts";
import { CONTENT_TYPE, MESSAGE_DIGEST, SIGNED_DATA } from "../../lib/formats/authenticode/signed-data.ts";
import { concatenate } from "../../lib/formats/byte-source.ts";

export interface Identity {
  readonly name: Uint8Array;
  readonly key: KeyObject;
  readonly bytes: Uint8Array;
  /** The certificate and the key as PEM. */
  readonly cert: string;
  readonly keyText: string;
  readonly issuerAndSerial: Uint8Array;
}

interface Traits {
  readonly issuer?: Identity;
  readonly rsa?: boolean;
  /** An authority, with this many others allowed below it. */
  readonly below?: number;
  readonly purpose?: keyof typeof PURPOSES;
  readonly years?: readonly [number, number];
  /** Another key under the same name. */
  readonly seed?: string;
}

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const newYear = (year: number): Uint8Array => tagged(0x18, ascii(`${year}0101000000Z`));
const TRUE = tagged(TAG.boolean, Uint8Array.of(0xff));

/** The same key for the same seed, so that the fuzzer's samples repeat. */
function curveKey(seed: string): KeyObject {
  const secret = sequence(integer(1), octets(digestOf("sha256", [ascii(seed)])));
  const kind = sequence(oid(ELLIPTIC_CURVE), oid("1.2.840.10045.3.1.7"));
  return createPrivateKey(pem("PRIVATE KEY", sequence(integer(0), kind, octets(secret))));
}

function signatureAlgorithm(key: KeyObject): Uint8Array {
  return key.asymmetricKeyType === "rsa" ? algorithm(SIGNATURES.rsa.sha256) : sequence(oid(SIGNATURES.ecdsa.sha256));
}

export function identity(commonName: string, traits: Traits = {}): Identity {
  const { issuer, below, purpose, years = [2020, 2090] } = traits;
  const key = traits.rsa
    ? generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey
    : curveKey(traits.seed ?? commonName);
  const keyText = String(key.export({ type: "pkcs8", format: "pem" }));
  const name = sequence(setOf([sequence(oid("2.5.4.3"), tagged(0x0c, ascii(commonName)))]));
  const serial = integer(commonName.length);
  const extensions = [
    sequence(oid("2.5.29.19"), TRUE, octets(below === undefined ? sequence() : sequence(TRUE, integer(below)))),
    ...purpose ? [sequence(oid("2.5.29.37"), TRUE, octets(sequence(oid(PURPOSES[purpose]))))] : [],
  ];
  const issuerKey = issuer?.key ?? key;
  const body = sequence(
    tagged(TAG.group, integer(2)),
    serial,
    signatureAlgorithm(issuerKey),
    issuer?.name ?? name,
    sequence(...years.map(newYear)),
    name,
    createPublicKey(keyText).export({ type: "spki", format: "der" }),
    tagged(TAG.group + 3, sequence(...extensions)),
  );
  const seal = tagged(TAG.bits, Uint8Array.of(0), sign("sha256", body, issuerKey));
  const bytes = sequence(body, signatureAlgorithm(issuerKey), seal);
  const issuerAndSerial = sequence(issuer?.name ?? name, serial);
  return { name, key, bytes, cert: pem("CERTIFICATE", bytes), keyText, issuerAndSerial };
}

export function parsed(bytes: Uint8Array): Der {
  return readDer(bytes, (why) => {
    throw new Error(why);
  });
}

export function certificateOf({ bytes }: Identity): Certificate {
  return readCertificate(parsed(bytes));
}

export const ROOT = identity("Root", { below: 1 });
export const MIDDLE = identity("Middle", { issuer: ROOT, below: 0 });
export const SIGNER = identity("Signer", { issuer: MIDDLE, purpose: "code signing" });
export const STAMPER = identity("Stamper", { issuer: ROOT, purpose: "time stamping" });

/** What `--cert chain.pem --key key.pem --ca root.pem` need. */
export function keyFiles(signer: Identity = SIGNER, chain: readonly Identity[] = [MIDDLE]): Record<string, string> {
  const certificates = [signer, ...chain].map(({ cert }) => cert).join("");
  return { "chain.pem": certificates, "key.pem": signer.keyText, "root.pem": ROOT.cert };
}

interface StampTraits {
  readonly by?: Identity;
  readonly year?: number;
  readonly nonce?: Uint8Array;
  readonly imprint?: Uint8Array;
}

/** A server's reply to a request for a time stamp. */
export function stampReply(query: Uint8Array, { by = STAMPER, year = 2021, ...other }: StampTraits = {}): Uint8Array {
  const request = parsed(query);
  const type = oid("1.2.840.113549.1.9.16.1.4");
  const [imprint, nonce] = [other.imprint ?? request.at(1).bytes, other.nonce ?? request.at(2).bytes];
  const info = sequence(integer(1), oid("1.2.3"), imprint, integer(1), newYear(year), nonce);
  const attributes = [
    sequence(oid(CONTENT_TYPE), setOf([type])),
    sequence(oid(MESSAGE_DIGEST), setOf([octets(digestOf("sha256", [info]))])),
  ];
  const digest = algorithm(DIGESTS.sha256);
  const seal = octets(sign("sha256", setOf(attributes), by.key));
  const signer = sequence(integer(1), by.issuerAndSerial, digest, setOf(attributes, TAG.group), algorithm(RSA), seal);
  const content = sequence(type, tagged(TAG.group, octets(info)));
  const body = sequence(integer(3), setOf([digest]), content, tagged(TAG.group, by.bytes), setOf([signer]));
  return sequence(sequence(integer(0)), sequence(oid(SIGNED_DATA), tagged(TAG.group, body)));
}

/** A .pfx without a MAC, whose key is encrypted with AES. */
export function pfxOf({ key }: Identity, certificates: readonly Identity[], password: string): Uint8Array {
  const typed = (id: string, value: Uint8Array): Uint8Array => sequence(oid(id), tagged(TAG.group, value));
  const data = (value: Uint8Array): Uint8Array => typed("1.2.840.113549.1.7.1", octets(value));
  const salt = new Uint8Array(16);
  const cipher = createCipheriv("aes-128-cbc", pbkdf2Sync(password, salt, 2, 16, "sha1"), salt);
  const secret = concatenate([cipher.update(key.export({ type: "pkcs8", format: "der" })), cipher.final()]);
  const scheme = sequence(
    sequence(oid("1.2.840.113549.1.5.12"), sequence(octets(salt), integer(2))),
    sequence(oid("2.16.840.1.101.3.4.1.2"), octets(salt)),
  );
  const bags = [
    typed("1.2.840.113549.1.12.10.1.2", sequence(sequence(oid("1.2.840.113549.1.5.13"), scheme), octets(secret))),
    ...certificates.map(({ bytes }) =>
      typed("1.2.840.113549.1.12.10.1.3", typed("1.2.840.113549.1.9.22.1", octets(bytes)))
    ),
  ];
  return sequence(integer(3), data(sequence(data(sequence(...bags)))));
}
