// An install that is being stepped through.

import { formatPlace } from "../lib/diagnostics/place.ts";
import { isRegistryKey, lineage, normalKey } from "../lib/machine/registry-keys.ts";
import type { Simulation } from "../lib/simulate/simulation.ts";
import type { Frame, InstallStep, Steps } from "../lib/simulate/steps.ts";
import { changeTables } from "../lib/views/changes.ts";
import { counted, oneLine, printLine } from "../lib/views/layout.ts";
import { type Breakpoint, namesFile } from "./breakpoints.ts";

const MOST_LINES = 12;

/** A frame with those around it, from the inside out. */
export function describeFrames({ name, session: { properties }, outer }: Frame): string[] {
  const own = `${name} of ${properties.get("ProductName")} ${properties.get("ProductVersion")}`;
  return outer === undefined ? [own] : [`${own}, run by ${outer.action}`, ...describeFrames(outer.frame)];
}

/** An install stops before an action or a line, and after a change to a property, a file or a key. */
function hits(breakpoint: Breakpoint, step: InstallStep): boolean {
  const { text } = breakpoint;
  const { files = [], registry = [] } = step.kind === "done" && step.changes || {};
  if ("line" in breakpoint) {
    return (step.kind === "next" ? [step] : [...files, ...registry])
      .some(({ place }) => place?.line === breakpoint.line && namesFile(breakpoint.file, place.file));
  }
  const { id } = breakpoint;
  if (step.kind === "next") return step.name === id;
  const wanted = normalKey(text).toLowerCase();
  return (step.settings ?? []).some(({ name }) => name === id) ||
    files.some(({ name, path }) => name === id || namesFile(text, path)) ||
    (isRegistryKey(text) &&
      registry.some(({ key, name }) =>
        lineage(`${key}\\${name}`).some((each) => [each, each.replace("\\wow6432node", "")].includes(wanted))
      ));
}

export class PausedInstall {
  #last?: InstallStep;
  #shownFrame = "";

  /** `ended` gets the result once the last step is over. */
  constructor(readonly steps: Steps<Simulation>, readonly ended: (simulation: Simulation) => void) {}

  get isPaused(): boolean {
    return this.#last !== undefined;
  }

  /** Where it stands. */
  get frame(): Frame {
    return this.#last!.frame;
  }

  /** Runs to the next step that `stopsAt` accepts. None if the install has ended. */
  advance(stopsAt: (step: InstallStep) => boolean): InstallStep | undefined {
    let next = this.steps.next();
    while (!next.done && !stopsAt(next.value)) next = this.steps.next();
    this.#last = next.done ? undefined : next.value;
    if (next.done) this.ended(next.value);
    return this.#last;
  }

  /** Carries out one action, or goes into one that has steps of its own. */
  step(): void {
    const step = this.advance(({ kind }) => kind === "done");
    if (step !== undefined) this.print(step);
  }

  resume(breakpoints: readonly Breakpoint[]): void {
    const hitBy = (step: InstallStep): number => breakpoints.findIndex((each) => hits(each, step));
    const step = this.advance((each) => hitBy(each) >= 0);
    if (step === undefined) return;
    printLine(["yellow", `Breakpoint ${hitBy(step) + 1}, ${breakpoints[hitBy(step)].text}`]);
    this.print(step);
  }

  print(step: InstallStep): void {
    const [frame] = describeFrames(step.frame);
    if (frame !== this.#shownFrame) printLine(["dim", `In the ${frame}`]);
    this.#shownFrame = frame;
    const place = ["dim", step.place ? `  ${formatPlace(step.place)}` : ""] as const;
    if (step.kind !== "done") return printLine(["bold", step.name], " is next", place);
    const { runs, execution = "immediate", condition, why, effect } = step.outcome;
    const outcome = !runs ? " is skipped" : execution === "immediate" ? " runs" : " goes into the script";
    printLine(["bold", step.name], [runs ? "green" : "yellow", outcome], place);
    const settings = (step.settings ?? []).map(({ name, value }) => `${name} = "${value}"`);
    const lines = [
      [[condition && oneLine(condition), why].filter(Boolean).join(": ")],
      [effect ?? ""],
      ...settings.filter((text) => !effect?.includes(text)).map((text) => [text]),
      ...step.changes ? changeTables(step.changes).flatMap(({ rows }) => rows) : [],
    ].filter(([first]) => first !== "");
    for (const cells of lines.slice(0, MOST_LINES)) printLine(...cells.flatMap((cell) => ["  ", cell]));
    if (lines.length > MOST_LINES) printLine(["dim", `  ... ${counted(lines.length - MOST_LINES, "more change")}`]);
  }
}
