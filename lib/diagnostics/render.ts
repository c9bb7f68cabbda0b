import type { Diagnostic } from "./diagnostics.ts";
import { formatPlace, type Place } from "./place.ts";
import type { SourceSpan } from "./span.ts";
import { textWidth } from "./text-width.ts";

/** How a diagnostic is shown. */
export interface RenderOptions {
  /** What goes before the number: `WIX` by default, `CNDL` for candle. */
  readonly prefix?: string;
  /** What stands in for the file when there is no place: `wick` by default. */
  readonly tool?: string;
  readonly color?: boolean;
  /** Whether the line of the diagnostic's span is shown, with a caret under the span. */
  readonly quotesSource?: boolean;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 } as const;
const MOST_LINKS = 8;
const MOST_WIDTH = 140;
// deno-lint-ignore no-control-regex
const UNSAFE = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** A colour or weight of text. */
export type Style = keyof typeof STYLES;

/** Text in a style, for a terminal. */
export function styled(style: Style, text: string): string {
  return `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

/** Text that cannot steer a terminal or forge a line: control characters but the tab are spelt out. */
export function safeText(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    if (code === 10 || code === 13) return code === 10 ? "\\n" : "\\r";
    return code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
  });
}

function excerpt(span: SourceSpan, paint: typeof styled): string[] {
  const { lineText: line } = span;
  const start = Math.max(span.column - 1, 0);
  const from = line.length > MOST_WIDTH && start > MOST_WIDTH / 2 ? start - MOST_WIDTH / 4 : 0;
  const shown = (end: number): string =>
    (from > 0 ? "..." : "") + safeText(line.slice(from, end)).replaceAll("\t", "  ");
  const gutter = String(span.line).padStart(5);
  const cut = line.length > from + MOST_WIDTH ? "..." : "";
  const source = `${paint("dim", `${gutter} |`)} ${shown(from + MOST_WIDTH)}${cut}`;
  if (span.column === 0) return [source];
  const end = Math.min(span.endLine === span.line ? span.endColumn - 1 : line.length, from + MOST_WIDTH);
  const indent = " ".repeat(textWidth(shown(start)));
  const caret = paint("green", "^".padEnd(textWidth(shown(end)) - indent.length, "~"));
  return [source, `${paint("dim", `${" ".repeat(gutter.length)} |`)} ${indent}${caret}`];
}

function chain(place: Place | undefined): string[] {
  const links: string[] = [];
  for (let via = place?.via; via !== undefined; via = via.place.via) {
    const at = formatPlace(via.place);
    links.push(via.kind === "include" ? `included from ${at}` : `in the foreach at ${at}, with ${via.detail}`);
  }
  if (links.length > MOST_LINKS + 1) {
    links.splice(MOST_LINKS / 2, links.length - MOST_LINKS, `... ${links.length - MOST_LINKS} more ...`);
  }
  return links;
}

/** `WIX0094`, or the same number under another tool's prefix. */
export function codeName(code: number, prefix: string = "WIX"): string {
  return prefix + String(code).padStart(4, "0");
}

/** A diagnostic as lines: first the one that editors and MSBuild know, then the source, the chain and the cure. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { place, span, level, code, text, cure, related = [] } = diagnostic;
  const paint = options.color ? styled : (_: Style, plain: string): string => plain;
  const where = safeText(place === undefined ? options.tool ?? "wick" : formatPlace(place));
  const label = `${level} ${codeName(code, options.prefix)}`;
  const notes = [
    ...chain(place),
    ...related.flatMap((other) => [
      `${formatPlace(other.place)}: ${other.text}`,
      ...chain(other.place).map((link) => `  ${link}`),
    ]),
  ];
  return [
    `${paint("bold", where)} : ${paint(level === "error" ? "red" : "yellow", label)}: ${safeText(text)}`,
    ...(options.quotesSource && span !== undefined ? excerpt(span, paint) : []),
    ...notes.map((note) => `    ${safeText(note)}`),
    ...(cure?.split("\n") ?? []).map((advice) => `    ${paint("cyan", safeText(advice))}`),
  ].join("\n");
}
