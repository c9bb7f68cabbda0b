// Follows one run of msiexec, line by line.

import { type Engine, Engines } from "./engines.ts";
import { Failures, RETURNED, suspectIn, TOP_LEVEL } from "./failures.ts";
import {
  type ActionLine,
  actionLineOf,
  assignmentsIn,
  errorNumberOf,
  type Prefix,
  productLineOf,
  propertyChangeOf,
  statesOf,
  statusLineOf,
} from "./forms.ts";
import { Allowance, LONGEST_LIST } from "./limits.ts";
import { Secrets } from "./secrets.ts";
import { type Complaint, type Quote, Step } from "./step.ts";
import { Stopwatch } from "./stopwatch.ts";

/** The name under which a rollback's time is booked. No action can have it. */
const ROLLING_BACK = "(rollback)";
/** The report needs these, so they are kept when there is no room for others. */
const ESSENTIAL = /^(Product(Name|Version|State)|UILevel|Installed|REMOVE|REINSTALL|MsiHiddenProperties)$/;
const RUNS_SCRIPT = /^Install(Finalize|Execute|ExecuteAgain)$/;

/** What was undone. */
export interface Rollback {
  /** In the order of undoing. */
  readonly actions: Set<string>;
  /** The rollback custom actions that ran. */
  readonly customActions: Set<string>;
}

function addWithin(names: Set<string>, name: string): void {
  if (names.size < LONGEST_LIST) names.add(name);
}

/** What a log says of one run of msiexec. Nothing in it is masked. */
export class LoggedRun {
  readonly engines: Engines = new Engines();
  readonly failures: Failures = new Failures();
  readonly stopwatch: Stopwatch = new Stopwatch();
  readonly secrets: Secrets = new Secrets();
  readonly allowance: Allowance = new Allowance();
  /** Custom actions that failed, but are marked to continue. */
  readonly ignored: (Complaint & { readonly name: string })[] = [];
  rollback?: Rollback;
  /** The last MainEngineThread line. */
  returned?: Complaint;
  /** The sentence for the event log. */
  status?: ReturnType<typeof statusLineOf>;
  /** The name in `Product: NAME --`. */
  product?: string;
  /** The last note that says what was done, such as 1725 for a failed removal. */
  resultNote?: number;
  /** What INSTALL returned last, unless its run is still going. */
  topLevelValue?: number;
  topLevelName?: string;
  /** The note of a database that could not be opened. */
  unopened?: Complaint;
  /** Whether any line is one that Windows Installer or Wine writes. */
  recognized = false;
  /** Whether any line has the engine's prefix. None of Wine's has. */
  prefixed = false;
  hasHeader = false;
  #timedByPrefix = false;
  #rollingBack = false;
  #announcesResult = false;

  constructor(readonly firstLine: number) {}

  /** Whether it has come to an end, so that another INSTALL belongs to another run. */
  get isOver(): boolean {
    return this.topLevelValue !== undefined && !this.engines.server.verbose && !this.engines.client.verbose;
  }

  /** A line with the engine's prefix. */
  readPrefixed(prefix: Prefix, line: number): void {
    const { text } = prefix;
    this.recognized = true;
    this.prefixed = true;
    if (prefix.time !== undefined) this.stopwatch.tick(prefix.time);
    const engine = this.engines.of(prefix.client, prefix.thread);
    const quote = { line, text };
    if (text.startsWith("Executing op: ")) this.#operation(engine, quote);
    else if (text.startsWith("Note: 1: ")) this.#note(engine, prefix, quote);
    else if (text.startsWith("PROPERTY CHANGE: ")) this.#change(engine, quote);
    else if (text.startsWith("Component: ") || text.startsWith("Feature: ")) this.#states(engine, text);
    else if (text.startsWith("Doing action: ")) this.#doing(engine, prefix, quote);
    else if (text.startsWith("Skipping ")) this.#skipping(engine, quote);
    else if (text.startsWith("File: ")) this.#hear(engine, quote);
    else if (text.startsWith("Command Line: ")) this.#commandLine(engine, text.slice("Command Line: ".length));
    else if (text.startsWith("Switching to server: ")) this.#learn(text.slice("Switching to server: ".length));
    else if (text.startsWith("******* RunEngine")) this.engines.start(prefix.client, prefix.thread);
    else if (text.startsWith("Back from server")) this.engines.turnTo("client");
    else if (text.startsWith("MainEngineThread is returning ")) this.#returning(prefix, quote);
    else if (!this.#readUnprefixed(quote)) this.#prose(engine, prefix, quote);
  }

  /** A line with no prefix. */
  readBare(quote: Quote): void {
    if (this.#readUnprefixed(quote)) return;
    if (!this.#rollingBack) this.engines.current.innermost.hearBare(quote);
  }

  /** After the last line. */
  finish(): void {
    this.stopwatch.switchTo();
    this.learnSecrets();
  }

  /** Goes through every value that a property had. `hidden` adds to the log's own MsiHiddenProperties. */
  learnSecrets(hidden = ""): void {
    this.secrets.hide(hidden);
    const { client, server, nested } = this.engines;
    const all = [client, server, ...nested];
    for (const { properties } of all) this.secrets.hide(properties.get("MsiHiddenProperties") ?? "");
    for (const { properties, changes, commandLine } of all) {
      for (const [name, value] of properties) this.secrets.learn(name, value);
      for (const [name, value] of commandLine ?? []) this.secrets.learn(name, value);
      for (const { name, from } of changes) if (from !== "") this.secrets.learn(name, from);
    }
  }

  /** The forms that usually have no prefix. Returns whether the line is one. */
  #readUnprefixed(quote: Quote): boolean {
    const { text } = quote;
    if (text.startsWith("Property(")) return this.#dump(text);
    if (text.includes("CustomAction ") && this.#customActionReturned(quote)) return true;

    const action = actionLineOf(text);
    if (action === undefined) return false;
    // Anyone's log may have lines that look like a start.
    this.recognized ||= action.kind === "end" || TOP_LEVEL.test(action.name);
    if (!this.#timedByPrefix) this.stopwatch.tick(action.time);
    if (action.kind === "end") this.#ended(action, quote);
    else if (action.kind === "start") this.#started(action, quote);
    else this.#progress(action, quote);
    return true;
  }

  #hear(engine: Engine, quote: Quote): void {
    if (!this.#rollingBack) engine.innermost.hear(quote);
  }

  #book(engine: Engine, name: string): void {
    this.stopwatch.switchTo(
      engine.kind === "server" ? name : `${name} (${engine.kind === "client" ? "UI" : "nested"})`,
    );
  }

  #begin(engine: Engine, name: string, quote: Quote): void {
    engine.previous = { name: engine.step.name, step: engine.innermost };
    engine.step = new Step(TOP_LEVEL.test(name) ? undefined : name, quote.line);
    engine.scriptStep = undefined;
    engine.step.hear(quote);
    this.#rollingBack = false;
    this.#book(engine, name);
    if (TOP_LEVEL.test(name)) this.topLevelName ??= name;
    else if (!engine.actions.get(name)?.reached && this.allowance.admits(quote.text)) {
      engine.actions.set(name, { line: quote.line, reached: true });
    }
  }

  #beginInScript(engine: Engine, name: string, quote: Quote): void {
    engine.scriptStep = new Step(name, quote.line);
    engine.scriptStep.hear(quote);
    this.#book(engine, name);
  }

  #doing(engine: Engine, { called, client, thread, time }: Prefix, quote: Quote): void {
    if (called) return this.#hear(engine, quote);
    engine.verbose = true;
    engine.thread ??= thread;
    this.#timedByPrefix ||= time !== undefined;
    this.engines.turnTo(client ? "client" : "server");
    this.#begin(engine, quote.text.slice("Doing action: ".length).trim(), quote);
  }

  #skipping(engine: Engine, { line, text }: Quote): void {
    const name = /^Skipping action: (\S+) \(condition is false\)/.exec(text)?.[1];
    if (name !== undefined) {
      if (!engine.actions.has(name) && this.allowance.admits(text)) engine.actions.set(name, { line, reached: false });
      return;
    }
    const reason = /^Skipping (?:\S+ action: |action (?=due to))(.*?)\.?$/.exec(text)?.[1];
    const action = engine.actions.get(engine.step.name ?? "");
    if (action !== undefined) action.passedOver ??= reason;
  }

  #started({ name }: ActionLine, quote: Quote): void {
    const { engines } = this;
    const engine = engines.current;
    this.failures.started();
    if (TOP_LEVEL.test(name)) {
      this.topLevelValue = undefined;
      if (!engine.verbose && engine.step.name === "RemoveExistingProducts") engines.openNested();
    }
    if (engine.verbose) return;
    if (this.topLevelValue === RETURNED.nothing) {
      // Wine rolls back after INSTALL has ended.
      addWithin(this.#startRollback(engine).actions, name);
    } else if (RUNS_SCRIPT.test(engine.step.name ?? "") && engine.actions.has(name) && name !== engine.step.name) {
      this.#beginInScript(engine, name, quote);
    } else if (name !== engine.step.name) {
      this.#begin(engines.current, name, quote);
      if (name === "ExecuteAction" && engine.kind === "server") engines.recastAsClient();
    }
  }

  /** Without operations in the log, these lines alone tell where the script is. */
  #progress({ name }: ActionLine, quote: Quote): void {
    const engine = this.engines.current;
    if (engine.verbose || !this.#isInScript(engine) || name === engine.step.name) return;
    if (name === "Rollback") this.#startRollback(engine);
    else if (engine.actions.has(name) && !this.#rollingBack) this.#beginInScript(engine, name, quote);
  }

  #isInScript(engine: Engine): boolean {
    return RUNS_SCRIPT.test(engine.step.name ?? "") && this.topLevelValue === undefined;
  }

  #ended({ name, value }: ActionLine & { kind: "end" }, quote: Quote): void {
    const { engines } = this;
    const wasOpen = engines.current;
    // A nested install that is refused has no INSTALL to end.
    if (name === "RemoveExistingProducts" && wasOpen.kind === "nested" && !wasOpen.actions.has(name)) {
      engines.closeNested();
    }
    if (name === "ExecuteAction") engines.turnTo("client");
    const engine = engines.current;
    this.failures.ended(engine, name, value, quote);
    if (!TOP_LEVEL.test(name)) return;
    if (engine.kind === "nested") engines.closeNested();
    else this.topLevelValue = value;
  }

  /** `engine` is the one whose action brought it on, if that is known. */
  #startRollback(engine?: Engine): Rollback {
    if (engine !== undefined) this.failures.signalled ??= suspectIn(engine);
    this.#rollingBack = true;
    this.stopwatch.switchTo(ROLLING_BACK);
    this.rollback ??= { actions: new Set(), customActions: new Set() };
    return this.rollback;
  }

  #operation(engine: Engine, quote: Quote): void {
    const [, operation, name] =
      /^Executing op: (Header|ActionStart|CustomActionRollback)\((?:(?:Name|Action)=([^,)]+)[,)])?/.exec(quote.text) ??
        [];
    this.#timedByPrefix = true;
    engine.verbose = true;
    // A log may start inside the rollback.
    if (operation === "CustomActionRollback" && this.rollback === undefined) this.#startRollback();
    if (operation === "Header") {
      if (quote.text.includes("ScriptType=2")) this.#startRollback(engine);
      else this.#rollingBack = false;
    } else if (name === undefined) this.#hear(engine, quote);
    else if (this.#rollingBack && this.rollback) {
      addWithin(operation === "ActionStart" ? this.rollback.actions : this.rollback.customActions, name);
    } else if (operation === "ActionStart") this.#beginInScript(engine, name, quote);
  }

  #note(engine: Engine, { thread }: Prefix, quote: Quote): void {
    const code = parseInt(quote.text.slice("Note: 1: ".length));
    if (code === 1707 || code === 1708 || (code >= 1724 && code <= 1729)) {
      this.#announcesResult = true;
      if (engine.kind !== "nested" && !this.engines.isNestedThread(thread)) this.resultNote = code;
    }
    if (code === 1721 || code === 1722) this.secrets.learnCommand(quote.text.split(" 4: ")[1] ?? "");
    if (code === 2203 && !/\.ipi /.test(quote.text)) this.unopened = { ...quote, code };
    this.#hear(engine, quote);
  }

  #customActionReturned(quote: Quote): boolean {
    const match = /CustomAction (\S*) returned actual error code (-?\d+)( but\b)?/.exec(quote.text);
    if (match === null) return false;
    this.recognized = true;
    const engine = this.engines.current;
    const custom = { ...quote, name: match[1], code: Number(match[2]) };
    if (match[3] !== undefined) {
      if (this.ignored.length < LONGEST_LIST) this.ignored.push(custom);
      if (!this.#rollingBack && this.failures.failed?.step !== engine.innermost) engine.innermost.forgive();
    } else if (!this.#rollingBack) {
      engine.innermost.hear(quote);
      engine.innermost.fail(custom);
      this.failures.signalled ??= suspectIn(engine);
    }
    return true;
  }

  /** Any other prefixed line: a message, the sentence for the event log, or the engine's chatter. */
  #prose(engine: Engine, { thread }: Prefix, quote: Quote): void {
    const isOwn = engine.kind !== "nested" && !this.engines.isNestedThread(thread);
    const status = statusLineOf(quote.text);
    if (status !== undefined) {
      if (isOwn) this.status = status;
      return;
    }
    const told = productLineOf(quote.text);
    if (told === undefined) return this.#hear(engine, quote);
    if (isOwn) this.product = told.product;
    const code = errorNumberOf(told.message);
    const isResult = code === undefined && (this.#announcesResult || this.topLevelValue !== undefined);
    this.#announcesResult = false;
    if (isResult || this.#rollingBack) return;
    engine.innermost.hear(quote);
    engine.innermost.show({ line: quote.line, text: told.message, code });
  }

  #returning({ client, thread }: Prefix, quote: Quote): void {
    const code = /^MainEngineThread is returning (-?\d{1,10})/.exec(quote.text)?.[1];
    if (code === undefined || (!client && this.engines.isNestedThread(thread))) return;
    this.returned = { ...quote, code: Number(code) };
    this.stopwatch.switchTo();
  }

  #learn(commandLine: string): [string, string][] {
    const assignments = assignmentsIn(commandLine);
    for (const [name, value] of assignments) this.secrets.learn(name, value);
    return assignments;
  }

  #commandLine(engine: Engine, text: string): void {
    const assignments = this.#learn(text);
    if (this.allowance.admits(text)) engine.commandLine = new Map(assignments);
  }

  #change(engine: Engine, { line, text }: Quote): void {
    const change = propertyChangeOf(text);
    if (change === undefined) return;
    const { name, from, to } = change;
    if (!this.allowance.admits(text)) return this.secrets.learn(name, to);
    engine.changes.push({ line, name, from, to });
    engine.properties.set(name, to);
  }

  #dump(text: string): boolean {
    const match = /^Property\(([SCN])\): (\S+) = ?(.*)$/s.exec(text);
    if (match === null) return false;
    const [, side, name, value] = match;
    const { engines } = this;
    const engine = side === "S" ? engines.server : side === "C" ? engines.client : engines.lastNested();
    this.recognized = true;
    engine.dumped = true;
    if (engine.properties.get(name) === value) return true;
    const isEssential = engine.kind !== "nested" && ESSENTIAL.test(name);
    if (isEssential || this.allowance.admits(text)) engine.properties.set(name, value);
    else this.secrets.learn(name, value);
    return true;
  }

  #states(engine: Engine, text: string): void {
    const states = statesOf(text);
    if (states.length > 0 && this.allowance.admits(text)) {
      for (const [name, state] of states) engine.states.set(name, state);
    }
  }
}
