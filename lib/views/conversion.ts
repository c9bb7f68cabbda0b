import { structuredPatch } from "diff";
import type { Converted } from "../rewrite/convert.ts";
import { asRewritten, type Rewritten } from "../rewrite/text-file.ts";
import type { Host } from "../system/host.ts";

import { paint, print, printDiagnostics, reachesTerminal, safeText } from "../terminal/terminal.ts";

/** Beyond this, finding the shortest difference takes too long, and the whole file is shown as replaced. */
const MOST_EDITS = 5000;

function hunkLines({ file, text }: Rewritten): string[] {
  const patch = structuredPatch("", "", file.text, text, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const whole = (): { lines: string[] }[] =>
    [file.text, text].map((each, at) => structuredPatch("", "", at === 0 ? each : "", at === 0 ? "" : each).hunks[0]);
  if (patch === undefined) {
    const [removed, added] = whole().map(({ lines }) => lines);
    const count = (lines: string[]): number => lines.filter((line) => !line.startsWith("\\")).length;
    return [`@@ -1,${count(removed)} +1,${count(added)} @@`, ...removed, ...added];
  }
  const range = (start: number, lines: number): string => `${lines === 0 ? start - 1 : start},${lines}`;
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
}

/** Prints a unified difference, which `patch -p0` can apply. */
export function printDifference(rewritten: Rewritten): void {
  const { path, text } = rewritten.file;
  const shown = (line: string): string => {
    if (!reachesTerminal()) return line;
    const safe = line.replace(/\r$/, "").split("\t").map(safeText).join("\t");
    return line.startsWith("+") ? paint("green", safe) : line.startsWith("-") ? paint("red", safe) : safe;
  };
  print([`--- ${text === "" ? "/dev/null" : path}`, `+++ ${path}`, ...hunkLines(rewritten)].map(shown).join("\n"));
}

/** Prints what a conversion found, with excerpts from the old texts and the new. Call it before they are written. */
export function printFindings(host: Host, { files, diagnostics, newErrors }: Converted): void {
  printDiagnostics(diagnostics, { host });
  if (newErrors.length === 0) return;
  print("The converted sources do not build yet:", "stderr");
  printDiagnostics(newErrors, {
    host: asRewritten(host, files),
  });
}
