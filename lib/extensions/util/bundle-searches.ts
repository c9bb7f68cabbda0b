// The searches that only a bundle runs. A fragment that bundles and packages share may hold them: as in WiX, they
// link other fragments, and put nothing into a package.

import {
  advice,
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
  warning,
  type Wording,
  yesNo,
} from "../../mod.ts";
import { ID_COLUMN } from "../native/tables.ts";
import { namespaces, type Subject } from "./subject.ts";

function leftOut(id: string): Wording {
  return {
    text: `The search '${id}' only runs in a bundle, and is left out of this package.`,
    cure: "Move it to a fragment that the package does not use. A package searches with the elements inside Property.",
  };
}

/** WiX v3 says nothing. */
const searchLeftOut = { v3: advice(9831, leftOut), v4: warning(1150, leftOut) };

const SEARCHES: TableDefinition = { ...defineTable("WixSearch", { WixSearch: ID_COLUMN }), unreal: true };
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

/** Warns of each search that has been linked into the package. */
export function reportBundleSearches(tables: AmendableTables, { target, report }: AmendContext): void {
  for (const { fields, place } of tables.rows(SEARCHES.name)) {
    report(searchLeftOut[target.dialect](String(fields.WixSearch)), place);
  }
}
