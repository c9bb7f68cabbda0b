// Finds the packages of each baseline, compares them, and holds the difference to the rules.

import type { BindJob } from "../bind/job.ts";
import type { Payloads } from "../bind/payloads.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, Failure, type Message } from "../diagnostics/message.ts";
import { propertyOf } from "../formats/msi/transform-summary.ts";
import { storedFiles } from "../inspect/payload.ts";
import type { RowOf } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { folderOf } from "../system/windows-path.ts";
import { type Build, type Difference, differenceBetween, loadBuild } from "./difference.ts";
import { changesOutside } from "./filter.ts";
import * as say from "./messages.ts";
import { problemsOf, whyUnrelated } from "./rules.ts";
import { findPackage, isDebugDatabase, packageBeside } from "./stand-ins.ts";
import { validationFlags } from "./transform-pair.ts";

const LISTED_CHANGES = 8;

/** A PatchBaseline and one pair of its packages. */
export interface Baseline {
  readonly row: RowOf<"WixPatchBaseline">;
  readonly flags: number;
  readonly difference: Difference;
}

/** Two packages by their paths. */
interface Pair {
  readonly row: RowOf<"WixPatchBaseline">;
  readonly before: string;
  readonly after: string;
}

/** Where a package that the source names is. */
function locate(
  job: BindJob,
  payloads: Payloads,
  row: RowOf<"WixPatchBaseline">,
  attribute: "BaselineFile" | "UpdateFile",
): string | undefined {
  const written = row.fields[attribute];
  if (written === undefined) return undefined;
  const find = (path: string, diagnostics: Diagnostics): string | undefined =>
    diagnostics.attempt(() => payloads.locate(path, [folderOf(row.place.file)]).path, row.place, { attribute });
  if (!isDebugDatabase(written)) return find(written, job.diagnostics);
  // `wix build` leaves a .wixpdb only when it is asked to.
  return find(written, job.diagnostics.unless(() => true)) ?? find(packageBeside(written), job.diagnostics);
}

/** The pairs that the command line gives, or else those of the source. */
function pairsOf(job: BindJob, tables: TableSet, payloads: Payloads): Pair[] {
  const { diagnostics, entry, options: { baselines: given = [] } } = job;
  const rows = tables.rows("WixPatchBaseline");
  for (const [id, [, second]] of Map.groupBy(rows, ({ fields }) => fields.Id)) {
    if (second !== undefined) diagnostics.report(say.sameBaselineId(id), second.place);
  }
  const commanded = given.flatMap(({ id, before, after }): Pair[] => {
    const row = rows.find(({ fields }) => id === undefined ? rows.length === 1 : fields.Id === id);
    if (row === undefined && id !== undefined) diagnostics.report(say.unknownBaseline(id, before));
    return row === undefined ? [] : [{ row, before, after }];
  });
  const lacksId = rows.length !== 1 && given.some(({ id }) => id === undefined);
  if (lacksId || (given.length > 0 && commanded.length === 0)) {
    throw new Failure(say.noFittingBaselines(rows.map(({ fields }) => fields.Id)), entry.place);
  }
  const authored = rows.filter((row) => row.fields.BaselineFile && !commanded.some((pair) => pair.row === row));
  if (commanded.length + authored.length === 0) throw new Failure(say.noBaselines(), entry.place);
  return commanded.concat(authored.flatMap((row) => {
    const [before, after] = [locate(job, payloads, row, "BaselineFile"), locate(job, payloads, row, "UpdateFile")];
    return before === undefined || after === undefined ? [] : [{ row, before, after }];
  }));
}

function compare(job: BindJob, tables: TableSet, row: Pair["row"], before: Build, after: Build): Difference {
  const { diagnostics } = job;
  const isSourceless = tables.rows("WixPatch")[0].fields.Sourceless === true;
  const report = (message: Message): void => diagnostics.report(message, row.place);
  const unrelated = whyUnrelated(before.database, after.database);
  if (unrelated !== undefined) {
    const message = say.differentProducts(before.path, after.path, unrelated);
    if (isSourceless) throw new Failure(message);
    report({ ...message, level: "advice" });
  }
  const references = tables.rows("WixPatchRef").map(({ fields }) => fields);
  const [oldCode, newCode] = [before, after].map(({ database }) => propertyOf(database, "ProductCode"));
  if (oldCode !== newCode) {
    // WiX does not warn where a filter has dropped the change.
    const message = say.productCodeChanged(oldCode, newCode);
    report(references.length > 0 ? { ...message, level: "advice" } : message);
  }
  const difference = differenceBetween(job.options.host, before, after, diagnostics);
  if (difference.tables.length + difference.files.length === 0) report(say.noChanges(before.path, after.path));
  const isFiltered = references.length > 0 && !references.some(({ Table }) => Table === "*");
  const outside = isFiltered ? changesOutside(difference, references) : [];
  if (outside.length > 0) {
    const more = outside.length > LISTED_CHANGES ? ` and ${outside.length - LISTED_CHANGES} more` : "";
    const message = say.filteringUnsupported(before.path, outside.slice(0, LISTED_CHANGES).join(", ") + more);
    diagnostics.report(about({ attribute: "Id" }, message), tables.rows("WixPatchRef")[0].place);
  } else for (const problem of problemsOf(difference)) report(problem);
  return difference;
}

/** Every baseline that has packages. One that cannot be read or compared is reported and left out. */
export async function compareBaselines(job: BindJob, tables: TableSet, payloads: Payloads): Promise<Baseline[]> {
  const { host, onRead } = job.options;
  const builds = new Map<string, Build>();
  async function open(named: string): Promise<Build> {
    const path = await findPackage(host, named);
    const build = builds.get(path) ?? await loadBuild(host, path);
    builds.set(path, build);
    for (const file of [named, ...storedFiles(host, build.database, path)]) onRead?.(file);
    return build;
  }
  const baselines: Baseline[] = [];
  for (const { row, before, after } of pairsOf(job, tables, payloads)) {
    const settings = tables.rows("WixPatchValidation").map(({ fields }) => fields);
    const flags = validationFlags(settings.filter(({ Baseline_ }) => Baseline_ === row.fields.Id));
    try {
      baselines.push({ row, flags, difference: compare(job, tables, row, await open(before), await open(after)) });
    } catch (thrown) {
      job.diagnostics.reportFailure(thrown, row.place);
    }
  }
  return baselines;
}
