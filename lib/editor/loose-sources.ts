// Makes products of sources that no project names.

import { SEPARATOR } from "../system/absolute-path.ts";
import { addTo } from "../system/collections.ts";
import type { Markup } from "./markup.ts";
import { mentionsIn, symbolKey } from "./mentions.ts";

const ENTRIES = ["Product", "Package", "Module", "Patch", "Bundle", "PatchCreation"];

const MOST_PROLOG = 10_000;
/** Some projects end the names of included files in .wxs too. */
const INCLUDE_ROOT = /^(?:[^<]|<\?(?:[^?]|\?(?!>))*\?>|<!--(?:[^-]|-(?!->))*-->)*<Include\b/;

function isEntrySource({ tags }: Markup): boolean {
  return tags.some(({ name, parent }) => ENTRIES.includes(name) && parent?.name === "Wix");
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

function separatorsFrom(path: string, start: number): number {
  let count = 0;
  for (let at = path.indexOf(SEPARATOR, start); at >= 0; at = path.indexOf(SEPARATOR, at + 1)) count++;
  return count;
}

/** The steps from one file's folder to another's. Both paths are full ones. */
export function stepsBetween(from: string, to: string): number {
  const shared = sharedLength(from, to);
  return separatorsFrom(from, shared) + separatorsFrom(to, shared);
}

/** The nearest of several, and among those in one folder the one that is named most alike. */
function nearest(file: string, candidates: readonly Markup[]): Markup {
  const distances = candidates.map((each) =>
    stepsBetween(file, each.file) - sharedLength(file, each.file) / (file.length + 1)
  );
  return candidates[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
}

const KEYS = new WeakMap<Markup, { readonly defined: readonly string[]; readonly used: readonly string[] }>();

/** What a source offers to others and takes from them, which its variables are not among. */
function keysOf(source: Markup): { readonly defined: readonly string[]; readonly used: readonly string[] } {
  if (!KEYS.has(source)) {
    const shared = mentionsIn(source).filter(({ kind }) => kind !== "variable");
    const [defined, used] = [true, false].map((
      role,
    ) => [...new Set(shared.filter(({ defines }) => defines === role).map(symbolKey))]);
    KEYS.set(source, { defined, used });
  }
  return KEYS.get(source)!;
}

/** The entry with the fragments that its references lead to. */
function reachedFrom(entry: Markup, definers: ReadonlyMap<string, readonly Markup[]>): Set<Markup> {
  const reached = new Set<Markup>();
  const defined = new Set<string>();
  function take(source: Markup): void {
    reached.add(source);
    for (const key of keysOf(source).defined) defined.add(key);
  }
  take(entry);
  for (const source of reached) {
    for (const key of keysOf(source).used) {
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
  for (const source of fragments) for (const key of keysOf(source).defined) addTo(definers, key, source);
  const products = new Map(entries.map((entry) => [entry, reachedFrom(entry, definers)]));
  const used = new Set(products.values().flatMap((reached) => reached));
  const alone: string[][] = [];
  for (const spare of fragments.filter((each) => !used.has(each))) {
    const product = products.get(nearest(spare.file, entries))!;
    const isRival = keysOf(spare).defined.some((key) => definers.get(key)!.some((other) => product.has(other)));
    if (isRival) alone.push([spare.file]);
    else product.add(spare);
  }
  return [...Array.from(products.values(), files), ...alone];
}

/** For each product, the .wxl files that no other is nearer to; or if it has none of those, the nearest. */
export function localizationsOf(entries: readonly string[], files: readonly string[]): string[][] {
  const steps = entries.map((entry) => files.map((file) => stepsBetween(file, entry)));
  const least = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const toOwner = files.map((_, index) => least(steps.map((row) => row[index])));
  return steps.map((row) => {
    const own = files.filter((_, index) => row[index] === toOwner[index]);
    const toNearest = least(row);
    return own.length > 0 ? own : files.filter((_, index) => row[index] === toNearest);
  });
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
