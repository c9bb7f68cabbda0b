// From v4 on the language itself has these tables, and fills them under the same names as here.

import type { TableSpec } from "../../mod.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, ID_COLUMN, TEXT } from "../native/tables.ts";

/** The bits of a requirement's `Attributes`. native/dependencies.c agrees with them. */
export const RANGE_BITS = { IncludeMinimum: 256, IncludeMaximum: 512 } as const;

const VERSION = ["S72", { category: "Version" }] as const;
const ATTRIBUTES = ["I4", { min: 0, max: 2147483647 }] as const;
const LINK = { key: true, category: "Identifier", keyColumn: 1, modularize: "column" } as const;

const PROVIDER_COLUMNS = {
  WixDependencyProvider: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  ProviderKey: ["s255", TEXT],
  Version: VERSION,
  DisplayName: ["S255", TEXT],
  Attributes: ATTRIBUTES,
} as const;

const REQUIREMENT_COLUMNS = {
  WixDependency: ID_COLUMN,
  ProviderKey: ["s255", TEXT],
  MinVersion: VERSION,
  MaxVersion: VERSION,
  Attributes: ATTRIBUTES,
} as const;

const LINK_COLUMNS = {
  WixDependencyProvider_: ["s72", { ...LINK, keyTable: "WixDependencyProvider" }],
  WixDependency_: ["s72", { ...LINK, keyTable: "WixDependency" }],
} as const;

function table<const Spec extends TableSpec>(stem: string, columns: Spec): FilledTable<Spec> {
  return extensionTable({ v3: `Wix${stem}`, v4: `Wix4${stem}` }, columns, () => ({ columns }));
}

export const PROVIDERS: FilledTable<typeof PROVIDER_COLUMNS> = table("DependencyProvider", PROVIDER_COLUMNS);
export const REQUIREMENTS: FilledTable<typeof REQUIREMENT_COLUMNS> = table("Dependency", REQUIREMENT_COLUMNS);
/** Which provider has which requirement. */
export const LINKS: FilledTable<typeof LINK_COLUMNS> = table("DependencyRef", LINK_COLUMNS);
