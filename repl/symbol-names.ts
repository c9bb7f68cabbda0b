import { Failure } from "../lib/diagnostics/message.ts";
import { formatPlace } from "../lib/diagnostics/place.ts";
import { closest } from "../lib/diagnostics/suggest.ts";
import { BUILT_IN } from "../lib/link/built-in.ts";
import type { LinkGraph, LinkSymbol } from "../lib/link/linked.ts";
import { symbolName } from "../lib/link/symbol-table.ts";
import type { Reference, Section } from "../lib/object/section.ts";
import { ambiguousName, notFound } from "./messages.ts";

/** A symbol as typed: `Kind:Id`, or the Id alone. */
export interface TypedName {
  readonly kind?: string;
  readonly id: string;
}

/** Parts `Kind:Id`. */
export function splitSymbolName(text: string): TypedName {
  const colon = text.indexOf(":");
  return colon < 0 ? { id: text } : { kind: text.slice(0, colon), id: text.slice(colon + 1) };
}

/** A kind may be typed in any case, and `WixComponentGroup` as the element that makes it: `ComponentGroup`. */
export function kindMatches(typed: string | undefined, kind: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/^wix/, "");
  return typed === undefined || plain(typed) === plain(kind);
}

/** Every definition of every symbol. */
export function allSymbols({ symbols }: LinkGraph): LinkSymbol[] {
  return [...symbols.values()].flatMap((byId) => [...byId.values()].flat());
}

/** The definitions that a name stands for. A bare Id may fit several kinds. */
export function symbolsNamed({ symbols }: LinkGraph, { kind, id }: TypedName): LinkSymbol[] {
  return [...symbols].flatMap(([each, byId]) => kindMatches(kind, each) ? byId.get(id) ?? [] : []);
}

/** The definitions of one symbol. Throws if a bare Id fits several kinds. */
export function definitionsOf(graph: LinkGraph, { kind, id }: TypedName): LinkSymbol[] {
  const found = symbolsNamed(graph, { kind, id });
  const names = [...new Set(found.map(symbolName))];
  if (names.length > 1) throw new Failure(ambiguousName(id, names));
  return found;
}

/** The defined symbol that a name was most likely meant to be. */
export function nearestSymbol(graph: LinkGraph, { kind, id }: TypedName): string | undefined {
  const symbols = allSymbols(graph);
  const ofKind = symbols.filter((symbol) => kindMatches(kind, symbol.kind));
  const nearId = closest(id, ofKind.map((symbol) => symbol.id));
  const near = ofKind.find((symbol) => symbol.id === nearId) ?? symbols.find((symbol) => symbol.id === id);
  return near && symbolName(near);
}

/** The failure for a name that nothing defines. */
export function noSuchSymbol(graph: LinkGraph, text: string, cure = ":symbols lists them."): Failure {
  const near = nearestSymbol(graph, splitSymbolName(text));
  return new Failure(notFound("symbol", text, near === undefined ? cure : `Did you mean '${near}'?`));
}

/** `Package`, `Fragment` or `Fragment Core`: the element that made a section. */
export function sectionTitle({ type, dialect, id }: Section): string {
  if (type === "fragment") return id ? `Fragment ${id}` : "Fragment";
  if (type === "patch") return "Patch";
  return type === "module" ? "Module" : dialect === "v3" ? "Product" : "Package";
}

/** `Fragment at parts.wxs(3)` */
export function describeSection(section: Section): string {
  return section.place.line > 0 ? `${sectionTitle(section)} at ${formatPlace(section.place)}` : section.place.file;
}

/** Whether a section came with wick or an extension, and not from the user. */
export function isStock({ extension, library }: Section): boolean {
  return extension === true || library === BUILT_IN;
}

/** Each reference to a name, with the section that makes it. */
export function referencesTo(
  graph: LinkGraph,
  { kind, id }: TypedName,
): { from: Section; reference: Reference }[] {
  return graph.sections.flatMap((from) =>
    from.references.filter((each) => each.id === id && kindMatches(kind, each.kind)).map((reference) => ({
      from,
      reference,
    }))
  );
}
