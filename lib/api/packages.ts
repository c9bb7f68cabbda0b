import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";
import type { Cell, Database } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { DISK } from "../system/disk.ts";

/**
 * Reads an .msi or .msm, whoever built it. Streams are read from the file when they are asked for.
 * A missing or damaged file throws a {@linkcode Failure}.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { build, readPackage, rowsOf } from "../mod.ts";
 *
 * const output = await Deno.makeTempFile({ suffix: ".msi" });
 * await build({ sources: ["testdata/example/product.wxs"], output });
 * const database = await readPackage(output);
 * assertEquals(rowsOf(database, "Feature").map((row) => row.Title), ["Wick Example"]);
 * await Deno.remove(output);
 * ```
 */
export function readPackage(path: string): Promise<Database> {
  return loadDatabase(DISK, path);
}

/** A table's rows by column name; none if the package has no such table. */
export function rowsOf(database: Database, table: string): Record<string, Cell>[] {
  const { columns = [], rows = [] } = database.tables.get(table) ?? {};
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index]])));
}

/** A diagnostic as the command line words it, without colour or the source line. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  return renderDiagnostic(diagnostic, {});
}
