import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, type Message } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { isEntry } from "../object/entry-kinds.ts";
import type { Fields, Row, Section } from "../object/section.ts";
import { isStandardAction } from "../schema/actions.ts";
import { builtInSection } from "./built-in.ts";
import type { LinkSymbol } from "./linked.ts";
import type { Losses } from "./lost.ts";
import { duplicateSymbol, otherDefinition, overrideOfNothing, virtualNotOverridden } from "./messages.ts";
import type { Resolution } from "./resolve.ts";
import type { LinkRules } from "./rules.ts";
import { symbolName, type SymbolTable } from "./symbol-table.ts";

function sameFields(a: Fields, b: Fields): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every((name) => a[name] === b[name]);
}

/** What gave a symbol its name. The entry's attributes make properties, and an action has no Id. */
function namingPart({ kind, id, row, section }: LinkSymbol): SourcePart {
  if (kind === "Property" && row.place.line === section.place.line && isEntry(section)) {
    return { attribute: id.replace(/^Product/, ""), isName: true, otherwise: { attribute: "Id" } };
  }
  return { attribute: "Id", otherwise: { value: id.split("/").at(-1) } };
}

function reportAt(symbol: LinkSymbol, message: (name: string) => Message, diagnostics: Diagnostics): void {
  diagnostics.report(about(namingPart(symbol), message(symbolName(symbol))), symbol.row.place);
}

/** Reports the first as the duplicate and the others as its other definitions. */
export function reportDuplicates([first, ...others]: readonly LinkSymbol[], diagnostics: Diagnostics): void {
  reportAt(first, duplicateSymbol, diagnostics);
  for (const other of others) reportAt(other, otherDefinition, diagnostics);
}

/** `Subdirectory` and its kin make the same private directory wherever they are used. */
function isRepeatOf(symbol: LinkSymbol, first: LinkSymbol): boolean {
  const repeatable = symbol.kind === "Directory" && symbol.row.access === "section" && first.row.access === "section";
  return symbol !== first && repeatable && sameFields(symbol.row.fields, first.row.fields);
}

/** Stock dialogs have other events in each WiX, so a project may well publish one that they have too. */
function isRepublished({ kind, section }: LinkSymbol, rivals: readonly LinkSymbol[]): boolean {
  return kind === "ControlEvent" && !!section.extension && rivals.some((rival) => !rival.section.extension);
}

/** The definitions that give way, after reporting a clash. */
function settle(rivals: readonly LinkSymbol[], diagnostics: Diagnostics): LinkSymbol[] {
  const virtuals = rivals.filter(({ row }) => row.access === "virtual");
  const others = rivals.filter(({ row }) => row.access !== "virtual");
  // WiX 4.0 and v3 have no 'override': there, any definition replaces an overridable one.
  const givesWay = ({ row, section }: LinkSymbol): boolean => row.fields.Overridable === true || !!section.extension;
  const plain = others.find(({ row }) => row.access !== "override");
  if (virtuals.length > 1) reportDuplicates(virtuals, diagnostics);
  else if (virtuals.length === 1 && plain !== undefined && !givesWay(virtuals[0])) {
    reportAt(plain, virtualNotOverridden, diagnostics);
    reportAt(virtuals[0], otherDefinition, diagnostics);
  } else if (others.length > 1) reportDuplicates(others, diagnostics);
  return virtuals;
}

function overridesSomething(symbol: LinkSymbol, all: readonly LinkSymbol[], entry: Section, rules: LinkRules): boolean {
  if (symbol.kind === "WixAction" && isStandardAction(String(symbol.row.fields.Action))) return true;
  return builtInSection(symbol, entry, rules) !== undefined ||
    all.some(({ row }) => row.access === "virtual" || row.fields.Overridable === true);
}

/** The definitions that must be told apart: the linked ones, and those that a reference could not choose between. */
function rivalsAmong(
  all: readonly LinkSymbol[],
  entry: Section,
  { linked, ambiguous }: Resolution,
  rules: LinkRules,
): LinkSymbol[] {
  const rivals = all.filter((symbol) => linked.has(symbol.section) || ambiguous.has(symbol));
  if (!rules.findsDuplicatesWhileResolving) return rivals;
  // The properties that Product's attributes make count as defined after everything in it.
  const [first, ...later] = rivals;
  if (first?.kind === "Property" && first.section === entry && first.row.place.line === entry.place.line) {
    return [...later, first];
  }
  // WiX 3 objects to two in one section even if it is not linked.
  const twice = all.find(({ section }, index) => section === all[index + 1]?.section && !section.extension);
  if (twice !== undefined && rivals.length < 2) return all.filter(({ section }) => section === twice.section);
  // It names the second definition first when it is a reference that runs into both.
  const swapped = twice === undefined && rivals.length > 1 && ambiguous.has(rivals[0]);
  return swapped ? [rivals[1], rivals[0], ...rivals.slice(2)] : rivals;
}

/** The binder settles actions and variables that say Overridable, and v3's in general, under other numbers. */
function leftToLinker(rivals: LinkSymbol[], { ambiguous }: Resolution, rules: LinkRules): LinkSymbol[] {
  const firm = rivals.filter(({ row }) => row.fields.Overridable !== true || row.access === "virtual");
  if (!rules.leavesActionClashesToBinder) return firm;
  if (rivals.length > 1 && rivals.every(({ section }) => section === rivals[0].section)) return rivals;
  const alone = new Set(firm.map(({ section }) => section)).size === firm.length &&
    !firm.some((it) => ambiguous.has(it));
  return alone ? [] : firm;
}

/** Checks that each linked symbol is defined once, and returns the rows that others replace or repeat. */
export function settleDuplicates(
  entry: Section,
  symbols: SymbolTable,
  resolution: Resolution,
  losses: Losses,
  rules: LinkRules,
  diagnostics: Diagnostics,
): Set<Row> {
  const dropped = new Set<Row>();
  for (const [kind, byId] of symbols.byKind) {
    for (const all of byId.values()) {
      if (all.length === 1 && all[0].row.access !== "override") continue;
      let rivals = rivalsAmong(all, entry, resolution, rules);
      for (const symbol of rivals) {
        if (isRepeatOf(symbol, rivals[0]) || isRepublished(symbol, rivals)) dropped.add(symbol.row);
        const mustOverride = symbol.row.access === "override" && !losses.mayInclude(symbol);
        if (mustOverride && !overridesSomething(symbol, all, entry, rules)) {
          reportAt(symbol, overrideOfNothing, diagnostics);
        }
      }
      rivals = rivals.filter(({ row }) => !dropped.has(row));
      const binderChecks = kind === "WixAction" || kind === "WixVariable";
      if (binderChecks) rivals = leftToLinker(rivals, resolution, rules);
      if (rivals.length < 2 || !rules.refusesDuplicatesIn(kind)) continue;
      const faultsBefore = diagnostics.faultCount;
      for (const { row } of settle(rivals, diagnostics)) dropped.add(row);
      if (!binderChecks || diagnostics.faultCount === faultsBefore) continue;
      // The binder would report the same clash again.
      for (const { row } of rivals.slice(1)) dropped.add(row);
      dropped.delete(rivals[0].row);
    }
  }
  return dropped;
}
