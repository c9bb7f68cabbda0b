import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, readAll } from "../byte-source.ts";
import { SIGNATURE } from "../cfb/layout.ts";
import { readCompoundEntries } from "../cfb/read.ts";
import { DATABASE_CLASS, PATCH_CLASS, TRANSFORM_CLASS } from "../msi/stream-name.ts";
import { signableCabinet } from "./cabinet.ts";
import { equalBytes, MOST_DER_BYTES } from "./der-read.ts";
import { damagedSignature, notSignable } from "./messages.ts";
import { signableProgram } from "./program.ts";
import type { FileKind, Signable } from "./signable.ts";
import { readSignature, type Signature } from "./signature.ts";
import { signableStorage } from "./storage.ts";

/** What a file is by its first bytes. */
export function kindOf(source: ByteSource): FileKind | undefined {
  const start = source.read(0, SIGNATURE.length);
  if (equalBytes(start, Uint8Array.from(SIGNATURE))) return "storage";
  const text = String.fromCharCode(...start);
  return text.startsWith("MZ") ? "program" : text.startsWith("MSCF") ? "cabinet" : undefined;
}

/** A file of any kind that can be signed. Another is a {@linkcode Failure} that names `file`. */
export function openSignable(source: ByteSource, file: string): Signable {
  const kind = kindOf(source);
  if (kind === "program") return signableProgram(source, file);
  if (kind === "cabinet") return signableCabinet(source, file);
  if (kind === undefined) throw new Failure(notSignable(file, source.size ? "it is of another kind" : "it is empty"));
  const { root, entries } = readCompoundEntries(source, file);
  if (![DATABASE_CLASS, PATCH_CLASS, TRANSFORM_CLASS].includes(root.classId)) {
    throw new Failure(notSignable(file, "it is a compound file of another program"));
  }
  return signableStorage(root, entries);
}

/** Reads the signature that a file has, if it has one. */
export function signatureOf({ signature }: Pick<Signable, "signature">, file: string): Signature | undefined {
  if (signature === undefined) return undefined;
  if (signature.size <= MOST_DER_BYTES) return readSignature(readAll(signature), file);
  throw new Failure(damagedSignature(file, `it is larger than ${MOST_DER_BYTES >> 20} MB`));
}

/** Whether the file is as it was when it was signed. */
export function isUnchanged(signable: Signable, { kind, digest, fileDigest }: Signature): boolean {
  return kind === signable.kind && signable.presentDigests(digest).some((each) => equalBytes(each, fileDigest));
}

/** Whether the key of the signature's certificate made it. Its content is signed without its tag and length. */
export function isGenuine({ signer, content }: Signature): boolean {
  return signer.hasSigned(content.content);
}
