import { Failure } from "../diagnostics/message.ts";
import { thumbprintOf } from "../formats/authenticode/certificate.ts";
import { signatureOf } from "../formats/authenticode/open.ts";
import type { Signature } from "../formats/authenticode/signature.ts";
import type { ByteSource } from "../formats/byte-source.ts";

/** What a signature says of itself. Times are in ISO 8601. */
export interface SignatureFacts {
  readonly subject: string;
  readonly issuer: string;
  /** The SHA-1 of the certificate, by which Windows knows it. */
  readonly thumbprint: string;
  readonly notBefore: string;
  readonly notAfter: string;
  readonly digest: string;
  readonly description: string | null;
  readonly descriptionUrl: string | null;
  readonly timestamp: { readonly time: string; readonly subject: string } | null;
}

export function factsOf({ signer: { certificate }, digest, timestamp, ...signature }: Signature): SignatureFacts {
  return {
    subject: certificate.subject.text,
    issuer: certificate.issuer.text,
    thumbprint: thumbprintOf(certificate.bytes),
    notBefore: certificate.notBefore.toISOString(),
    notAfter: certificate.notAfter.toISOString(),
    digest,
    description: signature.description ?? null,
    descriptionUrl: signature.descriptionUrl ?? null,
    timestamp: timestamp ? { time: timestamp.time.toISOString(), subject: timestamp.certificate.subject.text } : null,
  };
}

/** What a package's signature stream says; null if it is damaged. */
export function signerIn(signature: ByteSource): SignatureFacts | null {
  try {
    return factsOf(signatureOf({ signature }, "")!);
  } catch (thrown) {
    if (thrown instanceof Failure) return null;
    throw thrown;
  }
}
