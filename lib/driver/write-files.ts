import type { LayoutFile } from "../bind/cabinets.ts";
import { Failure } from "../diagnostics/message.ts";
import { producerOf } from "../formats/byte-source.ts";
import { writeCompoundFile } from "../formats/cfb/write.ts";
import type { Database, Storage } from "../formats/msi/database.ts";
import { databaseStorage } from "../formats/msi/write.ts";
import type { Dialect } from "../object/section.ts";
import { writing } from "../system/errors.ts";
import { infoAt } from "../system/host.ts";
import { isSameFile } from "../system/input-files.ts";
import { isSpecial } from "../system/output-path.ts";
import { type Producer, Transaction } from "../system/transaction.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import type { BuildContext } from "./context.ts";
import { nowhereBeside } from "./messages.ts";

/**
 * Signs and writes a package, patch or transform, and what lies beside it. Every back end that makes one ends here.
 * Gives the tables of a package that it has signed.
 */
export async function writeFiles(
  context: BuildContext,
  output: string,
  content: Database | Storage,
  layout: readonly LayoutFile[] = [],
  dialect: Dialect = "v4",
): Promise<Database | undefined> {
  const { host, filesRead, diagnostics } = context;
  if (layout.length > 0 && isSpecial(infoAt(host, output))) throw new Failure(nowhereBeside(output));
  const signer = (await context.signing())?.signer;
  const signed = signer &&
    await (await import("./sign-output.ts")).signOutput(signer, { output, content, layout, dialect }, diagnostics);
  if (signed) context.lap("sign");
  if (diagnostics.failed) return undefined;
  using transaction = new Transaction(host, filesRead);
  const unsigned: Producer = (write) =>
    writeCompoundFile("tables" in content ? databaseStorage(content) : content, write);
  // The database goes first because it can still be refused, and so takes its name last, when its files are there.
  transaction.add(output, signed?.main ?? unsigned);
  for (const file of layout) {
    const { path, source, modified, copyOf } = file;
    const target = pathUnder(folderOf(output), path);
    const isInPlace = copyOf !== undefined && writing(target, () => isSameFile(host, target, copyOf));
    // Reading nothing still tells whether the file is the one that was hashed.
    if (isInPlace) source.read(0, 0);
    else transaction.add(target, signed?.beside?.get(file) ?? producerOf(source), { modified });
  }
  transaction.commit();
  return signed?.database;
}
