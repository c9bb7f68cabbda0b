import { wholeFile } from "../lib/diagnostics/place.ts";
import { BuildContext } from "../lib/driver/context.ts";
import type { BuildOptions } from "../lib/driver/options.ts";
import type { SourceCache } from "../lib/driver/source-cache.ts";
import type { Extension } from "../lib/extensibility/extension.ts";
import type { Database } from "../lib/formats/msi/database.ts";
import type { Alterations } from "../lib/inspect/open.ts";
import type { LinkGraph } from "../lib/link/linked.ts";
import type { Variables } from "../lib/preprocess/preprocess.ts";
import type { Host } from "../lib/system/host.ts";
import { Build, type Stage } from "./build.ts";
import { draftDatabase, packageGraph, unlinkedGraph } from "./drafts.ts";

/** A built package that is loaded. */
export class LoadedPackage {
  #graph?: LinkGraph;

  constructor(readonly path: string, readonly database: Database, readonly alterations: Alterations) {}

  graph(): LinkGraph {
    this.#graph ??= packageGraph(this.database, this.path);
    return this.#graph;
  }

  tables(): Database {
    return this.database;
  }
}

/** What every build of the loaded sources starts from. */
export interface Origin {
  readonly host: Host;
  readonly base: BuildOptions;
  readonly extensions: readonly Extension[];
  /** Spares a new build the sources that have not changed. */
  readonly cache: SourceCache;
}

/** Sources that are loaded. Looking at them never moves a build that the user is stepping through. */
export class LoadedSources implements Disposable {
  /** The build that stage commands and stepping move. */
  #cursor: Build;
  /** The build that runs ahead of it, to answer questions. */
  #scout?: Build;
  #draft?: Database;

  /** `variables` go over the defines of the base options, and each new build takes them as they are then. */
  constructor(readonly origin: Origin, readonly variables: Variables) {
    this.#cursor = this.#newBuild();
  }

  /** The variables that every source starts with: a .wixproj's, and those that were typed. */
  get given(): Variables {
    const place = wholeFile(".wixproj");
    const own = Object.entries(this.origin.base.defines ?? {}).map(([name, value]) =>
      [name, { value, place }] as const
    );
    return new Map([...own, ...this.variables]);
  }

  get options(): BuildOptions {
    return {
      ...this.origin.base,
      defines: Object.fromEntries(Array.from(this.given, ([name, { value }]) => [name, value])),
    };
  }

  get cursor(): Build {
    return this.#cursor;
  }

  /** Forgets every build but the cursor. */
  forgetAhead(): void {
    this.#scout?.[Symbol.dispose]();
    this.#scout = undefined;
    this.#draft = undefined;
  }

  /** Starts the cursor from the top. */
  rewind(): Build {
    this.#cursor[Symbol.dispose]();
    this.#cursor = this.#newBuild();
    return this.#cursor;
  }

  /** A build that has run through a stage. It prints nothing. */
  async through(stage: Stage): Promise<Build> {
    if (this.#cursor.hasRun(stage)) return this.#cursor;
    this.#scout ??= this.#newBuild();
    while (!this.#scout.hasRun(stage)) await this.#scout.finishStage();
    return this.#scout;
  }

  /** The link's graph, or just the symbols if the build fails before it. */
  async graph(): Promise<LinkGraph> {
    const { made: { graph }, sections } = await this.through("link");
    return graph ?? unlinkedGraph(sections);
  }

  /** The bound tables, or a draft of them if the build fails. */
  async tables(): Promise<Database> {
    const { made: { bound, graph }, sections } = await this.through("bind");
    if (bound !== undefined) return bound.database;
    this.#draft ??= draftDatabase(graph?.entry ? [...graph.linked.keys()] : sections);
    return this.#draft;
  }

  changedFile(): string | undefined {
    return this.#cursor.changedFile() ?? this.#scout?.changedFile();
  }

  [Symbol.dispose](): void {
    this.#cursor[Symbol.dispose]();
    this.#scout?.[Symbol.dispose]();
  }

  #newBuild(): Build {
    const { host, extensions, cache } = this.origin;
    return new Build(new BuildContext(host, this.options, extensions), this.given, cache);
  }
}
