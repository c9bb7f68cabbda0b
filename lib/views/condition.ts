import type { Explanation } from "../condition/explain.ts";
import { parseCondition } from "../condition/parse.ts";
import type { Expression } from "../condition/syntax.ts";
import { about, Failure } from "../diagnostics/message.ts";
import { type Cell, printRows, type TreeNode, treeRows } from "./layout.ts";

/** The file name under which typed text appears in messages. */
export const TYPED = "<input>";

/** The tree of a typed condition; none if it is blank. A fault is thrown with its place in the text. */
export function parseTyped(text: string): Expression | undefined {
  const { tree, fault } = parseCondition(text);
  if (fault === undefined) return tree;
  const lines = text.slice(0, fault.start).split(/\r\n?|\n/);
  const message = about({ value: text.slice(fault.start, fault.end) }, fault.message);
  throw new Failure(message, { file: TYPED, line: lines.length, column: lines[lines.length - 1].length + 1 });
}

/** `true` in green, or `false` in red. */
export function truth(result: boolean): Cell {
  return [result ? "green" : "red", String(result)];
}

function nodeOf({ condition, result, notes, parts }: Explanation): TreeNode {
  return { cells: [condition, truth(result), ["dim", notes.join("; ")]], children: parts.map(nodeOf) };
}

/** Prints a condition as a tree of values. */
export function printExplanation(explanation: Explanation): void {
  printRows(treeRows([nodeOf(explanation)]));
}
