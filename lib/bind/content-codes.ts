import { type ByteSource, pieces } from "../formats/byte-source.ts";
import { nameBasedGuid } from "../object/names.ts";
import { pathFields } from "../object/path-fields.ts";
import type { TableSet } from "../object/table-set.ts";
import { steadySource } from "../pack/payload.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { compareUnits } from "../system/collections.ts";
import type { CodeMaker } from "./identity.ts";
import { CARRIED_FIELDS } from "./name-parts.ts";
import { type Payloads, reading } from "./payloads.ts";
import { createHash } from "node:crypto";

const CONTENT_NAMESPACE = "7B0C1F5E-52A4-4C0B-9E57-6D1A8E3F40C2";

/**
 * Codes that depend on everything the package is made from and on nothing else, so that equal inputs give equal
 * bytes and different packages still differ. Payloads count by content, not by path. This reads them ahead of
 * the packer, because a code can end up inside a cabinet or in a name that orders it.
 */
export function contentCodes(
  tables: TableSet,
  definitions: ReadonlyMap<string, TableDefinition>,
  payloads: Payloads,
  settings: unknown,
): CodeMaker {
  const hash = createHash("sha256");
  const addBytes = (source: ByteSource): void => {
    hash.update(`${source.size}:`);
    for (const piece of pieces(source)) hash.update(piece);
  };
  hash.update(JSON.stringify([settings, [...definitions.values()]]));
  for (const [table, rows] of [...tables.all].sort(([a], [b]) => compareUnits(a, b))) {
    // These hold paths of this machine, and what they did shows in the other tables.
    if (table === "WixVariable" || table === "WixHarvestFiles") continue;
    const paths = pathFields(table, definitions).map(({ name }) => name);
    // BorrowedId only guides the linker, and what it did shows in the rows. A name's parts repeat its cell.
    const uncounted = [...paths, ...table === "Component" ? ["BorrowedId"] : CARRIED_FIELDS];
    hash.update(`\n${table}`);
    for (const { fields } of rows) {
      const names = Object.keys(fields).filter((name) => fields[name] !== undefined && !uncounted.includes(name))
        .sort();
      hash.update(JSON.stringify(fields, names));
      for (const name of paths) {
        const value = String(fields[name]);
        const payload = payloads.all.get(value);
        const source = payloads.stream(value) ?? (payload && steadySource(payloads.host, payload));
        if (source !== undefined) reading(value, () => addBytes(source));
      }
    }
  }
  const digest = hash.digest("hex");
  return (purpose) => nameBasedGuid(CONTENT_NAMESPACE, `${digest}|${purpose}`);
}
