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
  identifier,
  required,
  type Row,
  type Section,
  symbolId,
  type TableDefinition,
  text,
} from "../../mod.ts";
import { searchLeftOut, searchLeftOutOfV3 } from "./messages.ts";
import { ID_COLUMN } from "./tables.ts";

const SEARCHES: TableDefinition = {
  ...defineTable("WixSearch", { WixSearch: ID_COLUMN }),
  unreal: true,
};
const SEARCH = customKind(SEARCHES.name);

/** The element of a search with these attributes of its own, and the element that refers to it. */
export function searchAndReference(
  naming: Pick<ElementDeclaration, "name" | "namespaces" | "only">,
  own: AttributeTypes,
): ElementDeclaration[] {
  const { name } = naming;
  const shared = { ...naming, parents: ["Fragment"] } as const;
  const search = element({
    ...shared,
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

/** What WiX compiles a search into. Only the first kind is needed: the others have its Id. */
const COMPILED =
  /^(Wix(Component|File|Product|Registry|WindowsFeature)?|NetFxNetCore(Sdk(FeatureBand)?)?)Search(Relation)?$/;
const BUNDLE_DLL = /^Wix4(Util|Netfx)(Bundle|Bootstrapper)Extension_/;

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
  const searches = tables.rows(SEARCHES.name);
  for (const { place } of searches) report(leftOut(), place);
  // Util and NetFx share the table, and a search gets one warning.
  if (searches.length > 0) tables.replace(SEARCHES.name, []);
}
