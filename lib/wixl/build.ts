import { writeOutput } from "../driver/build.ts";
import { BuildContext } from "../driver/context.ts";
import { Driver } from "../driver/driver.ts";
import type { BuildOptions } from "../driver/options.ts";
import { type BuildResult, runBuild } from "../driver/result.ts";
import { compileTree } from "../driver/source.ts";
import { type Host, infoAt } from "../system/host.ts";
import { mendOutput } from "../system/transaction.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import { toleranceFor, tolerate } from "./leniency.ts";
import { loadSections, oneProduct } from "./load.ts";
import type { WixlPreprocessOptions } from "./preprocess.ts";
import { wixlAsV3 } from "./rewrite.ts";
import type { WixlTarget } from "./rule.ts";

/** What wixl's command line says besides the sources and the output. */
export interface WixlOptions extends WixlPreprocessOptions, WixlTarget {
  /** `--ext ui` */
  readonly hasDialogs: boolean;
  /** `--extdir` */
  readonly extensionFolder?: string;
}

/** Builds the package that wixl would. Where wixl's dialogs are not installed, `--ext ui` gives wick's own. */
export function buildAsWixl(
  host: Host,
  given: BuildOptions & { readonly output: string },
  wixl: WixlOptions,
): Promise<BuildResult> {
  const { hasDialogs, extensionFolder = "", platform: arch } = wixl;
  const uiFolder = hasDialogs && extensionFolder !== "" ? `${extensionFolder}/ui` : undefined;
  const folders = [".", ...uiFolder ? [extensionFolder] : [], ...given.sources.map((path) => folderOf(path) || ".")];
  const usesOwnDialogs = hasDialogs && uiFolder === undefined;
  const licence = folders.map((folder) => pathUnder(folder, "License.rtf")).find((path) => infoAt(host, path));
  const options: BuildOptions = {
    ...given,
    arch,
    outputType: "package",
    bindPaths: [...new Set(folders)].map((path) => ({ path })),
    extensions: usesOwnDialogs ? ["WixUIExtension"] : [],
    bindVariables: usesOwnDialogs && licence !== undefined ? { WixUILicenseRtf: licence } : {},
  };
  return runBuild(host, options, async (reading) => {
    const { diagnostics } = reading;
    mendOutput(host, given.output);
    const sections = loadSections(reading.host, options.sources, uiFolder, wixl, diagnostics);
    if (diagnostics.failed) return {};
    const tree = wixlAsV3(oneProduct(sections), wixl, diagnostics);
    const compiled = compileTree(reading, tree, tolerate);
    const lenient = diagnostics.amending(toleranceFor(tree));
    using context = new BuildContext(
      host,
      { ...options, sources: [] },
      reading.extensions,
      lenient,
    );
    for (const path of reading.filesRead) context.filesRead.add(path);
    const made = await new Driver(context, { packs: true, given: compiled }).runThrough("bind");
    return writeOutput(context, made, options);
  });
}
