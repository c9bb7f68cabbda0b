// `wick verify`

import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { type Certificate, timeText } from "../formats/authenticode/certificate.ts";
import { equalBytes } from "../formats/authenticode/der-read.ts";
import { isGenuine, isUnchanged, openSignable, signatureOf } from "../formats/authenticode/open.ts";
import type { Signature } from "../formats/authenticode/signature.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { openSource } from "../formats/msi/read.ts";
import { packageFiles } from "../inspect/directories.ts";
import { factsOf, type SignatureFacts } from "../inspect/signer.ts";
import { FILE_BITS, SOURCE_BITS } from "../schema/attributes.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Host } from "../system/host.ts";
import { externalCabinets } from "./cabinet-rows.ts";
import { chainOf, type Claim } from "./chain.ts";
import { readCertificates } from "./key-files.ts";
import * as say from "./messages.ts";
import { cabinetPath, databaseIn } from "./package.ts";
import { whileReading } from "./reading.ts";

/** What was found of one file's signature. */
export interface Verification {
  readonly file: string;
  /** False if there is any error among the diagnostics. */
  readonly ok: boolean;
  /** Absent if the file has no signature that can be read. */
  readonly signature?: SignatureFacts;
  /** In words, what was found to hold, and what was not looked at. */
  readonly checked: readonly string[];
  readonly notChecked: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The checks of one file. */
export class Verifier {
  readonly diagnostics: Diagnostics = new Diagnostics();
  readonly checked: string[] = [];
  readonly notChecked: Set<string> = new Set();

  constructor(readonly roots: readonly Certificate[] | undefined, readonly now: Date) {}

  /** Reports each fault, and gives the signature if there is one. */
  check(source: ByteSource, file: string): Signature | undefined {
    const { diagnostics, checked, notChecked } = this;
    const signable = openSignable(source, file);
    const signature = signatureOf(signable, file);
    if (signature === undefined) return void diagnostics.report(say.notSigned(file));
    if (isUnchanged(signable, signature)) checked.push(`The file has the ${signature.digest} digest that was signed.`);
    else diagnostics.report(say.changedAfterSigning(file));
    if (isGenuine(signature)) checked.push("The signer's key made the signature.");
    else diagnostics.report(say.falseSignature(file, "signature"));
    const { signer: { certificate }, certificates } = signature;
    const time = this.#stampedTime(signature, file) ?? this.now;
    this.#checkChain({ certificate, certificates, purpose: "code signing", time }, file, "signer");
    if (this.roots === undefined) {
      notChecked.add("Whether the certificates come from a root that you trust: give --ca.");
    }
    notChecked.add("Whether a certificate has been revoked, and whether Windows trusts the root.");
    if (signature.hasNested) notChecked.add("The second signature, which is nested in the first.");
    return signature;
  }

  #stampedTime({ timestamp, signer }: Signature, file: string): Date | undefined {
    const { diagnostics } = this;
    if (timestamp === undefined) {
      return void diagnostics.report(say.noTimestamp(file, timeText(signer.certificate.notAfter)));
    }
    if (!timestamp.stamps(signer.signature)) return void diagnostics.report(say.falseSignature(file, "time stamp"));
    this.checked.push("The time stamp is for this signature, and its server's key made it.");
    return this.#checkChain({ ...timestamp, purpose: "time stamping" }, file, "time stamp")
      ? timestamp.time
      : undefined;
  }

  #checkChain(claim: Claim, file: string, whose: string): boolean {
    const { links, fault } = chainOf(claim, this.roots);
    // A certificate without purposes may sign code, but RFC 3161 wants a server's to name its own.
    const why = fault ??
      (claim.purpose === "time stamping" && claim.certificate.purposes === undefined
        ? `the certificate '${claim.certificate.subject.text}' is not for time stamping`
        : undefined);
    if (why !== undefined) {
      this.diagnostics.report(say.badChain(file, whose, why));
      return false;
    }
    const end = `${this.roots ? "the trusted " : ""}'${links.at(-1)!.subject.text}'`;
    this.checked.push(`The ${whose}'s chain holds up to ${end}, at ${timeText(claim.time)}.`);
    for (const { subject, unknownRules } of links) {
      for (const id of unknownRules) this.notChecked.add(`The critical extension ${id} of '${subject.text}'.`);
    }
    return true;
  }
}

/** Windows takes an external cabinet only with the certificate that the package names. */
async function checkCabinets(host: Host, path: string, database: Database, verifier: Verifier): Promise<void> {
  const { diagnostics } = verifier;
  for (const { name, certificate, digest } of externalCabinets(database)) {
    const { path: file, exists } = cabinetPath(host, path, name);
    if (certificate === undefined) verifier.notChecked.add(`The external cabinet ${name}, which no signature covers.`);
    else if (!exists) diagnostics.report(say.cabinetMissing(file, path));
    else {
      const own = new Verifier(verifier.roots, verifier.now);
      const signature = await whileReading(file, () => own.check(openSource(host, file), file));
      diagnostics.repeat(own.diagnostics.all.filter(({ level }) => level === "error"));
      if (signature === undefined || own.diagnostics.failed) continue;
      const fits = equalBytes(signature.signer.certificate.bytes, certificate) &&
        (digest === undefined || equalBytes(digest, signature.fileDigest));
      if (fits) {
        verifier.checked.push(`The external cabinet ${name} verifies, with the certificate that the package names.`);
      } else diagnostics.report(say.otherCabinetSigner(file, path));
    }
  }
}

function hasLooseFiles(database: Database): boolean {
  const isCompressed = (Number(database.summary.get(SUMMARY.sourceFlags)) & SOURCE_BITS.compressed) !== 0;
  return packageFiles(database).some(({ row: { Attributes } }) =>
    isCompressed ? (Attributes ?? 0) & FILE_BITS.uncompressed : !((Attributes ?? 0) & FILE_BITS.compressed)
  );
}

/** The roots in the files of `--ca`; undefined if there is none. */
export function readRoots(host: Host, files: readonly string[]): Certificate[] | undefined {
  return files.length === 0 ? undefined : files.flatMap((file) => readCertificates(host, file));
}

/** Checks a file's digest, signature, chain and time stamp, and a package's external cabinets. It contacts nothing. */
export async function verifyFile(host: Host, file: string, roots?: readonly Certificate[]): Promise<Verification> {
  const verifier = new Verifier(roots, host.now());
  const { diagnostics, checked, notChecked } = verifier;
  let signature: Signature | undefined;
  try {
    await whileReading(file, async () => {
      const source = openSource(host, file);
      signature = verifier.check(source, file);
      const database = diagnostics.failed ? undefined : await databaseIn(host, file, source);
      if (database === undefined) return;
      await checkCabinets(host, file, database, verifier);
      if (hasLooseFiles(database)) notChecked.add("The files that lie uncompressed beside the package.");
      notChecked.add("The signatures of the files inside the package.");
    });
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
  }
  const facts = signature && factsOf(signature);
  return {
    file,
    ok: !diagnostics.failed,
    signature: facts,
    checked,
    notChecked: [...notChecked],
    diagnostics: diagnostics.all,
  };
}
