import { compile, type CompileOptions } from "../compile/compile.ts";
import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Section } from "../object/section.ts";
import {
  drain,
  type PreprocessOptions,
  type PreprocessStep,
  preprocessSteps,
  type Skipped,
} from "../preprocess/preprocess.ts";
import type { Host } from "../system/host.ts";
import { Recording } from "../system/recording.ts";
import type { XmlElement } from "../xml/tree.ts";
import type { BuildContext } from "./context.ts";
import type { Trace } from "./trace.ts";

/** The preprocessor's share of a build's options. */
export function preprocessOptions({ host, options, extensions }: BuildContext): PreprocessOptions {
  const { defines, arch, wix, includePaths } = options;
  return { host, defines, arch, wix, includePaths, extensions: extensions.flatMap((each) => each.preprocessor ?? []) };
}

/** Compiles one preprocessed source. */
export function compileTree(
  { options, extensions, diagnostics }: BuildContext,
  tree: XmlElement,
  tolerate?: CompileOptions["tolerate"],
): Section[] {
  const { arch, wix, fips, pedantic } = options;
  const elements = extensions.flatMap((extension) => extension.elements ?? []);
  const attributes = extensions.flatMap((extension) => extension.attributes ?? []);
  const rewritten = options.rewritePreview?.(tree, diagnostics);
  const hashing = rewritten && "v4";
  return compile(
    rewritten ?? tree,
    { arch, wix, fips, hashing, tolerate, pedantic, extensions: elements, attributes },
    diagnostics,
  );
}

/** One source file on its way to sections. Asked again by a later build, it repeats what it made and reported. */
export class Source {
  /** Once the source is compiled, only a traced one keeps its tree. */
  tree?: XmlElement;
  #preprocessed?: readonly Diagnostic[];
  #compiled?: { readonly sections: readonly Section[]; readonly reported: readonly Diagnostic[] };

  constructor(readonly file: string, readonly reads: Recording, readonly trace?: Trace) {}

  *preprocess(context: BuildContext): Generator<PreprocessStep, void> {
    const { diagnostics, filesRead } = context;
    filesRead.add(this.file);
    if (this.#preprocessed === undefined) yield* this.#preprocessAnew(context);
    else diagnostics.repeat(this.#preprocessed);
    for (const path of this.reads.filesRead) filesRead.add(path);
    context.lap("preprocess");
  }

  compile(context: BuildContext): readonly Section[] {
    const { diagnostics } = context;
    if (this.#compiled === undefined) {
      const start = diagnostics.all.length;
      const sections = compileTree(context, this.tree!);
      this.#compiled = { sections, reported: diagnostics.all.slice(start) };
      if (this.trace === undefined) this.tree = undefined;
    } else diagnostics.repeat(this.#compiled.reported);
    context.lap("compile");
    return this.#compiled.sections;
  }

  *#preprocessAnew(context: BuildContext): Generator<PreprocessStep, void> {
    const { file, reads: { host }, trace } = this;
    const { diagnostics } = context;
    const start = diagnostics.all.length;
    const onSkip = trace && ((skipped: Skipped): void => void trace.skipped.push(skipped));
    const options = { ...preprocessOptions(context), host, variables: trace?.variables, onSkip };
    const steps = preprocessSteps({ file }, options, diagnostics);
    let next = steps.next();
    for (; !next.done; next = steps.next()) {
      trace?.record(next.value);
      yield next.value;
    }
    this.tree = next.value;
    this.#preprocessed = diagnostics.all.slice(start);
  }
}

/** The preprocessor alone, on one file as `host` has it. */
export function preprocessFile(context: BuildContext, file: string, host: Host = context.host): XmlElement {
  const source = new Source(file, new Recording(host, false));
  drain(source.preprocess(context));
  return source.tree!;
}
