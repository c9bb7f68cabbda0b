import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { MOST_FILES } from "../formats/cab/write.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { cultureKey } from "../object/culture-order.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { RowOf, Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { FILE_BITS, SOURCE_BITS } from "../schema/attributes.ts";
import { longName } from "../schema/names.ts";
import { compareUnits } from "../system/collections.ts";
import type { Host } from "../system/host.ts";
import { sortAsDotNet } from "./dotnet-sort.ts";
import { summaryValue } from "./identity.ts";
import * as messages from "./messages.ts";
import type { Payload, Payloads } from "./payloads.ts";
import type { BindRules } from "./rules.ts";

const MEBIBYTE = 1024 * 1024;
const DEFAULT_CABINET_MEBIBYTES = 200;
const LAST_CABINET = 999;
/** Under the 2 GB of a cabinet by enough for its headers and for data that grows when compressed. */
const MAX_CABINET_BYTES = 2000 * MEBIBYTE;

/** A file on its way to a disk. */
export interface MediaFile {
  readonly row: RowOf<"File">;
  readonly payload: Payload;
  readonly compressed: boolean;
  disk: number;
  sequence: number;
}

/** Every file in sequence order, and the disks by DiskId. A module has one disk and no Media row. */
export interface MediaLayout {
  readonly files: readonly MediaFile[];
  readonly disks: ReadonlyMap<number, RowOf<"Media">>;
}

/**
 * v4+ does not know the folders of merged files, and compares one with any other file by name alone. `files` are
 * in link order, and those of modules last.
 */
function withMergedFiles(
  files: MediaFile[],
  merged: ReadonlySet<string>,
  folderOf: (component: string) => string,
): MediaFile[] {
  const keyed = files.map((file) => {
    const { File, FileName, Component_ } = file.row.fields;
    return {
      file,
      folder: merged.has(File) ? undefined : folderOf(Component_),
      name: `${longName(FileName)}\0${File}`,
    };
  });
  sortAsDotNet(keyed, (a, b) => {
    const byFolder = a.folder === undefined || b.folder === undefined ? 0 : compareUnits(a.folder, b.folder);
    return a.file.disk - b.file.disk || byFolder || compareUnits(a.name, b.name);
  });
  return keyed.map(({ file }) => file);
}

/** Sorts as WiX does. A NUL between the parts of a key sorts below anything in them. */
function inWixOrder(
  files: MediaFile[],
  merged: ReadonlySet<string>,
  rules: BindRules,
  folderOf: (component: string) => string,
): MediaFile[] {
  if (rules.fileOrder === "path" && merged.size > 0) return withMergedFiles(files, merged, folderOf);
  const keyed = files.map((file) => {
    const { File, FileName, Component_, PatchGroup = -1 } = file.row.fields;
    return rules.fileOrder === "id"
      ? { file, group: PatchGroup, key: cultureKey(File) }
      : { file, group: 0, key: `${folderOf(Component_)}\0${longName(FileName)}\0${File}` };
  });
  keyed.sort((a, b) => a.file.disk - b.file.disk || a.group - b.group || compareUnits(a.key, b.key));
  return keyed.map(({ file }) => file);
}

/** A translated name of a folder or a file must not move a file within the cabinets that all languages share. */
function inOrderOf(base: MediaLayout, files: MediaFile[]): MediaFile[] {
  const sequences = new Map(base.files.map(({ row, sequence }) => [row.fields.File, sequence]));
  return files.sort((a, b) => (sequences.get(a.row.fields.File) ?? 0) - (sequences.get(b.row.fields.File) ?? 0));
}

function cabinetLimit(host: Host, template: RowFields["WixMediaTemplate"]): number {
  const override = host.variable("WIX_MUMS");
  if (override && !/^\d+$/.test(override)) throw new Failure(messages.badEnvironmentValue("WIX_MUMS", override));
  const mebibytes = override ? Number(override) : template.MaximumUncompressedMediaSize ?? DEFAULT_CABINET_MEBIBYTES;
  return Math.min(mebibytes * MEBIBYTE, MAX_CABINET_BYTES);
}

/** Fills `cab{0}.cab` or, with a count of digits, `cab{0:D3}.cab` and `cab{0:000}.cab`. */
function cabinetName({ CabinetTemplate, EmbedCab }: RowFields["WixMediaTemplate"], number: number): string {
  const name = CabinetTemplate.replace(
    /\{0(?::(?:[Dd](\d+)|(0+)))?\}/g,
    (_, digits?: string, zeros?: string) => String(number).padStart(zeros?.length ?? Number(digits ?? 0), "0"),
  );
  return EmbedCab && !name.startsWith("#") ? `#${name}` : name;
}

function disksFromTemplate(
  host: Host,
  files: readonly MediaFile[],
  { fields: template, place }: RowOf<"WixMediaTemplate">,
  diagnostics: Diagnostics,
): RowOf<"Media">[] {
  const { CompressionLevel, DiskPrompt, VolumeLabel, MaximumCabinetSizeForLargeFileSplitting = Infinity } = template;
  const limit = cabinetLimit(host, template);
  const disks: RowOf<"Media">[] = [];
  const open = (Cabinet?: string): void => {
    const fields = { DiskId: disks.length + 1, LastSequence: 0, Cabinet, CompressionLevel, DiskPrompt, VolumeLabel };
    disks.push({ table: "Media", fields, place });
  };
  let bytes = 0;
  let count = 0;
  for (const file of files) {
    if (file.compressed) {
      const { size } = file.payload;
      const full = bytes + size > limit || count === MOST_FILES;
      if (disks.length === 0 || (full && disks.length < LAST_CABINET)) {
        open(cabinetName(template, disks.length + 1));
        bytes = 0;
        count = 0;
      }
      bytes += size;
      count++;
      if (size > MaximumCabinetSizeForLargeFileSplitting * MEBIBYTE) {
        diagnostics.report(messages.largeFileNotSplit(file.row.fields.File), file.row.place);
      }
    }
    file.disk = Math.max(disks.length, 1);
  }
  if (disks.length === 0 && files.length > 0) open();
  return disks;
}

function checkDisks(files: readonly MediaFile[], disks: MediaLayout["disks"], diagnostics: Diagnostics): void {
  const cabinets = new Map<string, RowOf<"Media">>();
  for (const disk of disks.values()) {
    const name = disk.fields.Cabinet;
    if (!name) continue;
    const other = cabinets.get(name.toUpperCase());
    cabinets.set(name.toUpperCase(), other ?? disk);
    if (other === undefined) continue;
    diagnostics.report(messages.duplicateCabinet(name), disk.place);
    diagnostics.report(messages.otherCabinet(name), other.place);
  }
  for (const { row: { fields, place }, disk, compressed } of files) {
    const media = disks.get(disk)?.fields;
    if (media === undefined) diagnostics.report(messages.missingMedia(fields.File, disk), place);
    else if (compressed && !media.Cabinet) diagnostics.report(messages.diskWithoutCabinet(fields.File, disk), place);
  }
}

function chooseDisks(
  host: Host,
  tables: TableSet,
  entry: Section,
  rules: BindRules,
  files: readonly MediaFile[],
  diagnostics: Diagnostics,
): readonly RowOf<"Media">[] {
  const { place } = entry;
  const { onlyCabinet } = traitsOf(entry);
  if (onlyCabinet !== undefined) {
    return [{ table: "Media", fields: { DiskId: 1, LastSequence: 0, Cabinet: onlyCabinet }, place }];
  }
  const authored = tables.rows("Media");
  const templates = tables.rows("WixMediaTemplate");
  // The compiler puts one Media row beside a template, for references to find.
  if (templates.length > 1 || (templates.length === 1 && authored.length > 1)) {
    diagnostics.report(messages.mediaAndTemplate(), templates.at(-1)!.place);
  }
  if (templates.length === 0 && (authored.length > 0 || !rules.hasDefaultMedia)) return authored;
  const byDefault = { table: "WixMediaTemplate", fields: { CabinetTemplate: "cab{0}.cab" }, place };
  return disksFromTemplate(host, files, templates.at(0) ?? byDefault, diagnostics);
}

/** Each PatchGroup's place in the sequence. */
function rankPatchGroups(
  files: readonly MediaFile[],
  hasMedia: boolean,
  rules: BindRules,
  diagnostics: Diagnostics,
): Map<number | undefined, number> {
  const ranks = new Map<number | undefined, number>();
  if (!hasMedia && rules.patchGroupOrder === "firstFile") return ranks;
  let previous = -1;
  for (const { row: { fields: { PatchGroup }, place } } of files) {
    if (PatchGroup === undefined || ranks.has(PatchGroup)) continue;
    ranks.set(PatchGroup, rules.patchGroupOrder === "number" ? PatchGroup : ranks.size);
    if (rules.patchGroupOrder === "firstFile" && PatchGroup < previous) {
      diagnostics.report(messages.patchGroupOutOfOrder(PatchGroup, previous), place);
    }
    previous = PatchGroup;
  }
  return ranks;
}

/** Numbers the files, those with a PatchGroup last. */
function numberFiles(
  files: readonly MediaFile[],
  groupRanks: ReadonlyMap<number | undefined, number>,
  diagnostics: Diagnostics,
): MediaFile[] {
  const group = (file: MediaFile): number => groupRanks.get(file.row.fields.PatchGroup) ?? -1;
  const ordered = files.toSorted((a, b) => group(a) - group(b));
  for (const [index, file] of ordered.entries()) file.sequence = index + 1;
  const stray = ordered.find((file, index) => index > 0 && file.disk < ordered[index - 1].disk);
  if (stray !== undefined) diagnostics.report(messages.patchGroupsAcrossDisks(), stray.row.place);
  return ordered;
}

function isCompressed({ Attributes = 0 }: RowFields["File"], byDefault: boolean): boolean {
  if (Number(Attributes) & FILE_BITS.uncompressed) return false;
  return byDefault || (Number(Attributes) & FILE_BITS.compressed) !== 0;
}

/** Orders the files, puts each on a disk, and writes the Media table. `base` is the first language's layout. */
export function layOutMedia(
  tables: TableSet,
  entry: Section,
  rules: BindRules,
  payloads: Payloads,
  merged: ReadonlySet<string>,
  folderOf: (component: string) => string,
  diagnostics: Diagnostics,
  base?: MediaLayout,
): MediaLayout {
  const hasMedia = traitsOf(entry).onlyCabinet === undefined;
  const byDefault = (Number(summaryValue(tables, SUMMARY.sourceFlags)) & SOURCE_BITS.compressed) !== 0;
  const unordered = tables.rows("File").map((row): MediaFile => ({
    row,
    payload: payloads.get(row.fields.Source),
    compressed: !hasMedia || isCompressed(row.fields, byDefault),
    disk: hasMedia ? row.fields.DiskId : 1,
    sequence: 0,
  }));
  const sorted = base ? inOrderOf(base, unordered) : inWixOrder(unordered, merged, rules, folderOf);
  const chosen = chooseDisks(payloads.host, tables, entry, rules, sorted, diagnostics);
  const disks = new Map(chosen.map((row) => [Number(row.fields.DiskId), row]));
  checkDisks(sorted, disks, diagnostics);
  const files = numberFiles(sorted, rankPatchGroups(sorted, hasMedia, rules, diagnostics), diagnostics);
  if (hasMedia) {
    const lastOn = new Map(files.map(({ disk, sequence }) => [disk, sequence]));
    tables.remove("Media", () => true);
    for (const [id, { fields, place }] of disks) {
      tables.add("Media", { ...fields, LastSequence: lastOn.get(id) ?? 0 }, place);
    }
  }
  return { files, disks };
}
