import { DISK } from "../../lib/system/disk.ts";
import { Transaction } from "../../lib/system/transaction.ts";

/** Runs `work` in a transaction on the disk, and commits it. */
export function committed<Result>(work: (transaction: Transaction) => Result): Result {
  const transaction = new Transaction(DISK, []);
  const commit = (result) => {
    using _ = transaction;
    transaction.commit();
    return result;
  };
  const result = work(transaction);
  return result instanceof Promise ? result.then(commit) : commit(result);
}

/** Everything below a folder by relative path: a file's bytes as text, and a link's target. */
export function snapshot(folder: string, prefix = ""): Record<string, string> {
  return Object.fromEntries([...Deno.readDirSync(folder)].flatMap(({ name, isDirectory, isSymlink }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return [[`${prefix}${name}/`, ""], ...Object.entries(snapshot(path, `${prefix}${name}/`))];
    return [[prefix + name, isSymlink ? `-> ${Deno.readLinkSync(path)}` : Deno.readFileSync(path).toBase64()]];
  }));
}
