import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import type { RowOf } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { steadySource } from "../pack/payload.ts";
import type { CabinetMember, CabinetPlan } from "../pack/plan.ts";
import { SOURCE_BITS } from "../schema/attributes.ts";
import { longName, shortName } from "../schema/names.ts";
import { addTo } from "../system/collections.ts";
import type { Host } from "../system/host.ts";
import { nativePath, pathUnder } from "../system/windows-path.ts";
import { sourcePaths } from "./directory-paths.ts";
import { summaryValue } from "./identity.ts";
import type { MediaFile, MediaLayout } from "./media.ts";
import { emptyCabinet, fileIdsDifferInCase, fileIdsMayClash, layoutClash, layoutEscapes } from "./messages.ts";
import type { BindRules } from "./rules.ts";

/** A file that goes beside the package: an external cabinet or an uncompressed payload. */
export interface LayoutFile {
  /** Relative to the package's folder, unless Media/@Layout is a full path. */
  readonly path: string;
  readonly source: ByteSource;
  readonly modified?: Date;
  /** The payload that it is a copy of. */
  readonly copyOf?: string;
  /** For a cabinet, its name in the Media table. */
  readonly cabinet?: string;
}

/** A cabinet to make, and where it goes: in a stream of its name, or at `path`. */
export interface PlannedCabinet extends CabinetPlan {
  readonly path?: string;
}

function layoutPath(disk: RowOf<"Media">, path: string, place: Place, diagnostics: Diagnostics): string {
  if (/(^|[\\/])\.\.([\\/]|$)|^[\\/]|:/.test(path)) diagnostics.report(layoutEscapes(path), place);
  return nativePath(pathUnder(disk.fields.Layout ?? "", path));
}

/** Windows matches a cabinet's members to File keys without regard to case. */
function checkMemberNames(files: readonly MediaFile[], rules: BindRules, diagnostics: Diagnostics): void {
  const seen = new Map<string, RowOf<"File">>();
  for (const { row } of files) {
    const key = row.fields.File.toLowerCase();
    const other = seen.get(key);
    const message = rules.refusesCaseTwins ? fileIdsDifferInCase : fileIdsMayClash;
    if (other === undefined) seen.set(key, row);
    else diagnostics.report(message(row.fields.File, other.fields.File, other.place), row.place);
  }
}

/** One plan for each disk that has a cabinet. `memberName` gives the key that a File row will end up with. */
export function planCabinets(
  { files, disks }: MediaLayout,
  rules: BindRules,
  compression: CompressionLevel | undefined,
  memberName: (file: string) => string,
  diagnostics: Diagnostics,
): PlannedCabinet[] {
  const membersOn = new Map<number, CabinetMember[]>();
  for (const { row, payload: { path, size, modified }, compressed, disk } of files) {
    if (compressed) addTo(membersOn, disk, { name: memberName(row.fields.File), path, size, modified });
  }
  checkMemberNames(files, rules, diagnostics);
  const plans: PlannedCabinet[] = [];
  for (const [id, disk] of disks) {
    const { Cabinet, CompressionLevel } = disk.fields;
    const members = membersOn.get(id) ?? [];
    if (!Cabinet) continue;
    const name = Cabinet.replace(/^#/, "");
    if (members.length === 0) diagnostics.report(emptyCabinet(name), disk.place);
    const level = CompressionLevel ?? compression ?? rules.defaultCompression;
    const path = name === Cabinet ? layoutPath(disk, name, disk.place, diagnostics) : undefined;
    plans.push({ name, level, members, path });
  }
  return plans;
}

/** Where Windows Installer will look for each uncompressed file. */
export function layOutUncompressed(
  host: Host,
  tables: TableSet,
  { files, disks }: MediaLayout,
  directoryOf: ReadonlyMap<string, string>,
  diagnostics: Diagnostics,
): LayoutFile[] {
  const loose = new Map(files.filter(({ compressed }) => !compressed).map((file) => [file.row.fields.File, file]));
  if (loose.size === 0) return [];
  const flags = Number(summaryValue(tables, SUMMARY.sourceFlags));
  const longNames = (flags & SOURCE_BITS.shortNames) === 0;
  const folderOf = sourcePaths(tables, longNames);
  const placed = new Map<string, MediaFile>();
  const layout: LayoutFile[] = [];
  for (const { fields: { File, FileName, Component_ }, place } of tables.rows("File")) {
    const file = loose.get(File);
    // A file on a disk that does not exist has been reported.
    if (file === undefined || !disks.has(file.disk)) continue;
    // In a compressed package, the few files that are not all lie in the root.
    const folder = flags & SOURCE_BITS.compressed ? "" : folderOf(directoryOf.get(Component_)!);
    const name = longNames ? longName(FileName) : shortName(FileName);
    const path = layoutPath(disks.get(file.disk)!, pathUnder(folder, name), place, diagnostics);
    const { path: copyOf, modified } = file.payload;
    const other = placed.get(path.toUpperCase());
    if (other === undefined) {
      placed.set(path.toUpperCase(), file);
      layout.push({ path, source: steadySource(host, file.payload), modified, copyOf });
    } else if (other.payload.path !== copyOf) diagnostics.report(layoutClash(path, other.row.place), place);
  }
  return layout;
}
