import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import { isEntry } from "../object/entry-kinds.ts";
import type { Row, Section } from "../object/section.ts";
import { TableSet } from "../object/table-set.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { checkCustomRows } from "./custom-rows.ts";
import { addDefaultFeature, adviseOfDefaults, withDefaultUpgrade } from "./defaults.ts";
import { reportDuplicates, settleDuplicates } from "./duplicates.ts";
import { connectFeatures } from "./features.ts";
import { refuseForeignRows } from "./foreign-rows.ts";
import type { Linked, LinkOptions, LinkResult, LinkStep } from "./linked.ts";
import { absenceTest, Losses } from "./lost.ts";
import { flattenGroups } from "./memberships.ts";
import * as messages from "./messages.ts";
import { ensureRequiredTables } from "./required-tables.ts";
import { reportUnresolved, resolveReferences } from "./resolve.ts";
import { type LinkRules, linkRules } from "./rules.ts";
import { SymbolTable } from "./symbol-table.ts";

export { leavesReferencesOpen } from "./open-references.ts";

function reportEntries(entries: readonly Section[], symbols: SymbolTable, diagnostics: Diagnostics): void {
  if (entries.length === 0) return diagnostics.report(messages.missingEntrySection());
  diagnostics.report(messages.multipleEntrySections(), entries[0].place);
  for (const { place } of entries.slice(1)) diagnostics.report(messages.secondEntrySection(), place);
  const codes = symbols.find("Property", "ProductCode");
  if (codes.length > 1) reportDuplicates(codes.toReversed(), diagnostics);
}

function gatherRows(sections: readonly Section[], dropped: ReadonlySet<Row>): TableSet {
  const tables = new TableSet();
  for (const { rows } of sections) {
    for (const row of rows) if (dropped.size === 0 || !dropped.has(row)) tables.ensure(row.table).push(row);
  }
  return tables;
}

/** The sections that references have led to, and what is known of them. */
interface Selection {
  readonly sections: readonly Section[];
  /** The project's other sections. */
  readonly unlinked: readonly Section[];
  /** Rows that others replace or repeat. */
  readonly dropped: ReadonlySet<Row>;
  /** False after a lost element, an unresolved reference or a duplicate. */
  readonly isWhole: boolean;
  readonly mayLack: NonNullable<Linked["mayLack"]>;
}

function namedActionsIn(sections: readonly Section[]): Set<string> {
  const names = new Set<string>();
  for (const { references } of sections) {
    for (const { kind, id } of references) if (kind === "WixAction") names.add(id);
  }
  return names;
}

function combine(selection: Selection, rules: LinkRules, diagnostics: Diagnostics): Linked {
  const { sections, unlinked, dropped, isWhole, mayLack } = selection;
  const [entry] = sections;
  const tables = gatherRows(sections, dropped);
  refuseForeignRows(tables, diagnostics);
  const definitions = new Map<string, TableDefinition>();
  for (const section of sections) for (const table of section.tables) definitions.set(table.name, table);
  // A lost Column or Data element would look like a fault of each row.
  if (isWhole) checkCustomRows(tables, definitions, diagnostics);
  const authored = sections.flatMap((section) => section.memberships);
  const byDefault = isWhole ? addDefaultFeature(tables, entry, authored, unlinked, rules, diagnostics) : [];
  const faultsBefore = diagnostics.faultCount;
  const memberships = flattenGroups(authored.concat(byDefault), diagnostics);
  // After a loop or a missing reference, members would also look orphaned.
  const isSound = isWhole && diagnostics.faultCount === faultsBefore;
  const mergeFeatures = isSound ? connectFeatures(tables, sections, memberships, rules, diagnostics) : new Map();
  const lacksTable = ({ code, about }: Message): boolean =>
    !isWhole && code === messages.missingTableDefinition.code && mayLack("WixCustomTable", about?.value ?? "");
  ensureRequiredTables(tables, entry, definitions, rules, diagnostics.unless(lacksTable));
  const linked = { entry, rows: tables.all, definitions, mergeFeatures, namedActions: namedActionsIn(sections) };
  return isSound ? linked : { ...linked, mayLack };
}

/** {@linkcode link}, pausing after each reference that it follows. */
export function* linkSteps(
  offered: readonly Section[],
  diagnostics: Diagnostics,
  options: LinkOptions = {},
): Generator<LinkStep, LinkResult> {
  const faultsBefore = diagnostics.faultCount;
  const entries = offered.filter(isEntry);
  const losses = new Losses(offered);
  if (entries.length !== 1) {
    const symbols = new SymbolTable(offered);
    // After an error, the entry may be what was lost, and two in one source may be the error itself.
    const follows = losses.any && entries.every(({ source }) => source === entries[0].source);
    if (!follows) reportEntries(entries, symbols, diagnostics);
    return { graph: { sections: offered, symbols: symbols.byKind, linked: new Map(), unresolved: [] } };
  }
  const rules = linkRules(entries[0], options.wix);
  const entry = withDefaultUpgrade(entries[0], offered, rules);
  const sections = offered.map((section) => isEntry(section) ? entry : section);
  const symbols = new SymbolTable(sections);
  const resolution = yield* resolveReferences(entry, symbols, rules);
  const { linked, unresolved, supplied } = resolution;
  const graph = { sections: [...sections, ...supplied], entry, symbols: symbols.byKind, linked, unresolved };
  reportUnresolved(
    unresolved.filter(({ reference }) => !losses.mayInclude(reference)),
    symbols,
    options,
    diagnostics,
  );
  const dropped = settleDuplicates(entry, symbols, resolution, losses, rules, diagnostics);
  const isWhole = !losses.any && diagnostics.faultCount === faultsBefore;
  if (isWhole) adviseOfDefaults([...linked.keys()], offered, rules, diagnostics);
  const unlinked = sections.filter((section) => !linked.has(section) && !section.extension);
  const mayLack = absenceTest(losses, symbols, resolution);
  const selection = { sections: [...linked.keys()], unlinked, dropped, isWhole, mayLack };
  return { graph, linked: combine(selection, rules, diagnostics) };
}

/** Starts at the one product, package or module, and pulls in each fragment that something references. */
export function link(sections: readonly Section[], diagnostics: Diagnostics, options: LinkOptions = {}): LinkResult {
  const steps = linkSteps(sections, diagnostics, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
