// The preprocessor's variables at one point of a file, replayed from the steps that the build took.

import type { Place } from "../diagnostics/place.ts";
import type { Trace } from "../driver/trace.ts";
import type { Variable, Variables } from "../preprocess/preprocess.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Analysis } from "./analysis.ts";
import type { Markup } from "./markup.ts";

type Step = Trace["steps"][number];

/** The steps of the first source that reads a file, up to an offset in it. Of a loop, that is the first turn. */
function stepsBefore({ made, host }: Analysis, markup: Markup, offset: number): readonly Step[] {
  const isThisFile = (path: string): boolean => absolutePath(host, path) === markup.file;
  const isInside = (place: Place | undefined): boolean =>
    place !== undefined && (isThisFile(place.file) || isInside(place.via?.place));
  for (const { file, trace } of made.sources.values()) {
    const steps = trace?.steps ?? [];
    const entry = steps.findIndex(({ change }) => change.kind === "include" && isThisFile(change.path));
    if (entry < 0 && !isThisFile(file)) continue;
    const end = steps.findIndex(({ place, change }, index) => {
      if (index <= entry) return false;
      if (!isThisFile(place.file)) return !isInside(place);
      const isLaterTurn = change.kind === "iteration" && change.index > 0;
      return markup.offsetOf(place) >= offset || (isLaterTurn && loopHolds(markup, markup.offsetOf(place), offset));
    });
    return end < 0 ? steps : steps.slice(0, end);
  }
  return [];
}

function loopHolds({ instructions }: Markup, start: number, offset: number): boolean {
  let depth = 0;
  for (const { target } of instructions.filter((each) => each.start >= start && each.start < offset)) {
    depth += target === "foreach" ? 1 : target === "endforeach" ? -1 : 0;
    if (depth === 0) return false;
  }
  return true;
}

/** The `$(var.)` variables at an offset. One from the command line or the project has no place. */
export function variablesAt(analysis: Analysis, markup: Markup, offset: number): Variables {
  const given = Object.entries(analysis.project.options.defines ?? {});
  const variables = new Map<string, Variable>(given.map(([name, value]) => [name, { value }]));
  for (const { place, change } of stepsBefore(analysis, markup, offset)) {
    if (change.kind === "define" || change.kind === "iteration") {
      variables.set(change.name, { value: change.value, place });
    } else if (change.kind === "undef") variables.delete(change.name);
  }
  return variables;
}

/** Where a file is first included. */
export function includePlace({ steps, host }: Analysis, file: string): Place | undefined {
  return steps
    .find(({ change }) => change.kind === "include" && absolutePath(host, change.path) === file)?.place;
}

/** The file that the `<?include?>` around an offset has read. */
export function includedAt({ steps, host }: Analysis, markup: Markup, offset: number): string | undefined {
  const instruction = markup.instructions.find(({ start, end }) => start <= offset && offset < end);
  for (const { place, change } of steps) {
    if (change.kind !== "include" || absolutePath(host, place.file) !== markup.file) continue;
    if (markup.offsetOf(place) === instruction?.start) return absolutePath(host, change.path);
  }
  return undefined;
}
