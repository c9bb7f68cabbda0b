import { formatPlace } from "../../lib/diagnostics/place.ts";
import type { LinkGraph, LinkSymbol } from "../../lib/link/linked.ts";
import { symbolName } from "../../lib/link/symbol-table.ts";
import { isEntry } from "../../lib/object/entry-kinds.ts";
import type { Reference, Section } from "../../lib/object/section.ts";
import { compareUnits } from "../../lib/system/collections.ts";
import { type Cell, counted, heading, oneLine, printLine, printRows } from "../../lib/views/layout.ts";
import type { ReplCommand } from "../command.ts";
import { printList } from "../listing.ts";
import { matcher } from "../pattern.ts";
import { requireGraph } from "../require.ts";
import { LoadedPackage } from "../subject.ts";
import * as names from "../symbol-names.ts";
import { ANSWERS } from "../why/answers.ts";
import { printForeignKeys } from "../why/foreign-keys.ts";
import { inquiryOf, noSuchTopic, topicsOf, topicText } from "../why/topics.ts";
import type { Workspace } from "../workspace.ts";

function leftOut({ linked, entry }: LinkGraph, section: Section): Cell {
  return ["yellow", entry === undefined || linked.has(section) ? "" : "left out"];
}

/** An extension brings hundreds of sections. Only those that are linked are of interest. */
function isShown({ linked }: LinkGraph, section: Section): boolean {
  return !names.isStock(section) || linked.has(section);
}

function printSymbol(graph: LinkGraph, symbol: LinkSymbol): void {
  const { row, section } = symbol;
  const access = row.access === undefined || row.access === "global" ? "" : `, ${row.access}`;
  const within = section.place.line > 0 ? `, in ${names.describeSection(section)}` : "";
  printLine(["bold", symbolName(symbol)], `  ${formatPlace(row.place)}${within}${access}`, [
    "yellow",
    leftOut(graph, section)[1] && ", left out",
  ]);
  const fields = Object.entries(row.fields).filter(([, value]) => value !== undefined);
  printRows(fields.map(([column, value]): Cell[] => [["dim", column], oneLine(String(value))]), "  ");
}

function referenceRows(graph: LinkGraph, found: readonly { from: Section; reference: Reference }[]): Cell[][] {
  const unresolved = new Set(graph.unresolved.map(({ reference }) => reference));
  const rows = found.map(({ from, reference }): Cell[] => {
    const target = graph.symbols.get(reference.kind)?.get(reference.id)?.[0];
    const status: Cell = unresolved.has(reference)
      ? ["red", "unresolved"]
      : ["dim", target ? `→ ${formatPlace(target.row.place)}` : ""];
    return [formatPlace(reference.place), symbolName(reference), status, [
      "yellow",
      leftOut(graph, from)[1] && "from a fragment that is left out",
    ]];
  });
  return [...new Map(rows.map((row) => [String(row), row])).values()];
}

/** The link's references to a name, and then the rows that use it while the package installs. */
async function printReferences(workspace: Workspace, text: string): Promise<void> {
  const graph = await requireGraph(workspace);
  const inquiry = await inquiryOf(workspace);
  const topics = topicsOf(inquiry, graph, text);
  const wanted = [names.splitSymbolName(text), ...topics.flatMap(({ symbols }) => symbols)];
  const found = wanted.flatMap((name) => names.referencesTo(graph, name)).filter(({ from }) => isShown(graph, from));
  if (found.length + topics.length === 0) throw noSuchTopic(inquiry, graph, text);
  if (found.length > 0) printList(workspace, referenceRows(graph, found), "");
  for (const { title, name, role, symbols } of topics) {
    if (topics.length > 1) printLine(["bold", title]);
    // The rows that hold a directory's key are among its readers.
    const keyed = workspace.subject instanceof LoadedPackage && role !== "property" ? symbols : [];
    const answered = [
      found.some(({ reference }) => symbols.some(({ kind, id }) => kind === reference.kind && id === reference.id)),
      ...keyed.map(({ kind, id }) => printForeignKeys(inquiry, kind, id)),
      role !== undefined && ANSWERS[role].refs(inquiry, name),
    ];
    if (!answered.includes(true)) printLine(`Nothing references ${topics.length > 1 ? "it" : text}.`);
  }
}

export const SYMBOL_COMMANDS: readonly ReplCommand[] = [
  {
    name: "sections",
    usage: "[PATTERN]",
    summary: "List the sections, and what linked each",
    details: "While you step through the link, it shows what has been linked so far.",
    async run({ workspace, words: [pattern] }) {
      const { cursor } = workspace.sources();
      const paused = cursor.last?.kind === "reference";
      const { sections, linked, entry } = paused
        ? { sections: cursor.sections, linked: cursor.pulledIn, entry: undefined }
        : await requireGraph(workspace);
      const matches = matcher(pattern);
      const statusOf = (section: Section): Cell => {
        const step = linked.get(section);
        if (step) return `for ${symbolName(step.reference)} at ${formatPlace(step.reference.place)}`;
        if (isEntry(section)) return "entry";
        if (paused) return ["yellow", "not yet"];
        return ["yellow", entry ? "left out" : "not linked"];
      };
      const rows = sections.filter((section) =>
        !names.isStock(section) || (pattern !== undefined && linked.has(section))
      )
        .filter((section) => matches(names.describeSection(section)))
        .map((
          section,
        ): Cell[] => [
          names.sectionTitle(section),
          formatPlace(section.place),
          String(section.rows.length),
          statusOf(section),
        ]);
      printList(
        workspace,
        rows.length > 0 ? [heading("Section", "Place", "Rows", "Linked"), ...rows] : [],
        "No sections.",
      );
      const stock = pattern === undefined ? [...linked.keys()].filter(({ extension }) => extension).length : 0;
      if (stock > 0) printLine(["dim", `... and ${counted(stock, "section")} of extensions; :sections * shows them`]);
    },
  },
  {
    name: "symbols",
    usage: "[PATTERN]",
    summary: "List symbols as Kind:Id",
    details:
      "A pattern matches any part of Kind:Id in any case, or all of it with * and ?, as in :symbols Component:*.",
    completes: "symbol",
    async run({ workspace, words: [pattern] }) {
      const [graph, matches] = [await requireGraph(workspace), matcher(pattern)];
      const rows = names.allSymbols(graph)
        .filter(({ section }) => pattern === undefined ? !names.isStock(section) : isShown(graph, section))
        .map((symbol) => ({ symbol, name: symbolName(symbol) }))
        .filter(({ symbol, name }) => matches(name, name.replace(/^Wix/, ""), symbol.id))
        .sort((a, b) => compareUnits(a.name, b.name))
        .map((
          { symbol, name },
        ): Cell[] => [name, ["dim", formatPlace(symbol.row.place)], leftOut(graph, symbol.section)]);
      printList(workspace, rows, pattern === undefined ? "No symbols." : `No symbol matches ${pattern}.`);
    },
  },
  {
    name: "symbol",
    usage: "Kind:Id",
    summary: "Show a symbol's place and fields",
    completes: "symbol",
    async run({ workspace, words: [name] }) {
      const graph = await requireGraph(workspace);
      const found = names.definitionsOf(graph, names.splitSymbolName(name));
      if (found.length === 0) throw names.noSuchSymbol(graph, name, `:why ${name} looks for it in skipped branches.`);
      for (const symbol of found) printSymbol(graph, symbol);
    },
  },
  {
    name: "refs",
    usage: "[NAME]...",
    summary: "List what refers to anything that :why takes, or all references",
    completes: "topic",
    async run(call) {
      const { workspace, words } = call;
      if (words.length > 0) return await printReferences(workspace, topicText(call));
      workspace.sources();
      const graph = await requireGraph(workspace);
      const own = graph.sections.filter((section) => !names.isStock(section));
      const found = own.flatMap((from) => from.references.map((reference) => ({ from, reference })));
      printList(workspace, referenceRows(graph, found), "No references.");
    },
  },
  {
    name: "unresolved",
    summary: "List the references that nothing defines",
    async run({ workspace }) {
      workspace.sources();
      const { unresolved, entry } = await requireGraph(workspace);
      const rows = unresolved.map((
        { reference },
      ): Cell[] => [symbolName(reference), ["dim", formatPlace(reference.place)]]);
      printList(
        workspace,
        rows,
        entry === undefined ? "The link has not started: :link tells why." : "Every reference is resolved.",
      );
    },
  },
];
