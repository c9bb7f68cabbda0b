import { COMPONENT_FLAGS, LOCATIONS } from "../compile/components/component.ts";
import { is64Bit } from "../object/section.ts";
import { COMPONENT_BITS, keyPathTable } from "../schema/attributes.ts";
import { PLATFORM_DIRECTORIES, SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import type { RecordOf } from "../schema/records.ts";
import { compareUnits } from "../system/collections.ts";
import { type Decompilation, MAX_NESTING } from "./context.ts";
import { bare, flags, SourceElement, unless, wordFor } from "./source-tree.ts";

type Directory = RecordOf<"Directory">;

const ROOT = "TARGETDIR";

/** Whether a row is the one that v4+ supplies for a standard directory. */
function isBuiltIn(
  context: Decompilation,
  { Directory: id, Directory_Parent: parent, DefaultDir }: Directory,
): boolean {
  if (context.isV3) return false;
  if (id === ROOT) return DefaultDir === "SourceDir";
  if (id === "PerUserProgramFilesFolder") return parent === "LocalAppDataFolder" && DefaultDir === "Programs";
  const folder = PLATFORM_DIRECTORIES.get(id)?.[Number(is64Bit(context.subject.platform))];
  return folder === undefined
    ? parent === ROOT && DefaultDir === SYSTEM_DIRECTORIES.get(id)
    : parent === folder && DefaultDir === ".";
}

function directoryElement(context: Decompilation, row: Directory): SourceElement {
  const Id = row.Directory;
  if (isBuiltIn(context, row)) return new SourceElement("StandardDirectory", { Id });
  if (Id === ROOT) return new SourceElement("Directory", { Id, Name: "SourceDir" });
  const [[Name, ShortName], [SourceName, ShortSourceName] = []] = row.DefaultDir.split(":")
    .map((cell) => context.names(cell, "folder", "Directory", row.Directory_Parent ?? undefined));
  return new SourceElement("Directory", { Id, Name: unless(Name, "."), ShortName, SourceName, ShortSourceName });
}

function nestDirectories(context: Decompilation, rows: readonly Directory[]): void {
  const elements = context.elements("Directory");
  const isTop = (row: Directory): boolean => row.Directory === ROOT || isBuiltIn(context, row);
  const parentOf = ({ Directory, Directory_Parent: parent }: Directory): string =>
    parent !== null && parent !== Directory && elements.has(parent) ? parent : ROOT;
  const children = Map.groupBy(rows.filter((row) => !isTop(row)), parentOf);
  const parents = new Set(rows.map((row) => row.Directory_Parent));
  const pending = rows.filter(isTop).map(({ Directory: id }) => ({ id, depth: 0 }));
  for (const { id } of pending) {
    const element = elements.get(id)!;
    // A standard directory that only holds others comes with them.
    const implied = element.name === "StandardDirectory" && element.children.length === 0 && parents.has(id);
    if (!implied || children.has(id)) context.root.adopt(element);
  }
  for (const { id, depth } of pending) {
    const inside = children.get(id) ?? [];
    const tooDeep = depth % MAX_NESTING === MAX_NESTING - 1 && inside.length > 0;
    const element = tooDeep ? context.root.add("DirectoryRef", { Id: id }) : elements.get(id)!;
    for (const { Directory } of inside) {
      element.adopt(elements.get(Directory)!);
      pending.push({ id: Directory, depth: depth + 1 });
    }
  }
}

/** Says which child of a component is its key path. */
export class KeyPaths {
  readonly #components: Map<string, RecordOf<"Component">>;
  readonly #createsOwnFolder = new Set<string>();

  constructor(readonly context: Decompilation) {
    this.#components = new Map(context.rows("Component").map((row) => [row.Component, row]));
    for (const { Directory_, Component_ } of context.rows("CreateFolder")) {
      if (this.directoryOf(Component_) === Directory_) this.#createsOwnFolder.add(Component_);
    }
  }

  directoryOf(component: string): string | undefined {
    return this.#components.get(component)?.Directory_;
  }

  /** Whether the component can say `KeyPath="yes"`, which in v3 also creates its folder. */
  isFolder(component: string): boolean {
    return this.#components.get(component)?.KeyPath === null &&
      (!this.context.isV3 || this.#createsOwnFolder.has(component));
  }

  /** The `KeyPath` attribute of a child. */
  of(component: string, table: "File" | "Registry" | "ODBCDataSource", id: string): boolean | "no" {
    const row = this.#components.get(component);
    if (row?.KeyPath === null) return !this.isFolder(component) && "no";
    return row?.KeyPath === id && keyPathTable(row) === table;
  }
}

/** Writes the directory tree with its components, as yet empty. */
export function describeLayout(context: Decompilation, keyPaths: KeyPaths): void {
  // A damaged table may repeat a key, which would close a loop.
  const byId = new Map(context.take("Directory").map((row) => [row.Directory, row]));
  const directories = [...byId.values()].sort((a, b) => compareUnits(a.Directory, b.Directory));
  if (byId.size > 0 && !byId.has(ROOT)) {
    directories.unshift({ Directory: ROOT, Directory_Parent: null, DefaultDir: "SourceDir" });
  }
  for (const row of directories) context.define("Directory", row.Directory, directoryElement(context, row));

  for (const [directory, row] of context.within("Directory", "Component", "Directory_")) {
    const { Component: Id, Attributes } = row;
    const component = directory.add("Component", {
      Id,
      Guid: bare(row.ComponentId) ?? "",
      KeyPath: keyPaths.isFolder(Id),
      Location: wordFor(Attributes & (LOCATIONS.source | LOCATIONS.either), LOCATIONS),
      ...context.bitness((Attributes & COMPONENT_BITS.is64Bit) !== 0, is64Bit(context.subject.platform)),
      ...flags(Attributes, COMPONENT_FLAGS),
    });
    context.condition(context.define("Component", Id, component), row.Condition);
  }
  for (const [component, { ExpType }] of context.within("Component", "Complus", "Component_")) {
    component.attributes.ComPlusFlags = ExpType ?? 0;
  }
  nestDirectories(context, directories);
}
