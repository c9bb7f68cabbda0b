// `wick sign`: files that exist, signed in place.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { kindOf } from "../formats/authenticode/open.ts";
import { signableStorage } from "../formats/authenticode/storage.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { openSource } from "../formats/msi/read.ts";
import { databaseStorage } from "../formats/msi/write.ts";
import type { Host } from "../system/host.ts";
import { Scratch } from "../system/scratch.ts";
import { mendOutput, Transaction } from "../system/transaction.ts";
import { foldedPath } from "../system/windows-path.ts";
import { externalCabinets, withCabinetRows } from "./cabinet-rows.ts";
import { cabinetsNotCovered } from "./messages.ts";
import { keyFilesOf, type SignOptions } from "./options.ts";
import { cabinetPath, databaseIn, productNameOf, warnOfUnsignedActions } from "./package.ts";
import { whileReading } from "./reading.ts";
import { openSigner, type Signed, type Signer } from "./signer.ts";

/** The files of one run, each under its real path. */
class SigningRun {
  readonly signed = new Map<string, Signed & { readonly path: string }>();

  constructor(readonly host: Host, readonly signer: Signer, readonly diagnostics: Diagnostics) {}

  async sign(path: string, source: ByteSource): Promise<void> {
    const key = this.#keyOf(path);
    if (!this.signed.has(key)) this.signed.set(key, { ...await this.#signed(path, source), path });
  }

  async #signed(path: string, source: ByteSource): Promise<Signed> {
    const { host, signer, diagnostics } = this;
    const database = await databaseIn(host, path, source);
    if (database === undefined) return await signer.sign(source, path);
    const certificates = new Map<string, Uint8Array>();
    const uncovered: string[] = [];
    for (const { disk, name, certificate } of externalCabinets(database)) {
      const cabinet = cabinetPath(host, path, name);
      const fresh = cabinet.exists ? this.signed.get(this.#keyOf(cabinet.path))?.certificate : undefined;
      if (fresh !== undefined) certificates.set(disk, fresh);
      else if (certificate === undefined) uncovered.push(name);
    }
    if (uncovered.length > 0) diagnostics.report(cabinetsNotCovered(path, uncovered));
    warnOfUnsignedActions(database, diagnostics);
    // Unless rows change, each stream stays as its maker wrote it.
    const file = certificates.size === 0
      ? source
      : signableStorage(databaseStorage(withCabinetRows(database, certificates, "v4")));
    return await signer.sign(file, path, productNameOf(database));
  }

  #keyOf(path: string): string {
    return foldedPath(this.host.realPath(path));
  }
}

/** Signs all of the files or none. Cabinets come before the packages that then record them. */
export async function signFiles(
  host: Host,
  paths: readonly string[],
  options: SignOptions,
  diagnostics: Diagnostics,
): Promise<void> {
  using scratch = new Scratch(host);
  const run = new SigningRun(host, await openSigner(host, options, scratch), diagnostics);
  const files = [];
  for (const path of paths) {
    mendOutput(host, path);
    const source = openSource(host, path);
    files.push({ path, source, isStorage: await whileReading(path, () => kindOf(source) === "storage") });
  }
  for (const { path, source } of files.toSorted((a, b) => Number(a.isStorage) - Number(b.isStorage))) {
    await whileReading(path, () => run.sign(path, source));
  }
  if (diagnostics.failed) return;
  using transaction = new Transaction(host, keyFilesOf(options));
  // The first file takes its name last, and that should be a package.
  for (const { path, produce } of [...run.signed.values()].reverse()) transaction.add(path, produce);
  transaction.commit();
}
