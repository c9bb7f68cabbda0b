import { longName } from "../schema/names.ts";
import { Halt, isPresent, type Session } from "./session.ts";

/** Four times what Windows Installer can install to. It keeps a deep tree from filling memory with paths. */
const MAX_PATH_LENGTH = 1040;

/** The folder that a `DefaultDir` cell (`target:source`, each `short|long`) adds to its parent's path, if any. */
export function targetName(defaultDir: string): string {
  const name = longName(defaultDir.split(":")[0]);
  return name === "." ? "" : name;
}

/** A path with the backslash that a folder's ends in. */
export function asFolder(path: string): string {
  return path.endsWith("\\") ? path : `${path}\\`;
}

function closed(path: string): string {
  return path === "" ? path : asFolder(path);
}

function place(session: Session, directory: string, path: string): void {
  if (path.length > MAX_PATH_LENGTH) throw new Halt(`Error 1320: the path of ${directory} is too long.`);
  session.folders.set(directory, path);
  session.set(directory, path);
}

/** Windows Installer remembers where each installed component is, but not the folders around it. */
function rememberedFolders(session: Session): Map<string, string | undefined> {
  const { installed } = session.start;
  const present = session.product.components.values().filter((row) =>
    isPresent(session.componentBefore(row.Component))
  );
  return new Map(present.map((row) => [row.Directory_, installed?.folders.get(row.Directory_)]));
}

/** CostFinalize: a directory is where its property says, or else under its parent. */
export function resolveFolders(session: Session): void {
  const remembered = rememberedFolders(session);
  for (const [id, { Directory_Parent, DefaultDir }] of session.product.directories) {
    const parent = Directory_Parent === id ? undefined : session.folders.get(Directory_Parent ?? "");
    const given = session.properties.get(id) ?? remembered.get(id);
    const usual = parent === undefined
      ? closed(session.property("ROOTDRIVE"))
      : parent + closed(targetName(DefaultDir));
    place(session, id, given === undefined ? usual : closed(given));
  }
}

/** A directory-setting action: the folders that lay under the directory move with it. */
export function moveFolder(session: Session, directory: string, path: string): void {
  if (!session.costed) throw new Halt(`Error 2732: ${directory} cannot be set as a directory before CostFinalize.`);
  const oldPath = session.folders.get(directory);
  if (oldPath === undefined) throw new Halt(`Error 2727: there is no directory ${directory}.`);
  if (path === "") throw new Halt(`Error 2343: the path given to ${directory} is empty.`);
  const { directories, subdirectories } = session.product;
  const moves = new Map([[directory, { from: oldPath, to: closed(path) }]]);
  for (const [parent, { from, to }] of moves) {
    place(session, parent, to);
    for (const id of subdirectories.get(parent) ?? []) {
      const name = closed(targetName(directories.get(id)?.DefaultDir ?? ""));
      if (id !== parent && session.folders.get(id) === from + name) moves.set(id, { from: from + name, to: to + name });
    }
  }
}
