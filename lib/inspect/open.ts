// The one place where a package is opened as Windows Installer would see it with TRANSFORMS= and PATCH=.

import { Failure } from "../diagnostics/message.ts";
import type { OnBreach } from "../formats/breach.ts";
import type { Database } from "../formats/msi/database.ts";
import { patchIsNoPackage } from "../formats/msi/patch-messages.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { colonMissing, transformNeedsPackage } from "../formats/msi/transform-messages.ts";
import { type Host, infoAt } from "../system/host.ts";
import { folderOf, isRooted, nativePath } from "../system/windows-path.ts";

/** What is applied to a package when it is opened. */
export interface Alterations {
  /** In order: the paths of .mst files, or with a colon in front the names of embedded transforms. */
  readonly transforms?: readonly string[];
  /** The paths of .msp files, which come after the transforms. */
  readonly patches?: readonly string[];
}

/** Whether there is anything to apply. */
export function isAltering(alterations: Alterations): boolean {
  return Object.values(alterations).some((list) => list?.length > 0);
}

/** Whether a name such as `:1031` is that of one of the package's own transforms. */
export function embeds({ storages }: Database, name: string): boolean {
  return storages.keys().some((each) => `:${each}`.toUpperCase() === name.toUpperCase());
}

/** Like Windows, this also looks for a file beside the package. */
function transformPath(host: Host, name: string, packagePath: string): string {
  const path = nativePath(name);
  const beside = folderOf(packagePath) + path;
  return isRooted(path) || infoAt(host, path) || !infoAt(host, beside) ? path : beside;
}

/** The files that the alterations are read from. */
export function alterationFiles(
  host: Host,
  { transforms = [], patches = [] }: Alterations,
  packagePath = "",
): string[] {
  const files = transforms.filter((name) => !name.startsWith(":"));
  return [...files.map((name) => transformPath(host, name, packagePath)), ...patches.map(nativePath)];
}

/** A package's tables with the alterations. One that Windows Installer would refuse is a `Failure`. */
export async function altered(
  host: Host,
  database: Database,
  { transforms = [], patches = [] }: Alterations,
  packagePath = "",
): Promise<Database> {
  if (database.isPatch && transforms.length + patches.length > 0) {
    throw new Failure(patchIsNoPackage(packagePath, "a transform or another patch"));
  }
  let result = database;
  for (const name of transforms) {
    const { applyAsWindows, embeddedTransform, readTransformFile } = await import("../formats/msi/transform-open.ts");
    const path = transformPath(host, name, packagePath);
    if (embeds(database, `:${name}`) && !infoAt(host, path)) throw new Failure(colonMissing(name));
    const storage = name.startsWith(":") ? embeddedTransform(database, name.slice(1)) : readTransformFile(host, path);
    result = await applyAsWindows(result, storage, name);
  }
  if (patches.length === 0) return result;
  const { applyPatches, openPatch } = await import("./apply-patches.ts");
  return applyPatches(result, await Promise.all(patches.map((path) => openPatch(host, nativePath(path)))));
}

/** Reads the package or patch at `path`, and applies the alterations. */
export async function openPackage(
  host: Host,
  path: string,
  alterations: Alterations,
  onBreach?: OnBreach,
): Promise<Database> {
  if (/\.mst$/i.test(path)) throw new Failure(transformNeedsPackage(path));
  return altered(host, await loadDatabase(host, path, onBreach, "orPatch"), alterations, path);
}
