import type { FileChange, PackageDiff, RowChange, ValueChange } from "../compare/diff.ts";
import type { PlainCell } from "../inspect/plain.ts";
import { type Cell, counted, printLine, printRows } from "./layout.ts";
import { cellText, sizeText } from "./package.ts";

const MARKS = { added: ["green", "+"], removed: ["red", "-"], changed: ["yellow", "~"] } as const;
const MOST_VALUE = 80;

function valueText(value: PlainCell, from: number = 0): string {
  const text = value === null ? "(none)" : cellText(value);
  return (from > 0 ? "..." : "") + text.slice(from, from + MOST_VALUE) + (text.length > from + MOST_VALUE ? "..." : "");
}

/** Long texts are shown from just before where they part. */
function arrow({ before, after }: Omit<ValueChange, "name">): string {
  const [a, b] = [cellText(before), cellText(after)];
  let equal = 0;
  while (equal < a.length && a[equal] === b[equal]) equal++;
  const from = equal < MOST_VALUE - 20 ? 0 : equal - 20;
  return a === b ? "other bytes" : `${valueText(before, from)} -> ${valueText(after, from)}`;
}

function rowCells({ key, change, values }: RowChange): Cell[] {
  const details = values.map((value) =>
    `${value.name}: ${change === "changed" ? arrow(value) : valueText(value.after ?? value.before)}`
  );
  return [MARKS[change], key, details.join("; ")];
}

function fileCells({ path, change, before, after }: FileChange): Cell[] {
  if (!before || !after) {
    return [
      MARKS[change],
      path,
      [sizeText((after ?? before)?.size ?? 0), (after ?? before)?.version].filter(Boolean).join(", "),
    ];
  }
  const details = (["version", "language", "size"] as const).filter((name) => before[name] !== after[name])
    .map((name) => `${name} ${arrow({ before: before[name], after: after[name] })}`);
  return [MARKS[change], path, details.join(", ") || "other contents"];
}

/** Prints how two packages differ. */
export function printDiff(diff: PackageDiff): void {
  const sections: (readonly [string, Cell[][]])[] = [
    ["Product", diff.product.map((value) => [MARKS.changed, value.name, arrow(value)])],
    ["Files", diff.files.map(fileCells)],
    ["Features", diff.features.map(rowCells)],
    ...diff.tables.map(({ table, columns, rows }) =>
      [`Table ${table}`, [
        ...columns.map((column) => [MARKS.changed, `column ${column.name}`, arrow(column)]),
        ...rows.map(rowCells),
      ]] as [string, Cell[][]]
    ),
  ];
  for (const [title, rows] of sections.filter(([, rows]) => rows.length > 0)) {
    printLine(["bold", title]);
    printRows(rows, "  ");
  }
  if (diff.same) printLine("No differences.");
  if (diff.unverifiedFiles > 0) {
    printLine(
      `${
        counted(diff.unverifiedFiles, "file")
      } could be compared only by size and version: the contents are not at hand.`,
    );
  }
}
