// The rows that a Patch element would give, for `wick patch`, which has no source.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { packageIdentity, propertiesOf } from "../inspect/identity.ts";
import type { Section } from "../object/section.ts";
import { TableSet } from "../object/table-set.ts";
import { records } from "../schema/records.ts";
import type { Build } from "./difference.ts";
import { sequenceUnchanged } from "./messages.ts";

/** What the command line can say of a patch. All of it has defaults. */
export interface PatchChoices {
  readonly code?: string;
  readonly family?: string;
  readonly sequence?: string;
  readonly supersedes: boolean;
  /** Rows of MsiPatchMetadata, by `NAME` or `COMPANY:NAME`. */
  readonly metadata: Readonly<Record<string, string | undefined>>;
}

/** The Id of the one baseline, which all the old packages belong to. */
export const SOURCELESS_BASELINE = "Target";

/** It stays the same when the product is renamed. Windows keeps the families of each product apart. */
const DEFAULT_FAMILY = "Updates";
const USUAL_DISK = 5000;

/** The section of a patch from some builds to a later one. */
export function sourcelessPatch(
  olds: readonly Build[],
  next: Build,
  choices: PatchChoices,
  diagnostics: Diagnostics,
): Section {
  const place = wholeFile(next.path);
  const { name = "Product", version = "0", manufacturer = "Unknown" } = packageIdentity(next.database);
  const oldVersions = [...new Set(olds.map(({ database }) => packageIdentity(database).version))];
  const keepsVersion = oldVersions.every((old) => old === version);
  if (keepsVersion && choices.sequence === undefined) diagnostics.report(sequenceUnchanged(version));

  const tables = new TableSet();
  tables.add("WixPatch", { PatchCode: choices.code ?? "*", Sourceless: true }, place);
  const properties = propertiesOf(next.database);
  const defaults = {
    Classification: "Update",
    Description: keepsVersion ? `Updates ${name} ${version}` : `Updates ${name} to version ${version}`,
    DisplayName: `${name} ${choices.sequence ?? version} update`,
    ManufacturerName: manufacturer,
    MoreInfoURL: properties.get("ARPURLUPDATEINFO") ?? properties.get("ARPURLINFOABOUT"),
    TargetProductName: name,
  };
  const given = Object.entries(choices.metadata).filter(([, value]) => value !== undefined);
  for (const [key, Value] of new Map([...Object.entries(defaults), ...given])) {
    const [, Company, Property] = /^(?:(.+):)?(.+)$/s.exec(key)!;
    if (Value) tables.add("MsiPatchMetadata", { Company, Property, Value }, place);
  }
  const { family: PatchFamily = DEFAULT_FAMILY, sequence: Sequence = version, supersedes: Supersede } = choices;
  tables.add("WixPatchFamily", { PatchFamily, Sequence, Supersede }, place);
  const taken = new Set(olds.flatMap(({ database }) => records(database, "Media").map(({ DiskId }) => DiskId)));
  let DiskId = USUAL_DISK;
  while (taken.has(DiskId)) DiskId++;
  // Each patch of a product needs a cabinet's name of its own, which the binder makes from the patch code.
  tables.add("Media", { DiskId, LastSequence: 0 }, place);
  tables.add("WixPatchBaseline", { Id: SOURCELESS_BASELINE, DiskId }, place);
  const links = { references: [], memberships: [], tables: [] };
  const rows = [...tables.all.values()].flat();
  return { type: "patch", dialect: "v3", platform: "x86", source: next.path, place, rows, ...links };
}
