import { wholeFile } from "../diagnostics/place.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { ReferenceKind } from "../object/reference-kind.ts";
import { type Fields, is64Bit, type Reference, type Section } from "../object/section.ts";
import { type SequenceTable, STANDARD_ACTIONS } from "../schema/actions.ts";
import { PLATFORM_DIRECTORIES, SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import type { LinkRules } from "./rules.ts";

/** The `library` of the sections that the linker itself supplies. */
export const BUILT_IN = "(built in)";

/** The hidden feature that holds everything in a v4+ package whose author defines none. */
export const DEFAULT_FEATURE = { Feature: "WixDefaultFeature", Display: 0, Level: 1, Attributes: 0 } as const;

/** Whether a `Table/Action` id names a standard action that has a default number. */
export function isNumberedStandardAction(id: string): boolean {
  const [table, action] = id.split("/");
  return Object.hasOwn(STANDARD_ACTIONS, table) && Object.hasOwn(STANDARD_ACTIONS[table as SequenceTable], action);
}

/** Whether a v4+ package installs only for the current user. */
export function isPerUser(entry: Section): boolean {
  return entry.rows.some(({ table, fields }) => table === "WixPackage" && fields.Scope === "perUser");
}

function builtInDirectory(id: string, entry: Section, rules: LinkRules): { parent?: string; name: string } | undefined {
  if (id === "TARGETDIR") return { name: "SourceDir" };
  if (id === "PerUserProgramFilesFolder") return { parent: "LocalAppDataFolder", name: "Programs" };
  const name = SYSTEM_DIRECTORIES.get(id);
  if (name !== undefined) return { parent: "TARGETDIR", name };
  const folders = PLATFORM_DIRECTORIES.get(id);
  if (folders !== undefined) return { parent: folders[is64Bit(entry.platform) ? 1 : 0], name: "." };
  if (id !== "INSTALLFOLDER" || !traitsOf(entry).getsDefaults || rules.defaultFolder === "none") return undefined;
  const inProfile = rules.defaultFolder === "byScope" && isPerUser(entry);
  return {
    parent: inProfile ? "PerUserProgramFilesFolder" : "ProgramFiles6432Folder",
    name: "!(bind.Property.Manufacturer) !(bind.Property.ProductName):.",
  };
}

function builtInFields(kind: ReferenceKind, id: string, entry: Section, rules: LinkRules): Fields | undefined {
  if (kind === "Feature") {
    return id === DEFAULT_FEATURE.Feature && rules.hasDefaultFeature ? DEFAULT_FEATURE : undefined;
  }
  const directory = kind === "Directory" ? builtInDirectory(id, entry, rules) : undefined;
  return directory && { Directory: id, Directory_Parent: directory.parent, DefaultDir: directory.name };
}

/** The section that v4+ supplies for a standard or default directory or feature that nothing else defines. */
export function builtInSection(
  { kind, id }: Pick<Reference, "kind" | "id">,
  entry: Section,
  rules: LinkRules,
): Section | undefined {
  const fields = builtInFields(kind, id, entry, rules);
  if (fields === undefined) return undefined;
  const place = wholeFile(BUILT_IN);
  const parent = fields.Directory_Parent;
  return {
    type: "fragment",
    id,
    dialect: "v4",
    platform: entry.platform,
    source: BUILT_IN,
    library: BUILT_IN,
    place,
    rows: [{ table: kind, fields, place, access: "virtual" }],
    references: parent === undefined ? [] : [{ kind, id: String(parent), place }],
    memberships: [],
    tables: [],
  };
}

/** Whether a reference needs no definition: the binder supplies the row, or this kind of package has none. */
export function needsNoDefinition({ kind, id }: Pick<Reference, "kind" | "id">, entry: Section): boolean {
  if (kind === "WixAction") return isNumberedStandardAction(id);
  return kind === "Media" && traitsOf(entry).onlyCabinet !== undefined;
}
