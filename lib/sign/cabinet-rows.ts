// A package's signature reaches its external cabinets through rows that name the certificate each must have.

import { thumbprintOf } from "../formats/authenticode/certificate.ts";
import { type ByteSource, memorySource, readAll, sameBytes } from "../formats/byte-source.ts";
import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { generateIdentifier } from "../object/names.ts";
import type { Dialect } from "../object/section.ts";
import { records } from "../schema/records.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { validationRows } from "../schema/validation-rows.ts";

/** A cabinet that lies beside its package. */
export interface ExternalCabinet {
  readonly disk: string;
  readonly name: string;
  /** The certificate that the package demands of it, and the digest, if it does. */
  readonly certificate?: Uint8Array;
  readonly digest?: Uint8Array;
}

const bytesIn = (cell: ByteSource | null | undefined): Uint8Array | undefined => cell ? readAll(cell) : undefined;

export function externalCabinets(database: Database): ExternalCabinet[] {
  const certificates = new Map(records(database, "MsiDigitalCertificate").map((row) => [row.DigitalCertificate, row]));
  const demands = new Map(
    records(database, "MsiDigitalSignature").filter(({ Table }) => Table === "Media").map((
      row,
    ) => [row.SignObject, row]),
  );
  return records(database, "Media").flatMap(({ DiskId, Cabinet: name }) => {
    if (!name || name.startsWith("#")) return [];
    const demand = demands.get(String(DiskId));
    const certificate = demand && bytesIn(certificates.get(demand.DigitalCertificate_)?.CertData);
    return { disk: String(DiskId), name, certificate, digest: bytesIn(demand?.Hash) };
  });
}

/** Changes the rows of a standard table. A table that is new is described in `_Validation`. */
function changeRows(tables: Map<string, Table>, name: string, change: (rows: Table["rows"]) => Table["rows"]): void {
  const definition = standardTable(name)!;
  const present = tables.get(name);
  tables.set(name, { name, columns: definition.columns, rows: change(present?.rows ?? []) });
  const validation = tables.get("_Validation");
  if (validation === undefined || validation.rows.some(([table]) => table === name)) return;
  tables.set("_Validation", { ...validation, rows: [...validation.rows, ...validationRows(definition)] });
}

/** The package with a demand for each of these certificates, which are by disk. The Ids are WiX's. */
export function withCabinetRows(
  database: Database,
  signers: ReadonlyMap<string, Uint8Array>,
  dialect: Dialect,
): Database {
  if (signers.size === 0) return database;
  const known = records(database, "MsiDigitalCertificate").map((row) => ({
    id: row.DigitalCertificate,
    data: row.CertData,
  }));
  const added: Cell[][] = [];
  const demands = Array.from(signers, ([disk, certificate]): Cell[] => {
    const data = memorySource(certificate);
    let id = known.find((each) => each.data && sameBytes(each.data, data))?.id;
    if (id === undefined) {
      id = generateIdentifier(dialect === "v3" ? "v3-fips" : dialect, "cer", [thumbprintOf(certificate)]);
      known.push({ id, data });
      added.push([id, data]);
    }
    return ["Media", disk, id, null];
  });
  const tables = new Map(database.tables);
  const isReplaced = ([table, disk]: readonly Cell[]): boolean => table === "Media" && signers.has(String(disk));
  changeRows(tables, "MsiDigitalCertificate", (rows) => [...rows, ...added]);
  changeRows(tables, "MsiDigitalSignature", (rows) => [...rows.filter((row) => !isReplaced(row)), ...demands]);
  return { ...database, tables };
}
