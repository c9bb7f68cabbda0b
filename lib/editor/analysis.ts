import { fileNotFound } from "../bind/messages.ts";
import * as compiler from "../compile/framework/messages.ts";
import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { BuildContext } from "../driver/context.ts";
import { Driver } from "../driver/driver.ts";
import { compileLibrary, extensionLocalizations, libraryTarget } from "../driver/extensions.ts";
import type { SourceCache } from "../driver/source-cache.ts";
import type { Made } from "../driver/stages.ts";
import type { Trace } from "../driver/trace.ts";
import type { Extension } from "../extensibility/extension.ts";
import { loadExtensions } from "../extensibility/load.ts";
import { missingFolder, nothingHarvested, stoppedByMissingFolder } from "../harvest/files-messages.ts";
import { missingEntrySection } from "../link/messages.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Localization } from "../object/localization.ts";
import { anyRowOf, lostSection, type Section } from "../object/section.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { inFolder } from "../system/in-folder.ts";
import { withTexts } from "../system/overlay.ts";
import type { Documents } from "./documents.ts";
import { extensionsNamedIn } from "./loose-sources.ts";
import { codeNotRun } from "./messages.ts";
import { listedFiles, type Project } from "./project.ts";

/** What `Files` says of a folder that a build has yet to fill. */
const NOT_HARVESTED = [missingFolder.code, nothingHarvested.code, stoppedByMissingFolder.code];
/** What the compiler says of markup that belongs to an extension which is not loaded. */
const FOREIGN = [
  compiler.unhandledElement,
  compiler.unhandledAttribute,
  compiler.unsupportedExtensionElement,
  compiler.unsupportedExtensionAttribute,
].map(({ code }) => code);

/** After a stage that took longer, a request that has come meanwhile is answered before the next. */
const BREATH_MILLISECONDS = 15;

/** By extension and target. Compiling a library takes longer than a completion may. */
const LIBRARIES = new WeakMap<Extension, Map<string, Promise<Section[]>>>();

/** One run of the build's driver over a project, as its texts were at one moment. It makes no cabinet and no file. */
export class Analysis {
  #driver: Driver;
  #linkedCount = Infinity;
  #running: Promise<unknown> = Promise.resolve();

  private constructor(readonly project: Project, readonly context: BuildContext, cache: SourceCache) {
    this.#driver = new Driver(context, { traced: new Map(), cache, given: project.absent, drafts: true });
  }

  /** Runs through the linker. `host` has the editor's texts. */
  static async of(
    project: Project,
    documents: Documents,
    cache: SourceCache,
    host = documents.host,
  ): Promise<Analysis> {
    const inProject = withTexts(inFolder(host, project.folder), project.generated);
    const texts = project.guessesExtensions ? project.options.sources.map((file) => documents.markup(file)?.text) : [];
    const guessed = [...new Set(texts.flatMap((text) => extensionsNamedIn(text ?? "")))];
    const options = { ...project.options, extensions: [...project.options.extensions ?? [], ...guessed] };
    const diagnostics = new Diagnostics(options.warnings);
    const extensions = new Set([
      ...await loadExtensions(inProject, project.options.extensions ?? [], diagnostics),
      // A wrong guess is no fault of the author's, and the compiler names a namespace that nothing handles.
      ...await loadExtensions(inProject, guessed, new Diagnostics()),
    ]);
    const distinct = [...new Map([...extensions].map((each) => [each.name, each])).values()];
    const analysis = new Analysis(project, new BuildContext(inProject, options, distinct, diagnostics), cache);
    await analysis.#link();
    return analysis;
  }

  get host(): Host {
    return this.context.host;
  }

  get made(): Made {
    return this.#driver.made;
  }

  /** The instructions that the preprocessor carried out, in all sources. */
  get steps(): Trace["steps"] {
    return [...this.made.sources.values()].flatMap(({ trace }) => trace?.steps ?? []);
  }

  get isBound(): boolean {
    const entry = this.made.linked?.entry;
    // A patch is bound from built packages.
    return entry === undefined || traitsOf(entry).comparesPackages === true || this.#driver.hasRun("bind");
  }

  /** The files that the author has written: sources, what they include, and .wxl files. */
  get files(): string[] {
    const included = [...this.made.sources.values()].flatMap(({ reads }) => [...reads.filesRead]);
    const all = [...listedFiles(this.project), ...included].map((path) => absolutePath(this.host, path));
    return [...new Set(all)].filter((path) => !Object.hasOwn(this.project.generated, path));
  }

  /** What the build would say, less what comes only from a file that is not built yet or code that is not run. */
  get diagnostics(): Diagnostic[] {
    const { project } = this;
    const lacksCode = project.diagnostics.some(({ code }) => code === codeNotRun.code);
    const reported = this.context.diagnostics.all.filter(({ code }, index) => {
      const isPayload = code === fileNotFound.code && index >= this.#linkedCount;
      const isExcused = NOT_HARVESTED.includes(code) || code === missingEntrySection.code;
      return !isPayload && !isExcused && !(lacksCode && FOREIGN.includes(code));
    });
    return [...project.diagnostics, ...reported];
  }

  /** Payloads that are not there, beside which a file has nearly the same name and the same ending. */
  get misspeltPayloads(): Diagnostic[] {
    return this.context.diagnostics.all.slice(this.#linkedCount).filter(({ code, text, cure = "" }) => {
      const ending = /^Did you mean '.*(\.\w+')\?/.exec(cure)?.[1];
      return code === fileNotFound.code && ending !== undefined && text.includes(ending);
    });
  }

  /** Goes on through the binder, which looks at the payloads and gives `made.draft`. */
  bind(): Promise<unknown> {
    this.#running = this.#running.then(() => this.isBound ? undefined : this.#driver.runThrough("bind"));
    return this.#running.finally(() => this.context[Symbol.dispose]());
  }

  /** Drops its temporary files, once a newer analysis has taken its place. */
  discard(): void {
    this.#running.catch(() => {}).finally(() => this.context[Symbol.dispose]());
  }

  /** The fragments that extensions offer, whether or not anything refers to them yet. */
  async libraries(): Promise<Section[]> {
    const { host, context: { options, extensions }, project, made } = this;
    const implied = await loadExtensions(host, project.guessesExtensions ? ["WixUIExtension"] : [], new Diagnostics());
    const all = [...new Set([...extensions, ...implied])];
    const quiet = new BuildContext(host, options, all, new Diagnostics());
    const target = libraryTarget(quiet, made.sections);
    const key = JSON.stringify([target, [...target.variables]]);
    const compiled = all.map((extension) => {
      const known = LIBRARIES.get(extension) ?? new Map<string, Promise<Section[]>>();
      if (!known.has(key)) known.set(key, compileLibrary(quiet, extension, target).catch(() => []));
      LIBRARIES.set(extension, known);
      return known.get(key)!;
    });
    return (await Promise.all(compiled)).flat();
  }

  /** The extensions' strings in the project's cultures. */
  async extensionStrings(): Promise<Localization[]> {
    const { host, context: { options, extensions, cultures }, made } = this;
    const quiet = new BuildContext(host, options, extensions, new Diagnostics());
    return await extensionLocalizations(quiet, libraryTarget(quiet, made.sections), cultures) ?? [];
  }

  async #link(): Promise<void> {
    for (const stage of ["preprocess", "compile"] as const) {
      const start = performance.now();
      await this.#driver.runThrough(stage);
      if (performance.now() - start > BREATH_MILLISECONDS) await this.host.wait(0);
    }
    await this.#driver.runThrough("harvest");
    if (this.context.diagnostics.all.some(({ code }) => NOT_HARVESTED.includes(code))) {
      const unbuilt = lostSection(this.project.file, new Set([anyRowOf("File")]));
      const refersToFile = this.made.sections.some(({ references }) => references.some(({ kind }) => kind === "File"));
      if (refersToFile) this.#driver = this.#driver.fork({ sections: [...this.made.sections, unbuilt] });
    }
    await this.#driver.runThrough("link");
    this.#linkedCount = this.context.diagnostics.all.length;
  }
}
