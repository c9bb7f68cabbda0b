// WiX's .wixpdb and .wixmst hold tables and the paths of payloads. wick makes a patch from the packages themselves, so
// its files of those names only say which packages they stand for.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { readAll } from "../formats/byte-source.ts";
import { loadDatabase, openSource } from "../formats/msi/read.ts";
import { type Host, infoAt } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { folderOf, nameOf, nativePath } from "../system/windows-path.ts";
import { parseXml } from "../xml/parse.ts";
import { attributeValue, childElements } from "../xml/tree.ts";
import type { Build } from "./difference.ts";
import { notADifference, packageNotFound } from "./messages.ts";
import { packageCodeOf, STAND_IN_ROOT, standInBytes } from "./stand-in-text.ts";

const MAX_STAND_IN_BYTES = 64 * 1024;

/** A package, with what tells it from a later build at the same path. */
interface PackageMention {
  readonly path: string;
  readonly packageCode: string;
}

/** The packages that a file of wick's names. Any other file, such as one of WiX's own, names none. */
function mentionsIn(host: Host, path: string): PackageMention[] {
  const source = openSource(host, path);
  if (source.size > MAX_STAND_IN_BYTES) return [];
  const root = parseXml(new TextDecoder().decode(readAll(source)), path, new Diagnostics());
  if (root?.name !== STAND_IN_ROOT) return [];
  return childElements(root).map((node) => ({
    path: attributeValue(node, "path") ?? "",
    packageCode: attributeValue(node, "code") ?? "",
  }));
}

/** The first of the candidates that is still the package that was mentioned. */
async function findMentioned(host: Host, file: string, mention: PackageMention, others: string[]): Promise<string> {
  const named = nativePath(mention.path);
  const candidates = [folderOf(file) + nameOf(named), ...others, named];
  const present = candidates.filter((path) => infoAt(host, path)?.isFile);
  for (const path of present) if (packageCodeOf(await loadDatabase(host, path)) === mention.packageCode) return path;
  const why = present.length === 0 ? `'${named}' is gone` : `'${present.at(-1)}' has been built again since`;
  throw new Failure(packageNotFound(file, why));
}

/** Whether a path names a .wixpdb. */
export function isDebugDatabase(path: string): boolean {
  return /\.wixpdb$/i.test(path);
}

/** The package that lies beside a .wixpdb under the same name, as WiX leaves them. */
export function packageBeside(debugDatabase: string): string {
  return debugDatabase.replace(/wixpdb$/i, "msi");
}

/** The package that a .wixpdb stands for: the one that it names, or else the one beside it. Other paths stay. */
export async function findPackage(host: Host, path: string): Promise<string> {
  if (!isDebugDatabase(path)) return path;
  const beside = packageBeside(path);
  const [mention] = infoAt(host, path) === undefined ? [] : mentionsIn(host, path);
  if (mention !== undefined) return await findMentioned(host, path, mention, [beside]);
  if (infoAt(host, beside)?.isFile) return beside;
  throw new Failure(packageNotFound(path, `there is no '${beside}'`));
}

/** Writes the .wixmst for two packages. */
export function writeWixmst(host: Host, builds: readonly Build[], output: string): void {
  using transaction = new Transaction(host, builds.map(({ path }) => path));
  transaction.add(output, (write) => write(standInBytes(host, builds)));
  transaction.commit();
}

/** The two packages that a .wixmst stands for. */
export async function readWixmst(host: Host, path: string): Promise<{ before: string; after: string }> {
  const mentions = mentionsIn(host, path);
  if (mentions.length !== 2) {
    throw new Failure(notADifference(path, "it does not name two packages, as one from wick's torch does"));
  }
  return {
    before: await findMentioned(host, path, mentions[0], []),
    after: await findMentioned(host, path, mentions[1], []),
  };
}
