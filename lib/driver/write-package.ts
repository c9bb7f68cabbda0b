import type { Bound } from "../bind/bind.ts";
import { reportDuplicateKeys } from "../bind/duplicate-keys.ts";
import { Failure } from "../diagnostics/message.ts";
import { pieces } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { duplicatePrimaryKey } from "../formats/msi/messages.ts";
import { writeDatabase } from "../formats/msi/write.ts";
import { writing } from "../system/errors.ts";
import { infoAt } from "../system/host.ts";
import { isSameFile } from "../system/input-files.ts";
import { isSpecial } from "../system/output-path.ts";
import { Transaction } from "../system/transaction.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import type { BuildContext } from "./context.ts";
import { nowhereBeside } from "./messages.ts";
import type { Made } from "./stages.ts";

/** Writes the package and what lies beside it. */
function writeFiles({ host, filesRead }: BuildContext, { database, layout }: Bound, output: string): void {
  if (layout.length > 0 && isSpecial(infoAt(host, output))) throw new Failure(nowhereBeside(output));
  using transaction = new Transaction(host, filesRead);
  // The database goes first because it can still be refused, and so takes its name last, when its files are there.
  transaction.add(output, (write) => writeDatabase(database, write));
  for (const { path, source, modified, copyOf } of layout) {
    const target = pathUnder(folderOf(output), path);
    const isInPlace = copyOf !== undefined && writing(target, () => isSameFile(host, target, copyOf));
    // Reading nothing still tells whether the file is the one that was hashed.
    if (isInPlace) source.read(0, 0);
    else transaction.add(target, (write) => pieces(source).forEach((piece) => write(piece)), { modified });
  }
  transaction.commit();
}

/** Validates if asked, then writes the package or module unless the build has had an error. */
export async function writePackage(context: BuildContext, { bound }: Made, output: string): Promise<Database | void> {
  const { options, diagnostics } = context;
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
  try {
    writeFiles(context, options.suppressLayout ? { ...bound, layout: [] } : bound, output);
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
