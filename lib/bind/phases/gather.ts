// The phases that bring together all the rows of a package, and give their cells values.

import { TableSet } from "../../object/table-set.ts";
import { DEFAULT_WIX_VERSION } from "../../object/wix-version.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { fixedBuildTime } from "../../system/build-time.ts";
import { VERSION } from "../../version.ts";
import { resolveBindVariables } from "../bind-variables.ts";
import { type CodepageChoice, databaseCodepage, parseCodepage } from "../codepages.ts";
import type { Gaps } from "../gaps.ts";
import { assignCodes, assignLanguage, type CodeMaker, codesOf, finishVersions, randomCode } from "../identity.ts";
import { addBaseTables, addKeyPathFolders, addPropertyLists, checkInstallerLimits } from "../implied-rows.ts";
import type { BindJob } from "../job.ts";
import { localizeDialogs } from "../localize-ui.ts";
import { locateFiles } from "../locate-files.ts";
import { keepNameParts } from "../name-parts.ts";
import type { Payloads } from "../payloads.ts";
import { scheduleActions } from "../schedule.ts";
import type { PayloadSigning } from "../sign-payloads.ts";
import { textFileCodepage } from "../text-files.ts";
import { mayHoldVariable } from "../variable-text.ts";
import { resolveCells, resolveVariables, textResolver, unbindOverriddenFiles, wixVariables } from "../variables.ts";

/** Fills in `!(loc.)` and `!(wix.)`. Gives the tables that still hold a `!(bind.)`, and the code pages asked for. */
export function fillInVariables(
  { entry, generation, rules, options: { localized, variables }, filled, diagnostics, unfiltered }: BindJob,
  tables: TableSet,
  gaps: Gaps,
): { delayed: ReadonlySet<string>; codepages: CodepageChoice } {
  const values = wixVariables(tables, rules, variables, diagnostics);
  unbindOverriddenFiles(tables, values);
  localizeDialogs(tables, localized.controls);
  filled.addAttributes(tables.rows("WixVariableUse"));
  tables.drop("WixVariableUse");
  keepNameParts(tables, generation === 3);
  const resolve = textResolver(rules, localized, values, filled.origins, gaps, unfiltered);
  const delayed = resolveVariables(tables, resolve, filled);
  if (mayHoldVariable(entry.codepage)) {
    filled.addCell({ table: "Package", column: "Codepage", text: entry.codepage, fields: {}, place: entry.place });
  }
  const written = entry.codepage && resolve(entry.codepage, entry.place);
  // The compiler may have reported it already.
  const isGiven = written !== undefined && !gaps.lacksRows;
  const own = isGiven ? diagnostics.attempt(() => parseCodepage(written), entry.place) : undefined;
  return { delayed, codepages: databaseCodepage(own, localized, rules) };
}

/** Finds every file that a row names, and then lets extensions change the rows. */
export async function findFiles(
  { linked, options, diagnostics }: BindJob,
  tables: TableSet,
  payloads: Payloads,
  codepages: CodepageChoice,
  gaps: Gaps,
): Promise<void> {
  const textCodepage = await textFileCodepage(codepages);
  await locateFiles(tables, linked.definitions, payloads, options, textCodepage, gaps, diagnostics);
  if (tables.all.get("Binary")?.some(({ fields }) => fields.CopyOf !== undefined)) {
    await (await import("../supplied-binaries.ts")).checkSuppliedBinaries(options, tables, payloads, diagnostics);
  }
  // An extension cannot tell what an error has left out.
  if (!gaps.any) await options.amend?.(tables);
}

/** What signs the payloads, if the build signs. */
export async function payloadSigning(
  { options: { signing }, diagnostics }: BindJob,
  tables: TableSet,
  payloads: Payloads,
): Promise<PayloadSigning | undefined> {
  return signing && new (await import("../sign-payloads.ts")).PayloadSigning(signing, tables, payloads, diagnostics);
}

/** Adds the rows that others imply: above all, those of the sequence tables. */
export async function addImpliedRows(job: BindJob, tables: TableSet, gaps: Gaps): Promise<void> {
  const { linked, entry, rules, options, diagnostics } = job;
  if (tables.has("Wix4DependencyRef")) (await import("../dependents.ts")).addDependents(tables);
  addKeyPathFolders(tables, rules);
  scheduleActions(tables, linked, rules, options, gaps, diagnostics);
  addPropertyLists(tables, entry, rules);
  addBaseTables(tables, entry);
}

/** Everything besides rows and payloads that decides what a package holds. */
function settingsOf({ linked, entry, options }: BindJob, time: Date): unknown {
  const { host, wix = DEFAULT_WIX_VERSION, localized, compression, suppressSequences = [] } = options;
  const { compatibleGuids = false, suppressFileHashes = false, assemblyFileVersion = false } = options;
  return [
    [VERSION, time, host.variable("WIX_MUMS"), entry.type, entry.dialect, wix, entry.platform, entry.codepage],
    [compression, compatibleGuids, suppressFileHashes, assemblyFileVersion, suppressSequences],
    [...localized.files, ...localized.fallbacks].map((file) => [file.culture, file.codepage, file.summaryCodepage]),
    [localized.leading?.culture, [...linked.namedActions ?? []]],
    [...linked.mergeFeatures].map(([id, { primary, all }]) => [id, primary, all]),
    ...options.exactAssemblyVersions ? ["exactAssemblyVersions"] : [],
    ...options.alsoCounts === undefined ? [] : [options.alsoCounts],
  ];
}

async function codeMaker(job: BindJob, tables: TableSet, payloads: Payloads): Promise<CodeMaker> {
  if (job.options.base !== undefined) return codesOf(job.options.base.database);
  const time = fixedBuildTime(job.options.host);
  // After an error nothing is written, so the payloads need not be read for the codes.
  if (time === undefined || job.diagnostics.failed) return randomCode;
  const { contentCodes } = await import("../content-codes.ts");
  return contentCodes(tables, job.linked.definitions, payloads, settingsOf(job, time));
}

async function assemblyVariables(job: BindJob, tables: TableSet, payloads: Payloads): Promise<Map<string, string>> {
  if (!tables.has("MsiAssembly")) return new Map();
  const { nameAssemblies } = await import("../assemblies.ts");
  return nameAssemblies(tables, job.rules, payloads, job.options, job.diagnostics);
}

/** Settles the codes, the language and the versions, and fills in `!(bind.)`. Gives the rows that GUIDs are made from. */
export async function settleIdentity(
  job: BindJob,
  tables: TableSet,
  payloads: Payloads,
  delayed: ReadonlySet<string>,
  gaps: Gaps,
): Promise<TableSet> {
  const { entry, rules, options, diagnostics } = job;
  assignCodes(tables, await codeMaker(job, tables, payloads));
  if (gaps.lacksRows) {
    resolveCells(tables, delayed, ({ text }) => {
      gaps.loseVariables(text);
      return text;
    });
    return tables;
  }
  assignLanguage(tables, entry, options.localized, rules, diagnostics);
  const assemblies = await assemblyVariables(job, tables, payloads);
  // WiX 3 makes GUIDs from names that still hold their `!(bind.)`, and upgrades need the same ones.
  const guidNames = rules.hashesUnresolvedNames && delayed.size > 0 ? new TableSet(tables.all) : tables;
  resolveBindVariables(tables, delayed, { payloads, assemblies }, job, gaps);
  if (rules.finishesVersions) finishVersions(tables, diagnostics);
  checkInstallerLimits(tables, entry, rules, diagnostics);
  if (tables.has("WixPackageTag")) {
    (await import("../software-tags.ts")).writeSoftwareTags(tables, payloads, rules, options.base?.media);
  }
  return guidNames;
}

/** What is known once the modules are in. */
export interface Merged {
  /** The package's own custom tables, and those of its modules. */
  readonly definitions: ReadonlyMap<string, TableDefinition>;
  /** The File Ids that came from modules. */
  readonly files: ReadonlySet<string>;
}

/** Adds the rows and files of each merge module. */
export async function mergeInModules(job: BindJob, tables: TableSet, payloads: Payloads, gaps: Gaps): Promise<Merged> {
  const { linked, generation, diagnostics } = job;
  const definitions = new Map(linked.definitions);
  if (!tables.has("WixMerge")) return { definitions, files: new Set() };
  const { mergeModules } = await import("../merge/merge.ts");
  const files = await mergeModules(
    tables,
    linked.mergeFeatures,
    definitions,
    payloads,
    generation,
    gaps,
    job.options.extensionSources,
    diagnostics,
  );
  return { definitions, files };
}
