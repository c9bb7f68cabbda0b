// Finds a transform in a file or a package, and applies it with the checks that Windows Installer makes.

import { Failure } from "../../diagnostics/message.ts";
import type { Host } from "../../system/host.ts";
import { notCompoundFile } from "../cfb/messages.ts";
import { readCompoundFile } from "../cfb/read.ts";
import { loadCodepage } from "./codepage.ts";
import type { Database, Storage } from "./database.ts";
import { openSource } from "./read.ts";
import { DATABASE_CLASS, decodeStreamName, PATCH_CLASS, TABLE_MARK, TRANSFORM_CLASS } from "./stream-name.ts";
import { applyTransform } from "./transform-apply.ts";
import { noSuchTransform, notATransform } from "./transform-messages.ts";
import { readTransformSummary, transformCodepage } from "./transform-read.ts";
import { checkTransformFits } from "./transform-summary.ts";

const OTHER_KINDS: ReadonlyMap<string, string> = new Map([
  [DATABASE_CLASS, "it is a package or a merge module"],
  [PATCH_CLASS, "it is a patch"],
]);

/** The root of an .mst. */
export function readTransformFile(host: Host, path: string): Storage {
  const shownName = (stored: string): string => decodeStreamName(stored).replace(TABLE_MARK, "");
  let root: Storage;
  try {
    root = readCompoundFile(openSource(host, path), path, undefined, shownName);
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown.reason.code !== notCompoundFile.code) throw thrown;
    throw new Failure(notATransform(path, "it is no compound file"));
  }
  if (root.classId === TRANSFORM_CLASS) return root;
  throw new Failure(notATransform(path, OTHER_KINDS.get(root.classId) ?? "it is another kind of compound file"));
}

/** A transform that is stored in a package. Windows ignores the case of its name. */
export function embeddedTransform({ storages }: Database, name: string): Storage {
  const found = storages.entries().find(([each]) => each.toUpperCase() === name.toUpperCase())?.[1];
  if (found === undefined) throw new Failure(noSuchTransform(name, [...storages.keys()].sort()));
  const otherKind = OTHER_KINDS.get(found.classId);
  if (otherKind !== undefined) throw new Failure(notATransform(`:${name}`, otherKind));
  return found;
}

/** The database with a transform, which must pass its own checks of product, language and version. */
export async function applyAsWindows(database: Database, storage: Storage, name: string): Promise<Database> {
  checkTransformFits(database, readTransformSummary(storage, name), name);
  await loadCodepage(transformCodepage(storage));
  return applyTransform(database, storage, name);
}
