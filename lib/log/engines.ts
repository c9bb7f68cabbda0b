// One run of msiexec has up to two engines of its own, and one more for each install that is nested in it.

import { LONGEST_LIST } from "./limits.ts";
import { Step } from "./step.ts";

/** What came of a row of a sequence table. */
export interface LoggedAction {
  readonly line: number;
  /** False if its condition was. */
  readonly reached: boolean;
  /** The engine's reason for passing over an action whose condition held. */
  passedOver?: string;
}

/** A property's change, with the empty string for no value. */
export interface PropertyChange {
  readonly line: number;
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** What the log says of one engine. */
export class Engine {
  thread?: string;
  commandLine?: ReadonlyMap<string, string>;
  /** The latest values. */
  readonly properties: Map<string, string> = new Map();
  /** Whether the log lists all properties at the end, and not only those that changed. */
  dumped = false;
  readonly changes: PropertyChange[] = [];
  /** By the names that conditions use, such as `&Server`. */
  readonly states: Map<string, number> = new Map();
  readonly actions: Map<string, LoggedAction> = new Map();
  /** Whether it logs `Doing action`. If not, the bare action lines are all there is. */
  verbose = false;
  /** The action of the sequence that runs now, and the one before it, whose end may be logged late. */
  step: Step = new Step(undefined, 0);
  previous?: { readonly name?: string; readonly step: Step };
  /** The action of the script that runs now, within `step`. */
  scriptStep?: Step;

  constructor(public kind: "client" | "server" | "nested") {}

  /** Where a line belongs that is logged now. */
  get innermost(): Step {
    return this.scriptStep ?? this.step;
  }
}

/** Tells which engine a line is from. */
export class Engines {
  client: Engine = new Engine("client");
  server: Engine = new Engine("server");
  readonly nested: Engine[] = [];
  readonly #open: Engine[] = [];
  #inClient = false;

  /** The engine of a line with no prefix. */
  get current(): Engine {
    return this.#open.at(-1) ?? (this.#inClient ? this.client : this.server);
  }

  /** The engine that says most about the product: the server's, if it got as far as that. */
  get main(): Engine {
    const { server, client } = this;
    const isSilent = server.actions.size === 0 && !server.dumped;
    return isSilent && client.properties.size + client.actions.size > server.properties.size ? client : server;
  }

  /** The engine of a prefixed line. A nested install is over once its caller's thread speaks again. */
  of(client: boolean, thread: string): Engine {
    if (client) return this.client;
    const caller = this.#open.at(-2) ?? this.server;
    if (thread === caller.thread && thread !== this.#open.at(-1)?.thread) this.#open.pop();
    return this.#open.at(-1) ?? this.server;
  }

  /** Whether a thread is that of the latest nested install, open or not. */
  isNestedThread(thread: string): boolean {
    return thread === this.nested.at(-1)?.thread && thread !== this.server.thread;
  }

  /** From now on, lines with no prefix are the client's, or the server's. */
  turnTo(side: "client" | "server"): void {
    this.#inClient = side === "client";
  }

  /** A `RunEngine` line. */
  start(client: boolean, thread: string): void {
    this.turnTo(client ? "client" : "server");
    if (client) return;
    if (this.server.actions.size > 0) this.openNested(thread);
    else this.server.thread = thread;
  }

  openNested(thread?: string): void {
    const engine = new Engine("nested");
    engine.thread = thread;
    if (this.nested.length < LONGEST_LIST) this.nested.push(engine);
    if (this.#open.length < LONGEST_LIST) this.#open.push(engine);
  }

  closeNested(): void {
    this.#open.pop();
  }

  /** The engine of a `Property(N)` line. In a log that starts inside a nested install, this is the first sign of it. */
  lastNested(): Engine {
    if (this.nested.length === 0) this.nested.push(this.#recast("nested"));
    return this.nested[this.nested.length - 1];
  }

  /** In a log with no prefixes, ExecuteAction is the first sign that the dialogs came first. */
  recastAsClient(): void {
    this.client = this.#recast("client");
  }

  #recast(kind: Engine["kind"]): Engine {
    const engine = this.server;
    engine.kind = kind;
    this.server = new Engine("server");
    return engine;
  }
}
