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
  symbolId,
  type TableDefinition,
  text,
  yesNo,
} from "../../mod.ts";
import { ID_COLUMN } from "../native/tables.ts";
import { searchLeftOut, searchLeftOutOfV3 } from "./messages.ts";
import { namespaces, type Subject } from "./subject.ts";

const SEARCHES: TableDefinition = {
  ...defineTable("WixSearch", { WixSearch: ID_COLUMN, Element: ["s72"] }),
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
      context.addCustomRow(SEARCHES.name, { WixSearch: id, Element: name }, access);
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

/** Warns of each search that has been linked into the package. */
export function reportBundleSearches(tables: AmendableTables, { target, report }: AmendContext): void {
  const leftOut = target.dialect === "v3" ? searchLeftOutOfV3 : searchLeftOut;
  for (const { fields, place } of tables.rows(SEARCHES.name)) report(leftOut(String(fields.Element)), place);
}
