// An Authenticode signature: a SignedData whose content is the kind and the digest of a file.

import { Failure } from "../../diagnostics/message.ts";
import { guidBytes } from "../cfb/layout.ts";
import { type DigestName, digestOf, DIGESTS, readDigestName, RSA, SIGNATURES } from "./algorithms.ts";
import type { Certificate } from "./certificate.ts";
import { readDer, TAG } from "./der-read.ts";
import { algorithm, integer, octets, oid, sequence, setOf, tagged, wideText } from "./der-write.ts";
import { damagedSignature } from "./messages.ts";
import type { FileKind } from "./signable.ts";
import { CONTENT_TYPE, MESSAGE_DIGEST, readSignedData, SIGNED_DATA, type SignedData } from "./signed-data.ts";
import { readCountersignature, readToken, type Timestamp } from "./timestamp.ts";

const MICROSOFT = "1.3.6.1.4.1.311";
const FILE_CONTENT = `${MICROSOFT}.2.1.4`;
const STATEMENT_TYPE = `${MICROSOFT}.2.1.11`;
const OPUS_INFO = `${MICROSOFT}.2.1.12`;
const INDIVIDUAL_SIGNING = `${MICROSOFT}.2.1.21`;
const NESTED_SIGNATURE = `${MICROSOFT}.2.4.1`;
const TIMESTAMP = `${MICROSOFT}.3.3.1`;
const COUNTERSIGNATURE = "1.2.840.113549.1.9.6";
const KINDS: Readonly<Record<FileKind, string>> = {
  program: `${MICROSOFT}.2.1.15`,
  cabinet: `${MICROSOFT}.2.1.25`,
  storage: `${MICROSOFT}.2.1.30`,
};
/** Names the part of Windows that verifies packages, patches and transforms. */
const INSTALLER_VERIFIER = "{000C10F1-0000-0000-C000-000000000046}";

/** What a signature states. */
export interface Statement {
  readonly kind: FileKind;
  readonly digest: DigestName;
  readonly fileDigest: Uint8Array;
  /** What Windows calls the file when it asks for elevation. */
  readonly description?: string;
  readonly descriptionUrl?: string;
}

export interface Signature extends Statement, SignedData {
  readonly timestamp?: Timestamp;
  /** Whether it carries a second signature, which wick does not read. */
  readonly hasNested: boolean;
}

/** What the writer needs of a key and a time stamp server. */
export interface Signatory {
  readonly certificate: Certificate;
  readonly others: readonly Certificate[];
  sign(data: Uint8Array): Promise<Uint8Array>;
  stamp?(signature: Uint8Array): Promise<Uint8Array>;
}

function kindRecord(kind: FileKind): Uint8Array {
  const link = tagged(TAG.group + 2, tagged(TAG.field, wideText("<<<Obsolete>>>")));
  const zeros = Array.from({ length: 5 }, () => integer(0));
  const details: Record<FileKind, Uint8Array> = {
    program: sequence(tagged(TAG.bits, Uint8Array.of(0)), tagged(TAG.group, link)),
    cabinet: link,
    storage: sequence(integer(1), octets(Uint8Array.from(guidBytes(INSTALLER_VERIFIER))), ...zeros),
  };
  return sequence(oid(KINDS[kind]), details[kind]);
}

function opusInfo({ description, descriptionUrl: url }: Statement): Uint8Array {
  return sequence(
    ...description ? [tagged(TAG.group, tagged(TAG.field, wideText(description)))] : [],
    ...url ? [tagged(TAG.group + 1, tagged(TAG.field, new TextEncoder().encode(url)))] : [],
  );
}

function attribute(id: string, value: Uint8Array): Uint8Array {
  return sequence(oid(id), setOf([value]));
}

/** There is no signing time in it, so with an RSA key and no time stamp, equal files get equal signatures. */
export async function writeSignature(statement: Statement, signatory: Signatory): Promise<Uint8Array> {
  const { certificate, others } = signatory;
  const digest = algorithm(DIGESTS[statement.digest]);
  const content = [kindRecord(statement.kind), sequence(digest, octets(statement.fileDigest))];
  const attributes = [
    attribute(CONTENT_TYPE, oid(FILE_CONTENT)),
    attribute(MESSAGE_DIGEST, octets(digestOf(statement.digest, content))),
    attribute(STATEMENT_TYPE, sequence(oid(INDIVIDUAL_SIGNING))),
    attribute(OPUS_INFO, opusInfo(statement)),
  ];
  const signature = await signatory.sign(setOf(attributes));
  const token = await signatory.stamp?.(signature);
  const signer = sequence(
    integer(1),
    sequence(certificate.issuer.bytes, certificate.serial),
    digest,
    setOf(attributes, TAG.group),
    certificate.keyKind === "rsa" ? algorithm(RSA) : sequence(oid(SIGNATURES.ecdsa[statement.digest])),
    octets(signature),
    ...token ? [setOf([attribute(TIMESTAMP, token)], TAG.group + 1)] : [],
  );
  const body = sequence(
    integer(1),
    setOf([digest]),
    sequence(oid(FILE_CONTENT), tagged(TAG.group, sequence(...content))),
    setOf([certificate, ...others].map(({ bytes }) => bytes), TAG.group),
    setOf([signer]),
  );
  return sequence(oid(SIGNED_DATA), tagged(TAG.group, body));
}

/** Reads a signature without judging it. A damaged one is a {@linkcode Failure} that names `file`. */
export function readSignature(bytes: Uint8Array, file: string): Signature {
  const fail = (why: string): never => {
    throw new Failure(damagedSignature(file, why));
  };
  const data = readSignedData(readDer(bytes, fail), FILE_CONTENT);
  const { content, certificates, signer: { signedAttributes, unsignedAttributes } } = data;
  const kindId = content.at(0).at(0).oid();
  const [name, link] = [0, 1].map((field) => signedAttributes.get(OPUS_INFO)?.find(TAG.group + field)?.at(0));
  const [token, counter] = [TIMESTAMP, COUNTERSIGNATURE].map((id) => unsignedAttributes.get(id));
  return {
    ...data,
    kind: (Object.keys(KINDS) as FileKind[]).find((kind) => KINDS[kind] === kindId) ??
      fail("it is for an unknown kind of file"),
    digest: readDigestName(content.at(1).at(0)),
    fileDigest: content.at(1).at(1).octets(),
    description: name && new TextDecoder(name.tag === TAG.field ? "utf-16be" : "latin1").decode(name.content),
    descriptionUrl: link?.tag === TAG.field ? new TextDecoder().decode(link.content) : undefined,
    timestamp: token ? readToken(token) : counter && readCountersignature(counter, certificates),
    hasNested: unsignedAttributes.has(NESTED_SIGNATURE),
  };
}
