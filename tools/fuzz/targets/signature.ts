import { openSignable } from "../../../lib/formats/authenticode/open.ts";
import { writeSignature } from "../../../lib/formats/authenticode/signature.ts";
import { stampRequest } from "../../../lib/formats/authenticode/timestamp.ts";
import { concatenate, memorySource } from "../../../lib/formats/byte-source.ts";
import { compoundFileBytes } from "../../../lib/formats/cfb/write.ts";
import { cabinetDirectory } from "../../../lib/formats/cab/write.ts";
import { DATABASE_CLASS } from "../../../lib/formats/msi/stream-name.ts";
import { factsOf } from "../../../lib/inspect/signer.ts";
import { Verifier } from "../../../lib/sign/verify.ts";
import type { Producer } from "../../../lib/system/transaction.ts";
import { samplePe } from "../../../tests/lib/formats/pe/sample.ts";
import { certificateOf, MIDDLE, parsed, ROOT, SIGNER, stampReply } from "../../../tests/support/signing.ts";
import { sign } from "node:crypto";
import { integer } from "../../../lib/formats/authenticode/der-write.ts";

const ROOTS = [certificateOf(ROOT)];

function bytesOf(produce: Producer): Uint8Array {
  const parts: Uint8Array[] = [];
  produce((piece) => parts.push(new Uint8Array(piece)));
  return concatenate(parts);
}

function tokenFor(signature: Uint8Array): Uint8Array {
  const reply = stampReply(stampRequest(signature, "sha256").bytes, { nonce: integer(1) });
  return parsed(reply).at(1).bytes;
}

async function signed(file: Uint8Array): Promise<Uint8Array> {
  const signable = openSignable(memorySource(file), "sample");
  const statement = { kind: signable.kind, fileDigest: signable.digest("sha256"), description: "Sample" };
  const signature = await writeSignature({ ...statement, digest: "sha256" }, {
    certificate: certificateOf(SIGNER),
    others: [certificateOf(MIDDLE)],
    sign: (data) => Promise.resolve(sign("sha256", data, SIGNER.key)),
    stamp: (signature) => Promise.resolve(tokenFor(signature)),
  });
  return bytesOf(signable.withSignature(signature));
}

export default {
  name: "signature",
  samples(): Promise<Uint8Array[]> {
    const streams = new Map([["A", memorySource(Uint8Array.of(1))]]);
    const inner = { classId: DATABASE_CLASS, streams, storages: new Map() };
    const cabinet = cabinetDirectory([{ method: 0, expandedSize: 0, storedSize: 0 }], []);
    return Promise.all(
      [samplePe({}), cabinet, compoundFileBytes({ ...inner, storages: new Map([["B", inner]]) })].map(signed),
    );
  },
  run(bytes: Uint8Array): void {
    const source = memorySource(bytes);
    const signable = openSignable(source, "fuzz");
    const again = openSignable(memorySource(bytesOf(signable.withSignature(Uint8Array.of(5, 0)))), "again");
    if (again.digest("sha256").toHex() !== signable.digest("sha256").toHex()) {
      throw new Error("Adding a signature has changed the digest.");
    }
    const signature = new Verifier(ROOTS, new Date("2030-01-01")).check(source, "fuzz");
    if (signature !== undefined) factsOf(signature);
  },
};
