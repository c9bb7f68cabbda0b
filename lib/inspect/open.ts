// The one place where a package is opened as Windows Installer would see it with TRANSFORMS=.

import type { OnBreach } from "../formats/breach.ts";
import type { Database } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { type Host, infoAt } from "../system/host.ts";
import { folderOf, isRooted, nativePath } from "../system/windows-path.ts";

/** What is applied to a package when it is opened. */
export interface Alterations {
  /** In order: the paths of .mst files, or with a colon in front the names of embedded transforms. */
  readonly transforms?: readonly string[];
}

/** Whether there is anything to apply. */
export function isAltering(alterations: Alterations): boolean {
  return Object.values(alterations).some((list) => list?.length > 0);
}

/** Like Windows, this also looks for a file beside the package. */
function transformPath(host: Host, name: string, packagePath: string): string {
  const path = nativePath(name);
  const beside = folderOf(packagePath) + path;
  return isRooted(path) || infoAt(host, path) || !infoAt(host, beside) ? path : beside;
}

/** The files that the alterations are read from. */
export function alterationFiles(host: Host, { transforms = [] }: Alterations, packagePath = ""): string[] {
  return transforms.filter((name) => !name.startsWith(":")).map((name) => transformPath(host, name, packagePath));
}

/** A package's tables with the alterations. One that Windows Installer would refuse is a `Failure`. */
export async function altered(
  host: Host,
  database: Database,
  { transforms = [] }: Alterations,
  packagePath = "",
): Promise<Database> {
  let result = database;
  for (const name of transforms) {
    const { applyAsWindows, embeddedTransform, readTransformFile } = await import("../formats/msi/transform-open.ts");
    const storage = name.startsWith(":")
      ? embeddedTransform(database, name.slice(1))
      : readTransformFile(host, transformPath(host, name, packagePath));
    result = await applyAsWindows(result, storage, name);
  }
  return result;
}

/** Reads the package at `path`, and applies the alterations. */
export async function openPackage(
  host: Host,
  path: string,
  alterations: Alterations,
  onBreach?: OnBreach,
): Promise<Database> {
  return altered(host, await loadDatabase(host, path, onBreach), alterations, path);
}
