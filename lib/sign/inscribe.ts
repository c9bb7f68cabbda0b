// `wix msi inscribe` and `insignia -im`: the step between signing the cabinets and signing the package.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { equalBytes } from "../formats/authenticode/der-read.ts";
import { openSignable, signatureOf } from "../formats/authenticode/open.ts";
import { producerOf } from "../formats/byte-source.ts";
import { loadDatabase, openSource } from "../formats/msi/read.ts";
import { isSystemStream, SIGNATURE_STREAM } from "../formats/msi/stream-name.ts";
import { writeDatabase } from "../formats/msi/write.ts";
import { signatureDropped } from "../inspect/messages.ts";
import type { Dialect } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import { type Producer, Transaction } from "../system/transaction.ts";
import { externalCabinets, withCabinetRows } from "./cabinet-rows.ts";
import { cabinetMissing, unsignedCabinets } from "./messages.ts";
import { cabinetPath } from "./package.ts";
import { whileReading } from "./reading.ts";

/** Records the certificate of each signed external cabinet. Says whether the package has any such. */
export async function inscribe(
  host: Host,
  { path, output, dialect }: { readonly path: string; readonly output: string; readonly dialect: Dialect },
  diagnostics: Diagnostics,
): Promise<boolean> {
  const database = await loadDatabase(host, path);
  const certificates = new Map<string, Uint8Array>();
  const [inputs, unsigned]: string[][] = [[], []];
  let changes = false;
  for (const { disk, name, certificate: demanded, digest } of externalCabinets(database)) {
    const { path: file, exists } = cabinetPath(host, path, name);
    if (!exists) {
      diagnostics.report(cabinetMissing(file, path));
      continue;
    }
    inputs.push(file);
    const signature = await whileReading(file, () => signatureOf(openSignable(openSource(host, file), file), file));
    if (signature === undefined) {
      unsigned.push(name);
      continue;
    }
    const { bytes } = signature.signer.certificate;
    certificates.set(disk, bytes);
    changes ||= demanded === undefined || digest !== undefined || !equalBytes(demanded, bytes);
  }
  if (unsigned.length > 0) diagnostics.report(unsignedCabinets(path, unsigned));
  if (changes && database.streams.has(SIGNATURE_STREAM)) diagnostics.report(signatureDropped(path));
  if (diagnostics.failed) return false;
  if (changes || output !== path) {
    const streams = new Map([...database.streams].filter(([name]) => !isSystemStream(name)));
    const produce: Producer = changes
      ? (write) => writeDatabase(withCabinetRows({ ...database, streams }, certificates, dialect), write)
      : producerOf(openSource(host, path));
    using transaction = new Transaction(host, inputs);
    transaction.add(output, produce);
    transaction.commit();
  }
  return certificates.size > 0;
}
