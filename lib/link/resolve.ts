import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { didYouMean, SUGGESTION_LIMIT } from "../diagnostics/suggest.ts";
import type { Reference, Section } from "../object/section.ts";
import { SEQUENCE_TABLES, STANDARD_ACTIONS } from "../schema/actions.ts";
import { builtInSection, needsNoDefinition } from "./built-in.ts";
import type { LinkOptions, LinkStep, LinkSymbol } from "./linked.ts";
import { inaccessibleSymbol, unresolvedReference } from "./messages.ts";
import { type LinkRules, linkRules } from "./rules.ts";
import { symbolName, type SymbolTable } from "./symbol-table.ts";

/** What following references from the entry section finds. */
export interface Resolution {
  readonly linked: Map<Section, LinkStep | undefined>;
  readonly unresolved: LinkStep[];
  /** Definitions between which some reference could not choose. */
  readonly ambiguous: Set<LinkSymbol>;
  /** Sections that the linker supplied. */
  readonly supplied: Section[];
}

function isAccessible({ row, section }: LinkSymbol, from: Section): boolean {
  switch (row.access) {
    case "section":
      return section === from;
    case "file":
      return section.source === from.source;
    case "library":
      return section.source === from.source || (section.library !== undefined && section.library === from.library);
    default:
      return true;
  }
}

/** Lower wins: a definition that gives way, then an extension's, are taken only when there is no other. */
function rank({ row, section }: LinkSymbol, from: Section): number {
  // A component that is named after its key path gives way to one that was given that Id, except in its own section.
  if (row.fields.BorrowedId === true) return section === from ? 0 : 6;
  // Scheduling against a stock dialog must not link the dialog set that happens to move it.
  if (row.access === "override" && section.extension) return 5;
  if (row.access === "virtual" || row.fields.Overridable === true) return section.extension ? 4 : 3;
  if (row.access === "section") return 0;
  return section.extension && section.library !== from.library ? 2 : 1;
}

function choose(candidates: readonly LinkSymbol[], from: Section): readonly LinkSymbol[] {
  if (candidates.length === 1) return isAccessible(candidates[0], from) ? candidates : [];
  const accessible = candidates.filter((symbol) => isAccessible(symbol, from));
  const best = accessible.reduce((least, symbol) => Math.min(least, rank(symbol, from)), Infinity);
  return accessible.filter((symbol) => rank(symbol, from) === best);
}

/** Follows references depth first, as WiX does, since link order decides primary features and action order. */
export function* resolveReferences(
  entry: Section,
  symbols: SymbolTable,
  rules: LinkRules,
): Generator<LinkStep, Resolution> {
  const resolution: Resolution = { linked: new Map(), unresolved: [], ambiguous: new Set(), supplied: [] };
  const { linked } = resolution;
  linked.set(entry, undefined);
  const pending = [{ from: entry, next: 0 }];
  while (pending.length > 0) {
    const frame = pending[pending.length - 1];
    const { from } = frame;
    const reference = from.references[frame.next++];
    if (reference === undefined) {
      pending.pop();
      continue;
    }
    let candidates = symbols.find(reference.kind, reference.id);
    if (candidates.length === 0) {
      if (needsNoDefinition(reference, entry)) continue;
      const supplies = rules.suppliesStandardFolders || linkRules(from).suppliesStandardFolders;
      const supplied = supplies ? builtInSection(reference, entry, rules) : undefined;
      if (supplied !== undefined) {
        symbols.add(supplied);
        resolution.supplied.push(supplied);
        candidates = symbols.find(reference.kind, reference.id);
      }
    }
    const chosen = choose(candidates, from);
    if (chosen.length > 1) {
      for (const symbol of chosen) resolution.ambiguous.add(symbol);
    }
    const target = chosen.at(0);
    const step: LinkStep = { from, reference, target, pulledIn: target !== undefined && !linked.has(target.section) };
    if (target === undefined) resolution.unresolved.push(step);
    else if (step.pulledIn) {
      linked.set(target.section, step);
      pending.push({ from: target.section, next: 0 });
    }
    yield step;
  }
  return resolution;
}

function extensionHint({ kind, id }: Reference, from: Section): string | undefined {
  const { ui, util, netFx } = linkRules(from).extensionNames;
  const flag = (name: string): string => `If it is one of WiX's own, build with -ext ${name}.`;
  if (/^WixUI/.test(id) || (kind === "Dialog" && /Dlg$/.test(id))) return flag(ui);
  if (/^(WixCA$|Wix4UtilCA_|WIX_ACCOUNT_)/.test(id)) return flag(util);
  if (/^(WIX_IS_)?NETFRAMEWORK/.test(id)) return flag(netFx);
  return undefined;
}

/** The `Table/Action` ids of the standard actions in the same sequence, which no source defines. */
function standardActionsLike(id: string): string[] {
  const table = SEQUENCE_TABLES.find((name) => id.startsWith(`${name}/`));
  return table === undefined ? [] : Object.keys(STANDARD_ACTIONS[table]).map((action) => `${table}/${action}`);
}

function cureFor({ from, reference }: LinkStep, symbols: SymbolTable, suggest: boolean): string {
  const { kind, id } = reference;
  if (kind === "Media") return `Add <Media Id="${id}" ... /> or <MediaTemplate />.`;
  const standard = kind === "WixAction" ? standardActionsLike(id) : [];
  const near = suggest ? didYouMean(id, [...symbols.byKind.get(kind)?.keys() ?? [], ...standard]) : undefined;
  if (near !== undefined) return near;
  if (kind === "WixAction") return "Schedule that action in the same sequence, or name another one.";
  const otherKind = [...symbols.byKind].find(([, byId]) => byId.has(id))?.[0];
  if (otherKind !== undefined) return `There is a ${otherKind.replace(/^Wix/, "")} with that Id: use its Ref element.`;
  return extensionHint(reference, from) ?? "Define it, or add the source or library that does to the command line.";
}

/** What names a reference's target. An element's own Id may be the same word, so the likely attributes go first. */
function referringPart({ kind, id }: Reference): SourcePart {
  const value = id.split("/").at(-1);
  if (kind === "WixAction") return { attribute: "After", value, otherwise: { attribute: "Before", value } };
  return kind === "Media" ? { attribute: "DiskId" } : { value };
}

/** Reports each reference that found nothing. */
export function reportUnresolved(
  steps: readonly LinkStep[],
  symbols: SymbolTable,
  { explainMissing }: LinkOptions,
  diagnostics: Diagnostics,
): void {
  steps.forEach((step, index) => {
    const { reference } = step;
    const name = symbolName(reference);
    const hidden = symbols.find(reference.kind, reference.id).at(0)?.row;
    const message = hidden === undefined
      ? explainMissing?.(reference.kind, reference.id) ??
        unresolvedReference(name, cureFor(step, symbols, index < SUGGESTION_LIMIT))
      : inaccessibleSymbol(name, hidden.access ?? "global", hidden.place);
    diagnostics.report(about(referringPart(reference), message), reference.place);
  });
}
