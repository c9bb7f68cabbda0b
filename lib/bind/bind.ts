import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Linked } from "../link/linked.ts";
import { TableSet } from "../object/table-set.ts";
import type { LayoutFile } from "./cabinets.ts";
import { Gaps } from "./gaps.ts";
import { type BindJob, bindJob } from "./job.ts";
import type { MediaLayout } from "./media.ts";
import type { BindOptions } from "./options.ts";
import { Payloads } from "./payloads.ts";
import {
  addImpliedRows,
  fillInVariables,
  findFiles,
  mergeInModules,
  payloadSigning,
  settleIdentity,
} from "./phases/gather.ts";
import { finishFiles, makeCabinets, planMedia } from "./phases/lay-out.ts";
import { checkItsValues, giveAdvice, makeDatabase } from "./phases/store.ts";

/** A package that is ready to write. */
export interface Bound {
  readonly database: Database;
  /** External cabinets and uncompressed files. */
  readonly layout: readonly LayoutFile[];
  readonly media?: MediaLayout;
  /** By culture, the tables that each embedded language transform gives. */
  readonly translations?: ReadonlyMap<string, Database>;
}

/** The phases, in order. Each runs after errors too, as far as `gaps` lets it do so soundly. */
async function runPhases(job: BindJob, payloads: Payloads, gaps: Gaps): Promise<Bound> {
  const tables = new TableSet(job.linked.rows);
  async function phase<Result>(name: string, run: () => Result | Promise<Result>): Promise<Result> {
    const result = await run();
    job.options.onStep?.(name);
    return result;
  }

  // Strings and variables come first, because paths and names may hold them.
  const { delayed, codepages } = await phase("variables", () => fillInVariables(job, tables, gaps));
  // Extensions amend the rows here, when a licence's text is in its cell.
  await phase("files", () => findFiles(job, tables, payloads, codepages, gaps));
  // A signature changes a file's size and hash, and the codes that come from the contents.
  const signing = await payloadSigning(job, tables, payloads);
  if (signing) await phase("signed files", () => signing.signFiles());
  // Which actions a package needs depends on which tables it has by now.
  await phase("actions", () => addImpliedRows(job, tables, gaps));
  // `!(bind.)` can name the codes, the language and what assemblies say of themselves.
  const guidNames = await phase("identity", () => settleIdentity(job, tables, payloads, delayed, gaps));
  // Modules join before the media are laid out, since their files go in the package's cabinets.
  const merged = await phase("merge", () => mergeInModules(job, tables, payloads, gaps));
  // A module may bring the same DLL, which shows only while neither is signed.
  if (signing) await phase("signed binaries", () => signing.signBinaries());
  // A cabinet holds its files in the order of their sequence numbers.
  const plan = await phase("media", () => planMedia(job, tables, payloads, merged, gaps));
  // The packer's one read of each payload also gives its version or hash.
  const { embedded, external } = await phase("cabinets", () => makeCabinets(job, plan, payloads));
  // Generated GUIDs depend on those versions, and a module's suffix goes on last.
  const loose = await phase("names and GUIDs", () => finishFiles(job, tables, payloads, plan, merged, guidNames));
  // The code page can be chosen only when every text is final.
  const database = await phase("tables", () => makeDatabase(job, tables, payloads, merged, codepages, embedded, gaps));
  // Late, so that a value which another phase has refused gets no warning too.
  await phase("values", () => checkItsValues(job, gaps));
  // Advice is about the tables as Windows will see them, with the rows of merged modules.
  await phase("advice", () => giveAdvice(job, database, gaps));
  return { database, layout: [...loose, ...external], media: plan?.media };
}

/** Turns linked rows and their payloads into a database and its cabinets; undefined if an error has spoilt them. */
export async function bind(linked: Linked, options: BindOptions, diagnostics: Diagnostics): Promise<Bound | undefined> {
  const faultsBefore = diagnostics.faultCount;
  const gaps = new Gaps(linked, options.lacksStrings ?? false);
  let payloads: Payloads | undefined;
  try {
    const { series } = options;
    payloads = series?.payloads ??
      new Payloads(options.host, options.bindPaths ?? [], options.scratch, !options.onDraft);
    if (series !== undefined) series.payloads = payloads;
    const bound = await runPhases(bindJob(linked, options, gaps, diagnostics), payloads, gaps);
    options.onDraft?.(bound.database);
    return gaps.any || diagnostics.faultCount > faultsBefore ? undefined : bound;
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
    return undefined;
  } finally {
    for (const path of payloads?.all.keys() ?? []) if (!options.scratch.holds(path)) options.onRead?.(path);
  }
}
