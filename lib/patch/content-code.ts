import { pieces } from "../formats/byte-source.ts";
import { nameBasedGuid } from "../object/names.ts";
import type { TableSet } from "../object/table-set.ts";
import type { Baseline } from "./baselines.ts";
import type { Disk } from "./disks.ts";
import { createHash } from "node:crypto";

const PATCH_NAMESPACE = "3E6B0D52-8F17-4A9C-B4D3-5C2A71E9F086";

/** A patch code that depends on what the patch holds and on no path, so that equal inputs give equal bytes. */
export function contentCode(tables: TableSet, baselines: readonly Baseline[], disks: readonly Disk[]): string {
  const hash = createHash("sha256");
  const add = (value: unknown): void => void hash.update(JSON.stringify(value));
  for (const [table, rows] of tables.all) {
    if (table !== "WixPatchBaseline" && table !== "WixVariable") add([table, rows.map(({ fields }) => fields)]);
  }
  for (const { row: { fields }, difference: { before, after, tables: changes } } of baselines) {
    add([fields.Id, fields.DiskId, [...before.database.summary], [...after.database.summary], changes]);
    for (const cell of changes.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells))) {
      if (typeof cell === "object" && cell !== null) pieces(cell).forEach((piece) => hash.update(piece));
    }
  }
  for (const { members } of disks) add(Array.from(members, ([key, member]) => [key, member.hash]));
  return nameBasedGuid(PATCH_NAMESPACE, hash.digest("hex"));
}
