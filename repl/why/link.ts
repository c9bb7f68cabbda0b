// How a symbol came into the package, or why it did not.

import { formatPlace } from "../../lib/diagnostics/place.ts";
import type { LinkGraph, LinkStep, LinkSymbol } from "../../lib/link/linked.ts";
import { symbolName } from "../../lib/link/symbol-table.ts";
import { traitsOf } from "../../lib/object/entry-kinds.ts";
import type { Membership, Section } from "../../lib/object/section.ts";
import type { Branch, Skipped } from "../../lib/preprocess/preprocess.ts";
import { findSkipped, skippedWhere } from "../../lib/preprocess/snippets.ts";
import { type Cell, oneLine, printLine, printRows, type TreeNode, treeRows } from "../../lib/views/layout.ts";
import { attributeValue, type XmlElement } from "../../lib/xml/tree.ts";
import type { Build } from "../build.ts";
import { describeVariable } from "../commands/variables.ts";
import * as names from "../symbol-names.ts";

/** Lines of one kind that an answer may have. */
const MOST_LINES = 10;
/** Symbols of a fragment that are looked for in skipped branches. */
const MOST_SEARCHES = 50;

/** The kinds that a `<...Ref>` element can name, those that bring most first. */
const REFERABLE = [
  "WixFeatureGroup",
  "Feature",
  "WixComponentGroup",
  "Component",
  "WixUI",
  "CustomAction",
  "Property",
  "Directory",
  "Binary",
];

function elementOf(kind: string): string {
  return kind.replace(/^Wix/, "");
}

/** The references that lead from the entry section to a linked one. */
function chainTo({ linked }: LinkGraph, section: Section): LinkStep[] {
  const chain: LinkStep[] = [];
  for (let step = linked.get(section); step !== undefined; step = linked.get(step.from)) chain.push(step);
  return chain.reverse();
}

/** Each feature that holds a component, group or feature, with the groups on the way to it. */
function holdersOf(graph: LinkGraph, kind: string, id: string): Cell[][] {
  const memberships = [...graph.linked.keys()].flatMap((section) => section.memberships);
  const parents = Map.groupBy(memberships, ({ childKind, childId }: Membership) => `${childKind}:${childId}`);
  const rows: Cell[][] = [];
  const ways = new Map<string, string | undefined>([[`${elementOf(kind)}:${id}`, undefined]]);
  for (const [child, way] of ways) {
    for (const { parentKind, parentId, place } of parents.get(child) ?? []) {
      const parent = `${parentKind}:${parentId}`;
      if (parentKind === "Feature") {
        rows.push([parent, ["dim", place.line > 0 ? formatPlace(place) : ""], way ? `through ${way}` : ""]);
      } else if (!ways.has(parent)) ways.set(parent, way ? `${parentId}, ${way}` : parentId);
    }
  }
  return rows;
}

function printHolders(graph: LinkGraph, { kind, id, row }: LinkSymbol, build: Build | undefined): void {
  const owner = typeof row.fields.Component_ === "string" ? row.fields.Component_ : undefined;
  const component = kind === "Component" ? id : owner;
  const rows = component === undefined ? holdersOf(graph, kind, id) : holdersOf(graph, "Component", component);
  if (owner !== undefined) printLine(`It belongs to Component:${owner}.`);
  if (rows.length > 0) {
    printLine("It is held by:");
    printRows(rows, "  ");
  } else if (component !== undefined && graph.entry && traitsOf(graph.entry).componentsJoin === "features") {
    const isDefault = build?.failedAt !== "link" && !graph.symbols.has("Feature");
    printLine(isDefault ? "It is held by the default feature." : ["yellow", "No feature holds it."]);
  }
}

function explainLinked(graph: LinkGraph, symbol: LinkSymbol, entry: Section): void {
  const chain = chainTo(graph, symbol.section);
  printLine(["bold", symbolName(symbol)], ["green", " is in the package"], entry.place.line > 0 ? ":" : ".");
  if (entry.place.line === 0) return;
  const rows: Cell[][] = [
    ...chain.map((
      { from, reference },
    ): Cell[] => [formatPlace(reference.place), `${names.sectionTitle(from)} references ${symbolName(reference)}`]),
    [formatPlace(symbol.row.place), `${names.sectionTitle(symbol.section)} defines ${symbolName(symbol)}`],
  ];
  printRows(rows, "  ");
}

function branchNode(build: Build, branch: Branch): TreeNode {
  const deciding = branch.taken ?? branch;
  const values = Array.from(
    build.variablesAt(deciding.place),
    (each): TreeNode => ({ cells: [describeVariable(each)] }),
  );
  const at = ({ text, place }: Branch): string => `${oneLine(text)} at ${formatPlace(place)}`;
  const reason = branch.taken ? `since ${at(branch.taken)} was taken` : "which was false";
  return { cells: [`skipped by ${at(branch)}, ${reason}`], children: values };
}

function skippedNodes(build: Build, found: readonly Skipped[]): TreeNode[] {
  return found.slice(0, MOST_LINES).map(({ element, branch }) => {
    const shown = ["Id", "Name", "Source"].find((name) => attributeValue(element, name) !== undefined) ?? "Id";
    return {
      cells: [`${formatPlace(element.place)} has <${element.name} ${shown}="${attributeValue(element, shown)}">`],
      children: [branchNode(build, branch)],
    };
  });
}

function explainLeftOut(graph: LinkGraph, symbol: LinkSymbol, build: Build): void {
  const { section } = symbol;
  const rank = (each: LinkSymbol): number => REFERABLE.indexOf(each.kind) - (each === symbol ? 0.5 : 0);
  const inSection = names.allSymbols(graph).filter((each) => each.section === section);
  const handles = inSection.filter(({ kind }) => REFERABLE.includes(kind)).sort((a, b) => rank(a) - rank(b));
  const defined = new Set(inSection.map(symbolName));
  const fromOthers = graph.sections.filter((from) => from !== section).flatMap((from) =>
    from.references.filter((reference) => defined.has(symbolName(reference))).map((reference): TreeNode => {
      const why = graph.linked.has(from)
        ? "another definition answers it"
        : `its ${names.describeSection(from)} is left out too`;
      return { cells: [`${formatPlace(reference.place)} references ${symbolName(reference)}, but ${why}`] };
    })
  );
  const skipped = [...new Set([symbol, ...handles.slice(0, MOST_SEARCHES)])].flatMap(({ kind, id }) =>
    findSkipped(build.skipped, id).filter(({ element }) => element.name === `${elementOf(kind)}Ref`)
  );
  const reason = fromOthers.length > 0 ? "is never referenced from the package" : "is never referenced";
  printLine(
    ["bold", symbolName(symbol)],
    ["yellow", " is left out"],
    `: its ${names.describeSection(section)} ${reason}.`,
  );
  printRows(treeRows([...fromOthers.slice(0, MOST_LINES), ...skippedNodes(build, skipped)]), "  ");
  const [handle] = handles;
  if (handle === undefined || skipped.length > 0) return;
  printLine(["cyan", `<${elementOf(handle.kind)}Ref Id="${handle.id}" /> would bring it in.`]);
}

function isFileNamed(element: XmlElement, name: string): boolean {
  const path = attributeValue(element, "Name") ?? attributeValue(element, "Source") ?? "";
  return element.name === "File" && path.replace(/^.*[\\/)]/, "").toLowerCase() === name.toLowerCase();
}

/** False if nothing at all is known of the name. */
export function explainUndefined(graph: LinkGraph, text: string, build: Build): boolean {
  const name = names.splitSymbolName(text);
  const withId = findSkipped(build.skipped, name.id).filter(({ element }) => !element.name.endsWith("Ref"));
  const ofKind = withId.filter(({ element }) => names.kindMatches(name.kind, element.name));
  const files = names.kindMatches(name.kind, "File")
    ? skippedWhere(build.skipped, (each) => isFileNamed(each, name.id))
    : [];
  const skipped = [ofKind, withId, files].find((found) => found.length > 0) ?? [];
  const wanted = names.referencesTo(graph, name).slice(0, MOST_LINES)
    .map(({ reference }): TreeNode => ({ cells: [`${formatPlace(reference.place)} references it`] }));
  if (skipped.length + wanted.length === 0) return false;
  printLine(["bold", text], [
    "yellow",
    skipped.length > 0 ? " is left out by the preprocessor:" : " is not defined in any loaded file:",
  ]);
  printRows(treeRows([...skippedNodes(build, skipped), ...wanted]), "  ");
  const near = skipped.length > 0 ? undefined : names.nearestSymbol(graph, name);
  if (near !== undefined) printLine(["cyan", `Did you mean '${near}'?`]);
  return true;
}

/** Tells the story of one definition. `build` is absent for a built package. */
export function explainSymbol(graph: LinkGraph, symbol: LinkSymbol, build: Build | undefined): void {
  if (graph.entry === undefined) {
    printLine(
      ["bold", symbolName(symbol)],
      ` is defined at ${formatPlace(symbol.row.place)}, but the link has not started: :link tells why.`,
    );
  } else if (graph.linked.has(symbol.section)) {
    explainLinked(graph, symbol, graph.entry);
    printHolders(graph, symbol, build);
  } else if (build !== undefined) explainLeftOut(graph, symbol, build);
}
