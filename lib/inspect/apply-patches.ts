// Applies patches to a package's tables as Windows Installer does, so that the result reads like any package.

import { compareVersions } from "../condition/versions.ts";
import { Failure } from "../diagnostics/message.ts";
import { loadCodepage } from "../formats/msi/codepage.ts";
import type { Cell, Database } from "../formats/msi/database.ts";
import { damagedPatch, notAPatch, patchDoesNotFit } from "../formats/msi/patch-messages.ts";
import { type PatchContents, patchContents, type PatchFamily, type TransformGroup } from "../formats/msi/patch.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { applyChanges } from "../formats/msi/transform-apply.ts";
import { decodeTransform, transformCodepage } from "../formats/msi/transform-read.ts";
import { propertyOf, whyTransformMisfits } from "../formats/msi/transform-summary.ts";
import type { Transform } from "../formats/msi/transform.ts";
import { records } from "../schema/records.ts";
import type { Host } from "../system/host.ts";

/** A patch that has been read. */
export interface OpenPatch extends PatchContents {
  readonly path: string;
  readonly database: Database;
}

/** The transform with other values in some cells. `changes` has a function for each `Table.Column`. */
function withCells(transform: Transform, changes: ReadonlyMap<string, (cell: Cell) => Cell>): Transform {
  const tables = transform.tables.map((table) => {
    const changers = table.columns.map(({ name }) => changes.get(`${table.name}.${name}`));
    const changed = (cell: Cell | undefined, at: number): Cell | undefined =>
      cell === undefined || cell === null ? cell : changers[at]?.(cell) ?? cell;
    return { ...table, rows: table.rows.map(({ kind, cells }) => ({ kind, cells: cells.map(changed) })) };
  });
  return { ...transform, tables };
}

function cellsIn({ tables }: Transform, name: string, column: string): Cell[] {
  return tables.filter((table) => table.name === name).flatMap(({ columns, rows }) => {
    const at = columns.findIndex((each) => each.name === column);
    return rows.flatMap(({ cells }) => cells[at] ?? []);
  });
}

/** A patch cannot know which others are installed, so its disk, files and cabinet go after those that are there. */
function placedAfter(installed: Database, transform: Transform, patch: OpenPatch): Transform {
  const media = records(installed, "Media");
  const lastDisk = media.reduce((most, { DiskId }) => Math.max(most, DiskId), 0);
  const lastFile = media.reduce((most, { LastSequence }) => Math.max(most, LastSequence), 0);
  const least = (cells: readonly Cell[]): number => cells.reduce<number>((a, b) => Math.min(a, Number(b)), Infinity);
  const diskShift = Math.max(0, lastDisk + 1 - least(cellsIn(transform, "Media", "DiskId")));
  const sequences = [["File", "Sequence"], ["Patch", "Sequence"], ["Media", "LastSequence"]];
  const fileShift = Math.max(0, lastFile + 1 - least(sequences.flatMap(([name, at]) => cellsIn(transform, name, at))));

  const streams = new Map(transform.streams);
  const cabinet = (cell: Cell): Cell => {
    if (typeof cell !== "string" || !cell.startsWith("#")) return cell;
    const name = cell.slice(1);
    const source = patch.database.streams.get(name);
    if (source === undefined) throw new Failure(damagedPatch(patch.path, `it lacks its cabinet '${name}'`));
    const free = installed.streams.has(name) ? `${name}.${lastDisk + 1}` : name;
    streams.set(free, source);
    return `#${free}`;
  };
  const shifted = (by: number) => (cell: Cell): Cell => typeof cell === "number" ? cell + by : cell;
  const changes = new Map([
    ...sequences.map((column) => [column.join("."), shifted(fileShift)] as const),
    ["Media.DiskId", shifted(diskShift)],
    ["PatchPackage.Media_", shifted(diskShift)],
    ["Media.Cabinet", cabinet],
  ]);
  return { ...withCells(transform, changes), streams };
}

/** The baselines that are for this package, or else why none is. */
function fittingBaselines(database: Database, patch: OpenPatch): TransformGroup[] | string {
  const product = propertyOf(database, "ProductCode").toUpperCase();
  if (!patch.productCodes.includes(product)) {
    const codes = patch.productCodes.slice(0, 4).join(", ") + (patch.productCodes.length > 4 ? " and more" : "");
    return `it is for the ProductCode ${codes || "(none)"}, and this package has ${product || "none"}`;
  }
  const misfits = patch.baselines.map(([first]) => whyTransformMisfits(database, first.summary));
  const fitting = patch.baselines.filter((_, index) => misfits[index] === undefined);
  if (fitting.length > 0) return fitting;
  const telling = misfits.filter((why) => !why?.includes("ProductCode"));
  return [...new Set(telling.length > 0 ? telling : misfits)].slice(0, 4).join("; ");
}

async function applyBaselines(database: Database, patch: OpenPatch, baselines: TransformGroup[]): Promise<Database> {
  let result = database;
  for (const { name, storage } of baselines.flat()) {
    const shown = `${patch.path}:${name}`;
    await loadCodepage(transformCodepage(storage));
    const transform = decodeTransform(storage, result, shown);
    result = applyChanges(result, name.startsWith("#") ? placedAfter(database, transform, patch) : transform, shown);
  }
  return result;
}

/** A patch's families for one product. A row for that product beats the family's general one. */
function familiesFor({ families }: OpenPatch, product: string): Map<string, PatchFamily> {
  const rows = [null, product].flatMap((code) => families.filter(({ productCode }) => productCode === code));
  return new Map(rows.map((row) => [row.family, row]));
}

/** Leaves out the patches that others replace, and tells for each of the rest which have to come before it. */
function sequenced(patches: readonly OpenPatch[], product: string): Map<OpenPatch, OpenPatch[]> {
  const families = new Map(patches.map((patch) => [patch, familiesFor(patch, product)]));
  const later = ({ family, sequence }: PatchFamily): [OpenPatch, PatchFamily][] =>
    patches.flatMap((other): [OpenPatch, PatchFamily][] => {
      const row = families.get(other)!.get(family);
      return row !== undefined && compareVersions(row.sequence, sequence) > 0 ? [[other, row]] : [];
    });
  const kept = patches.filter((patch) => {
    const own = [...families.get(patch)!.values()];
    if (own.length === 0) return !patches.some((other) => other !== patch && other.obsoletes.includes(patch.code));
    return !own.every((row) => later(row).some(([, { supersedes }]) => supersedes));
  });
  const precedes = (a: OpenPatch, b: OpenPatch): boolean =>
    families.get(a)!.values().some((row) => later(row).some(([other]) => other === b));
  return new Map(kept.map((patch) => [patch, kept.filter((other) => precedes(other, patch))]));
}

/**
 * The package with patches: in the order of their families, and otherwise each as soon as it fits. Superseded ones are
 * left out. One that never fits is a {@linkcode Failure}. The cabinets join the package's streams.
 */
export async function applyPatches(database: Database, given: readonly OpenPatch[]): Promise<Database> {
  const patches = [...new Map(given.map((patch) => [patch.code, patch])).values()];
  const product = propertyOf(database, "ProductCode").toUpperCase();
  const misfit = (patch: OpenPatch, why: string): Failure => new Failure(patchDoesNotFit(patch.path, why));
  const stranger = patches.find(({ productCodes }) => !productCodes.includes(product));
  if (stranger !== undefined) throw misfit(stranger, String(fittingBaselines(database, stranger)));
  const waiting = sequenced(patches, product);
  let result = database;
  while (waiting.size > 0) {
    const ready = [...waiting].filter(([, earlier]) => !earlier.some((each) => waiting.has(each)));
    if (ready.length === 0) {
      throw misfit([...waiting.keys()][0], "its families put it both before and after another patch");
    }
    const tried = ready.map(([patch]) => ({ patch, fit: fittingBaselines(result, patch) }));
    const { patch, fit } = tried.find(({ fit }) => typeof fit !== "string") ?? tried[0];
    if (typeof fit === "string") throw misfit(patch, fit);
    result = await applyBaselines(result, patch, fit);
    waiting.delete(patch);
  }
  return result;
}

/** Reads an .msp. */
export async function openPatch(host: Host, path: string): Promise<OpenPatch> {
  const database = await loadDatabase(host, path, undefined, "orPatch");
  if (!database.isPatch) throw new Failure(notAPatch(path));
  return { path, database, ...patchContents(database, path) };
}
