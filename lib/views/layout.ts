// Every cell passes through `safeText` here, so no view can let a package's text steer the terminal.

import { textWidth } from "../diagnostics/text-width.ts";
import { paint, print, safeText, type Style } from "../terminal/terminal.ts";

/** A piece of text, with or without a style. */
export type Cell = string | readonly [Style, string];

/** A row with the rows under it. The first cell gets the branch lines. */
export interface TreeNode {
  readonly cells: readonly Cell[];
  readonly children?: readonly TreeNode[];
}

/** A longer cell pushes the rest of its own row along, and no other. */
const WIDEST_COLUMN = 64;
/** Deeper levels are drawn at this depth, so that output stays in step with the number of rows. */
const DEEPEST_INDENT = 120;

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell[1];
}

function render(cell: Cell): string {
  const text = safeText(textOf(cell));
  return typeof cell === "string" || text === "" ? text : paint(cell[0], text);
}

/** `1 file`, `2,000 files`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}

/** Prints cells as one line. */
export function printLine(...cells: readonly Cell[]): void {
  print(cells.map(render).join(""));
}

/** Prints rows in aligned columns. */
export function printRows(rows: readonly (readonly Cell[])[], indent: string = ""): void {
  const widthOf = (cell: Cell): number => textWidth(safeText(textOf(cell)));
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      const width = widthOf(cell);
      if (width <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, width);
    });
  }
  const gap = (cell: Cell, column: number): string =>
    widths[column] === 0 && widthOf(cell) === 0
      ? ""
      : " ".repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)) + 2);
  const lines = rows.map((row) =>
    (indent + row.map((cell, column) => render(cell) + gap(cell, column)).join("")).trimEnd()
  );
  if (lines.length > 0) print(lines.join("\n"));
}

/** Column titles. */
export function heading(...titles: readonly string[]): Cell[] {
  return titles.map((title) => ["bold", title]);
}

/** Trees as rows, with branch lines before each first cell. */
export function treeRows(roots: readonly TreeNode[]): Cell[][] {
  const rows: Cell[][] = [];
  const pending = roots.map((node) => ({ node, branch: "", trunk: "" })).reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node: { cells: [first, ...rest], children = [] }, branch, trunk } = next;
    rows.push([typeof first === "string" ? branch + first : [first[0], branch + first[1]], ...rest]);
    children.toReversed().forEach((node, fromEnd) => {
      const deeper = (trunk + (fromEnd === 0 ? "   " : "│  ")).slice(0, DEEPEST_INDENT);
      pending.push({ node, branch: trunk + (fromEnd === 0 ? "└─ " : "├─ "), trunk: deeper });
    });
  }
  return rows;
}

/** Nests items that name their parents, and that come after them. */
export function nest(items: Iterable<{ id: string; parent?: string | null; cells: readonly Cell[] }>): TreeNode[] {
  const roots: TreeNode[] = [];
  const childrenOf = new Map<string | null | undefined, TreeNode[]>();
  for (const { id, parent, cells } of items) {
    const children: TreeNode[] = [];
    (childrenOf.get(parent) ?? roots).push({ cells, children });
    childrenOf.set(id, children);
  }
  return roots;
}

/** A condition or other text of several lines, on one. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** JSON in which the controls that JSON itself allows are escaped too. */
export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape));
}
