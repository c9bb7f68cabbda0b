// InstallFiles and the other actions on files and folders.

import { LOCAL } from "../../condition/facts.ts";
import type { MachineFile } from "../../machine/items.ts";
import type { Machine } from "../../machine/machine.ts";
import { longName } from "../../schema/names.ts";
import type { RecordOf } from "../../schema/records.ts";
import { fitsWildcard } from "../../system/wildcards.ts";
import { asFolder } from "../folders.ts";
import type { Work } from "../script.ts";
import type { Session } from "../session.ts";
import type { FileChange } from "../simulation.ts";
import { judge, versionOf } from "./file-rules.ts";
import { isInstalling, isRemoving, losesFiles, stayingRows, together } from "./rows.ts";

type Subject = Omit<FileChange, "change">;

const ON_INSTALL = 1;
const ON_REMOVAL = 2;
const MOVES = 1;

function hashOf({ HashPart1, HashPart2, HashPart3, HashPart4 }: RecordOf<"MsiFileHash">): string {
  return new Uint8Array(Int32Array.of(HashPart1, HashPart2, HashPart3, HashPart4).buffer).toHex();
}

function subjectOf(session: Session, file: RecordOf<"File">): Subject {
  return { name: file.File, component: file.Component_, path: session.pathOf(file), place: file.place };
}

/** The folder that a property names, if it names one. */
function folderNamed(session: Session, property: string | null): string | undefined {
  const path = session.folders.get(property ?? "") ?? session.properties.get(property ?? "");
  return path === undefined ? undefined : asFolder(path);
}

function removing(subject: Subject): Work {
  return (machine, changes) => {
    if (machine.files.delete(subject.path)) changes.files.push({ ...subject, change: "remove" });
  };
}

function keeping(subject: Subject, why: string): Work {
  return (machine, changes) => {
    if (machine.files.get(subject.path)) changes.files.push({ ...subject, change: "keep", why });
  };
}

function copying(from: string, subject: Subject): Work {
  return (machine, changes) => {
    const original = machine.files.get(from);
    if (original === undefined) return;
    changes.files.push({ ...subject, change: machine.files.get(subject.path) ? "reinstall" : "install" });
    machine.files.put({ ...original, path: subject.path });
  };
}

export function installFiles(session: Session): Work | undefined {
  const hashes = new Map(session.rows("MsiFileHash").map((row) => [row.File_, row]));
  const steps = session.product.files.values().flatMap((row): Work[] => {
    const plan = session.componentPlans.get(row.Component_);
    if (plan?.action !== LOCAL) return plan?.adopted ? [keeping(subjectOf(session, row), plan.why)] : [];
    const subject = subjectOf(session, row);
    const [version, hash] = [versionOf(row), hashes.get(row.File)];
    const language = version && (row.Language ?? undefined);
    const fresh: MachineFile = {
      path: subject.path,
      size: row.FileSize,
      version,
      language,
      hash: hash && hashOf(hash),
    };
    return [(machine, changes) => {
      const present = machine.files.get(subject.path);
      const verdict = present && judge(session, row, fresh, present);
      if (verdict?.copies !== false) machine.files.put(fresh);
      const change = verdict === undefined ? "install" : verdict.copies ? "reinstall" : "keep";
      changes.files.push({ ...subject, change, why: verdict?.why });
    }];
  });
  return together([...steps]);
}

/** Finds files and shortcuts by folder and pattern. The machine is listed once, and only if a pattern needs it. */
function pathFinder(machine: Machine): (folder: string, pattern: string) => string[] {
  let byFolder: Map<string, string[]> | undefined;
  return (folder, pattern) => {
    if (!/[*?]/.test(pattern)) return [folder + pattern];
    const paths = (): string[] => [...machine.files, ...machine.shortcuts].map(({ path }) => path);
    byFolder ??= Map.groupBy(paths(), (path) => path.slice(0, path.lastIndexOf("\\") + 1).toLowerCase());
    const wanted = pattern === "*.*" ? "*" : pattern.toLowerCase();
    return byFolder.get(folder.toLowerCase())?.filter((path) =>
      fitsWildcard(path.slice(folder.length).toLowerCase(), wanted)
    ) ?? [];
  };
}

/** The rows of the RemoveFile table. One without a name is for its folder, which stays while anything is in it. */
function removeListed(session: Session): Work[] {
  const due = session.rows("RemoveFile").flatMap((row) => {
    const isDue = (row.InstallMode & ON_INSTALL && isInstalling(session, row.Component_)) ||
      (row.InstallMode & ON_REMOVAL && isRemoving(session, row.Component_));
    const folder = isDue ? folderNamed(session, row.DirProperty) : undefined;
    return folder === undefined ? [] : [{ row, folder }];
  });
  if (due.length === 0) return [];
  return [(machine, changes) => {
    const find = pathFinder(machine);
    for (const { row: { FileKey: name, Component_: component, FileName, place }, folder } of due) {
      if (FileName === null) machine.folders.delete(folder);
      for (const path of FileName === null ? [] : find(folder, longName(FileName))) {
        const about = { component, path, why: "a RemoveFile row names it", place };
        removing({ name, ...about })(machine, changes);
        const target = machine.shortcuts.get(path)?.target;
        if (target !== undefined) changes.shortcuts.push({ ...about, target, change: "remove" });
        machine.shortcuts.delete(path);
      }
    }
  }];
}

export function removeFiles(session: Session): Work | undefined {
  const { files } = session.product;
  return together([
    ...files.values().filter((row) => losesFiles(session, row.Component_)).map((row) =>
      removing(subjectOf(session, row))
    ),
    ...removeListed(session),
    ...stayingRows(session, files.values()).map(({ row, why }) => keeping(subjectOf(session, row), why)),
  ]);
}

function duplicatesOf(session: Session, wanted: (component: string) => boolean): { from: string; subject: Subject }[] {
  return session.rows("DuplicateFile").flatMap(({ FileKey, Component_, File_, DestName, DestFolder, place }) => {
    const file = wanted(Component_) ? session.product.files.get(File_) : undefined;
    const folder = file && (DestFolder === null ? session.folderOf(file.Component_) : folderNamed(session, DestFolder));
    if (file === undefined || folder === undefined) return [];
    const path = folder + longName(DestName ?? file.FileName);
    return [{ from: session.pathOf(file), subject: { name: FileKey, component: Component_, path, place } }];
  });
}

export function duplicateFiles(session: Session): Work | undefined {
  const due = duplicatesOf(session, (component) => isInstalling(session, component));
  return together(due.map(({ from, subject }) => copying(from, subject)));
}

export function removeDuplicateFiles(session: Session): Work | undefined {
  return together(duplicatesOf(session, (name) => isRemoving(session, name)).map(({ subject }) => removing(subject)));
}

export function moveFiles(session: Session): Work | undefined {
  return together(
    session.rows("MoveFile").flatMap((row): Work[] => {
      const [source, target] = [session.properties.get(row.SourceFolder ?? ""), folderNamed(session, row.DestFolder)];
      if (!isInstalling(session, row.Component_) || source === undefined || target === undefined) return [];
      const about = { name: row.FileKey, component: row.Component_, place: row.place };
      return [(machine, changes) => {
        const found = row.SourceName === null ? [source] : pathFinder(machine)(asFolder(source), row.SourceName);
        for (const from of found) {
          const path = target + longName(row.DestName ?? from.slice(from.lastIndexOf("\\") + 1));
          copying(from, { ...about, path })(machine, changes);
          if (row.Options & MOVES && from.toLowerCase() !== path.toLowerCase()) {
            removing({ ...about, path: from })(machine, changes);
          }
        }
      }];
    }),
  );
}

function listedFolders(session: Session, wanted: typeof isInstalling): string[] {
  return session.rows("CreateFolder").filter((row) => wanted(session, row.Component_))
    .flatMap((row) => session.folders.get(row.Directory_) ?? []);
}

export function createFolders(session: Session): Work | undefined {
  return together(listedFolders(session, isInstalling).map((path) => (machine) => machine.folders.put({ path })));
}

export function removeFolders(session: Session): Work | undefined {
  return together(listedFolders(session, isRemoving).map((path) => (machine) => void machine.folders.delete(path)));
}
