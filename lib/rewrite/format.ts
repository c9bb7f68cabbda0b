import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { mendOutput } from "../system/transaction.ts";
import { type FormatOptions, reformat } from "../xml/format.ts";
import { readForRewriting, type Rewritten } from "./text-file.ts";

/** A file that formatting changes, with the lines on which it does. */
export interface Formatted extends Rewritten {
  readonly lines: readonly number[];
}

/** The files that formatting would change. One that cannot be read as XML is reported, and left out. */
export function formatFiles(
  host: Host,
  paths: readonly string[],
  options: FormatOptions,
  diagnostics: Diagnostics,
): Formatted[] {
  // A run that was killed may have left a file moved aside.
  for (const path of paths) mendOutput(host, path);
  const distinct = new Map(paths.map((path) => [absolutePath(host, path), path]));
  return [...distinct.values()].flatMap((path) =>
    diagnostics.attempt(() => {
      const file = readForRewriting(host, path);
      const { text, lines } = reformat(file.text, path, options);
      return text === file.text ? [] : [{ file, text, lines }];
    }) ?? []
  );
}
