// Registers each provider of a v3 source as a dependent of what it requires. The two may be in different fragments.

import type { Fields, Row, Section } from "../../mod.ts";
import { rowsIn } from "../native/layout.ts";
import { LINKS, PROVIDERS, REQUIREMENTS } from "./tables.ts";

export const PROVIDERS_KEY = "Software\\Classes\\Installer\\Dependencies\\";
/** HKLM or HKCU, as the install is for the machine or for one user. */
export const INSTALL_ROOT = -1;

/** The Id that WiX v3's binder generates. Unlike its compiler, that always hashes with SHA-1. */
async function boundRegistryId(...inputs: string[]): Promise<string> {
  const units = Uint16Array.from(inputs.join("|").split(""), (letter) => letter.charCodeAt(0));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-1", units));
  return `reg${digest.toHex().slice(0, 32).toUpperCase()}`;
}

function valuesOf({ MinVersion, MaxVersion, Attributes }: Fields): [name: string, value?: string][] {
  const text = (value: Fields[string]): string | undefined => value ? String(value) : undefined;
  const values: [string, string?][] = [["*"]];
  // WiX writes the maximum, even an empty one, exactly when there is a minimum.
  if (MinVersion) values.push(["MinVersion", text(MinVersion)], ["MaxVersion", text(MaxVersion)]);
  if (Attributes) values.push(["Attributes", `#${Attributes}`]);
  return values;
}

async function dependentRows(provider: Fields, { fields: requirement, place }: Row, suffix: string): Promise<Row[]> {
  const Key = `${PROVIDERS_KEY}${requirement.ProviderKey}\\Dependents\\${provider.ProviderKey}`;
  const ids = [provider.WixDependencyProvider, requirement.WixDependency].map((id) => id + suffix);
  const rows: Row[] = [];
  for (const [Name, Value] of valuesOf(requirement)) {
    const Registry = await boundRegistryId(...ids, Name === "*" ? "(Default)" : Name);
    const fields = { Registry, Root: INSTALL_ROOT, Key, Name, Value, Component_: provider.Component_ };
    rows.push({ table: "Registry", fields, place });
    // In a module WiX hashes the Ids with their suffix, and adds none to the result.
    if (suffix) {
      rows.push({ table: "WixSuppressModularization", fields: { WixSuppressModularization: Registry }, place });
    }
  }
  return rows;
}

const PACKAGE_CODE = 9;

function moduleSuffix(sections: readonly Section[]): string {
  const code = sections.find(({ type }) => type === "module")?.rows
    .find(({ table, fields }) => table === "_SummaryInformation" && fields.PropertyId === PACKAGE_CODE)?.fields.Value;
  return code ? `.${String(code).replace(/[{}]/g, "").replaceAll("-", "_")}` : "";
}

/** The sections, with the registry rows of each requirement beside its provider. */
export function withDependents(sections: readonly Section[]): Promise<Section[]> {
  const everyRequirement = sections.flatMap((section) => rowsIn(section, REQUIREMENTS));
  const suffix = moduleSuffix(sections);
  return Promise.all(sections.map(async (section) => {
    const links = rowsIn(section, LINKS);
    if (links.length === 0) return section;
    // A fragment that is not linked may have a requirement with the same generated Id.
    const requirements = [...rowsIn(section, REQUIREMENTS), ...everyRequirement];
    const providers = rowsIn(section, PROVIDERS);
    const rows = [...section.rows];
    for (const { fields: link } of links) {
      const provider = providers.find(({ fields }) => fields.WixDependencyProvider === link.WixDependencyProvider_);
      const requirement = requirements.find(({ fields }) => fields.WixDependency === link.WixDependency_);
      if (provider && requirement) rows.push(...await dependentRows(provider.fields, requirement, suffix));
    }
    return { ...section, rows };
  }));
}
