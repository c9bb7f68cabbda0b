import { createHash } from "node:crypto";
import { pieces } from "../../formats/byte-source.ts";
import type { Database } from "../../formats/msi/database.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import { nameBasedGuid } from "../../object/names.ts";

/**
 * The package with a code that also depends on its transforms. A code that comes from the contents is made before the
 * other languages are bound, and so knows nothing of a licence or a picture that only one of them has.
 */
export function withCodeOfAll(database: Database): Database {
  const hash = createHash("sha256");
  for (const { streams } of database.storages.values()) {
    for (const stream of streams.values()) for (const piece of pieces(stream)) hash.update(piece);
  }
  const earlier = String(database.summary.get(SUMMARY.packageCode)).replace(/[{}]/g, "");
  const code = nameBasedGuid(earlier, hash.digest("hex"));
  return { ...database, summary: new Map(database.summary).set(SUMMARY.packageCode, code) };
}
