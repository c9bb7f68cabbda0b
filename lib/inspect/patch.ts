// What a patch tells of itself, without the package that it is for.

import { type CabinetFile, readCabinet } from "../formats/cab/read.ts";
import { loadCodepage } from "../formats/msi/codepage.ts";
import type { Database } from "../formats/msi/database.ts";
import { patchContents, type PatchFamily, type TransformGroup } from "../formats/msi/patch.ts";
import { SIGNATURE_STREAM } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { transformCodepage, TransformReader } from "../formats/msi/transform-read.ts";
import { targetOf } from "../formats/msi/transform-summary.ts";
import { records } from "../schema/records.ts";
import { writing } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import type { ExtractedFile } from "./extract.ts";
import { PathRegister, safeName } from "./safe-name.ts";
import type { SignatureFacts } from "./signer.ts";

/** A product that a patch applies to. */
export interface PatchBaseline {
  readonly name: string;
  readonly productCode: string;
  readonly upgradeCode: string;
  readonly version: string;
  readonly newVersion: string;
  /** Those whose rows it changes. */
  readonly tables: readonly string[];
}

/** A patch at a glance. */
export interface PatchOverview {
  readonly kind: "patch";
  readonly patchCode: string;
  readonly obsoletes: readonly string[];
  readonly productCodes: readonly string[];
  /** By `NAME`, or `COMPANY:NAME`. */
  readonly metadata: Readonly<Record<string, string>>;
  readonly families: readonly PatchFamily[];
  readonly baselines: readonly PatchBaseline[];
  readonly files: readonly ExtractedFile[];
  readonly signed: boolean;
  /** What its signature says, unverified; null if that is damaged. */
  readonly signer?: SignatureFacts | null;
}

/** The streams of a patch that are cabinets. */
export function patchCabinets({ streams }: Database): [string, ReturnType<typeof readCabinet>][] {
  return [...streams].filter(([, source]) => String.fromCharCode(...source.read(0, 4)) === "MSCF")
    .map(([name, source]) => [name, readCabinet(source, name)]);
}

/** Each file under its File key, since only the package knows its path. Several cabinets get a folder each. */
function layoutOf(cabinets: ReturnType<typeof patchCabinets>): Map<CabinetFile, ExtractedFile> {
  const register = new PathRegister();
  return new Map(cabinets.flatMap(([cabinet, { members }]) =>
    members.map((member) => {
      const path = register.claim((cabinets.length > 1 ? `${safeName(cabinet)}/` : "") + safeName(member.name));
      return [member, { key: member.name, path, size: member.size }];
    })
  ));
}

/** The files that a patch carries. */
export function patchFiles(patch: Database): ExtractedFile[] {
  return [...layoutOf(patchCabinets(patch)).values()];
}

/** Unpacks the files that a patch carries into `folder`. */
export function extractPatchFiles(host: Host, patch: Database, path: string, folder: string): ExtractedFile[] {
  const cabinets = patchCabinets(patch);
  const layout = layoutOf(cabinets);
  using transaction = new Transaction(host, [path]);
  for (const [, cabinet] of cabinets) {
    writing(folder, () => cabinet.extract((member) => transaction.addBelow(folder, layout.get(member)!.path)));
  }
  transaction.commit();
  return [...layout.values()];
}

async function baselineOf([{ name, storage, summary }]: TransformGroup, path: string): Promise<PatchBaseline> {
  const { productCode, upgradeCode, version } = targetOf(summary);
  const newVersion = String(summary.get(SUMMARY.packageCode)).split(";")[1]?.replace(/^\{.*\}/, "") ?? version;
  await loadCodepage(transformCodepage(storage));
  const tables = new TransformReader(storage, `${path}:${name}`).tables.sort();
  return { name, productCode, upgradeCode, version, newVersion, tables };
}

/** A patch's codes, metadata, baselines and files. */
export async function patchOverview(patch: Database, path: string): Promise<PatchOverview> {
  const { code, obsoletes, productCodes, families, baselines } = patchContents(patch, path);
  const metadata = records(patch, "MsiPatchMetadata")
    .map(({ Company, Property, Value }) => [Company === null ? Property : `${Company}:${Property}`, Value]);
  const signature = patch.streams.get(SIGNATURE_STREAM);
  return {
    kind: "patch",
    patchCode: code,
    obsoletes,
    productCodes,
    metadata: Object.fromEntries(metadata),
    families,
    baselines: await Promise.all(baselines.map((group) => baselineOf(group, path))),
    files: patchFiles(patch),
    signed: signature !== undefined,
    ...signature && { signer: (await import("./signer.ts")).signerIn(signature) },
  };
}
