import { customKind, type ReferenceKind } from "../object/reference-kind.ts";
import type { Section } from "../object/section.ts";
import { isSymbolKind, keyColumns, symbolId } from "../object/symbols.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { addTo } from "../system/collections.ts";
import type { LinkSymbol } from "./linked.ts";

/** Every row that can be referenced, by kind and then Id. */
export class SymbolTable {
  readonly byKind = new Map<ReferenceKind, Map<string, LinkSymbol[]>>();
  readonly #referencedKinds = new Set<string>();
  readonly #definitions = new Map<string, TableDefinition>();
  readonly #keys = new Map<string, readonly string[]>();

  constructor(sections: readonly Section[]) {
    for (const section of sections) {
      for (const { kind } of section.references) this.#referencedKinds.add(kind);
      for (const definition of section.tables) this.#definitions.set(definition.name, definition);
    }
    for (const section of sections) this.add(section);
  }

  add(section: Section): void {
    for (const row of section.rows) {
      const kind = customKind(row.table);
      const keys = this.#keysOf(kind);
      if (keys.length === 0) continue;
      if (!this.byKind.has(kind)) this.byKind.set(kind, new Map());
      const id = symbolId(row, keys);
      addTo(this.byKind.get(kind)!, id, { kind, id, row, section });
    }
  }

  find(kind: ReferenceKind, id: string): readonly LinkSymbol[] {
    return this.byKind.get(kind)?.get(id) ?? [];
  }

  /** None for a table whose rows nothing can name, which saves indexing it. */
  #keysOf(kind: string): readonly string[] {
    let keys = this.#keys.get(kind);
    if (keys === undefined) {
      const indexed = isSymbolKind(kind, "v4") || this.#referencedKinds.has(kind);
      keys = indexed ? keyColumns(kind, this.#definitions.get(kind)) : [];
      this.#keys.set(kind, keys);
    }
    return keys;
  }
}

/** A symbol as it prints: `Component:Main`. */
export function symbolName({ kind, id }: { readonly kind: string; readonly id: string }): string {
  return `${kind}:${id}`;
}
