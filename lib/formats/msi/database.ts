import type { Place } from "../../diagnostics/place.ts";
import type { ByteSource } from "../byte-source.ts";
import type { Storage } from "../cfb/storage.ts";

export type { Storage };

/** One value of a row. Windows Installer has no empty string: it is `null`. */
export type Cell = string | number | ByteSource | null;

/** A column as `_Columns` stores it. */
export interface Column {
  readonly name: string;
  readonly type: "string" | "integer" | "stream";
  /** Characters for a string (0 is unlimited), bytes for an integer. */
  readonly width: number;
  readonly key: boolean;
  readonly nullable: boolean;
  readonly localizable: boolean;
}

/** A table. Rows may be in any order: the writer sorts them. */
export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** In a database that was just built, where each row was authored. */
  readonly places?: readonly (Place | undefined)[];
}

/** Summary information by property id. Ids 1, 14, 15, 16 and 19 are numbers, 11 to 13 dates, the rest text. */
export type Summary = ReadonlyMap<number, string | number | Date>;

/** An .msi, .msm or .msp: what the binder makes, and what reading a package gives. */
export interface Database {
  /** Set for an .msp, whose storages are the transforms that it applies. */
  readonly isPatch?: boolean;
  readonly codepage: number;
  /** Every table but `_Tables` and `_Columns`; `_Validation` is an ordinary one. */
  readonly tables: ReadonlyMap<string, Table>;
  readonly summary: Summary;
  /** Streams that are no table's cell, such as embedded cabinets, by decoded name. */
  readonly streams: ReadonlyMap<string, ByteSource>;
  readonly storages: ReadonlyMap<string, Storage>;
}
