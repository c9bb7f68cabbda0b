import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Linked } from "../link/linked.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import { TableSet } from "../object/table-set.ts";
import { DEFAULT_WIX_VERSION, generationOf } from "../object/wix-version.ts";
import { packCabinets } from "../pack/pack.ts";
import { buildTime, fixedBuildTime } from "../system/build-time.ts";
import { VERSION } from "../version.ts";
import { resolveBindVariables } from "./bind-variables.ts";
import { type LayoutFile, layOutUncompressed, planCabinets, type PlannedCabinet } from "./cabinets.ts";
import { checkNames } from "./check-names.ts";
import { databaseCodepage, settleCodepage } from "./codepages.ts";
import { assignComponentGuids } from "./component-guids.ts";
import { canonicalPaths, keepColonsInNames } from "./directory-paths.ts";
import { finishFileRows } from "./file-rows.ts";
import { assignCodes, assignLanguage, type CodeMaker, finishVersions, randomCode } from "./identity.ts";
import {
  addBaseTables,
  addKeyPathFolders,
  addPropertyLists,
  checkInstallerLimits,
  dropEmptyProperties,
} from "./implied-rows.ts";
import { localizeDialogs } from "./localize-ui.ts";
import { locateFiles } from "./locate-files.ts";
import { layOutMedia } from "./media.ts";
import type { BindOptions } from "./options.ts";
import { Payloads } from "./payloads.ts";
import { bindRules } from "./rules.ts";
import { scheduleActions } from "./schedule.ts";
import { addShortNames } from "./short-names.ts";
import { makeSummary } from "./summary.ts";
import { textFileCodepage } from "./text-files.ts";
import { toTables } from "./to-tables.ts";
import { resolveVariables, textResolver, wixVariables } from "./variables.ts";

/** A package that is ready to write. */
export interface Bound {
  readonly database: Database;
  /** External cabinets and uncompressed files. */
  readonly layout: readonly LayoutFile[];
}

/** Thrown to leave the binder once a step has reported errors that later steps would only repeat. */
class Stopped extends Error {}

async function codeMaker(
  tables: TableSet,
  linked: Linked,
  payloads: Payloads,
  options: BindOptions,
): Promise<CodeMaker> {
  const time = fixedBuildTime(options.host);
  if (time === undefined) return randomCode;
  const { contentCodes } = await import("./content-codes.ts");
  const { compression, compatibleGuids, suppressFileHashes, assemblyFileVersion, suppressSequences, localized } =
    options;
  const { type, dialect, platform, codepage } = linked.entry;
  return contentCodes(tables, linked.definitions, payloads, [
    [
      VERSION,
      time,
      options.host.variable("WIX_MUMS"),
      type,
      dialect,
      options.wix ?? DEFAULT_WIX_VERSION,
      platform,
      codepage,
    ],
    [compression, !!compatibleGuids, !!suppressFileHashes, !!assemblyFileVersion, suppressSequences ?? []],
    [...localized.files, ...localized.fallbacks].map((file) => [file.culture, file.codepage, file.summaryCodepage]),
    [localized.leading?.culture, [...linked.namedActions ?? []]],
    [...linked.mergeFeatures].map(([id, { primary, all }]) => [id, primary, all]),
  ]);
}

async function makeCabinets(
  plans: readonly PlannedCabinet[],
  payloads: Payloads,
  { host, pack, scratch }: BindOptions,
): Promise<{ embedded: Map<string, ByteSource>; external: LayoutFile[] }> {
  const embedded = new Map<string, ByteSource>();
  const external: LayoutFile[] = [];
  if (pack === undefined) return { embedded, external };
  const { cabinets, facts } = await packCabinets(plans, { ...pack, host, scratchFolder: () => scratch.folder() });
  payloads.learn(facts);
  plans.forEach(({ name, path }, index) => {
    if (path === undefined) embedded.set(name, cabinets[index]);
    else external.push({ path, source: cabinets[index] });
  });
  return { embedded, external };
}

async function bindSteps(
  linked: Linked,
  payloads: Payloads,
  options: BindOptions,
  diagnostics: Diagnostics,
): Promise<Bound> {
  const { entry } = linked;
  const generation = generationOf(entry.dialect, options.wix);
  const rules = bindRules(generation);
  const { localized } = options;
  const tables = new TableSet(linked.rows);
  const definitions = new Map(linked.definitions);
  const errorsBefore = diagnostics.errorCount;
  const finished = (step: string): void => {
    options.onStep?.(step);
    if (diagnostics.errorCount > errorsBefore) throw new Stopped();
  };

  // Strings and variables come first, because paths and names may hold them.
  localizeDialogs(tables, localized.controls);
  const resolve = textResolver(
    rules,
    localized,
    wixVariables(tables, rules, options.variables, diagnostics),
    diagnostics,
  );
  const delayed = resolveVariables(tables, resolve);
  const codepageChoice = databaseCodepage(
    entry,
    entry.codepage && resolve(entry.codepage, entry.place),
    localized,
    rules,
  );
  finished("variables");

  await locateFiles(tables, definitions, payloads, options, await textFileCodepage(codepageChoice), diagnostics);
  await options.amend?.(tables);
  // Scheduling needs no files, so its errors come out in the same run as theirs.
  if (tables.has("Wix4DependencyRef")) (await import("./dependents.ts")).addDependents(tables);
  addKeyPathFolders(tables, rules);
  scheduleActions(tables, linked, rules, options, diagnostics);
  addPropertyLists(tables, entry);
  addBaseTables(tables, entry);
  finished("files and actions");

  // `!(bind.)` can name the codes, the language and what assemblies say of themselves.
  assignCodes(tables, await codeMaker(tables, linked, payloads, options));
  assignLanguage(tables, entry, localized, rules, diagnostics);
  const assemblies = !tables.has("MsiAssembly") ? new Map<string, string>() : (await import("./assemblies.ts"))
    .nameAssemblies(tables, rules, payloads, !!options.assemblyFileVersion, diagnostics);
  // WiX 3 makes GUIDs from names that still hold their `!(bind.)`, and upgrades need the same ones.
  const guidNames = rules.hashesUnresolvedNames && delayed.size > 0 ? new TableSet(tables.all) : tables;
  resolveBindVariables(
    tables,
    delayed,
    {
      factsOf: (source) => payloads.all.has(source) ? payloads.factsOf(source) : {},
      assemblies,
    },
    rules,
    diagnostics,
  );
  if (rules.colonsStayInFolderNames) keepColonsInNames(tables, linked.rows.get("Directory") ?? []);
  if (rules.finishesVersions) finishVersions(tables, diagnostics);
  checkInstallerLimits(tables, entry, rules, diagnostics);
  if (tables.has("WixPackageTag")) (await import("./software-tags.ts")).writeSoftwareTags(tables, payloads);
  finished("identity");

  // Modules join before the media are laid out, since their files go in the package's cabinets.
  const mergedFiles = !tables.has("WixMerge") ? new Set<string>() : await (await import("./merge/merge.ts"))
    .mergeModules(tables, linked.mergeFeatures, definitions, payloads, generation, diagnostics);
  finished("merge");

  const directoryOf = new Map(tables.rows("Component").map(({ fields }) => [fields.Component, fields.Directory_]));
  const pathOf = canonicalPaths(tables, entry, rules, "places");
  const folderOf = (component: string): string => pathOf(directoryOf.get(component) ?? component);
  checkNames(tables, folderOf, diagnostics);
  const media = layOutMedia(tables, entry, rules, payloads, folderOf, diagnostics);
  const modularizer = traitsOf(entry).isMerged
    ? new (await import("./modularize.ts")).Modularizer(tables, rules)
    : undefined;
  const plans = planCabinets(media, rules, options.compression, modularizer?.identifier ?? ((id) => id), diagnostics);
  finished("media");

  // The packer's one read of each payload also gives its version or hash.
  const { embedded, external } = await makeCabinets(plans, payloads, options);
  finished("cabinets");

  finishFileRows(tables, media, payloads, mergedFiles, !options.suppressFileHashes, diagnostics);
  // v4+ hashes GUIDs from the authored directories and Ids; v3 hashes a module's after they get their suffix.
  const assignGuids = (): void =>
    assignComponentGuids(tables, guidNames, entry, rules, !!options.compatibleGuids, diagnostics);
  if (!rules.hashesModularizedNames) assignGuids();
  addShortNames(tables, rules, options.wix ?? DEFAULT_WIX_VERSION, directoryOf, diagnostics);
  const uncompressed = layOutUncompressed(options.host, tables, media, directoryOf, diagnostics);
  for (const each of new Set([tables, guidNames])) modularizer?.apply(each, definitions);
  if (rules.hashesModularizedNames) assignGuids();
  finished("names and GUIDs");

  dropEmptyProperties(tables, rules);
  const stored = toTables(tables, definitions, payloads, diagnostics);
  const codepage = await settleCodepage(stored, codepageChoice, diagnostics);
  const time = buildTime(options.host);
  const summary = await makeSummary(tables, entry, generation, localized, codepage, time, diagnostics);
  finished("tables");

  const plain: Database = { codepage, tables: stored, summary, streams: embedded, storages: new Map() };
  const database = !tables.has("WixInstanceTransforms") ? plain : {
    ...plain,
    storages: (await import("./instances.ts")).instanceTransforms(plain, tables),
  };
  return { database, layout: [...uncompressed, ...external] };
}

/** Turns linked rows and their payloads into a database and its cabinets; undefined if that fails. */
export async function bind(linked: Linked, options: BindOptions, diagnostics: Diagnostics): Promise<Bound | undefined> {
  let payloads: Payloads | undefined;
  try {
    payloads = new Payloads(options.host, options.bindPaths ?? [], options.scratch);
    return await bindSteps(linked, payloads, options, diagnostics);
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) diagnostics.reportFailure(thrown);
    return undefined;
  } finally {
    for (const path of payloads?.all.keys() ?? []) if (!options.scratch.holds(path)) options.onRead?.(path);
  }
}
