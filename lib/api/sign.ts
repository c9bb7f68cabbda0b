import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import type { SignOptions } from "../sign/options.ts";
import type { Verification } from "../sign/verify.ts";
import { DISK } from "../system/disk.ts";

/**
 * Signs packages, patches, transforms, cabinets and PE files in place, as `wick sign` does. Unless `ok`, all of them
 * are as they were.
 */
export async function sign(
  files: readonly string[],
  options: SignOptions,
): Promise<{ readonly ok: boolean; readonly diagnostics: readonly Diagnostic[] }> {
  const { signFiles } = await import("../sign/files.ts");
  const diagnostics = new Diagnostics();
  await signFiles(DISK, files, options, diagnostics).catch((thrown) => diagnostics.reportFailure(thrown));
  return { ok: !diagnostics.failed, diagnostics: diagnostics.all };
}

/**
 * Checks a file's signature, as `wick verify` does. `ca` names the files of the roots to trust; one that cannot be read
 * throws a {@linkcode Failure}.
 */
export async function verify(
  file: string,
  { ca = [] }: { readonly ca?: readonly string[] } = {},
): Promise<Verification> {
  const { readRoots, verifyFile } = await import("../sign/verify.ts");
  return await verifyFile(DISK, file, readRoots(DISK, ca));
}
