// TARGETDIR and the folders that Windows defines, which v4 supplies and sources only refer to.

import { isStandardDirectory } from "../../schema/directories.ts";
import { childTags, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { areExclusive, branchesBeyond, roleOf, standingOf } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";

const { get, set } = edit;

function isFolder(tag: Tag): boolean {
  return /^(Standard)?Directory(Ref)?$/.test(kindOf(tag));
}

function isStandard({ sources }: Conversion, tag: Tag): boolean {
  const id = get(tag, "Id") ?? "";
  const ids = sources.variables.valuesOf(id);
  // The variable by which most sources choose between the two folders for programs.
  if (ids.length === 0) return /^\$\(var\.\w*ProgramFiles\w*\)$/i.test(id);
  return ids.every((each) => isStandardDirectory(each, "v3") && isStandardDirectory(each, "v4"));
}

/** The elements directly inside an element in any build, with those that its includes bring. */
function contentOf(conversion: Conversion, tag: Tag): Tag[] {
  const { sources } = conversion;
  const written = childTags(tag).flatMap((child) => areExclusive(child, tag) ? contentOf(conversion, child) : [child]);
  const included = sources.files.flatMap(({ root }) => sources.includersOf(root).length > 0 ? childTags(root) : []);
  return [...written, ...included.filter((each) => sources.parentsOf(each).includes(tag))];
}

function lacksSource(tag: Tag): boolean {
  return kindOf(tag) === "File" && get(tag, "Source") === undefined;
}

/** The folder that a file without a Source is looked for in. */
function sourceFolder(conversion: Conversion, tag: Tag): string {
  const own = get(tag, "FileSource");
  if (own !== undefined) return own.replace(/[\\/]?$/, "\\");
  const [parent] = conversion.sources.parentsOf(tag);
  const outer = parent !== undefined && isFolder(parent) ? sourceFolder(conversion, parent) : "";
  const name = get(tag, "SourceName") ?? get(tag, "Name") ?? ".";
  // The binder takes a leading SourceDir for the bind path.
  return name === "." || outer + name === "SourceDir" ? outer : `${outer}${name}\\`;
}

function diskOf(conversion: Conversion, tag: Tag): string | undefined {
  const [parent] = conversion.sources.parentsOf(tag);
  return get(tag, "DiskId") ?? (parent !== undefined && isFolder(parent) ? diskOf(conversion, parent) : undefined);
}

/** A StandardDirectory has only an Id, so what the folder gave its content is written on that. */
function handDown(conversion: Conversion, tag: Tag): void {
  const diskId = diskOf(conversion, tag);
  const folder = sourceFolder(conversion, tag);
  for (const child of contentOf(conversion, tag)) {
    const kind = kindOf(child);
    if (/^(Directory|Component|Merge)$/.test(kind)) set(child, "DiskId", get(child, "DiskId") ?? diskId);
    if (folder === "") continue;
    if (kind === "Component") { for (const file of childTags(child).filter(lacksSource)) set(file, "Source", folder); }
    const needsFolder = edit.nodesIn(child).some((node) =>
      node.kind === "element" ? lacksSource(node) : edit.instructionOf(node).target === "include"
    );
    if (kind === "Directory" && needsFolder) set(child, "FileSource", sourceFolder(conversion, child));
  }
}

function makeStandard(tag: Tag): void {
  edit.rename(tag, "StandardDirectory");
  for (const { name } of [...tag.attributes]) if (name !== "Id" && !name.includes("xmlns")) edit.take(tag, name);
}

/** A StandardDirectory stands directly in its section, so TARGETDIR must go where it holds one. */
function dissolveRoot(conversion: Conversion, tag: Tag): void {
  const content = contentOf(conversion, tag);
  const holdsStandard = content.some((child) => isFolder(child) && isStandard(conversion, child));
  if (!holdsStandard) return makeStandard(tag);
  for (const child of content) {
    if (kindOf(child) === "Component") set(child, "Directory", "TARGETDIR");
    else if (!isFolder(child) && !kindOf(child).includes(":")) {
      const wrapper = edit.newTag(`${edit.prefixOf(tag)}StandardDirectory`, { Id: "TARGETDIR" });
      edit.splice(child.parent!, edit.indexOf(child), 1, [wrapper]);
      edit.setChildren(wrapper, [child]);
    }
  }
  edit.unwrap(tag);
}

/** Whether every conditional and loop inside an element also ends there. */
function isSelfContained(tag: Tag): boolean {
  let depth = 0;
  for (const role of edit.nodesIn(tag).map(roleOf)) {
    if (depth === 0 && role !== undefined && role !== "opens") return false;
    depth += role === "opens" ? 1 : role === "closes" ? -1 : 0;
  }
  return depth === 0;
}

/** Moves a folder out of those around it. False if a conditional or an include holds it there. */
function moveToSection(conversion: Conversion, tag: Tag): boolean {
  if (!conversion.sources.parentsOf(tag).some(isFolder)) return true;
  let top = tag;
  while (isFolder(top.parent!)) top = top.parent!;
  const isHeld = top === tag || conversion.sources.parentsOf(top).some(isFolder) ||
    branchesBeyond(tag, top).length + branchesBeyond(top, tag).length > 0 || standingOf(tag).inLoop ||
    !isSelfContained(top) || !isSelfContained(tag);
  if (isHeld) return false;
  const { parent } = tag;
  edit.shift([tag], edit.breakBefore(tag), edit.breakBefore(top));
  edit.remove(tag);
  edit.closeIfEmpty(parent!);
  edit.insertAfter(top, [tag]);
  return true;
}

export function convertDirectories(conversion: Conversion): void {
  const standard = conversion.all("Directory", "DirectoryRef").filter((tag) => isStandard(conversion, tag));
  for (const tag of standard) handDown(conversion, tag);
  const isRoot = (tag: Tag): boolean => get(tag, "Id") === "TARGETDIR";
  for (const tag of standard.filter(isRoot)) dissolveRoot(conversion, tag);
  // One that cannot move stays a Directory, which later versions take with a warning.
  for (const tag of standard) if (!isRoot(tag) && moveToSection(conversion, tag)) makeStandard(tag);
}

/** v3 sets the property before folders are resolved, where a SetDirectory now moves the folder afterwards. */
export function convertSetDirectories(conversion: Conversion): void {
  for (const tag of conversion.all("SetDirectory")) {
    const id = get(tag, "Id");
    const isBeside = edit.nodesIn(tag.parent!).some((node) =>
      node.kind === "element" && isFolder(node) && get(node, "Id") === id
    );
    if (!isBeside) {
      const name = isStandard(conversion, tag) ? "StandardDirectory" : "DirectoryRef";
      edit.insertBefore(tag, [edit.newTag(edit.prefixOf(tag) + name, { Id: id })]);
    }
    edit.rename(tag, "SetProperty");
    set(tag, "After", "CostInitialize");
  }
}
