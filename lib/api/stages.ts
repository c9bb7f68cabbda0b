import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { writeOutput } from "../driver/build.ts";
import { BuildContext } from "../driver/context.ts";
import { Driver } from "../driver/driver.ts";
import type { BuildOptions } from "../driver/options.ts";
import { compileTree, preprocessFile } from "../driver/source.ts";
import type { Made, Stage } from "../driver/stages.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Row, Section } from "../object/section.ts";
import { DISK } from "../system/disk.ts";
import { withTexts } from "../system/overlay.ts";
import { withSpans } from "../xml/spans.ts";
import type { XmlElement } from "../xml/tree.ts";
import { checkOptionNames } from "./options.ts";

/** The result of {@linkcode Stages.link}. */
export interface LinkedPackage {
  /** The rows that are in the package, by table, before variables and files are resolved. */
  readonly rows: ReadonlyMap<string, readonly Row[]>;
}

/** The result of {@linkcode Stages.bind}. Its cabinets last until the stages are disposed of. */
export interface BoundPackage {
  readonly database: Database;
}

/**
 * A build, one stage at a time. Each stage gives undefined if it reported an error.
 *
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { Stages } from "../mod.ts";
 *
 * using stages = await Stages.open({ defines: { Version: "2.0.0" } });
 * const tree = stages.preprocess("testdata/example/product.wxs");
 * const sections = tree && stages.compile(tree);
 * const linked = sections && await stages.link(sections);
 * const bound = linked && await stages.bind(linked);
 * assert(bound, stages.diagnostics[0]?.text);
 * assertEquals(bound.database.tables.get("File")?.rows.length, 2);
 * ```
 */
export class Stages implements Disposable {
  readonly #context: BuildContext;
  /** The run that stands at the end of the stage that gave each result. */
  readonly #drivers = new WeakMap<LinkedPackage | BoundPackage, Driver>();
  readonly #placed: Diagnostic[] = [];
  readonly #texts: Record<string, string> = {};

  private constructor(context: BuildContext) {
    this.#context = context;
    this.#gatherDiagnostics();
  }

  /** Loads the extensions. Any `sources`, such as libraries and .wxl files, join at {@linkcode Stages.link}. */
  static async open(options: Partial<BuildOptions> = {}): Promise<Stages> {
    const context = await BuildContext.open(DISK, { sources: [], ...options });
    checkOptionNames(options, context.diagnostics);
    return new Stages(context);
  }

  /** Everything reported so far. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#placed;
  }

  /** Expands a source file, or `text` under that name. */
  preprocess(file: string, text?: string): XmlElement | undefined {
    const context = this.#context;
    if (text === undefined) delete this.#texts[file];
    else this.#texts[file] = text;
    const host = text === undefined ? context.host : withTexts(context.host, { [file]: text });
    return this.#unlessErrors(() => preprocessFile(context, file, host));
  }

  /** Turns a preprocessed tree into sections. */
  compile(tree: XmlElement): readonly Section[] | undefined {
    return this.#unlessErrors(() => compileTree(this.#context, tree));
  }

  /** Links these sections, from any number of sources. */
  async link(sections: readonly Section[]): Promise<LinkedPackage | undefined> {
    const driver = new Driver(this.#context, { given: sections, packs: true });
    const linked = (await this.#run(driver, "link"))?.linked;
    return linked && this.#resultOf(driver, { rows: linked.rows });
  }

  /** Resolves variables, reads the payloads and makes the cabinets. */
  async bind(linked: LinkedPackage): Promise<BoundPackage | undefined> {
    const driver = this.#driverAfter("link", linked).fork();
    const bound = (await this.#run(driver, "bind"))?.bound;
    return bound && this.#resultOf(driver, { database: bound.database });
  }

  /** Validates if the options ask for it, and writes the package. After any error it writes nothing. */
  async write(bound: BoundPackage, output: string): Promise<boolean> {
    const { made } = this.#driverAfter("bind", bound);
    const { options, diagnostics } = this.#context;
    try {
      await writeOutput(this.#context, made, { ...options, output });
    } catch (thrown) {
      diagnostics.reportFailure(thrown);
    }
    this.#gatherDiagnostics();
    return !diagnostics.failed;
  }

  /** Removes the temporary files. */
  [Symbol.dispose](): void {
    this.#context[Symbol.dispose]();
  }

  #resultOf<Result extends LinkedPackage | BoundPackage>(driver: Driver, result: Result): Result {
    this.#drivers.set(result, driver);
    return result;
  }

  #driverAfter(stage: "link" | "bind", result: LinkedPackage | BoundPackage): Driver {
    const driver = this.#drivers.get(result);
    if (driver?.hasRun("bind") === (stage === "bind")) return driver;
    throw new TypeError("The argument must be the earlier stage's result, from the same Stages.");
  }

  async #run(driver: Driver, stage: Stage): Promise<Made | undefined> {
    const { diagnostics } = this.#context;
    const errorsBefore = diagnostics.errorCount;
    const made = await driver.runThrough(stage);
    this.#gatherDiagnostics();
    return diagnostics.errorCount > errorsBefore ? undefined : made;
  }

  #unlessErrors<Result>(work: () => Result): Result | undefined {
    const { diagnostics } = this.#context;
    const errorsBefore = diagnostics.errorCount;
    const result = diagnostics.attempt(work);
    this.#gatherDiagnostics();
    return diagnostics.errorCount > errorsBefore ? undefined : result;
  }

  #gatherDiagnostics(): void {
    const { host, diagnostics } = this.#context;
    const fresh = diagnostics.all.slice(this.#placed.length);
    for (const each of withSpans(host, fresh, this.#texts)) this.#placed.push(each);
  }
}
