// What an editor marks in a file: the build's diagnostics at their offsets, and the branches that it skips.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { CONDITIONALS } from "../preprocess/conditions.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { nameOf } from "../system/windows-path.ts";
import { withSpans } from "../xml/spans.ts";
import type { Analysis } from "./analysis.ts";
import type { Documents } from "./documents.ts";
import type { Markup, Stretch, WrittenInstruction } from "./markup.ts";
import { type Fix, fixFor } from "./quick-fix.ts";

/** A project's first so many diagnostics are shown. */
const MOST_FINDINGS = 1000;

/** One mark. Only a `skipped` branch has no code. */
export interface Finding extends Stretch {
  readonly level: "error" | "warning" | "hint" | "skipped";
  readonly code?: number;
  readonly text: string;
  readonly related: readonly (Stretch & { readonly text: string })[];
  readonly fix?: Fix;
}

/** The line at an offset, without the white space around it. */
function lineAt(markup: Markup, offset: number): Stretch {
  const [, indent, rest] = /^([ \t]*)(.*)/.exec(markup.text.slice(offset, offset + 1000))!;
  return markup.stretch({ start: offset + indent.length, end: offset + indent.length + rest.trimEnd().length });
}

/** The start of the markup at a place, if its file can be read. */
export function stretchAt(documents: Documents, { host }: Analysis, place: Place): Stretch | undefined {
  const markup = documents.markup(absolutePath(host, place.file));
  if (markup === undefined) return undefined;
  const start = markup.offsetOf(place);
  const name = place.column === 0 ? undefined : /^<\??[^\s/>?]*/.exec(markup.text.slice(start, start + 200))?.[0];
  return name === undefined ? lineAt(markup, start) : markup.stretch({ start, end: start + name.length });
}

function findingOf(documents: Documents, analysis: Analysis, diagnostic: Diagnostic, level: Finding["level"]): Finding {
  const { place, span, code, text, cure, related = [] } = diagnostic;
  const notes = [...related];
  for (let via = place?.via; via !== undefined; via = via.place.via) {
    notes.push({
      place: via.place,
      text: via.kind === "include" ? "Included here." : `In this loop, with ${via.detail}.`,
    });
  }
  const common = {
    level,
    code,
    text: cure === undefined ? text : `${text}\n${cure}`,
    related: notes.flatMap((note) => {
      const stretch = stretchAt(documents, analysis, note.place);
      return stretch === undefined ? [] : [{ ...stretch, text: note.text }];
    }),
  };
  const markup = place && documents.markup(absolutePath(analysis.host, place.file));
  if (place === undefined || markup === undefined) {
    // It is about the whole build, or about text that heat or an extension has made.
    const where = place === undefined ? "" : `${nameOf(place.file)}: `;
    const home = documents.markup(analysis.project.file);
    const stretch = home === undefined ? { file: analysis.project.file, start: 0, end: 0 } : lineAt(home, 0);
    return { ...stretch, ...common, text: where + common.text };
  }
  const stretch = span === undefined || span.column === 0 ? lineAt(markup, markup.offsetOf(place)) : markup.stretch({
    start: markup.offsetOf(span),
    end: markup.offsetOf({ line: span.endLine, column: span.endColumn }),
  });
  return { ...stretch, ...common, fix: fixFor(markup, stretch, diagnostic) };
}

/** What the builds did at an instruction that opens a branch. It is `failed` if its condition has an error. */
type Outcome = "taken" | "skipped" | "failed";

/** The text of each skipped branch, by the offsets of the instructions. After a failed one, none is known to be. */
function skippedIn(markup: Markup, outcomes: ReadonlyMap<number, Outcome>): Finding[] {
  const open: { readonly opener: WrittenInstruction; readonly inDoubt: boolean }[] = [];
  return markup.instructions.filter(({ target }) => CONDITIONALS.includes(target)).flatMap((instruction): Finding[] => {
    const { opener, inDoubt = false } = (instruction.target.startsWith("if") ? undefined : open.pop()) ?? {};
    const hasFailed = outcomes.get(instruction.start) === "failed";
    if (instruction.target !== "endif") open.push({ opener: instruction, inDoubt: inDoubt || hasFailed });
    if (opener === undefined || inDoubt || outcomes.get(opener.start) !== "skipped") return [];
    const body = markup.text.slice(opener.end, instruction.start);
    const range = { start: instruction.start - body.trimStart().length, end: opener.end + body.trimEnd().length };
    const text = `Skipped: ${markup.text.slice(opener.start, opener.end)} is not taken in this build.`;
    return range.start < range.end ? [{ ...markup.stretch(range), level: "skipped", text, related: [] }] : [];
  });
}

/** The branches that no source of these analyses takes. */
function skippedBranches(documents: Documents, analyses: readonly Analysis[]): Finding[] {
  const byMarkup = new Map<Markup, Map<number, Outcome>>();
  const keyOf = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;
  for (const { steps, host, context } of analyses) {
    const errors = context.diagnostics.all.filter(({ level }) => level === "error");
    const failed = new Set(errors.flatMap(({ place }) => place === undefined ? [] : keyOf(place)));
    const branches = steps.flatMap(({ place, change }) => change.kind === "branch" ? [{ place, ...change }] : []);
    for (const [file, own] of Map.groupBy(branches, ({ place }) => place.file)) {
      const markup = documents.markup(absolutePath(host, file));
      if (markup === undefined) continue;
      const outcomes = byMarkup.get(markup) ?? new Map<number, Outcome>();
      byMarkup.set(markup, outcomes);
      for (const { place, taken } of own) {
        const start = markup.offsetOf(place);
        if ((outcomes.get(start) ?? "skipped") !== "skipped") continue;
        outcomes.set(start, taken ? "taken" : failed.has(keyOf(place)) ? "failed" : "skipped");
      }
    }
  }
  return [...byMarkup].flatMap(([markup, outcomes]) => skippedIn(markup, outcomes));
}

/** All that some analyses have found, by file. What several products find in a file that they share is said once. */
export function findingsOf(documents: Documents, analyses: readonly Analysis[]): Map<string, Finding[]> {
  const found = analyses.flatMap((analysis) => {
    const placed = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
      withSpans(analysis.host, diagnostics.slice(0, MOST_FINDINGS));
    return [
      ...placed(analysis.diagnostics).map((each) => findingOf(documents, analysis, each, each.level)),
      ...placed(analysis.misspeltPayloads).map((each) => findingOf(documents, analysis, each, "hint")),
    ];
  });
  const distinct = new Map(found.map((each) => [`${each.file}:${each.start}:${each.text}`, each]));
  return Map.groupBy([...distinct.values(), ...skippedBranches(documents, analyses)], ({ file }) => file);
}
