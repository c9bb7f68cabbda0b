import { NULL_GUID } from "../object/section.ts";
import { MOVE_OPTIONS, REMOVAL_TIMES, SHOW_COMMANDS } from "../schema/attributes.ts";
import type { Decompilation } from "./context.ts";
import type { KeyPaths } from "./layout.ts";
import { type SourceAttributes, unless, wordFor } from "./source-tree.ts";

/** A folder as a Directory if the package has it, else as a Property. */
function folder(context: Decompilation, side: string, id: string | null | undefined): SourceAttributes {
  return { [side + (context.elements("Directory").has(id ?? "") ? "Directory" : "Property")]: id };
}

/** Writes what components create, copy, move and remove. */
export function describeFileOperations(context: Decompilation, keyPaths: KeyPaths): void {
  const { isV3 } = context;
  for (const [component, { Directory_, Component_ }] of context.within("Component", "CreateFolder", "Component_")) {
    const Directory = unless(Directory_, keyPaths.directoryOf(Component_));
    const element = component.add("CreateFolder", { Directory });
    for (const id of [Directory_, `${Directory_}/${Component_}`]) context.define("CreateFolder", id, element);
  }

  for (const [component, row] of context.within("Component", "RemoveFile", "Component_")) {
    const [Name, ShortName] = context.names(row.FileName, isV3 ? "pattern" : "file", "RemoveFile", row.Component_);
    component.add(Name === undefined ? "RemoveFolder" : "RemoveFile", {
      Id: row.FileKey,
      ...folder(context, "", unless(row.DirProperty, keyPaths.directoryOf(row.Component_))),
      Name,
      ShortName,
      On: wordFor(row.InstallMode, REMOVAL_TIMES),
    });
  }

  const owners = new Map(context.rows("File").map((row) => [row.File, row.Component_]));
  for (const [component, row] of context.within("Component", "DuplicateFile", "Component_")) {
    const file = owners.get(row.File_) === row.Component_ ? context.elements("File").get(row.File_) : undefined;
    const hashed = isV3 ? [row.Component_] : [row.Component_, row.File_];
    const [DestinationName, DestinationShortName] = context.names(row.DestName, "file", "CopyFile", ...hashed);
    (file ?? component).add("CopyFile", {
      Id: row.FileKey,
      FileId: file === undefined && row.File_,
      ...folder(context, "Destination", row.DestFolder),
      DestinationName,
      DestinationShortName,
    });
  }

  for (const [component, row] of context.within("Component", "MoveFile", "Component_")) {
    const word = isV3 ? "CopyFile" : "MoveFile";
    const [DestinationName, DestinationShortName] = context.names(row.DestName, "file", word, row.Component_);
    component.add("CopyFile", {
      Id: row.FileKey,
      ...folder(context, "Source", row.SourceFolder),
      SourceName: row.SourceName,
      ...folder(context, "Destination", row.DestFolder),
      DestinationName,
      DestinationShortName,
      Delete: row.Options === MOVE_OPTIONS.move,
    });
  }
}

/** Writes the shortcuts, each in the file that it opens if that is in its component. */
export function describeShortcuts(context: Decompilation): void {
  const features = new Set(context.rows("Feature").map((row) => row.Feature));
  const owners = new Map(context.rows("File").map((row) => [`[#${row.File}]`, row]));
  for (const [component, row] of context.within("Component", "Shortcut", "Component_")) {
    const { Shortcut: Id, Directory_, Component_, Target } = row;
    const opened = owners.get(Target);
    const file = opened?.Component_ === Component_ ? context.elements("File").get(opened.File) : undefined;
    const Advertise = features.has(Target) || Target === NULL_GUID;
    const [Name, ShortName] = context.names(row.Name, "file", "Shortcut", Component_, Directory_);
    const shortcut = (file ?? component).add("Shortcut", {
      Id,
      Directory: Directory_,
      Name,
      ShortName,
      Advertise,
      Target: !Advertise && file === undefined && Target,
      Arguments: row.Arguments,
      Description: row.Description,
      WorkingDirectory: row.WkDir,
      Icon: row.Icon_,
      IconIndex: row.IconIndex,
      Hotkey: row.Hotkey,
      Show: wordFor(row.ShowCmd, SHOW_COMMANDS),
      DisplayResourceDll: row.DisplayResourceDLL,
      DisplayResourceId: row.DisplayResourceId,
      DescriptionResourceDll: row.DescriptionResourceDLL,
      DescriptionResourceId: row.DescriptionResourceId,
    });
    context.define("Shortcut", Id, shortcut);
  }
  for (const [shortcut, row] of context.within("Shortcut", "MsiShortcutProperty", "Shortcut_")) {
    shortcut.add("ShortcutProperty", {
      Id: row.MsiShortcutProperty,
      Key: row.PropertyKey,
      Value: row.PropVariantValue,
    });
  }
}
