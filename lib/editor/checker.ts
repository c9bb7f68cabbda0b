import type { Analysis } from "./analysis.ts";
import { type Finding, findingsOf } from "./findings.ts";
import type { Workspace } from "./workspace.ts";

/** Long enough for the completion that a key press asks for to be answered first. */
const SETTLE_MILLISECONDS = 10;
/** The binder takes as long as all before it, so a project of more rows is bound only when typing rests. */
const MOST_ROWS_AT_ONCE = 3000;
const REST_MILLISECONDS = 600;

/** Takes each new state of the findings. */
export interface Listener {
  /** Files that are left out have none. */
  found(findings: ReadonlyMap<string, readonly Finding[]>): void;
  /** A fault of wick's own. */
  failed(thrown: unknown): void;
}

function isLarge({ made }: Analysis): boolean {
  return made.sections.reduce((sum, { rows }) => sum + rows.length, 0) > MOST_ROWS_AT_ONCE;
}

/** Checks the projects of the open files after each change, and drops a check that a later change overtakes. */
export class Checker implements Disposable {
  #isStopped = false;
  #timer?: ReturnType<typeof setTimeout>;
  #waiting?: readonly [milliseconds: number, bindsAll: boolean];

  constructor(readonly workspace: Workspace, readonly listener: Listener) {}

  changed(): void {
    this.#after(SETTLE_MILLISECONDS, false);
  }

  /** Starts the wait for a check again, so that an answer which is ready gets out first. */
  postpone(): void {
    if (this.#waiting !== undefined) this.#after(...this.#waiting);
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#timer);
    this.#isStopped = true;
  }

  #after(milliseconds: number, bindsAll: boolean): void {
    clearTimeout(this.#timer);
    if (this.#isStopped) return;
    this.#waiting = [milliseconds, bindsAll];
    this.#timer = setTimeout(() => {
      this.#waiting = undefined;
      this.#check(bindsAll).catch((thrown) => this.listener.failed(thrown));
    }, milliseconds);
  }

  async #check(bindsAll: boolean): Promise<void> {
    const { workspace, workspace: { documents, version } } = this;
    const isOvertaken = (): boolean => workspace.version !== version || this.#isStopped;
    const owners = new Set<Analysis>();
    for (const file of documents.openFiles) {
      for (const analysis of [...await workspace.owners(file), ...await workspace.unreadProjects(file)]) {
        owners.add(analysis);
      }
      if (isOvertaken()) return;
    }
    const analyses = [...owners];
    for (const analysis of analyses) if (bindsAll || !isLarge(analysis)) await analysis.bind();
    if (isOvertaken()) return;
    this.listener.found(findingsOf(documents, analyses));
    if (analyses.some(({ isBound }) => !isBound)) this.#after(REST_MILLISECONDS, true);
  }
}
