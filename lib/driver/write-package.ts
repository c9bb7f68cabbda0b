import type { Bound } from "../bind/bind.ts";
import { reportDuplicateKeys } from "../bind/duplicate-keys.ts";
import { Failure } from "../diagnostics/message.ts";
import { pieces } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { duplicatePrimaryKey } from "../formats/msi/messages.ts";
import { writeDatabase } from "../formats/msi/write.ts";
import type { Host } from "../system/host.ts";
import { OutputFiles } from "../system/output-files.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import type { BuildContext } from "./context.ts";
import { outputIsInput } from "./messages.ts";
import type { Made } from "./stages.ts";

function realPath(host: Host, path: string): string | undefined {
  try {
    return host.realPath(path);
  } catch {
    return undefined;
  }
}

/** Refuses to write over a file that the build has read. */
export function checkNotAnInput({ host, filesRead }: BuildContext, output: string): void {
  const target = realPath(host, output);
  if (target === undefined) return;
  const name = target.slice(folderOf(target).length);
  for (const input of filesRead) {
    if (input.endsWith(name) && realPath(host, input) === target) throw new Failure(outputIsInput(output));
  }
}

/** Writes the package and what lies beside it. Nothing takes its real name until all of it is whole. */
function writeFiles(host: Host, { database, layout }: Bound, output: string): void {
  using files = new OutputFiles(host);
  // The database goes first because it can still be refused, and is renamed last so that it never lacks its files.
  files.add(output, (write) => writeDatabase(database, write));
  for (const { path, source, modified, copyOf } of layout) {
    const target = pathUnder(folderOf(output), path);
    if (copyOf !== undefined && realPath(host, target) === realPath(host, copyOf)) continue;
    files.add(target, (write) => {
      for (const piece of pieces(source)) write(piece);
    }, modified);
  }
  files.commit();
}

/** Validates if asked, then writes the package or module unless the build has had an error. */
export async function writePackage(context: BuildContext, { bound }: Made, output: string): Promise<Database | void> {
  const { host, options, diagnostics } = context;
  if (bound === undefined && !diagnostics.failed) throw new Error("A stage made nothing, and did not say why.");
  if (bound === undefined) return;
  if (options.validate) {
    const { validate } = await import("../validate/validate.ts");
    const wouldWrite = !diagnostics.failed;
    validate(bound.database, options.validate === true ? {} : options.validate, diagnostics);
    if (wouldWrite && diagnostics.failed) reportDuplicateKeys(bound.database, diagnostics);
    context.lap("validate");
  }
  if (diagnostics.failed) return;
  checkNotAnInput(context, output);
  try {
    writeFiles(host, options.suppressLayout ? { ...bound, layout: [] } : bound, output);
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown.reason.code !== duplicatePrimaryKey.code) throw thrown;
    // The writer stops at the first.
    reportDuplicateKeys(bound.database, diagnostics);
    if (!diagnostics.failed) throw thrown;
    return;
  }
  context.lap("write");
  return { ...bound.database, streams: new Map() };
}
