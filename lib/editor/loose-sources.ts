// Makes products of sources that no project names.

import { addTo } from "../system/collections.ts";
import { folderOf } from "../system/windows-path.ts";
import type { Markup } from "./markup.ts";
import { mentionsIn, symbolKey } from "./mentions.ts";

const ENTRIES = ["Product", "Package", "Module", "Patch", "Bundle", "PatchCreation"];

const MOST_PROLOG = 10_000;
/** Some projects end the names of included files in .wxs too. */
const INCLUDE_ROOT = /^(?:[^<]|<\?(?:[^?]|\?(?!>))*\?>|<!--(?:[^-]|-(?!->))*-->)*<Include\b/;

function isEntrySource({ tags }: Markup): boolean {
  return tags.some(({ name, parent }) => ENTRIES.includes(name) && parent?.name === "Wix");
}

/** The steps from one file's folder to another's. */
export function stepsBetween(from: string, to: string): number {
  const [a, b] = [from, to].map((path) => folderOf(path).split(/[\\/]/));
  const shared = a.findIndex((name, index) => name !== b[index]);
  return shared < 0 ? b.length - a.length : a.length + b.length - 2 * shared - 2;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The nearest of several, and among those in one folder the one that is named most alike. */
function nearest(file: string, candidates: readonly Markup[]): Markup {
  return candidates.toSorted((a, b) =>
    stepsBetween(file, a.file) - stepsBetween(file, b.file) || sharedLength(file, b.file) - sharedLength(file, a.file)
  )[0];
}

/** What a source offers to others, which its variables are not among. */
function definedIn(source: Markup): string[] {
  return [...new Set(mentionsIn(source).filter(({ defines, kind }) => defines && kind !== "variable").map(symbolKey))];
}

/** The entry with the fragments that its references lead to. */
function reachedFrom(entry: Markup, definers: ReadonlyMap<string, readonly Markup[]>): Set<Markup> {
  const reached = new Set<Markup>();
  const defined = new Set<string>();
  function take(source: Markup): void {
    reached.add(source);
    for (const key of definedIn(source)) defined.add(key);
  }
  take(entry);
  for (const source of reached) {
    for (const key of mentionsIn(source).map(symbolKey)) {
      if (!defined.has(key) && definers.has(key)) take(nearest(entry.file, definers.get(key)!));
    }
  }
  return reached;
}

/**
 * One list of sources for each product, its own first. Where there are several, each gets the fragments that it
 * refers to, and a fragment that none refers to joins the nearest, unless it repeats what that has.
 */
export function productsAmong(candidates: readonly Markup[]): string[][] {
  const sources = candidates.filter(({ text }) => !INCLUDE_ROOT.test(text.slice(0, MOST_PROLOG)));
  const files = (group: Iterable<Markup>): string[] => Array.from(group, ({ file }) => file);
  if (sources.length < 2) return sources.map(({ file }) => [file]);
  const { entries = [], fragments = [] } = Object.groupBy(
    sources,
    (each) => isEntrySource(each) ? "entries" : "fragments",
  );
  if (entries.length < 2) return [files([...entries, ...fragments])];
  const definers = new Map<string, Markup[]>();
  for (const source of fragments) for (const key of definedIn(source)) addTo(definers, key, source);
  const products = new Map(entries.map((entry) => [entry, reachedFrom(entry, definers)]));
  const used = new Set(products.values().flatMap((reached) => reached));
  const alone: string[][] = [];
  for (const spare of fragments.filter((each) => !used.has(each))) {
    const product = products.get(nearest(spare.file, entries))!;
    const isRival = definedIn(spare).some((key) => definers.get(key)!.some((other) => product.has(other)));
    if (isRival) alone.push([spare.file]);
    else product.add(spare);
  }
  return [...Array.from(products.values(), files), ...alone];
}

/** Gives each .wxl file to the products that are nearest to it, and to those that have none nearer. */
export function localizationsOf(entry: string, entries: readonly string[], files: readonly string[]): string[] {
  const isOwn = (file: string): boolean =>
    entries.every((each) => stepsBetween(file, entry) <= stepsBetween(file, each));
  const own = files.filter(isOwn);
  const least = Math.min(...files.map((file) => stepsBetween(file, entry)));
  return own.length > 0 ? own : files.filter((file) => stepsBetween(file, entry) === least);
}

const NAMESPACE = /schemas\.microsoft\.com\/wix\/(\w+Extension)\b|wixtoolset\.org\/schemas\/v4\/wxs\/(\w+)/g;
/** What sources use of an extension without declaring its namespace. */
const LIBRARY_NAMES: Readonly<Record<string, RegExp>> = {
  WixUIExtension: /="WixUI_|Ref Id="\w+Dlg"/,
  WixUtilExtension: /="(WixCA"|Wix4UtilCA_|WIX_(ACCOUNT|DIR|SUITE)_|Wix4?(FailWhenDeferred|ExitEarlyWithSuccess))/,
  WixNetFxExtension: /="(WIX_IS_)?NETFRAMEWORK\d/,
};

/** The built-in extensions that a source seems to need. */
export function extensionsNamedIn(text: string): string[] {
  return [
    ...Array.from(text.matchAll(NAMESPACE), ([, v3, v4]) => v3 === undefined ? `WixToolset.${v4}.wixext` : `Wix${v3}`),
    ...Object.keys(LIBRARY_NAMES).filter((name) => LIBRARY_NAMES[name].test(text)),
  ];
}
