import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { TableSet } from "../object/table-set.ts";
import type { FileFacts } from "../pack/plan.ts";
import type { MediaLayout } from "./media.ts";
import { defaultLanguageKept, defaultVersionKept, languageWithoutVersion } from "./messages.ts";
import type { Payloads } from "./payloads.ts";

/**
 * Gives each File row its sequence and size, and its version and language or a hash row. Files that came
 * in a merge module keep what the module says of them. Returns the paths of the files that could not be read.
 */
export function finishFileRows(
  tables: TableSet,
  { files }: MediaLayout,
  payloads: Payloads,
  merged: ReadonlySet<string>,
  withHashes: boolean,
  diagnostics: Diagnostics,
): Set<string> {
  const unread = new Set<string>();
  const byId = new Map(files.map((file) => [file.row.fields.File, file]));
  tables.update("File", ({ File, Version, Language }, place) => {
    const { sequence: Sequence, payload: { path, size: FileSize } } = byId.get(File)!;
    if (merged.has(File)) return { Sequence };
    const read = (): FileFacts | undefined => payloads.isMissing(path) ? undefined : payloads.factsOf(path);
    const facts = diagnostics.attempt(read, place, { attribute: "Source" });
    if (facts === undefined) {
      unread.add(path);
      return { Sequence };
    }
    const { version, language, hash } = facts;
    const isCompanion = Version !== undefined && byId.has(Version);
    if (version !== undefined) {
      if (Language && !language) diagnostics.report(defaultLanguageKept(File), place);
      return { Sequence, FileSize, Version: isCompanion ? Version : version, Language: language || Language };
    }
    if (Version) {
      if (!isCompanion) diagnostics.report(defaultVersionKept(File, Version), place);
    } else if (hash !== undefined && withHashes) {
      if (Language) diagnostics.report(languageWithoutVersion(File), place);
      const [HashPart1, HashPart2, HashPart3, HashPart4] = hash;
      // The one value that a cell cannot hold: without a row, Windows goes by the file's dates instead.
      if (!hash.includes(-0x80000000)) {
        tables.add("MsiFileHash", { File_: File, Options: 0, HashPart1, HashPart2, HashPart3, HashPart4 }, place);
      }
    }
    return { Sequence, FileSize };
  });
  return unread;
}
