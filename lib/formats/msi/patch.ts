// A patch is a small database whose summary lists its transforms, two for each baseline, and whose streams are cabinets.

import { Failure } from "../../diagnostics/message.ts";
import type { Database, Storage, Summary } from "./database.ts";
import { damagedPatch } from "./patch-messages.ts";
import { SUMMARY } from "./summary.ts";
import { readTransformSummary } from "./transform-read.ts";

/** In MsiPatchSequence.Attributes: the patch replaces the earlier ones of its family. */
export const SUPERSEDES = 0x1;

/** More pairs of transforms than this is damage. */
export const MAX_BASELINES = 10_000;
const GUID = /\{[-\dA-F]{36}\}/gi;

/** A transform inside a patch. */
export interface PatchTransform {
  readonly name: string;
  readonly storage: Storage;
  readonly summary: Summary;
}

/** The transform with a product's own changes, and those after it that say where its new files are. */
export type TransformGroup = readonly [PatchTransform, ...PatchTransform[]];

/** A row of MsiPatchSequence. */
export interface PatchFamily {
  readonly family: string;
  readonly productCode: string | null;
  readonly sequence: string;
  readonly supersedes: boolean;
}

/** What a patch's summary says. */
export interface PatchContents {
  readonly code: string;
  /** The codes of the patches that it makes obsolete. */
  readonly obsoletes: readonly string[];
  readonly productCodes: readonly string[];
  readonly baselines: readonly TransformGroup[];
  readonly families: readonly PatchFamily[];
}

function familiesOf({ tables }: Database): PatchFamily[] {
  return (tables.get("MsiPatchSequence")?.rows ?? []).map(([family, productCode, sequence, attributes]) => ({
    family: String(family),
    productCode: typeof productCode === "string" ? productCode.toUpperCase() : null,
    sequence: String(sequence),
    supersedes: (Number(attributes) & SUPERSEDES) !== 0,
  }));
}

/** Finds the parts of a patch. What is missing is a {@linkcode Failure} that names `file`. */
export function patchContents(patch: Database, file: string): PatchContents {
  const fail = (why: string): never => {
    throw new Failure(damagedPatch(file, why));
  };
  const text = (id: number): string => String(patch.summary.get(id) ?? "");
  const [code = fail("its summary has no patch code"), ...obsoletes] =
    text(SUMMARY.packageCode).toUpperCase().match(GUID) ?? [];
  const storages = new Map(patch.storages.entries().map(([name, storage]) => [name.toUpperCase(), storage]));
  const names = text(SUMMARY.lastSavedBy).split(";").map((name) => name.trim().replace(/^:/, "")).filter(Boolean);
  if (names.length === 0) fail("its summary lists no transforms");
  if (names.length > 2 * MAX_BASELINES) fail(`it has over ${MAX_BASELINES} baselines, the most that wick reads`);
  const baselines: [PatchTransform, ...PatchTransform[]][] = [];
  for (const name of names) {
    const storage = storages.get(name.toUpperCase()) ?? fail(`it lacks its transform '${name}', or lists it twice`);
    storages.delete(name.toUpperCase());
    const transform = { name, storage, summary: readTransformSummary(storage, `${file}:${name}`) };
    if (name.startsWith("#") && baselines.length > 0) baselines.at(-1)!.push(transform);
    else baselines.push([transform]);
  }
  const productCodes = text(SUMMARY.template).toUpperCase().match(GUID) ?? [];
  return { code, obsoletes, productCodes, baselines, families: familiesOf(patch) };
}

/** Whether Windows can order a family by this text. */
export function isSequence(text: string): boolean {
  return /^\d+(\.\d+){0,3}$/.test(text) && text.split(".").every((field) => Number(field) <= 0xffff);
}
