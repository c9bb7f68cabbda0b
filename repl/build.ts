import type { Diagnostic, Diagnostics } from "../lib/diagnostics/diagnostics.ts";
import type { Place } from "../lib/diagnostics/place.ts";
import type { BuildContext } from "../lib/driver/context.ts";
import { Driver, type Event as DriverEvent } from "../lib/driver/driver.ts";
import type { SourceCache } from "../lib/driver/source-cache.ts";
import type { Made, Step } from "../lib/driver/stages.ts";
import type { Trace } from "../lib/driver/trace.ts";
import type { LinkStep } from "../lib/link/linked.ts";
import type { Section } from "../lib/object/section.ts";
import type { Skipped, Variables } from "../lib/preprocess/preprocess.ts";
import { type Host, infoAt, stampOf } from "../lib/system/host.ts";

/** The stages that the REPL can stop after. Harvesting counts as the end of compiling. */
export const STAGES = ["preprocess", "compile", "link", "bind"] as const;

/** One of {@linkcode STAGES}. */
export type Stage = typeof STAGES[number];

/** A point at which a build can pause. */
export type Event = Step | { readonly kind: "stage"; readonly stage: Stage };

function stampAt(host: Host, path: string): string | undefined {
  const info = infoAt(host, path);
  return info && stampOf(info);
}

/** A run of the driver, with what the prompt remembers of it. */
export class Build implements Disposable {
  readonly diagnostics: Diagnostics;
  /** The sections that references have pulled in while the link was stepped through. */
  readonly pulledIn: Map<Section, LinkStep> = new Map();
  /** Where it is paused. */
  last?: Event;
  /** The first stage that reported errors. */
  failedAt?: Stage;

  readonly #driver: Driver;
  readonly #stamps = new Map<string, string | undefined>();
  #diagnosticsShown = 0;

  /** `given` are the variables that every source starts with. */
  constructor(readonly context: BuildContext, readonly given: Variables, cache: SourceCache) {
    this.diagnostics = context.diagnostics;
    this.#driver = new Driver(context, { traced: given, cache });
  }

  get made(): Made {
    return this.#driver.made;
  }

  /** The sections that there are so far, with the extensions' once the link has begun. */
  get sections(): readonly Section[] {
    return this.made.offered ?? this.made.sections;
  }

  /** One for each source that has been begun. */
  get traces(): Trace[] {
    return [...this.made.sources.values()].flatMap(({ trace }) => trace ?? []);
  }

  get skipped(): Skipped[] {
    return this.traces.flatMap(({ skipped }) => skipped);
  }

  get included(): Set<string> {
    return new Set(this.traces.flatMap(({ included }) => [...included]));
  }

  /** Whether it stands between two steps of one stage. */
  get paused(): boolean {
    return this.last !== undefined && this.last.kind !== "stage";
  }

  /** Whether a stage has ended, well or badly. */
  hasRun(stage: Stage): boolean {
    return this.#driver.hasRun(stage);
  }

  /** Goes on to the next event; undefined once there is none. */
  step(): Promise<Event | undefined> {
    return this.#advance(() => this.#driver.step());
  }

  /** Goes on to the end of the stage. */
  finishStage(): Promise<Event | undefined> {
    return this.#advance(() => this.#driver.finishStage());
  }

  /** What has been reported since the last call. */
  newDiagnostics(): readonly Diagnostic[] {
    const fresh = this.diagnostics.all.slice(this.#diagnosticsShown);
    this.#diagnosticsShown += fresh.length;
    return fresh;
  }

  /** The variables that the `<?if?>` at a place named, as they were then. */
  variablesAt(place: Place): Variables {
    return this.traces.map((trace) => trace.variablesAt(place)).findLast(Boolean) ?? new Map();
  }

  /** A file that has changed since it was read. */
  changedFile(): string | undefined {
    return this.#stamps.entries().find(([path, stamp]) => stampAt(this.context.host, path) !== stamp)?.[0];
  }

  [Symbol.dispose](): void {
    this.context[Symbol.dispose]();
  }

  async #advance(move: () => Promise<DriverEvent | undefined>): Promise<Event | undefined> {
    if (this.last === undefined) this.#stamp(this.context.options.sources);
    const moved = await move();
    if (moved === undefined) return undefined;
    if (moved.kind === "stage" && moved.stage === "compile") return this.#advance(move);
    if (moved.kind === "stage") {
      const stage = moved.stage === "harvest" ? "compile" : moved.stage;
      if (this.diagnostics.failed) this.failedAt ??= stage;
      this.#stamp(this.context.filesRead);
      this.last = { kind: "stage", stage };
    } else {
      if (moved.kind === "reference" && moved.step.pulledIn) this.pulledIn.set(moved.step.target!.section, moved.step);
      this.last = moved;
    }
    return this.last;
  }

  #stamp(paths: Iterable<string>): void {
    for (const path of paths) if (!this.#stamps.has(path)) this.#stamps.set(path, stampAt(this.context.host, path));
  }
}
