import { compile } from "../compile/compile.ts";
import type { Localization } from "../object/localization.ts";
import type { Section } from "../object/section.ts";
import { preprocess, type PreprocessOptions } from "../preprocess/preprocess.ts";
import { readXmlFile } from "../xml/parse.ts";
import type { XmlElement } from "../xml/tree.ts";
import type { Project } from "./project.ts";

/** What a build's sources, objects, libraries and .wxl files hold. */
export interface Inputs {
  readonly sections: readonly Section[];
  readonly localizations: readonly Localization[];
}

/** The preprocessor's share of the options. Use one result for all sources, so that they agree on the time. */
export function preprocessOptions({ options, extensions, filesRead }: Project): PreprocessOptions {
  return {
    defines: options.defines,
    arch: options.arch,
    wix: options.wix,
    includePaths: options.includePaths,
    extensions: extensions.flatMap(({ preprocessor }) => preprocessor ?? []),
    onRead: (path) => void filesRead.add(path),
  };
}

/** Compiles one preprocessed source. */
export function compileTree({ options, extensions, diagnostics }: Project, tree: XmlElement): Section[] {
  const { arch, wix, fips, pedantic } = options;
  const elements = extensions.flatMap((extension) => extension.elements ?? []);
  return compile(tree, { arch, wix, fips, pedantic, extensions: elements }, diagnostics);
}

/** Preprocesses and compiles one source file. */
export function compileFile(project: Project, file: string, settings: PreprocessOptions): Section[] {
  const tree = preprocess({ file }, settings, project.diagnostics);
  project.lap("preprocess");
  const sections = tree === undefined ? [] : compileTree(project, tree);
  project.lap("compile");
  return sections;
}

async function readLocalization(path: string, { diagnostics }: Project): Promise<Localization[]> {
  const { parseLocalization } = await import("../localize/parse.ts");
  const root = readXmlFile(path, diagnostics);
  const localization = root && parseLocalization(root, diagnostics);
  return localization === undefined ? [] : [localization];
}

/** Whether an input is WiX source, rather than an object, a library or a .wxl file. */
export function isSourceFile(path: string): boolean {
  return !/\.(wxl|wixobj|wixlib)$/i.test(path);
}

async function readInput(path: string, project: Project, settings: PreprocessOptions): Promise<Inputs> {
  if (/\.wxl$/i.test(path)) return { sections: [], localizations: await readLocalization(path, project) };
  if (isSourceFile(path)) return { sections: compileFile(project, path, settings), localizations: [] };
  const { readObjectFile } = await import("../object/file/read.ts");
  const { parseLocalization } = await import("../localize/parse.ts");
  const { scratch, diagnostics } = project;
  const contents = await readObjectFile(path, {
    scratch,
    diagnostics,
    parseLocalization: (root) => parseLocalization(root, diagnostics),
  });
  project.lap("read objects");
  const { sections = [], localizations = [] } = contents ?? {};
  return { sections, localizations: localizations.map((file) => ({ ...file, fromLibrary: true })) };
}

/**
 * Reads every input, going on after an error so that all files' errors come out in one run. A source that
 * `trees` has is not preprocessed again.
 */
export async function readInputs(project: Project, trees?: ReadonlyMap<string, XmlElement>): Promise<Inputs> {
  const { sources, localizations = [] } = project.options;
  const settings = preprocessOptions(project);
  const parts: Inputs[] = [];
  for (const path of new Set(sources)) {
    project.filesRead.add(path);
    const tree = trees?.get(path);
    parts.push(
      tree ? { sections: compileTree(project, tree), localizations: [] } : await readInput(path, project, settings),
    );
  }
  for (const path of new Set(localizations)) {
    project.filesRead.add(path);
    parts.push({ sections: [], localizations: await readLocalization(path, project) });
  }
  return {
    sections: parts.flatMap((part) => part.sections),
    localizations: parts.flatMap((part) => part.localizations),
  };
}
