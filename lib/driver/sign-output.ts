import type { LayoutFile } from "../bind/cabinets.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { signableStorage } from "../formats/authenticode/storage.ts";
import type { Database, Storage } from "../formats/msi/database.ts";
import { databaseStorage } from "../formats/msi/write.ts";
import type { Dialect } from "../object/section.ts";
import { externalCabinets, withCabinetRows } from "../sign/cabinet-rows.ts";
import { productNameOf, warnOfUnsignedActions } from "../sign/package.ts";
import { whileReading } from "../sign/reading.ts";
import type { Signer } from "../sign/signer.ts";
import type { Producer } from "../system/transaction.ts";

/** A package, patch or transform that is ready but for its signature. */
export interface Unsigned {
  readonly output: string;
  readonly content: Database | Storage;
  readonly layout: readonly LayoutFile[];
  /** Whose Ids the rows for certificates get. */
  readonly dialect: Dialect;
}

/** An output with its signature, and those of the files beside it that are signed too. */
export interface SignedOutput {
  readonly main: Producer;
  readonly beside?: ReadonlyMap<LayoutFile, Producer>;
  /** The tables, with the rows for its cabinets. */
  readonly database?: Database;
}

async function signPackage(
  signer: Signer,
  { output, layout, dialect }: Unsigned,
  bare: Database,
): Promise<SignedOutput> {
  const beside = new Map<LayoutFile, Producer>();
  const certificates = new Map<string, Uint8Array>();
  const description = productNameOf(bare);
  for (const { disk, name } of externalCabinets(bare)) {
    const cabinet = layout.find((file) => file.cabinet === name);
    if (cabinet === undefined) continue;
    const { produce, certificate } = await signer.sign(cabinet.source, cabinet.path, description);
    beside.set(cabinet, produce);
    certificates.set(disk, certificate!);
  }
  const database = withCabinetRows(bare, certificates, dialect);
  const { produce } = await signer.sign(signableStorage(databaseStorage(database)), output, description);
  return { main: produce, beside, database };
}

/** Signs the external cabinets, records them in the package, and signs that. Nothing may change it afterwards. */
export function signOutput(signer: Signer, unsigned: Unsigned, diagnostics: Diagnostics): Promise<SignedOutput> {
  const { output, content } = unsigned;
  return whileReading(output, async () => {
    if (!("tables" in content)) return { main: (await signer.sign(signableStorage(content), output)).produce };
    warnOfUnsignedActions(content, diagnostics);
    return await signPackage(signer, unsigned, content);
  });
}
