import { resolveBindVariables } from "../bind/bind-variables.ts";
import type { Bound } from "../bind/bind.ts";
import { type CodepageChoice, settleCodepage, WESTERN } from "../bind/codepages.ts";
import { Gaps } from "../bind/gaps.ts";
import { randomCode, summaryValue } from "../bind/identity.ts";
import { type BindJob, bindJob } from "../bind/job.ts";
import type { BindOptions } from "../bind/options.ts";
import { Payloads } from "../bind/payloads.ts";
import { fillInVariables } from "../bind/phases/gather.ts";
import { makeSummary } from "../bind/summary.ts";
import { toTables } from "../bind/to-tables.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { MAX_NAME_LENGTH } from "../formats/cfb/layout.ts";
import { isAscii } from "../formats/msi/codepage.ts";
import type { Database, Storage } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { CONFLICTS } from "../formats/msi/transform-summary.ts";
import { encodeTransform } from "../formats/msi/transform-write.ts";
import type { Linked } from "../link/linked.ts";
import type { Section } from "../object/section.ts";
import { TableSet } from "../object/table-set.ts";
import { buildTime, fixedBuildTime } from "../system/build-time.ts";
import { type Baseline, compareBaselines } from "./baselines.ts";
import { type Disk, fillDisk, nameFromCode, packDisks } from "./disks.ts";
import * as say from "./messages.ts";
import { addImpliedRows, addSummaryRows, metadata, refuseOtherTables, settleRemoval } from "./own-tables.ts";
import { type PatchRecord, transformPair } from "./transform-pair.ts";

/** The name of a baseline's first transform. With a `#` in front, it still has to fit a storage. */
function transformName({ diagnostics }: BindJob, { row }: Baseline, index: number): string {
  const suffix = `.${index + 1}`;
  const stem = row.fields.Id.slice(0, MAX_NAME_LENGTH - "#".length - suffix.length);
  if (stem !== row.fields.Id) diagnostics.report(say.baselineIdCut(row.fields.Id, stem), row.place);
  return stem + suffix;
}

async function patchCode(job: BindJob, tables: TableSet, baselines: Baseline[], disks: Disk[]): Promise<string> {
  const { PatchCode } = tables.rows("WixPatch")[0].fields;
  if (PatchCode !== "*") return PatchCode.toUpperCase();
  if (fixedBuildTime(job.options.host) === undefined) return randomCode("patch");
  return (await import("./content-code.ts")).contentCode(tables, baselines, disks);
}

function recordOf(tables: TableSet, code: string, codepage: number): PatchRecord {
  const client = tables.rows("WixPatch")[0].fields.ClientPatchId ?? nameFromCode(code);
  const values = [
    [`${client}.AllowRemoval`, metadata(tables, "AllowRemoval") ?? "0"],
    [`${client}.PatchCode`, code],
    // Windows gives these to an administrative image that it patches.
    ["PATCHNEWPACKAGECODE", code],
    ["PATCHNEWSUMMARYSUBJECT", summaryValue(tables, SUMMARY.subject)],
    ["PATCHNEWSUMMARYCOMMENTS", summaryValue(tables, SUMMARY.comments)],
  ];
  const properties = new Map(values.filter((pair): pair is [string, string] => pair[1] !== undefined));
  return { code, codepage: codepage || WESTERN, properties };
}

function checkCodepage({ diagnostics }: BindJob, { row, flags, difference }: Baseline): void {
  const [old, next] = [difference.before.database.codepage, difference.after.database.codepage];
  if (old === 0 || next === 0 || old === next || flags & CONFLICTS.changeCodepage) return;
  const cells = difference.tables.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells));
  if (cells.some((cell) => typeof cell === "string" && !isAscii(cell))) {
    diagnostics.report(say.codepageChanged(old, next), row.place);
  }
}

async function makePatch(
  job: BindJob,
  tables: TableSet,
  payloads: Payloads,
  codepages: CodepageChoice,
): Promise<Database | undefined> {
  const { entry, generation, diagnostics, options: { host, localized } } = job;
  if (tables.rows("Media").length === 0) throw new Failure(say.noPatchMedia(), entry.place);
  const faultsBefore = diagnostics.faultCount;
  const baselines = await compareBaselines(job, tables, payloads);
  for (const baseline of baselines) checkCodepage(job, baseline);
  settleRemoval(job, tables, baselines);
  addImpliedRows(job, tables);
  if (diagnostics.faultCount > faultsBefore) return undefined;
  job.options.onStep?.("compare");

  const diskOf = new Map<number, Disk>();
  for (const [id, onDisk] of Map.groupBy(baselines, ({ row }) => row.fields.DiskId)) {
    const media = tables.rows("Media").find(({ fields }) => fields.DiskId === id);
    if (media === undefined) throw new Failure(say.noPatchMedia(), onDisk[0].row.place);
    diskOf.set(id, fillDisk(job, payloads, media, onDisk.map(({ difference }) => difference)));
  }
  const disks = [...diskOf.values()];
  const code = await patchCode(job, tables, baselines, disks);
  const streams = await packDisks(job, disks, code);
  job.options.onStep?.("cabinets");

  const names = baselines.map((baseline, index) => transformName(job, baseline, index));
  addSummaryRows(job, tables, baselines, code, names.flatMap((name) => [name, `#${name}`]));
  tables.drop("Media");
  const own = toTables(tables, new Map(), payloads, diagnostics);
  own.delete("_Validation");
  const codepage = await settleCodepage(own, codepages, diagnostics);
  const summary = await makeSummary(tables, entry, generation, localized, codepage, buildTime(host), diagnostics);
  const record = recordOf(tables, code, codepage);
  const storages = new Map<string, Storage>();
  baselines.forEach(({ row, flags, difference }, index) => {
    const [first, second] = transformPair(difference, diskOf.get(row.fields.DiskId)!, flags, record);
    storages.set(names[index], encodeTransform(first)).set(`#${names[index]}`, encodeTransform(second));
  });
  return { isPatch: true, codepage, tables: own, summary, streams, storages };
}

/** The patch's rows with their variables filled in, as one section that pyro can link again. */
function linkedSection({ entry }: BindJob, tables: TableSet, { authored }: CodepageChoice): Section {
  const rows = [...tables.all.values()].flat();
  return { ...entry, codepage: authored?.toString(), rows, references: [], memberships: [] };
}

/**
 * Makes a patch from its linked rows and the packages of its baselines; undefined after an error. With `onLinkedPatch`
 * it only fills in the variables, as light does.
 */
export async function bindPatch(
  linked: Linked,
  options: BindOptions,
  diagnostics: Diagnostics,
): Promise<Bound | undefined> {
  const faultsBefore = diagnostics.faultCount;
  const gaps = new Gaps(linked, options.lacksStrings ?? false);
  const job = bindJob(linked, options, gaps, diagnostics);
  const tables = new TableSet(linked.rows);
  try {
    const payloads = new Payloads(options.host, options.bindPaths ?? [], options.scratch);
    const { codepages, delayed } = fillInVariables(job, tables, gaps);
    resolveBindVariables(tables, delayed, { payloads, assemblies: new Map() }, job, gaps);
    refuseOtherTables(job, tables);
    if (gaps.any || diagnostics.faultCount > faultsBefore) return undefined;
    if (tables.rows("WixPatch").length !== 1) throw new Failure(say.notALinkedPatch(linked.entry.source));
    if (options.onLinkedPatch) return void options.onLinkedPatch(linkedSection(job, tables, codepages));
    const database = await makePatch(job, tables, payloads, codepages);
    return database === undefined || diagnostics.faultCount > faultsBefore ? undefined : { database, layout: [] };
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
    return undefined;
  }
}
