import type { LayoutFile } from "../bind/cabinets.ts";
import { Failure } from "../diagnostics/message.ts";
import { pieces } from "../formats/byte-source.ts";
import { writeCompoundFile } from "../formats/cfb/write.ts";
import type { Database, Storage } from "../formats/msi/database.ts";
import { databaseStorage } from "../formats/msi/write.ts";
import { writing } from "../system/errors.ts";
import { infoAt } from "../system/host.ts";
import { isSameFile } from "../system/input-files.ts";
import { isSpecial } from "../system/output-path.ts";
import { Transaction } from "../system/transaction.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import type { BuildContext } from "./context.ts";
import { nowhereBeside } from "./messages.ts";

/** Writes a package, patch or transform, and what lies beside it. Every back end that makes one ends here. */
// deno-lint-ignore require-await
export async function writeFiles(
  { host, filesRead }: BuildContext,
  output: string,
  content: Database | Storage,
  layout: readonly LayoutFile[] = [],
): Promise<void> {
  if (layout.length > 0 && isSpecial(infoAt(host, output))) throw new Failure(nowhereBeside(output));
  using transaction = new Transaction(host, filesRead);
  // The database goes first because it can still be refused, and so takes its name last, when its files are there.
  transaction.add(
    output,
    (write) => writeCompoundFile("tables" in content ? databaseStorage(content) : content, write),
  );
  for (const { path, source, modified, copyOf } of layout) {
    const target = pathUnder(folderOf(output), path);
    const isInPlace = copyOf !== undefined && writing(target, () => isSameFile(host, target, copyOf));
    // Reading nothing still tells whether the file is the one that was hashed.
    if (isInPlace) source.read(0, 0);
    else transaction.add(target, (write) => pieces(source).forEach((piece) => write(piece)), { modified });
  }
  transaction.commit();
}
