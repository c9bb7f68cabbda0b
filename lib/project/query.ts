// `-getProperty` and `-getItem`, in the forms that MSBuild prints.

import { type Item, WELL_KNOWN } from "./item.ts";
import type { ProjectFile } from "./project-file.ts";

/** The names of the properties and item types to print. */
export interface Query {
  readonly properties: readonly string[];
  readonly items: readonly string[];
}

function described(item: Item): Record<string, string> {
  const names = ["Identity", ...item.metadata.map(([name]) => name), ...Object.keys(WELL_KNOWN), "RecursiveDir"];
  return Object.fromEntries(names.map((name) => [name, item.text(name)]));
}

/** One property is its value alone, and anything else is JSON. */
export function answer(project: ProjectFile, query: Query): string {
  const { items, properties } = project;
  const section = (names: readonly string[], value: (name: string) => unknown): unknown =>
    names.length === 0 ? undefined : Object.fromEntries(names.map((name) => [name, value(name)]));
  if (query.properties.length === 1 && query.items.length === 0) return properties.untrimmed(query.properties[0]);
  return JSON.stringify(
    {
      Properties: section(query.properties, (name) => properties.untrimmed(name)),
      Items: section(query.items, (type) => items.of(type).map(described)),
    },
    undefined,
    2,
  );
}
