import { isEntry } from "../object/entry-kinds.ts";
import type { Section } from "../object/section.ts";
import { keyColumns, symbolId } from "../object/symbols.ts";
import { builtInSection, needsNoDefinition } from "./built-in.ts";
import { linkRules } from "./rules.ts";

/** The Ids, by kind, that these sections reference and that the linker would not supply. */
function wantedIds(sections: readonly Section[], entry: Section): Map<string, Set<string>> {
  const wanted = new Map<string, Set<string>>();
  const rules = linkRules(entry);
  for (const section of sections) {
    const { suppliesStandardFolders } = linkRules(section);
    for (const reference of section.references) {
      if (needsNoDefinition(reference, entry)) continue;
      if (suppliesStandardFolders && builtInSection(reference, entry, rules) !== undefined) continue;
      const ids = wanted.get(reference.kind) ?? new Set();
      wanted.set(reference.kind, ids.add(reference.id));
    }
  }
  return wanted;
}

/**
 * Whether these sections reference or override something that none of them defines, and so may need a library.
 * It only ticks references off: the symbol table is built once, by the link, when all its sections are known.
 */
export function leavesReferencesOpen(sections: readonly Section[]): boolean {
  const entry = sections.find(isEntry);
  if (entry === undefined) return false;
  const definitions = new Map(sections.flatMap(({ tables }) => tables).map((table) => [table.name, table]));
  const open = new Map<string, { ids: Set<string>; keys: readonly string[] }>();
  for (const [kind, ids] of wantedIds(sections, entry)) {
    open.set(kind, { ids, keys: keyColumns(kind, definitions.get(kind)) });
  }
  for (const { rows } of sections) {
    for (const row of rows) {
      if (row.access === "override") return true;
      const wanted = open.get(row.table);
      wanted?.ids.delete(symbolId(row, wanted.keys));
    }
  }
  return open.values().some(({ ids }) => ids.size > 0);
}
