// What the languages of one package must have in common.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import type { Place } from "../../diagnostics/place.ts";
import { sameBytes } from "../../formats/byte-source.ts";
import { propertyOf } from "../../formats/msi/transform-summary.ts";
import { steadySource } from "../../pack/payload.ts";
import { records } from "../../schema/records.ts";
import type { Host } from "../../system/host.ts";
import type { Bound } from "../bind.ts";
import type { MediaFile } from "../media.ts";
import * as messages from "./messages.ts";

/** The package as it is bound in one culture. */
export interface Edition extends Bound {
  readonly culture: string;
}

interface Disagreement {
  readonly why: string;
  readonly place?: Place;
}

const MOST_REPORTED = 10;
const IDENTITY = ["ProductCode", "ProductVersion", "UpgradeCode"];

function whyFileDiffers(host: Host, base: MediaFile, other: MediaFile): string | undefined {
  const [one, two] = [base.payload, other.payload];
  if (one.path !== two.path && !sameBytes(steadySource(host, one), steadySource(host, two))) {
    return `is '${one.path}' in one and '${two.path}' in the other`;
  }
  return base.disk === other.disk && base.compressed === other.compressed ? undefined : "is on different disks";
}

function* fileDisagreements(host: Host, base: Edition, other: Edition): Generator<Disagreement> {
  const unmatched = new Map(base.media?.files.map((file) => [file.row.fields.File, file]));
  for (const file of other.media?.files ?? []) {
    const { fields: { File }, place } = file.row;
    const twin = unmatched.get(File);
    unmatched.delete(File);
    const why = twin === undefined ? `is only in ${other.culture}` : whyFileDiffers(host, twin, file);
    if (why !== undefined) yield { why: `the file '${File}' ${why}`, place };
  }
  for (const [id, { row }] of unmatched) yield { why: `the file '${id}' is only in ${base.culture}`, place: row.place };
}

function* mediaDisagreements(base: Edition, other: Edition): Generator<Disagreement> {
  const cabinets = new Map(records(base.database, "Media").map(({ DiskId, Cabinet }) => [DiskId, Cabinet]));
  for (const { DiskId, Cabinet, place } of records(other.database, "Media")) {
    if (cabinets.get(DiskId) !== Cabinet) yield { why: `the cabinet of disk ${DiskId} has different names`, place };
  }
  const laidOut = new Set(base.layout.map(({ path }) => path.toUpperCase()));
  for (const { path } of other.layout.filter(({ path }) => !laidOut.has(path.toUpperCase()))) {
    yield { why: `only ${other.culture} looks for the uncompressed file '${path}' beside the package` };
  }
}

/** Reports what a transform cannot change about the base: its files, and which product it is. */
export function checkAgreement(host: Host, base: Edition, other: Edition, diagnostics: Diagnostics): void {
  const ofFiles = fileDisagreements(host, base, other).take(MOST_REPORTED).toArray();
  // Other files give other disks, which need no mention of their own.
  for (const { why, place } of ofFiles.length > 0 ? ofFiles : mediaDisagreements(base, other).take(MOST_REPORTED)) {
    diagnostics.report(messages.culturesDisagreeOnFiles(base.culture, other.culture, why), place);
  }
  for (const name of IDENTITY.filter((each) => propertyOf(base.database, each) !== propertyOf(other.database, each))) {
    const { place } = records(other.database, "Property").find(({ Property }) => Property === name) ?? {};
    diagnostics.report(messages.culturesDisagreeOnProduct(base.culture, other.culture, name), place);
  }
}

/** Reports language numbers by which Windows could not tell the editions apart, and upgrades that depend on them. */
export function checkLanguages(editions: readonly Edition[], place: Place, diagnostics: Diagnostics): void {
  const cultures = new Map<string, string>();
  for (const { culture, database } of editions) {
    const language = propertyOf(database, "ProductLanguage");
    const earlier = cultures.get(language);
    if (!/^[1-9]\d*$/.test(language)) diagnostics.report(messages.languageNotANumber(culture, language), place);
    else if (earlier !== undefined) diagnostics.report(messages.sameLanguageTwice(earlier, culture, language), place);
    else cultures.set(language, culture);
  }
  const [{ database }] = editions;
  const narrow = records(database, "Upgrade").find(({ UpgradeCode, Language }) =>
    UpgradeCode === propertyOf(database, "UpgradeCode") && Language === propertyOf(database, "ProductLanguage")
  );
  if (narrow !== undefined && cultures.size > 1) diagnostics.report(messages.upgradesOneLanguage(), narrow.place);
}
