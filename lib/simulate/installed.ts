import type { InstalledProduct } from "../machine/items.ts";
import { type Product, readProduct } from "./product.ts";

/** A product on the machine, as a run of it needs to know it. */
export interface Installed {
  readonly record: InstalledProduct;
  readonly features: ReadonlyMap<string, number>;
  readonly components: ReadonlyMap<string, number>;
  readonly folders: ReadonlyMap<string, string>;
}

export function installedFrom(record: InstalledProduct): Installed {
  return {
    record,
    features: new Map(Object.entries(record.features ?? {})),
    components: new Map(record.components?.map(({ name, state }) => [name, state])),
    folders: new Map(Object.entries(record.folders ?? {})),
  };
}

/** The same tables under another product code and version. */
export function relabelled(product: Product, code: string, version: string): Product {
  return {
    ...product,
    properties: new Map(product.properties).set("ProductCode", code).set("ProductVersion", version),
  };
}

/** The package that the machine has kept of a product, if it has. */
export function cachedProduct({ package: database, code, version }: InstalledProduct): Product | undefined {
  return database && relabelled(readProduct(database), code, version);
}

/** A product's name and version. */
export function titleOf({ name, code, version }: InstalledProduct): string {
  return `${name ?? code} ${version}`;
}
