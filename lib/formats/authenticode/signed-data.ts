// PKCS #7's SignedData, which both a signature and its time stamp are.

import { type DigestName, digestOf, isSignedBy, readDigestName } from "./algorithms.ts";
import { type Certificate, readCertificate } from "./certificate.ts";
import { type Der, equalBytes, TAG } from "./der-read.ts";
import { tagged } from "./der-write.ts";

export const SIGNED_DATA = "1.2.840.113549.1.7.2";
export const CONTENT_TYPE = "1.2.840.113549.1.9.3";
export const MESSAGE_DIGEST = "1.2.840.113549.1.9.4";

/** Bounds the search for a chain. */
const MOST_CERTIFICATES = 32;

/** One signer's part. */
export interface SignerInfo {
  readonly certificate: Certificate;
  readonly digest: DigestName;
  readonly signature: Uint8Array;
  /** The first value of each attribute, by its identifier. */
  readonly signedAttributes: ReadonlyMap<string, Der>;
  readonly unsignedAttributes: ReadonlyMap<string, Der>;
  /** Whether the certificate's key signed this content. */
  hasSigned(content: Uint8Array): boolean;
}

export interface SignedData {
  readonly content: Der;
  readonly certificates: readonly Certificate[];
  readonly signer: SignerInfo;
}

function attributesIn(list: Der | undefined): Map<string, Der> {
  return new Map(list?.items().map((each) => [each.at(0).oid(), each.at(1).at(0)]));
}

function isNamedBy(id: Der, { issuer, serial, keyId }: Certificate): boolean {
  if (id.tag === TAG.field) return keyId !== undefined && equalBytes(keyId, id.content);
  return equalBytes(issuer.bytes, id.at(0).bytes) && equalBytes(serial, id.at(1).bytes);
}

export function readSignerInfo(info: Der, certificates: readonly Certificate[]): SignerInfo {
  const certificate = certificates.find((each) => isNamedBy(info.at(1), each)) ??
    info.fail("it lacks its signer's certificate");
  const attributes = info.find(TAG.group) ?? info.fail("it has no signed attributes");
  const signedAttributes = attributesIn(attributes);
  const stated = signedAttributes.get(MESSAGE_DIGEST)?.octets() ?? info.fail("it states no digest");
  const digest = readDigestName(info.at(2));
  const signature = info.at(5).octets();
  return {
    certificate,
    digest,
    signature,
    signedAttributes,
    unsignedAttributes: attributesIn(info.find(TAG.group + 1)),
    hasSigned: (content) =>
      equalBytes(stated, digestOf(digest, [content])) &&
      // The attributes are stored as a group, and signed as a set.
      isSignedBy(certificate.publicKey, { data: tagged(TAG.set, attributes.content), digest, signature }),
  };
}

function bodyOf(outer: Der): Der {
  return outer.at(0).oid() === SIGNED_DATA ? outer.at(1).at(0) : outer.fail("it is no PKCS #7 signature");
}

/** The certificates of a signature, or of a .p7b file. Attribute certificates have other tags, and are left out. */
export function certificatesIn(outer: Der): Certificate[] {
  const all = bodyOf(outer).find(TAG.group)?.items().filter(({ tag }) => tag === TAG.sequence) ?? [];
  if (all.length > MOST_CERTIFICATES) outer.fail(`it has more than ${MOST_CERTIFICATES} certificates`);
  return all.map(readCertificate);
}

/** Reads a signature of content of one type. */
export function readSignedData(outer: Der, contentType: string): SignedData {
  const body = bodyOf(outer);
  const certificates = certificatesIn(outer);
  if (body.at(-1).items().length !== 1) outer.fail("it has not exactly one signer");
  const signer = readSignerInfo(body.at(-1).at(0), certificates);
  const types = [body.at(2).at(0), signer.signedAttributes.get(CONTENT_TYPE)];
  if (types.some((type) => type?.oid() !== contentType)) outer.fail("it signs another kind of content");
  if (!body.at(1).items().some((each) => readDigestName(each) === signer.digest)) {
    outer.fail("its list of digests lacks its signer's");
  }
  return { content: body.at(2).at(1).at(0), certificates, signer };
}
