// Actions that stand on the same side of one neighbour are numbered in the order that their fragments were linked.

import type { Database } from "../formats/msi/database.ts";
import type { Section } from "../object/section.ts";

interface Placed {
  readonly fragment: Section;
  readonly beside: string;
  readonly number: number;
}

function placedActions(fragment: Section, { tables }: Database): Placed[] {
  return fragment.rows.filter(({ table }) => table === "WixAction").flatMap(({ fields }) => {
    const { SequenceTable, Action, Before, After } = fields;
    const sequence = tables.get(String(SequenceTable));
    const row = sequence?.rows.find(([action]) => action === Action);
    const number = row?.[sequence!.columns.findIndex(({ name }) => name === "Sequence")];
    if (typeof number !== "number" || (Before ?? After) === undefined) return [];
    return [{ fragment, beside: [SequenceTable, Before, After].join(), number }];
  });
}

/** Those of the fragments whose order of linking shows in the package's numbers, in that order. */
export function inLinkOrder(fragments: readonly Section[], database: Database): Section[] {
  const earlier = new Map<Section, Set<Section>>();
  const placed = fragments.flatMap((fragment) => placedActions(fragment, database));
  for (const rivals of Map.groupBy(placed, ({ beside }) => beside).values()) {
    const order = [...new Set(rivals.sort((a, b) => a.number - b.number).map(({ fragment }) => fragment))];
    for (const [index, fragment] of order.length > 1 ? order.entries() : []) {
      earlier.set(fragment, new Set([...earlier.get(fragment) ?? [], ...order.slice(0, index)]));
    }
  }
  const ordered = new Set<Section>();
  while (ordered.size < earlier.size) {
    const waiting = [...earlier].filter(([fragment]) => !ordered.has(fragment));
    // Numbers that the project chose itself may contradict each other.
    const [next] = waiting.find(([, before]) => before.isSubsetOf(ordered)) ?? waiting[0];
    ordered.add(next);
  }
  return [...ordered];
}
