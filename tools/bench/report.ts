import type { Figures, Job } from "./measure.ts";

/** One line of the benchmark: a build, what it is compared with, and its targets. */
export interface Row {
  readonly name: string;
  readonly wick: Job;
  readonly wixl?: Job;
  /** The least that wixl's time may be, as a multiple of ours. */
  readonly leastSpeed?: number;
  /** The most that our package's size may be, as a multiple of wixl's. */
  readonly mostSize?: number;
  readonly mostMegabytes?: number;
  /** Another job, and the most that our time may be as a multiple of its. */
  readonly against?: { readonly name: string; readonly job: Job; readonly most: number };
}

const HEADINGS = ["Workload", "wick", "wixl", "Speed", "Package", "Size against wixl's", "Peak memory", "wixl's"];

function seconds(figures: Figures): string {
  return `${figures.seconds.toPrecision(3)} s`;
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e6 ? 3 : bytes < 1e8 ? 1 : 0)} MB`;
}

function percent(ratio: number, digits: number): string {
  return `${ratio > 1 ? "+" : ""}${(100 * (ratio - 1)).toFixed(digits)}%`;
}

function judged(figure: string, target: string, met: boolean): string {
  return `${figure} (${met ? "" : "MISSED: "}${target})`;
}

function cellsOf(row: Row, figuresOf: ReadonlyMap<Job, Figures>): string[] {
  const { leastSpeed, mostSize, mostMegabytes, against } = row;
  const ours = figuresOf.get(row.wick)!, theirs = row.wixl && figuresOf.get(row.wixl);
  const speeds: string[] = [];
  let size = "", memory = megabytes(ours.peakBytes);
  if (theirs !== undefined) {
    const speed = theirs.seconds / ours.seconds, ratio = ours.outputBytes! / theirs.outputBytes!;
    const figure = `${speed.toFixed(2)}× wixl's`;
    speeds.push(leastSpeed === undefined ? figure : judged(figure, `≥ ${leastSpeed}`, speed >= leastSpeed));
    size = percent(ratio, 1);
    if (mostSize !== undefined) size = judged(size, `≤ ${percent(mostSize, 0)}`, ratio <= mostSize);
  }
  if (against !== undefined) {
    const other = figuresOf.get(against.job)!, ratio = ours.seconds / other.seconds;
    const figure = `${ratio.toFixed(2)}× the ${seconds(other)} of ${against.name}`;
    speeds.push(judged(figure, `≤ ${against.most}`, ratio <= against.most));
  }
  if (mostMegabytes !== undefined) memory = judged(memory, `≤ ${mostMegabytes}`, ours.peakBytes <= mostMegabytes * 1e6);
  const [theirTime, theirMemory] = theirs ? [seconds(theirs), megabytes(theirs.peakBytes)] : ["", ""];
  return [
    row.name,
    seconds(ours),
    theirTime,
    speeds.join("; "),
    row.wick.output === undefined ? "" : megabytes(ours.outputBytes!),
    size,
    memory,
    theirMemory,
  ];
}

/** The results as a Markdown table, with each target in brackets. */
export function report(rows: readonly Row[], figuresOf: ReadonlyMap<Job, Figures>): string {
  const lines = [HEADINGS, ...rows.map((row) => cellsOf(row, figuresOf))];
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  lines.splice(1, 0, widths.map((width) => "-".repeat(width)));
  return lines.map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}
