import { compareVersions } from "../condition/versions.ts";
import type { InstalledProduct } from "../machine/items.ts";
import type { Machine } from "../machine/machine.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import type { Product } from "./product.ts";
import type { Session } from "./session.ts";

type UpgradeRow = RecordOf<"Upgrade">;

/** Windows Installer ignores the fourth field of a product's version. */
const VERSION_FIELDS = 3;

/** Stands for the product code of an older version that is not at hand. */
export const OLDER_PRODUCT_CODE = "{01DE01DE-0000-4000-8000-000000000000}";

export function versionJustBelow(version: string): string {
  const [major = 0, minor = 0, build = 0] = version.split(".").map((field) => parseInt(field) || 0);
  if (build > 0) return `${major}.${minor}.${build - 1}`;
  return minor > 0 ? `${major}.${minor - 1}.0` : major > 0 ? `${major - 1}.9.0` : "0.0.0";
}

function detects(
  { UpgradeCode, VersionMin, VersionMax, Language, Attributes }: UpgradeRow,
  product: InstalledProduct,
): boolean {
  const against = (bound: string): number => compareVersions(product.version, bound, VERSION_FIELDS);
  const listed = Language?.split(",").some((language) => language.trim() === product.language);
  return UpgradeCode.toUpperCase() === product.upgradeCode?.toUpperCase() &&
    (VersionMin === null || against(VersionMin) > 0 ||
      (against(VersionMin) === 0 && (Attributes & UPGRADE_BITS.minInclusive) !== 0)) &&
    (VersionMax === null || against(VersionMax) < 0 ||
      (against(VersionMax) === 0 && (Attributes & UPGRADE_BITS.maxInclusive) !== 0)) &&
    (listed === undefined || listed === ((Attributes & UPGRADE_BITS.languagesExclusive) === 0));
}

/** The other products on a machine that have this one's UpgradeCode. */
export function otherVersions(machine: Machine, { properties }: Product): InstalledProduct[] {
  const family = properties.get("UpgradeCode")?.toUpperCase();
  return [...machine.products].filter(({ code, upgradeCode }) =>
    family !== undefined && upgradeCode?.toUpperCase() === family && code !== properties.get("ProductCode")
  );
}

function missedVersions(session: Session, perUser: boolean): string {
  const missed = otherVersions(session.machine, session.product).map((other) =>
    (other.perUser ?? false) === perUser
      ? `no Upgrade row matches the installed version ${other.version}`
      : `passes over version ${other.version}, which is installed per ${perUser ? "machine" : "user"}`
  );
  return missed.join("; ") || "finds nothing";
}

/** FindRelatedProducts: sets the property of each Upgrade row that matches, and says what it found. */
export function findRelatedProducts(session: Session): string {
  const perUser = !session.properties.has("ALLUSERS");
  const visible = [...session.machine.products].filter((each) => (each.perUser ?? false) === perUser);
  const [versions, properties] = [new Set<string>(), new Set<string>()];
  for (const row of records(session.product.database, "Upgrade")) {
    const { ActionProperty: property, UpgradeCode } = row;
    const found = visible.filter((each) => detects(row, each));
    for (const { code, version } of found) {
      const listed = session.property(property).split(";").filter((each) => each !== "" && each !== code);
      session.set(property, [...listed, code].join(";"));
      versions.add(version);
      properties.add(property);
    }
    if (UpgradeCode !== session.properties.get("UpgradeCode") && !session.properties.has(property)) {
      session.assume("search", property, `${property}: no product of ${UpgradeCode} is installed`);
    }
  }
  if (versions.size === 0) return missedVersions(session, perUser);
  return `finds version ${[...versions].join(", ")} and sets ${[...properties].join(", ")}`;
}

/** An installed product that an Upgrade row's property names. */
export interface Related {
  readonly row: UpgradeRow;
  readonly record: InstalledProduct;
}

function relatedProducts(session: Session): Related[] {
  return records(session.product.database, "Upgrade").flatMap((row) =>
    session.property(row.ActionProperty).split(";").flatMap((code) => {
      const record = session.machine.products.get(code);
      return record === undefined ? [] : [{ row, record }];
    })
  );
}

/** The product that MigrateFeatureStates takes states from, if there is one. */
export function migrationSource(session: Session): InstalledProduct | undefined {
  return relatedProducts(session).findLast(({ row }) => row.Attributes & UPGRADE_BITS.migrateFeatures)?.record;
}

/** What RemoveExistingProducts removes, each under the first row that asks for it. */
export function productsToRemove(session: Session): Related[] {
  const wanted = relatedProducts(session).filter(({ row }) => (row.Attributes & UPGRADE_BITS.onlyDetect) === 0);
  return wanted.filter(({ record }, index) => wanted.findIndex((each) => each.record === record) === index);
}
