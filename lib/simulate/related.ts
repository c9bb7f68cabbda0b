import { compareVersions } from "../condition/versions.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import type { Product } from "./product.ts";
import type { Session } from "./session.ts";

type UpgradeRow = RecordOf<"Upgrade">;

const MAX_INCLUSIVE = 0x200;

/** Windows Installer ignores the fourth field of a product's version. */
const VERSION_FIELDS = 3;

/** Stands for the product code of an older version that is not at hand. */
const OLDER_PRODUCT_CODE = "{01DE01DE-0000-4000-8000-000000000000}";

function versionJustBelow(version: string): string {
  const [major = 0, minor = 0, build = 0] = version.split(".").map((field) => parseInt(field) || 0);
  if (build > 0) return `${major}.${minor}.${build - 1}`;
  return minor > 0 ? `${major}.${minor - 1}.0` : major > 0 ? `${major - 1}.9.0` : "0.0.0";
}

/** The same tables as another release, with a product code of its own. */
export function otherRelease(product: Product, version?: string): Product {
  const properties = new Map(product.properties)
    .set("ProductVersion", version ?? versionJustBelow(product.properties.get("ProductVersion") ?? ""))
    .set("ProductCode", OLDER_PRODUCT_CODE);
  return { ...product, properties };
}

function detects({ UpgradeCode, VersionMin, VersionMax, Language, Attributes }: UpgradeRow, product: Product): boolean {
  const property = (name: string): string => product.properties.get(name) ?? "";
  const against = (bound: string): number => compareVersions(property("ProductVersion"), bound, VERSION_FIELDS);
  const listed = Language?.split(",").some((language) => language.trim() === property("ProductLanguage"));
  return UpgradeCode.toUpperCase() === property("UpgradeCode").toUpperCase() &&
    (VersionMin === null || against(VersionMin) > 0 ||
      (against(VersionMin) === 0 && (Attributes & UPGRADE_BITS.minInclusive) !== 0)) &&
    (VersionMax === null || against(VersionMax) < 0 ||
      (against(VersionMax) === 0 && (Attributes & MAX_INCLUSIVE) !== 0)) &&
    (listed === undefined || listed === ((Attributes & UPGRADE_BITS.languagesExclusive) === 0));
}

/** FindRelatedProducts: sets the property of each Upgrade row that matches, and says what it found. */
export function findRelatedProducts(session: Session): string {
  const { related } = session.start;
  const found: string[] = [];
  for (const row of records(session.product.database, "Upgrade")) {
    if (related !== undefined && detects(row, related.product)) {
      session.set(row.ActionProperty, related.product.properties.get("ProductCode") ?? OLDER_PRODUCT_CODE);
      found.push(row.ActionProperty);
    } else if (
      row.UpgradeCode !== session.properties.get("UpgradeCode") && !session.properties.has(row.ActionProperty)
    ) {
      session.assume(
        "search",
        row.ActionProperty,
        `${row.ActionProperty}: no product of ${row.UpgradeCode} is installed`,
      );
    }
  }
  const version = related?.product.properties.get("ProductVersion");
  if (found.length > 0) return `finds version ${version} and sets ${found.join(", ")}`;
  return related ? `no Upgrade row matches the installed version ${version}` : "finds nothing";
}

/** The Upgrade rows whose property names the related product. */
function rowsNamingRelated(session: Session): UpgradeRow[] {
  const code = session.start.related?.product.properties.get("ProductCode");
  return records(session.product.database, "Upgrade")
    .filter((row) => code !== undefined && session.property(row.ActionProperty).split(";").includes(code));
}

/** Whether MigrateFeatureStates has a product to take states from. */
export function migratesFeatures(session: Session): boolean {
  return rowsNamingRelated(session).some((row) => row.Attributes & UPGRADE_BITS.migrateFeatures);
}

/** The Upgrade row under which RemoveExistingProducts removes the related product. */
export function removingRow(session: Session): UpgradeRow | undefined {
  return rowsNamingRelated(session).find((row) => (row.Attributes & UPGRADE_BITS.onlyDetect) === 0);
}
