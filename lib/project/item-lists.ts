// `@(Type)`, with its transforms, item functions and separator.

import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import { callInstance } from "./functions/call.ts";
import { NoAnswer, noAnswer, text } from "./functions/values.ts";
import { Item } from "./item.ts";
import type { Properties } from "./properties.ts";
import {
  closing,
  escaped,
  splitArguments,
  splitList,
  unescaped,
  unknownPart,
  unquoted,
  withMetadata,
} from "./syntax.ts";

/** Gives the items of a type; undefined if they are not known. */
export type ItemSource = (type: string) => readonly Item[] | undefined;

function certain(value: string): string {
  return unknownPart(value) === undefined ? value : noAnswer();
}

function renamed(item: Item, include: string): Item {
  return new Item(include, item.folder, item.place).inherit(item);
}

function firstOfEach(items: readonly Item[], key: (item: Item) => string): Item[] {
  return [...Map.groupBy(items, key).values()].map(([first]) => first);
}

function called(host: Host, folder: string, items: readonly Item[], name: string, args: string[]): readonly Item[] {
  const valueOf = (item: Item): string => certain(item.raw(args[0] ?? noAnswer()));
  const hasValue = (item: Item): boolean => unescaped(valueOf(item)).toUpperCase() === text(args[1]).toUpperCase();
  switch (name.toLowerCase()) {
    case "count":
      return [new Item(String(items.length), folder)];
    case "distinct":
      return firstOfEach(items, ({ include }) => include.toUpperCase());
    case "distinctwithcase":
      return firstOfEach(items, ({ include }) => include);
    case "reverse":
      return items.toReversed();
    case "clearmetadata":
      return items.map(({ include, place }) => new Item(include, folder, place));
    case "metadata":
      return items.flatMap((item) => splitList(valueOf(item)).map((each) => renamed(item, each)));
    case "hasmetadata":
      return items.filter(valueOf);
    case "withmetadatavalue":
      return items.filter(hasValue);
    case "withoutmetadatavalue":
      return items.filter((item) => !hasValue(item));
    case "anyhavemetadatavalue":
      return [new Item(String(items.some(hasValue)), folder)];
    case "exists":
      return items.filter(({ path }) => new PathFinder(host).find(path));
    case "directoryname":
      return items.map((item) => renamed(item, folderOf(item.path).slice(0, -1)));
    case "combine":
      return items.map((item) => new Item(pathUnder(item.include, text(args[0])), folder, item.place));
  }
  return items.map((item) =>
    renamed(item, item.raw(name) ? item.text(name) : text(callInstance(item.include, name, args)))
  );
}

/** The items that an expression stands for, and what parts them in a text. Undefined if wick cannot tell. */
export function itemList(
  expression: string,
  source: ItemSource,
  properties: Properties,
): { items: readonly Item[]; separator?: string } | undefined {
  const [start, type] = /^@\(\s*((?:\w|-(?!>))+)\s*/.exec(expression) ?? [];
  if (start === undefined) return undefined;
  try {
    let items = source(type) ?? noAnswer();
    let rest = expression.slice(start.length, -1);
    while (rest.startsWith("->")) {
      const [head, name] = /^->\s*(?:(\w+)\s*(?=\()|(?='))/.exec(rest) ?? noAnswer();
      const end = closing(rest, head.length) + 1 || noAnswer();
      const inner = rest.slice(head.length + 1, end - 1);
      properties.spend(items.length * (inner.length + 1));
      items = name
        ? called(properties.host, properties.folder, items, name, splitArguments(inner).map(unquoted).map(unescaped))
        : items.map((item) => renamed(item, unescaped(certain(withMetadata(inner, (each) => item.raw(each))))));
      properties.spend(items.reduce((sum, { include }) => sum + include.length, 0));
      rest = rest.slice(end).trimStart();
    }
    const [, separator] = /^(?:,\s*'([^']*)'\s*)?$/.exec(rest) ?? noAnswer();
    return { items, separator };
  } catch (thrown) {
    if (thrown instanceof NoAnswer) return undefined;
    throw thrown;
  }
}

/** An expression of items as a text. */
export function itemText(expression: string, source: ItemSource, properties: Properties): string | undefined {
  const { items, separator = ";" } = itemList(expression, source, properties) ?? {};
  properties.spend(items?.reduce((sum, { include }) => sum + include.length + separator.length, 0) ?? 0);
  return items?.map(({ include }) => escaped(include)).join(separator);
}
