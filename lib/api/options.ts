import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { BuildOptions } from "../driver/options.ts";
import { unknownOption } from "./messages.ts";

/** A record, so that the type checker misses no option. */
const KNOWN: Readonly<Record<keyof BuildOptions, true>> = {
  sources: true,
  properties: true,
  refuseProjectCode: true,
  buildReferences: true,
  output: true,
  outputType: true,
  baselines: true,
  defines: true,
  arch: true,
  wix: true,
  includePaths: true,
  bindPaths: true,
  bindVariables: true,
  localizations: true,
  cultures: true,
  languages: true,
  extensions: true,
  compression: true,
  cabinetCache: true,
  threads: true,
  bindFiles: true,
  compatibleGuids: true,
  fips: true,
  pedantic: true,
  suppressLayout: true,
  suppressFileHashes: true,
  assemblyFileVersion: true,
  exactAssemblyVersions: true,
  suppressSequences: true,
  validate: true,
  sign: true,
  warnings: true,
  onProgress: true,
  onPass: true,
};

/** Warns of the misspelt options that only a type checker would otherwise notice. */
export function checkOptionNames(options: Partial<BuildOptions>, diagnostics: Diagnostics): void {
  const known = Object.keys(KNOWN);
  for (const name of Object.keys(options).filter((each) => !known.includes(each))) {
    diagnostics.report(unknownOption(name, didYouMean(name, known) ?? `The options are ${known.join(", ")}.`));
  }
}
