import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { reformat } from "../xml/format.ts";
import type { Markup } from "./markup.ts";
import type { Edit } from "./quick-fix.ts";

const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;

/** What `wick format` would change, as one edit of whole lines. There is none for a text that is not well-formed. */
export function formatEdits(markup: Markup, indent: string): Edit[] {
  const { file, bodyStart } = markup;
  const text = markup.text.slice(bodyStart);
  const formatted = new Diagnostics().attempt(() => reformat(text, file, { indent }).text) ?? text;
  if (formatted === text) return [];
  const [before, after] = [text, formatted].map((each) => each.match(LINES) ?? []);
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const offsetOfLine = (line: number): number => bodyStart + before.slice(0, line).join("").length;
  const range = { start: offsetOfLine(head), end: offsetOfLine(before.length - tail) };
  return [{ ...markup.stretch(range), text: after.slice(head, after.length - tail).join("") }];
}
