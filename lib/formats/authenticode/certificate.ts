import {
  digestIn,
  digestOf,
  ELLIPTIC_CURVE,
  isSignedBy,
  readDigestName,
  RSA,
  RSA_PSS,
  SIGNATURES,
  type SignedBytes,
} from "./algorithms.ts";
import { type Der, equalBytes, TAG } from "./der-read.ts";

/** What signing and verifying need of an X.509 certificate. Arrays are DER, as stored. */
export interface Certificate {
  readonly bytes: Uint8Array;
  readonly serial: Uint8Array;
  readonly issuer: Name;
  readonly subject: Name;
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly publicKey: Uint8Array;
  /** Absent for a key that is neither RSA nor on the curve P-256 or P-384. */
  readonly keyKind?: "rsa" | "ecdsa";
  readonly keyId?: Uint8Array;
  /** Absent if its issuer used an algorithm that wick lacks. */
  readonly signed?: SignedBytes;
  /** Whether it may issue certificates, and how many authorities may then stand below it. */
  readonly isAuthority: boolean;
  readonly mostBelow: number;
  readonly maySign: boolean;
  /** Absent if it serves any purpose. */
  readonly purposes?: readonly string[];
  /** Its critical extensions that wick does not evaluate. */
  readonly unknownRules: readonly string[];
}

export interface Name {
  readonly bytes: Uint8Array;
  /** `CN=Example, O=Example Ltd` */
  readonly text: string;
}

/** The extended key usages. */
export const PURPOSES = { "code signing": "1.3.6.1.5.5.7.3.3", "time stamping": "1.3.6.1.5.5.7.3.8" } as const;
const ANY_PURPOSE = "2.5.29.37.0";

const NAME_PARTS: Readonly<Record<string, string>> = {
  "2.5.4.3": "CN",
  "2.5.4.5": "SERIALNUMBER",
  "2.5.4.6": "C",
  "2.5.4.7": "L",
  "2.5.4.8": "ST",
  "2.5.4.9": "STREET",
  "2.5.4.10": "O",
  "2.5.4.11": "OU",
  "0.9.2342.19200300.100.1.25": "DC",
  "1.2.840.113549.1.9.1": "E",
};
const EXTENSION = {
  keyId: "2.5.29.14",
  keyUsage: "2.5.29.15",
  otherNames: "2.5.29.17",
  constraints: "2.5.29.19",
  policies: "2.5.29.32",
  purposes: "2.5.29.37",
} as const;
const KEY_USAGE = { sign: 0xc0, issue: 0x04 } as const;
const CURVES = ["1.2.840.10045.3.1.7", "1.3.132.0.34"];

function readName(name: Der): Name {
  const parts = name.items().flatMap((group) => group.items()).map((part) => {
    const id = part.at(0).oid();
    return `${NAME_PARTS[id] ?? id}=${part.at(1).text()}`;
  });
  return { bytes: name.bytes, text: parts.reverse().join(", ") };
}

function keyKindOf(algorithm: Der): Certificate["keyKind"] {
  const id = algorithm.at(0).oid();
  if (id === RSA) return "rsa";
  return id === ELLIPTIC_CURVE && algorithm.at(-1).tag === TAG.oid && CURVES.includes(algorithm.at(-1).oid())
    ? "ecdsa"
    : undefined;
}

function signedPart(certificate: Der): SignedBytes | undefined {
  const algorithm = certificate.at(1);
  const id = algorithm.at(0).oid();
  const parts = { data: certificate.at(0).bytes, signature: certificate.at(2).bits() };
  if (id === RSA_PSS) {
    const [digest, salt] = [0, 2].map((field) => algorithm.at(1).find(TAG.group + field)?.at(0));
    return { ...parts, digest: digest ? readDigestName(digest) : "sha1", saltLength: salt?.count() ?? 20 };
  }
  const digest = digestIn(SIGNATURES.rsa, id) ?? digestIn(SIGNATURES.ecdsa, id);
  return digest && { ...parts, digest };
}

export function readCertificate(certificate: Der): Certificate {
  const body = certificate.at(0);
  const hasVersion = body.at(0).tag === TAG.group;
  const part = (index: number): Der => body.at(index + Number(hasVersion));
  const extensions = body.find(TAG.group + 3)?.at(0).items() ?? [];
  const extension = (id: string): Der | undefined => extensions.find((each) => each.at(0).oid() === id)?.at(-1).inner();
  const isSet = (list: Der | undefined): boolean => Boolean(list?.find(TAG.boolean)?.content[0]);
  const constraints = extension(EXTENSION.constraints);
  const usage = extension(EXTENSION.keyUsage)?.bits()[0] ?? 0xff;
  const purposes = extension(EXTENSION.purposes)?.items().map((each) => each.oid());
  const known: readonly string[] = Object.values(EXTENSION);
  return {
    bytes: certificate.bytes,
    serial: part(0).bytes,
    issuer: readName(part(2)),
    subject: readName(part(4)),
    notBefore: part(3).at(0).date(),
    notAfter: part(3).at(1).date(),
    publicKey: part(5).bytes,
    keyKind: keyKindOf(part(5).at(0)),
    keyId: extension(EXTENSION.keyId)?.octets(),
    signed: signedPart(certificate),
    isAuthority: isSet(constraints) && (usage & KEY_USAGE.issue) !== 0,
    mostBelow: constraints?.find(TAG.integer)?.count() ?? Infinity,
    maySign: (usage & KEY_USAGE.sign) !== 0,
    purposes: purposes?.includes(ANY_PURPOSE) ? undefined : purposes,
    unknownRules: extensions.filter(isSet).map((each) => each.at(0).oid()).filter((id) => !known.includes(id)),
  };
}

/** The name by which Windows knows a certificate. */
export function thumbprintOf(certificate: Uint8Array): string {
  return digestOf("sha1", [certificate]).toHex().toUpperCase();
}

/** Whether a certificate names the other as its issuer. */
export function namesAsIssuer({ issuer }: Certificate, { subject }: Certificate): boolean {
  return equalBytes(issuer.bytes, subject.bytes) || issuer.text === subject.text;
}

export function isIssuedBy(certificate: Certificate, issuer: Certificate): boolean {
  return namesAsIssuer(certificate, issuer) && certificate.signed !== undefined &&
    isSignedBy(issuer.publicKey, certificate.signed);
}

/** A time to the second, in UTC. */
export function timeText(time: Date): string {
  return time.toISOString().replace("T", " ").replace(/\.\d+Z/, " UTC");
}

/** Why a certificate cannot serve a purpose at some time, in words that follow its name. */
export function whyUnfit(certificate: Certificate, purpose: keyof typeof PURPOSES, time: Date): string | undefined {
  const { notBefore, notAfter, purposes } = certificate;
  if (time < notBefore) return `is not valid before ${timeText(notBefore)}`;
  if (time > notAfter) return `expired at ${timeText(notAfter)}`;
  return purposes === undefined || purposes.includes(PURPOSES[purpose]) ? undefined : `is not for ${purpose}`;
}
