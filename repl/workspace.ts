import { environmentValues, type Facts, factsFrom } from "../lib/condition/facts.ts";
import type { Diagnostic } from "../lib/diagnostics/diagnostics.ts";
import { Failure } from "../lib/diagnostics/message.ts";
import { BuildContext } from "../lib/driver/context.ts";
import { isProjectFile } from "../lib/driver/is-project-file.ts";
import type { BuildOptions } from "../lib/driver/options.ts";
import { SourceCache } from "../lib/driver/source-cache.ts";
import { packageAmong } from "../lib/flags/operands.ts";
import type { Database } from "../lib/formats/msi/database.ts";
import { type Alterations, isAltering, openPackage } from "../lib/inspect/open.ts";
import { finalFacts } from "../lib/log/facts.ts";
import type { LoggedRun } from "../lib/log/run.ts";
import type { Variables } from "../lib/preprocess/preprocess.ts";
import type { OpenedProject } from "../lib/project/build.ts";
import { openedSession } from "../lib/simulate/opened.ts";
import type { Session } from "../lib/simulate/session.ts";
import type { Simulation } from "../lib/simulate/simulation.ts";
import type { Host } from "../lib/system/host.ts";
import { Scratch } from "../lib/system/scratch.ts";
import { printDiagnostics } from "../lib/terminal/terminal.ts";
import { TYPED } from "../lib/views/condition.ts";
import type { Breakpoint } from "./breakpoints.ts";
import type { PausedInstall } from "./install.ts";
import { LastingMachine } from "./machine.ts";
import { needsBuiltPackage, needsSources, nothingLoaded, projectNotLoaded } from "./messages.ts";
import { LoadedPackage, LoadedSources } from "./subject.ts";

/** What is loaded, and how. */
export interface LoadOptions extends BuildOptions {
  readonly alterations?: Alterations;
}

/** Everything that the user has loaded, set and run. */
export class Workspace implements Disposable {
  /** Preprocessor variables from `-d` and the prompt. Builds get them as `-d`. */
  readonly variables: Variables;
  /** Properties from `:set`. Simulations get them as their command line. */
  readonly properties: Map<string, string> = new Map();
  /** Properties and states typed since the last simulation, which conditions see before its results. */
  readonly overrides: Map<string, string> = new Map();
  readonly breakpoints: Breakpoint[] = [];
  readonly scratch: Scratch;
  subject?: LoadedPackage | LoadedSources;
  simulation?: Simulation;
  readonly machine: LastingMachine = new LastingMachine();
  /** Set while an install is paused. Conditions then see its current frame. */
  install?: PausedInstall;
  /** The log whose properties and states conditions see, until the next simulation. */
  log?: LoggedRun;
  /** A package built from the loaded sources for the commands that read a file. */
  builtPath?: string;
  lastCondition?: string;
  /** The text that a message about `<input>` quotes. */
  typed = "";
  done = false;
  #opened?: { readonly database: Database; readonly commandLine: string; readonly session: Session };

  /** Loading a .wixproj gives `host` the folder of that project. */
  constructor(public host: Host, public options: LoadOptions, readonly interactive: boolean) {
    this.scratch = new Scratch(host);
    this.variables = new Map(Object.entries(options.defines ?? {}).map(([name, value]) => [name, { value }]));
  }

  /** Makes these files the subject. If that fails, the earlier one stays. */
  async load(given: LoadOptions, defines: BuildOptions["defines"] = {}): Promise<void> {
    const path = packageAmong(given.sources);
    const { alterations = {} } = given;
    if (path === undefined && isAltering(alterations)) throw new Failure(needsBuiltPackage());
    const isForProject = given.sources.some((path) => isProjectFile(this.host, path));
    // Typed variables reach a build through `variables`.
    const plain = { ...given, defines: {} };
    const { host, options: base } = isForProject ? await this.#openProject(plain) : { host: this.host, options: plain };
    const database = path === undefined ? undefined : await openPackage(host, path, alterations);
    using context = await BuildContext.open(host, base);
    const { extensions, diagnostics } = context;
    if (diagnostics.failed) throw new Failure(diagnostics.all[0]);
    // The flags need paths that hold in the project's folder too.
    this.options = isForProject ? (await import("../lib/project/options.ts")).rooted(this.host, given) : given;
    this.host = host;
    for (const [name, value] of Object.entries(defines)) this.variables.set(name, { value });
    this.#replace(
      path !== undefined && database !== undefined
        ? new LoadedPackage(path, database, alterations)
        : new LoadedSources({ host, base, extensions, cache: new SourceCache() }, this.variables),
    );
  }

  /** Prints messages, with the lines of the loaded sources or of what was typed. */
  print(diagnostics: readonly Diagnostic[], typed: string = this.typed): void {
    printDiagnostics(diagnostics, { host: this.host, sources: { [TYPED]: typed } });
  }

  /** The options that builds get: for a .wixproj, with all that it adds. */
  get buildOptions(): BuildOptions {
    return this.subject instanceof LoadedSources ? this.subject.options : this.options;
  }

  /** Forgets what was built from the sources, after a change to them or to a variable. */
  forgetBuilds(): void {
    if (this.subject instanceof LoadedSources) this.#replace(new LoadedSources(this.subject.origin, this.variables));
  }

  /** Passes a change of variable on to later builds, and leaves the paused one where it is. */
  redefineLater(): void {
    if (this.subject instanceof LoadedSources) this.subject.forgetAhead();
    this.simulation = undefined;
    this.builtPath = undefined;
  }

  loaded(): LoadedPackage | LoadedSources {
    if (this.subject === undefined) throw new Failure(nothingLoaded());
    return this.subject;
  }

  sources(): LoadedSources {
    const subject = this.loaded();
    if (subject instanceof LoadedPackage) throw new Failure(needsSources(subject.path));
    return subject;
  }

  /** The loaded package as it stands before any action runs, with the typed properties as its command line. */
  async opened(): Promise<Session | undefined> {
    const database = await this.subject?.tables();
    if (database === undefined) return undefined;
    const commandLine = JSON.stringify([...this.properties]);
    if (this.#opened?.database !== database || this.#opened.commandLine !== commandLine) {
      this.#opened = { database, commandLine, session: openedSession(database, this.properties) };
    }
    return this.#opened.session;
  }

  /** What a typed condition sees: what was typed, over the last simulation or else the package. */
  async facts(): Promise<Facts> {
    if (this.install !== undefined) return factsFrom(this.overrides, this.install.frame.facts);
    if (this.simulation !== undefined) return factsFrom(this.overrides, this.simulation.facts);
    const session = await this.opened();
    if (this.log !== undefined) return factsFrom(this.overrides, finalFacts(this.log.engines.main, session));
    if (session === undefined) {
      return factsFrom([...environmentValues(this.host), ...this.properties, ...this.overrides]);
    }
    return factsFrom([...this.overrides].filter(([name]) => !this.properties.has(name)), session);
  }

  [Symbol.dispose](): void {
    this.#replace(undefined);
    this.scratch[Symbol.dispose]();
  }

  async #openProject(options: BuildOptions): Promise<OpenedProject> {
    const { showProjectOpening } = await import("../lib/terminal/show-project.ts");
    const opened = await showProjectOpening(this.host, options, this.scratch);
    if (opened === undefined) throw new Failure(projectNotLoaded());
    return opened;
  }

  #replace(subject: Workspace["subject"]): void {
    if (this.subject instanceof LoadedSources) this.subject[Symbol.dispose]();
    this.subject = subject;
    this.install = undefined;
    this.simulation = undefined;
    this.builtPath = undefined;
    this.#opened = undefined;
  }
}
