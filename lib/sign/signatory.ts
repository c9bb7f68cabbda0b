// Every source of a key comes to this: a chain of certificates, and a way to sign some bytes.

import { type KeyObject, sign } from "node:crypto";
import { Failure } from "../diagnostics/message.ts";
import { type DigestName, digestOf, isSignedBy } from "../formats/authenticode/algorithms.ts";
import { type Certificate, namesAsIssuer, whyUnfit } from "../formats/authenticode/certificate.ts";
import { sequence, unsigned } from "../formats/authenticode/der-write.ts";
import type { Signatory } from "../formats/authenticode/signature.ts";
import type { Host } from "../system/host.ts";
import { SigningCommand } from "./command.ts";
import { readCertificates, readKeyStore, readPrivateKey } from "./key-files.ts";
import { unfitCertificate, unreadableKeyFile, wrongKey } from "./messages.ts";
import { KEY_SOURCES, type SignOptions } from "./options.ts";

interface KeySource {
  readonly certificates: readonly Certificate[];
  /** What a message calls it, and advises if a signature is wrong. */
  readonly name: string;
  readonly cure: string;
  sign(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

function fromKey(key: KeyObject, file: string, certificates: readonly Certificate[], digest: DigestName): KeySource {
  const signWithKey = (data: Uint8Array): Uint8Array => {
    try {
      return sign(digest, data, key);
    } catch {
      throw new Failure(unreadableKeyFile(file, "its key cannot sign code", "Use an RSA, P-256 or P-384 key."));
    }
  };
  const cure = "Give the key that the certificate was issued for.";
  return { certificates, name: `the key in '${file}'`, cure, sign: signWithKey };
}

async function openSource(host: Host, options: SignOptions, digest: DigestName): Promise<KeySource> {
  const { cert, key, pfx } = options;
  const named = cert === undefined ? [] : readCertificates(host, cert);
  if (key !== undefined) return fromKey(await readPrivateKey(host, key, options), key, named, digest);
  if (pfx !== undefined) {
    const store = await readKeyStore(host, pfx, options);
    return fromKey(store.key, pfx, [...store.certificates, ...named], digest);
  }
  const command = new SigningCommand(host, options, "digestCommand");
  return {
    certificates: named,
    name: KEY_SOURCES.digestCommand,
    cure: `It gets the bare ${digest} digest, and must print the signature's bytes, not base64. ` +
      "For RSA that is PKCS #1 v1.5 of the digest with its DigestInfo in front. Check also that it uses the right key.",
    sign: (data) => command.run({ WICK_SIGN_DIGEST: digest }, { input: digestOf(digest, [data]) }),
  };
}

/** The one that has issued none of the others, wherever it stands in its file. */
function leafOf(certificates: readonly Certificate[]): Certificate {
  const hasIssued = (issuer: Certificate): boolean =>
    certificates.some((each) => each !== issuer && namesAsIssuer(each, issuer));
  return certificates.find((each) => !hasIssued(each)) ?? certificates[0];
}

/** Tokens and services give an ECDSA signature's two numbers side by side, where a file has them in DER. */
function formsOf(signature: Uint8Array, { keyKind }: Certificate): Uint8Array[] {
  if (keyKind !== "ecdsa") return [signature];
  const half = signature.length >> 1;
  return [sequence(unsigned(signature.subarray(0, half)), unsigned(signature.subarray(half))), signature];
}

/** Opens the key that the options name. Each signature that it makes is checked against the certificate. */
export async function openSignatory(host: Host, options: SignOptions, digest: DigestName): Promise<Signatory> {
  const source = await openSource(host, options, digest);
  const file = options.pfx ?? options.cert!;
  const certificates = [...new Map(source.certificates.map((each) => [each.bytes.toHex(), each])).values()];
  const certificate = leafOf(certificates);
  const why = certificate.keyKind === undefined
    ? "has a kind of key that wick cannot sign with"
    : whyUnfit(certificate, "code signing", host.now());
  if (why !== undefined) throw new Failure(unfitCertificate(file, certificate.subject.text, why));
  async function checkedSign(data: Uint8Array): Promise<Uint8Array> {
    const fitting = formsOf(await source.sign(data), certificate)
      .find((signature) => isSignedBy(certificate.publicKey, { data, digest, signature }));
    if (fitting === undefined) throw new Failure(wrongKey(source.name, file, source.cure));
    return fitting;
  }
  return { certificate, others: certificates.filter((each) => each !== certificate), sign: checkedSign };
}
