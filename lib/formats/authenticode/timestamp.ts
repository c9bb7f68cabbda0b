// RFC 3161 time stamps, and for reading also the older countersignatures.

import { type DigestName, digestOf, DIGESTS, readDigestName } from "./algorithms.ts";
import type { Certificate } from "./certificate.ts";
import { type Der, equalBytes, type Fail, readDer, TAG } from "./der-read.ts";
import { algorithm, integer, octets, sequence, tagged, unsigned } from "./der-write.ts";
import { readSignedData, readSignerInfo } from "./signed-data.ts";

const STAMP_CONTENT = "1.2.840.113549.1.9.16.1.4";
const SIGNING_TIME = "1.2.840.113549.1.9.5";
const GRANTED = [0, 1];

/** An authority's word that a signature existed at some time. */
export interface Timestamp {
  readonly time: Date;
  readonly certificate: Certificate;
  readonly certificates: readonly Certificate[];
  /** Whether the authority signed it, and for this very signature. */
  stamps(signature: Uint8Array): boolean;
}

export function readToken(token: Der): Timestamp & { readonly nonce?: Uint8Array } {
  const { content, certificates, signer } = readSignedData(token, STAMP_CONTENT);
  const info = content.inner();
  const digest = readDigestName(info.at(2).at(0));
  const imprint = info.at(2).at(1).octets();
  return {
    time: info.at(4).date(),
    certificate: signer.certificate,
    certificates,
    nonce: info.items().slice(5).find(({ tag }) => tag === TAG.integer)?.bytes,
    stamps: (signature) => equalBytes(imprint, digestOf(digest, [signature])) && signer.hasSigned(content.octets()),
  };
}

/** What `signtool /t` adds. Its certificates are among those of the signature. */
export function readCountersignature(info: Der, certificates: readonly Certificate[]): Timestamp {
  const { certificate, signedAttributes, hasSigned } = readSignerInfo(info, certificates);
  const time = signedAttributes.get(SIGNING_TIME)?.date() ?? info.fail("its time stamp states no time");
  return { time, certificate, certificates, stamps: hasSigned };
}

/** A request for a time stamp, and the way to take the token out of its reply. */
export interface StampRequest {
  readonly bytes: Uint8Array;
  tokenIn(reply: Uint8Array, fail: Fail): Uint8Array;
}

export function stampRequest(signature: Uint8Array, digest: DigestName): StampRequest {
  const nonce = unsigned(crypto.getRandomValues(new Uint8Array(8)));
  const imprint = sequence(algorithm(DIGESTS[digest]), octets(digestOf(digest, [signature])));
  const wantsCertificates = tagged(TAG.boolean, Uint8Array.of(0xff));
  function tokenIn(bytes: Uint8Array, fail: Fail): Uint8Array {
    const reply = readDer(bytes, (why) => fail(`its reply is no time stamp (${why})`));
    const status = reply.at(0).at(0).count();
    if (!GRANTED.includes(status)) {
      const said = reply.at(0).find(TAG.sequence)?.items().map((each) => each.text()).join(" ").slice(0, 200);
      fail(`it refused with the status ${status}${said ? ` (${said})` : ""}`);
    }
    const stamp = readToken(reply.at(1));
    if (stamp.nonce === undefined || !equalBytes(stamp.nonce, nonce)) fail("its reply answers another request");
    if (!stamp.stamps(signature)) fail("its time stamp does not verify");
    return reply.at(1).bytes;
  }
  return { bytes: sequence(integer(1), imprint, nonce, wantsCertificates), tokenIn };
}
