// The searches that only a bundle runs. A fragment that bundles and packages share may hold them: as in WiX, they
// link other fragments, and put nothing into a package.

import {
  type AmendableTables,
  type AmendContext,
  type AttributeTypes,
  customKind,
  defineTable,
  element,
  type ElementDeclaration,
  generatedSymbol,
  guid,
  identifier,
  oneOf,
  onlyIn,
  required,
  type Row,
  type Section,
  symbolId,
  type TableDefinition,
  text,
  yesNo,
} from "../../mod.ts";
import { ID_COLUMN } from "../native/tables.ts";
import { searchLeftOut, searchLeftOutOfV3 } from "./messages.ts";
import { namespaces, type Subject } from "./subject.ts";

const SEARCHES: TableDefinition = {
  ...defineTable("WixSearch", { WixSearch: ID_COLUMN }),
  unreal: true,
};
const SEARCH = customKind(SEARCHES.name);

const ON_DISK = { Path: required(text), DisableFileRedirection: onlyIn("v4", yesNo) };

const OWN_ATTRIBUTES: Readonly<Record<string, AttributeTypes>> = {
  ComponentSearch: { Guid: required(guid), ProductCode: guid, Result: oneOf("directory", "keyPath", "state") },
  DirectorySearch: { ...ON_DISK, Result: oneOf("exists") },
  FileSearch: { ...ON_DISK, Result: oneOf("exists", "version") },
  ProductSearch: {
    Guid: onlyIn("v3", guid),
    ProductCode: guid,
    UpgradeCode: guid,
    Result: oneOf("version", "language", "state", "assignment", "exists"),
  },
  RegistrySearch: {
    Root: required(oneOf("HKCR", "HKCU", "HKLM", "HKU")),
    Key: required(text),
    Value: text,
    Result: oneOf("exists", "value"),
    ExpandEnvironmentVariables: yesNo,
    Format: onlyIn("v3", oneOf("raw", "compatible")),
    Win64: onlyIn("v3", yesNo),
    Bitness: onlyIn("v4", oneOf("default", "always32", "always64")),
  },
  WindowsFeatureSearch: { Feature: required(oneOf("sha2CodeSigning")) },
};

function searchAndReference(name: string, own: AttributeTypes): ElementDeclaration[] {
  const shared = {
    namespaces,
    parents: ["Fragment"],
    only: name === "WindowsFeatureSearch" ? "v4" : undefined,
  } as const;
  const search = element({
    ...shared,
    name,
    summary: "A search that only a bundle runs. A package leaves it out.",
    attributes: { Id: symbolId, Variable: required(text), Condition: text, After: text, ...own },
    compile({ Id, After }, context): void {
      // No package holds this Id, so it need not be WiX's.
      const written = context.node.attributes.flatMap(({ name, value }) => [name, value]);
      const { id, access } = Id ?? generatedSymbol(context, "search", name, ...written);
      context.defineTable(SEARCHES);
      context.addCustomRow(SEARCHES.name, { WixSearch: id }, access);
      if (After !== undefined) context.reference(SEARCH, After);
    },
  });
  const reference = element({
    ...shared,
    name: `${name}Ref`,
    summary: `Links the fragment of a bundle's ${name}.`,
    attributes: { Id: identifier },
    compile({ Id }, context): void {
      if (Id !== undefined) context.reference(SEARCH, Id);
    },
  });
  return [search, reference];
}

export const BUNDLE_SEARCHES: Subject = {
  elements: Object.entries(OWN_ATTRIBUTES).flatMap(([name, own]) => searchAndReference(name, own)),
};

/** What WiX compiles a search into. Only the first kind is needed: the others have its Id. */
const COMPILED = /^Wix(Component|File|Product|Registry|WindowsFeature)?Search(Relation)?$/;
const BUNDLE_DLL = /^Wix4Util(Bundle|Bootstrapper)Extension_/;

function isCompiledSearch({ table, fields }: Row): boolean {
  return table === "WixForeignRow" && COMPILED.test(String(fields.Kind));
}

/** The section, with the searches that WiX compiled into it as these elements write them. */
export function withWixSearches(section: Section): Section {
  const compiled = section.rows.filter(isCompiledSearch);
  if (compiled.length === 0 && !section.references.some(({ kind }) => COMPILED.test(kind))) return section;
  const searches = compiled.filter(({ fields }) => fields.Kind === SEARCHES.name)
    .map((row) => ({ ...row, table: SEARCHES.name, fields: { WixSearch: row.fields.Id ?? row.fields[0] } }));
  return {
    ...section,
    rows: [...section.rows.filter((row) => !isCompiledSearch(row)), ...searches],
    references: section.references.filter(({ id }) => !BUNDLE_DLL.test(id))
      .map((reference) => COMPILED.test(reference.kind) ? { ...reference, kind: SEARCH } : reference),
    tables: [...new Set([...section.tables, SEARCHES])],
  };
}

/** Warns of each search that has been linked into the package. */
export function reportBundleSearches(tables: AmendableTables, { target, report }: AmendContext): void {
  const leftOut = target.dialect === "v3" ? searchLeftOutOfV3 : searchLeftOut;
  for (const { place } of tables.rows(SEARCHES.name)) report(leftOut(), place);
}
