import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { Failure } from "../../lib/diagnostics/message.ts";
import { formatPlace } from "../../lib/diagnostics/place.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import { BuildContext } from "../../lib/driver/context.ts";
import { preprocessOptions } from "../../lib/driver/source.ts";
import { loadExtensions } from "../../lib/extensibility/load.ts";
import { unquoted } from "../../lib/preprocess/definitions.ts";
import { redefined } from "../../lib/preprocess/messages.ts";
import type { Change, PreprocessOptions, Variable, Variables } from "../../lib/preprocess/preprocess.ts";
import { expandText, snippetSteps } from "../../lib/preprocess/snippets.ts";
import { truth, TYPED } from "../../lib/views/condition.ts";
import { type Cell, printLine } from "../../lib/views/layout.ts";
import { writeXml } from "../../lib/xml/write.ts";
import type { ReplCommand } from "../command.ts";
import { LONE_IF } from "../input.ts";
import { printList } from "../listing.ts";
import { notFound } from "../messages.ts";
import { matcher } from "../pattern.ts";
import { LoadedSources } from "../subject.ts";
import type { Workspace } from "../workspace.ts";

const AT_THE_PROMPT = { file: TYPED, line: 1, column: 1 };

/** The variables of the source that stepping has paused in. */
function liveVariables({ subject }: Workspace): Variables | undefined {
  const cursor = subject instanceof LoadedSources ? subject.cursor : undefined;
  return cursor?.last?.kind === "instruction" ? cursor.traces.at(-1)?.variables : undefined;
}

/** What the sources define, first source first, and then what was typed. While stepping, just the live variables. */
async function definitions(workspace: Workspace): Promise<[string, Variable][]> {
  const live = liveVariables(workspace);
  if (live !== undefined) return [...live];
  const { subject } = workspace;
  const bySource = subject instanceof LoadedSources ? (await subject.through("preprocess")).traces : [];
  const authored = bySource.flatMap(({ variables }) => [...variables]).filter(([, { place }]) =>
    place && place.file !== TYPED
  );
  return [...authored, ...workspace.variables];
}

/** The variables that a typed line sees. */
export async function visibleVariables(workspace: Workspace): Promise<Variables> {
  const visible: Variables = new Map();
  for (const [name, variable] of await definitions(workspace)) {
    if (!visible.has(name) || workspace.variables.get(name) === variable) visible.set(name, variable);
  }
  return visible;
}

/** Where a variable got its value. */
export function originOf({ place }: Variable): string {
  return place === undefined ? "command line" : place.file === TYPED ? "typed here" : formatPlace(place);
}

/** `Sku = "Std", from edition.wxi(3)` */
export function describeVariable([name, variable]: readonly [string, Variable]): string {
  const { value, place } = variable;
  return `${name} = "${value}", ${place?.file === TYPED ? "" : place ? "from " : "from the "}${originOf(variable)}`;
}

/** What one instruction did, in a few words. */
export function describeChange(change: Change): Cell[] {
  switch (change.kind) {
    case "define": {
      const was = change.previous !== undefined && change.previous !== change.value
        ? ` (was "${change.previous}")`
        : "";
      return [`${change.name} = "${change.value}"`, ["dim", was]];
    }
    case "undef":
      return [`${change.name} is not defined`];
    case "branch":
      return [change.taken ? ["green", "taken"] : ["yellow", "skipped"]];
    case "include":
      return [`reads ${change.path}`];
    case "iteration":
      return [`${change.name} = "${change.value}"`, ["dim", ` (${change.index + 1} of ${change.count})`]];
    case "none":
      return [];
  }
}

/** Makes a typed define or undef last. A paused source sees it at once; otherwise the sources are read anew. */
function keep(workspace: Workspace, change: Change): void {
  if (change.kind !== "define" && change.kind !== "undef") return;
  const live = liveVariables(workspace);
  for (const variables of [workspace.variables, ...live ? [live] : []]) {
    if (change.kind === "define") variables.set(change.name, { value: change.value, place: AT_THE_PROMPT });
    else variables.delete(change.name);
  }
  if (live === undefined) workspace.forgetBuilds();
  else workspace.redefineLater();
  printLine(...describeChange(change));
}

/** Runs `work` with the visible variables and the project's extensions, and prints what it reports. */
async function withPreprocessor<Result>(
  workspace: Workspace,
  typed: string,
  work: (options: PreprocessOptions, diagnostics: Diagnostics) => Result,
): Promise<Result | undefined> {
  // Giving a variable another value is what a prompt is for.
  const diagnostics = new Diagnostics({ suppress: [redefined.code] });
  const { host, buildOptions } = workspace;
  const extensions = await loadExtensions(host, buildOptions.extensions ?? [], diagnostics);
  using context = new BuildContext(host, buildOptions, extensions, diagnostics);
  const variables = await visibleVariables(workspace);
  const result = diagnostics.failed
    ? undefined
    : work({ ...preprocessOptions(context), defines: {}, variables }, diagnostics);
  workspace.print(diagnostics.all, typed);
  return diagnostics.failed ? undefined : result;
}

/** A typed text with its `$(...)` replaced; undefined after an error. */
export function expandTyped(workspace: Workspace, text: string): Promise<string | undefined> {
  return withPreprocessor(workspace, text, (options, diagnostics) => expandText(text, options, diagnostics));
}

/** Preprocesses typed or pasted XML, and prints what is left of it. */
export async function runXml(workspace: Workspace, text: string): Promise<boolean> {
  const asksValue = LONE_IF.test(text);
  const changes: Change[] = [];
  const nodes = await withPreprocessor(workspace, text, (options, diagnostics) => {
    const steps = snippetSteps(asksValue ? `${text}<?endif?>` : text, options, diagnostics);
    let next = steps.next();
    for (; !next.done; next = steps.next()) changes.push(next.value.change);
    return next.value;
  });
  if (nodes === undefined) return false;
  if (asksValue) printLine(truth(changes.some((change) => change.kind === "branch" && change.taken)));
  for (const change of changes) keep(workspace, change);
  const xml = writeXml(nodes, { declaration: false }).trimEnd();
  if (xml !== "") xml.split("\n").forEach((line) => printLine(line));
  else if (!asksValue && !changes.some((change) => "name" in change)) printLine(["dim", "(nothing is left)"]);
  return true;
}

export const VARIABLE_COMMANDS: readonly ReplCommand[] = [
  {
    name: "define",
    usage: "NAME[=VALUE]...",
    summary: "Set a preprocessor variable, as -d does",
    details:
      "Loaded sources are then read anew. While you step through the preprocessor, the paused source sees it at once.",
    completes: "variable",
    async run({ workspace, text, misuse }) {
      const [, name, written = ""] = /^(?:var\.)?([^\s=]+)(?:(?:\s*=|\s)\s*(.*))?$/s.exec(text) ?? [];
      if (name === undefined) throw misuse("The variable has no name.");
      const value = await expandTyped(workspace, unquoted(written));
      if (value === undefined) return false;
      keep(workspace, { kind: "define", name, value, previous: (await visibleVariables(workspace)).get(name)?.value });
      const again = (await definitions(workspace)).find(([other, variable]) =>
        other === name && variable.value !== value
      );
      if (again) printLine(["yellow", `But ${originOf(again[1])} sets it to "${again[1].value}" in the build.`]);
    },
  },
  {
    name: "undef",
    usage: "NAME",
    summary: "Remove a preprocessor variable",
    completes: "variable",
    async run({ workspace, words: [word] }) {
      const name = word.replace(/^var\./, "");
      if (!workspace.variables.has(name) && !liveVariables(workspace)?.has(name)) {
        const visible = await visibleVariables(workspace);
        const authored = visible.get(name);
        const cure = authored ? `${originOf(authored)} defines it: change it there.` : didYouMean(name, visible.keys());
        throw new Failure(notFound(authored ? "typed variable" : "variable", name, cure));
      }
      keep(workspace, { kind: "undef", name });
      const fallback = (await visibleVariables(workspace)).get(name);
      if (fallback) printLine(["dim", `${originOf(fallback)} now sets it to "${fallback.value}".`]);
    },
  },
  {
    name: "vars",
    usage: "[PATTERN]",
    summary: "List preprocessor variables, with where each was defined",
    completes: "variable",
    async run({ workspace, words: [pattern] }) {
      const matches = matcher(pattern);
      const rows = (await definitions(workspace)).filter(([name]) => matches(name)).sort(([a], [b]) =>
        a.localeCompare(b)
      )
        .map(([name, variable]): Cell[] => [name, `"${variable.value}"`, ["dim", originOf(variable)]]);
      // Sources that include one file all hold its variables.
      printList(workspace, [...new Map(rows.map((row) => [String(row), row])).values()], "No variables.");
    },
  },
];
