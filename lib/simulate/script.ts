import { copyOf, type Machine } from "../machine/machine.ts";
import type { Assignments, Changes, Execution, RollbackStep } from "./simulation.ts";

/** {@linkcode Changes} that are still being noted. */
export type ChangeLists = { readonly [Kind in keyof Changes]: Changes[Kind][number][] };

/** What an action has written into the script. It changes the machine, and notes how. */
export type Work = (machine: Machine, changes: ChangeLists) => void;

/** One action's part of the script. */
export interface ScriptEntry extends RollbackStep {
  /** For a custom action. */
  readonly execution?: Execution;
  readonly work?: Work;
  readonly effect?: string;
  /** The properties that it can read. */
  readonly sees?: Assignments;
  /** Whether the script goes on after it fails. */
  readonly mayFail?: boolean;
}

export function noChanges(): ChangeLists {
  return { files: [], registry: [], environment: [], services: [], shortcuts: [] };
}

/** Several lists of changes, one after the other. */
export function joinedChanges(all: readonly Changes[]): Changes {
  return {
    files: all.flatMap(({ files }) => files),
    registry: all.flatMap(({ registry }) => registry),
    environment: all.flatMap(({ environment }) => environment),
    services: all.flatMap(({ services }) => services),
    shortcuts: all.flatMap(({ shortcuts }) => shortcuts),
  };
}

/** The script of one execute sequence: what is written, what has run, and the machine to go back to. */
export class Script {
  readonly pending: ScriptEntry[] = [];
  /** All that the script has got past, with the entries of removals inside it. */
  readonly passed: ScriptEntry[] = [];
  readonly changes: Changes[] = [];
  readonly rollback: RollbackStep[] = [];
  /** The script that this one has become a part of. */
  outer?: Script;
  #state: "unopened" | "open" | "ended" | "undone" = "unopened";
  #before?: Machine;

  constructor(readonly machine: Machine) {}

  get isOpen(): boolean {
    return this.#state === "open";
  }

  get isUndone(): boolean {
    return this.#state === "undone" || (this.outer?.isUndone ?? false);
  }

  begin(): void {
    this.#state = "open";
    this.#before = copyOf(this.machine);
  }

  add(entry: ScriptEntry): void {
    this.pending.push(entry);
  }

  /** Takes over a removal that has run inside this script, to commit it or undo it with the rest. */
  adopt(inner: Script): void {
    inner.outer = this;
    for (const entry of inner.passed) this.passed.push({ ...entry, inRemoval: true });
  }

  /** From here on, the changes stay. */
  end(): void {
    this.#state = "ended";
    this.#before = undefined;
  }

  undo(): void {
    if (this.#before !== undefined) this.machine.copyFrom(this.#before);
    this.#state = "undone";
  }
}
