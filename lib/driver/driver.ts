import type { BuildContext } from "./context.ts";
import { type Course, type Made, type Run, type Stage, STAGES, type Step } from "./stages.ts";

/** A step inside a stage, or the end of a stage. */
export type Event = Step | { readonly kind: "stage"; readonly stage: Stage };

async function* stepsOf(work: AsyncGenerator<Step> | Promise<void>): AsyncGenerator<Step> {
  if (work instanceof Promise) await work;
  else yield* work;
}

/** Runs the stages of one build, at once or a step at a time. Every command, the library and the REPL build with it. */
export class Driver {
  readonly #run: Run;
  #stagesDone = 0;
  #steps?: AsyncGenerator<Step>;
  /** A stage gave up half way, so the later ones have nothing to trust. */
  #abandoned = false;

  constructor(readonly context: BuildContext, course: Course = {}) {
    const made = { sources: new Map(), compiled: new Map(), sections: [], localizations: [] };
    this.#run = { context, course, made, pauses: false };
  }

  get made(): Made {
    return this.#run.made;
  }

  /** Whether a stage has ended, well or badly. */
  hasRun(stage: Stage): boolean {
    return STAGES.findIndex(({ name }) => name === stage) < this.#stagesDone;
  }

  /** Goes on to the next step, or to the end of the stage. Undefined once the last stage has ended. */
  step(): Promise<Event | undefined> {
    this.#run.pauses = true;
    return this.#advance();
  }

  /** Goes on to the end of the stage. */
  finishStage(): Promise<Event | undefined> {
    this.#run.pauses = false;
    return this.#advance();
  }

  /** Goes on until a stage has ended. */
  async runThrough(stage: Stage): Promise<Made> {
    while (!this.hasRun(stage)) await this.finishStage();
    return this.made;
  }

  /** A driver that goes on from the end of the same stage, with some of what was made replaced. This one stays put. */
  fork(changes: Partial<Made> = {}): Driver {
    const copy = new Driver(this.context, this.#run.course);
    Object.assign(copy.made, this.made, changes);
    copy.#stagesDone = this.#stagesDone;
    copy.#abandoned = this.#abandoned;
    return copy;
  }

  async #advance(): Promise<Event | undefined> {
    if (this.#stagesDone === STAGES.length) return undefined;
    const stage = STAGES[this.#stagesDone];
    if (!this.#abandoned) {
      try {
        this.#steps ??= stepsOf(stage.run(this.#run));
        const next = await this.#steps.next();
        if (!next.done) return next.value;
      } catch (thrown) {
        this.context.diagnostics.reportFailure(thrown);
        this.#abandoned = true;
      }
    }
    this.#steps = undefined;
    this.#stagesDone++;
    return { kind: "stage", stage: stage.name };
  }
}
