import { installerProperties } from "../../lib/condition/installer-properties.ts";
import { Failure } from "../../lib/diagnostics/message.ts";
import { formatPlace, type Place } from "../../lib/diagnostics/place.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import type { LinkStep } from "../../lib/link/linked.ts";
import { symbolName } from "../../lib/link/symbol-table.ts";
import { isRegistryKey } from "../../lib/machine/registry-keys.ts";
import { longName } from "../../lib/schema/names.ts";
import { printDiagnostics } from "../../lib/terminal/terminal.ts";
import { type Cell, oneLine, printLine } from "../../lib/views/layout.ts";
import { sourceLines } from "../../lib/xml/spans.ts";
import { type Breakpoint, hits, namesFile, parseBreakpoint } from "../breakpoints.ts";
import type { Build, Event } from "../build.ts";
import type { ReplCommand } from "../command.ts";
import { describeFrames } from "../install.ts";
import { printList } from "../listing.ts";
import { notFound } from "../messages.ts";
import { LoadedSources } from "../subject.ts";
import { describeSection, isStock, kindMatches, noSuchSymbol } from "../symbol-names.ts";
import type { Workspace } from "../workspace.ts";
import { printStage } from "./stages.ts";
import { describeChange, describeVariable } from "./variables.ts";

type Step = Exclude<Event, { kind: "stage" }>;

const WIDEST_LINE = 160;
const INSTALL_TABLES = [
  "InstallExecuteSequence",
  "InstallUISequence",
  "CustomAction",
  "Property",
  "AppSearch",
  "Upgrade",
  "Directory",
  "File",
];

function placeOf(event: Step): Place {
  return event.kind === "instruction" ? event.step.place : event.step.reference.place;
}

function sameLine(a: Place, b: Place): boolean {
  return a.file === b.file && a.line === b.line && a.via === b.via;
}

function describeReference({ reference, target, pulledIn }: LinkStep): Cell[] {
  const name = symbolName(reference);
  if (target === undefined) return [name, ["red", " is not defined"]];
  if (pulledIn) return [name, ["green", ` pulls in ${describeSection(target.section)}`]];
  return [name, ["dim", ` is already linked, from ${formatPlace(target.row.place)}`]];
}

function describeInstruction(build: Build, step: Extract<Event, { kind: "instruction" }>["step"]): Cell[] {
  const read = step.change.kind === "branch" ? [...build.variablesAt(step.place)] : [];
  const values = read.map(describeVariable).join("; ");
  return [...describeChange(step.change), ...values ? [["dim", `: ${values}`] as const] : []];
}

function printStep(build: Build, event: Step, lineAt: (place: Place) => string | undefined): void {
  const place = placeOf(event);
  const source = oneLine(event.kind === "instruction" ? event.step.text : lineAt(place) ?? "");
  const shown = source.length > WIDEST_LINE ? `${source.slice(0, WIDEST_LINE)}...` : source;
  printLine(["bold", formatPlace(place)], shown && `  ${shown}`, [
    "dim",
    place.via?.detail ? `  (${place.via.detail})` : "",
  ]);
  const outcome = event.kind === "instruction" ? describeInstruction(build, event.step) : describeReference(event.step);
  if (outcome.length > 0) printLine("  ", ...outcome);
  printDiagnostics(build.newDiagnostics(), { host: build.context.host });
}

/** The build to step through. One that is past the link starts again. */
function steppable(workspace: Workspace): Build {
  const sources = workspace.sources();
  if (!sources.cursor.hasRun("link") && sources.cursor.failedAt === undefined) return sources.cursor;
  printLine(["dim", "Starting again from the top."]);
  return sources.rewind();
}

/** Runs to the next step that `stopsAt` accepts, printing the stages that end on the way. None once the link has ended. */
async function advance(build: Build, stopsAt: (step: Step) => boolean): Promise<Step | undefined> {
  while (!build.hasRun("link") && build.failedAt === undefined) {
    const event = await build.step();
    if (event === undefined) break;
    if (event.kind === "stage") printStage(build, event.stage);
    else if (stopsAt(event)) return event;
  }
  return undefined;
}

/** Refuses a breakpoint that names nothing, since it would never stop anything. */
async function checkBreakpoint(workspace: Workspace, breakpoint: Breakpoint): Promise<void> {
  const sources = workspace.sources();
  const build = await sources.through("line" in breakpoint ? "preprocess" : "link");
  if (build.failedAt === "preprocess" || build.failedAt === "compile") return;
  if ("line" in breakpoint) {
    const files = [...sources.options.sources, ...build.included];
    const fromObjects = sources.options.sources.some((path) => /\.wix(obj|lib)$/i.test(path));
    if (fromObjects || files.some((path) => namesFile(breakpoint.file, path))) return;
    throw new Failure(notFound("loaded file", breakpoint.file, `The files are ${files.slice(0, 10).join(", ")}.`));
  }
  const { kind, id } = breakpoint;
  const graph = await sources.graph();
  const known = [...graph.symbols].some(([each, byId]) => kindMatches(kind, each) && byId.has(id)) ||
    graph.sections.some(({ references }) =>
      references.some((each) => each.id === id && kindMatches(kind, each.kind))
    ) ||
    (kind === undefined && build.traces.some(({ variables }) => variables.has(id)));
  if (!known) throw noSuchSymbol(graph, breakpoint.text);
}

/** Whether an install could stop at a name: a key, a path, or a cell that names an action, a property or a file. */
function isInstallName({ tables }: Database, text: string, id: string): boolean {
  if (isRegistryKey(text) || text.includes("\\") || [...installerProperties()].includes(id)) return true;
  const isNamed = (cell: unknown): boolean =>
    typeof cell === "string" && (cell === id || longName(cell).toLowerCase() === text.toLowerCase());
  return INSTALL_TABLES.some((name) => tables.get(name)?.rows.some((row) => row.some(isNamed)));
}

function currentFile({ last, context: { options } }: Build): string {
  return last === undefined || last.kind === "stage" ? options.sources[0] : placeOf(last).file;
}

export const STEPPING_COMMANDS: readonly ReplCommand[] = [
  {
    name: "step",
    aliases: ["s"],
    usage: "[COUNT]",
    summary: "Carry out one preprocessor instruction, one reference, or one action of a paused install",
    details: "At a terminal, Enter alone takes another step. References inside extensions' libraries are stepped over.",
    async run({ workspace, words: [count = "1"], misuse }) {
      if (!/^[1-9]\d*$/.test(count)) throw misuse(`'${count}' is not a number of steps.`);
      const { install } = workspace;
      if (install !== undefined) {
        for (let left = Number(count); left > 0 && install.isPaused; left--) install.step();
        return true;
      }
      const [build, lineAt] = [steppable(workspace), sourceLines(workspace.host)];
      for (let left = Number(count); left > 0; left--) {
        const step = await advance(build, (event) => event.kind === "instruction" || !isStock(event.step.from));
        if (step === undefined) break;
        printStep(build, step, lineAt);
      }
      return build.failedAt === undefined;
    },
  },
  {
    name: "break",
    aliases: ["b", "watch"],
    usage: "[FILE:LINE|NAME]",
    summary: "Stop at a line, symbol, variable, action, property, file or key; alone, list the breakpoints",
    details: "An install stops before an action, and after a change to a property, a file or a registry key.",
    completes: "symbol",
    async run({ workspace, words: [where] }) {
      const { breakpoints } = workspace;
      if (where === undefined) {
        return printList(workspace, breakpoints.map(({ text }, index) => [`${index + 1}`, text]), "No breakpoints.");
      }
      const subject = workspace.loaded();
      const breakpoint = parseBreakpoint(where, subject instanceof LoadedSources ? currentFile(subject.cursor) : "");
      if ("line" in breakpoint || !isInstallName(await subject.tables(), breakpoint.text, breakpoint.id)) {
        if (subject instanceof LoadedSources) await checkBreakpoint(workspace, breakpoint);
        else throw new Failure(notFound("action, property, file or key", where));
      }
      printLine(`Breakpoint ${breakpoints.push(breakpoint)} at ${breakpoint.text}`);
    },
  },
  {
    name: "frames",
    summary: "Show where a paused install is, from the innermost frame out",
    run({ workspace }) {
      const frames = workspace.install ? describeFrames(workspace.install.frame) : [];
      printList(workspace, frames.map((text) => [text]), "No install is paused. ':simulate --step' starts one.");
    },
  },
  {
    name: "delete",
    usage: "[NUMBER]",
    summary: "Remove a breakpoint, or all",
    run({ workspace: { breakpoints }, words: [number] }) {
      if (number === undefined) return void breakpoints.splice(0);
      if (breakpoints[Number(number) - 1] === undefined) {
        throw new Failure(notFound("breakpoint", number, ":break lists them."));
      }
      breakpoints.splice(Number(number) - 1, 1);
    },
  },
  {
    name: "continue",
    aliases: ["c"],
    summary: "Run to the next breakpoint, or to the end of the link or of a paused install",
    async run({ workspace }) {
      const { breakpoints, install } = workspace;
      if (install !== undefined) return install.resume(breakpoints);
      const build = steppable(workspace);
      const { last } = build;
      // One element often makes several references, and one stop at its line is enough.
      const onLineJustLeft = (event: Step): boolean =>
        event.kind === "reference" && last?.kind === "reference" && sameLine(placeOf(event), placeOf(last));
      const hitBy = (event: Step): number =>
        breakpoints.findIndex((each) => hits(each, event) && !("line" in each && onLineJustLeft(event)));
      const step = await advance(build, (event) => hitBy(event) >= 0);
      if (step !== undefined) {
        printLine(["yellow", `Breakpoint ${hitBy(step) + 1}, ${breakpoints[hitBy(step)].text}`]);
        printStep(build, step, sourceLines(build.context.host));
      } else if (last === undefined && breakpoints.length > 0) {
        printLine([
          "dim",
          "No breakpoint was reached. A build stops only at an instruction, or where the link follows a reference.",
        ]);
      }
      return build.failedAt === undefined;
    },
  },
];
