import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { lowerInvariant, nameBasedGuid } from "../object/names.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { RowOf, Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { COMPONENT_BITS } from "../schema/attributes.ts";
import { longName } from "../schema/names.ts";
import { addTo } from "../system/collections.ts";
import { canonicalPaths, joinPath, nameInCell, type PathOf } from "./directory-paths.ts";
import * as messages from "./messages.ts";
import { namePartsOf } from "./name-parts.ts";
import type { BindRules } from "./rules.ts";

/** The namespace of generated component GUIDs. */
export const COMPONENT_NAMESPACE = "3064E5C6-FB63-4FE9-AC49-E446A792EFA5";

const ROOT_NAMES: Readonly<Record<string, string>> = {
  "-1": "machineuser",
  "0": "classesroot",
  "1": "currentuser",
  "2": "localmachine",
  "3": "users",
};
/** Paths that another standard folder also reaches, so that one file could get two GUIDs. */
const AMBIGUOUS_STARTS = [
  "TARGETDIR",
  "PersonalFolder\\my pictures",
  "ProgramFilesFolder\\common files",
  "ProgramMenuFolder\\startup",
  "StartMenuFolder\\programs",
  "WindowsFolder\\fonts",
];

type Component = RowFields["Component"];

/** Looks up what components hold; each index is made when first needed. */
class Contents {
  #files?: Map<string, RowFields["File"][]>;
  #registry?: Map<string, RowFields["Registry"]>;

  constructor(readonly tables: TableSet, readonly pathOf: PathOf) {}

  files({ Component }: Component): readonly RowFields["File"][] {
    if (this.#files === undefined) {
      this.#files = new Map();
      for (const { fields } of this.tables.rows("File")) addTo(this.#files, fields.Component_, fields);
    }
    return this.#files.get(Component) ?? [];
  }

  registryKey({ Attributes, KeyPath = "" }: Component): RowFields["Registry"] | undefined {
    if ((Number(Attributes) & COMPONENT_BITS.registryKeyPath) === 0) return undefined;
    this.#registry ??= new Map(this.tables.rows("Registry").map(({ fields }) => [fields.Registry, fields]));
    return this.#registry.get(KeyPath);
  }

  keyFile(component: Component): RowFields["File"] | undefined {
    if (Number(component.Attributes) & (COMPONENT_BITS.registryKeyPath | COMPONENT_BITS.odbcKeyPath)) return undefined;
    return this.files(component).find(({ File }) => File === component.KeyPath);
  }

  describe(component: Component): string {
    const key = this.registryKey(component);
    if (key !== undefined) return `${key.Key}\\${key.Name ?? ""}`;
    return `${this.pathOf(component.Directory_)}\\${longName(this.keyFile(component)?.FileName ?? "")}`;
  }
}

function nameToHash(
  component: Component,
  contents: Contents,
  versioned: ReadonlySet<string>,
  unread: ReadonlySet<string>,
  rules: BindRules,
  compatible: boolean,
): string {
  const id = component.Component;
  const files = contents.files(component);
  const key = contents.registryKey(component);
  if (key !== undefined && (files.length === 0 || rules.registryGuidsAllowFiles)) {
    const withBits = !(rules.compatibleGuidsUseMd5 && compatible);
    const bits = withBits && Number(component.Attributes) & COMPONENT_BITS.is64Bit ? "64" : "";
    const root = rules.hashesRootNames && !compatible ? ROOT_NAMES[key.Root] : key.Root;
    return lowerInvariant(`${bits}${root}\\${key.Key}\\${key.Name ?? ""}`);
  }
  const keyFile = contents.keyFile(component);
  if (keyFile === undefined) throw new Failure(messages.guidNeedsKeyPath(id));
  const folder = contents.pathOf(component.Directory_);
  const { FileName } = keyFile;
  const cell = rules.hashesNamesNotCells ? namePartsOf("File", keyFile, FileName).target.long : FileName;
  const path = joinPath(folder, lowerInvariant(nameInCell(cell)));
  if (AMBIGUOUS_STARTS.some((start) => path.startsWith(start))) {
    throw new Failure(messages.guidNeedsStandardPath(id, path));
  }
  if (files.some(({ Source }) => unread.has(Source))) return path;
  const isVersioned = ({ File }: RowFields["File"]): boolean => versioned.has(File);
  if (files.length > 1 && !isVersioned(keyFile)) throw new Failure(messages.guidNeedsVersionedKey(id));
  if (files.some((file) => file !== keyFile && isVersioned(file))) {
    throw new Failure(messages.guidNeedsOneVersionedFile(id));
  }
  return path;
}

function checkUnique(tables: TableSet, contents: Contents, diagnostics: Diagnostics): void {
  const firsts = new Map<string, RowOf<"Component">>();
  const shared = new Map<string, RowOf<"Component">[]>();
  for (const row of tables.rows("Component")) {
    const guid = row.fields.ComponentId?.toUpperCase();
    if (!guid || guid === "*") continue;
    const first = firsts.get(guid);
    if (first === undefined) firsts.set(guid, row);
    else if (shared.has(guid)) addTo(shared, guid, row);
    else shared.set(guid, [first, row]);
  }
  // WiX checks before it merges, so a module's GUIDs never stop its build.
  const merged = new Set(
    tables.rows("WixMerge").length === 0 ? [] : tables.rows("ModuleComponents").map(({ fields }) => fields.Component),
  );
  for (const [guid, rows] of shared) {
    const conditional = rows.every(({ fields }) => fields.Condition);
    const authored = rows.filter(({ fields }) => !merged.has(fields.Component)).length;
    const forAuthored = conditional ? messages.conditionalDuplicateGuid : messages.duplicateGuid;
    const message = authored > 1 ? forAuthored : messages.mergedDuplicateGuid;
    rows.forEach(({ fields, place }, index) => {
      const other = rows[index === 0 ? 1 : 0].place;
      diagnostics.report(message(fields.Component, guid, contents.describe(fields), other), place);
    });
  }
}

/**
 * Generates each `*` component GUID from its key path as `names` spells it, then checks that no two components share
 * one. Nothing is known of the versions of the `unread` files.
 */
export function assignComponentGuids(
  tables: TableSet,
  names: TableSet,
  entry: Section,
  rules: BindRules,
  compatible: boolean,
  unread: ReadonlySet<string>,
  diagnostics: Diagnostics,
): void {
  const contents = new Contents(names, canonicalPaths(names, entry, rules, "guids"));
  const versioned = new Set(
    tables.rows("File").filter(({ fields }) => fields.Version).map(({ fields }) => fields.File),
  );
  const algorithm = rules.compatibleGuidsUseMd5 && compatible ? "md5" : "sha1";
  tables.update("Component", (component, place) => {
    if (component.ComponentId !== "*") return undefined;
    const name = diagnostics.attempt(
      () => nameToHash(component, contents, versioned, unread, rules, compatible),
      place,
    );
    return name === undefined ? undefined : { ComponentId: nameBasedGuid(COMPONENT_NAMESPACE, name, algorithm) };
  });
  checkUnique(tables, new Contents(tables, canonicalPaths(tables, entry, rules, "places")), diagnostics);
}
