import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";
import type { Database } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { altered } from "../inspect/open.ts";
import { DISK } from "../system/disk.ts";

/**
 * Reads an .msi or .msm, whoever built it. Streams are read from the file when they are asked for.
 * `transforms` are applied in order: .mst files, or embedded ones such as `":1031"`.
 * `patches` are .msp files, which come after those.
 * A missing or damaged file, or a transform or patch that does not fit, throws a {@linkcode Failure}.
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
export async function readPackage(
  path: string,
  options: { readonly transforms?: readonly string[]; readonly patches?: readonly string[] } = {},
): Promise<Database> {
  return altered(DISK, await loadDatabase(DISK, path), options, path);
}

/** A diagnostic as the command line words it, without colour or the source line. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  return renderDiagnostic(diagnostic, {});
}
