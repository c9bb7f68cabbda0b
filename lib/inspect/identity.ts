import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { SOURCE_BITS } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import { sourceFlags } from "./payload.ts";

/** For whom a package installs unless the command line says otherwise. */
export type Scope = "perMachine" | "perUser" | "perUserOrMachine" | "perMachineOrUser";

/** What tells a package from others. What it does not state is absent. */
export interface PackageIdentity {
  readonly kind: "package" | "module";
  readonly name?: string;
  readonly manufacturer?: string;
  readonly version?: string;
  readonly language?: string;
  readonly productCode?: string;
  readonly upgradeCode?: string;
  readonly packageCode?: string;
  /** `x86`, `x64`, `arm64`, `ia64`, ... */
  readonly platform: string;
  /** The languages in the summary's template. */
  readonly languages: readonly string[];
  readonly scope?: Scope;
  /** Whether Windows asks for administrator rights. */
  readonly elevates: boolean;
  readonly installerVersion: number;
  readonly codepage: number;
}

const PLATFORMS = new Map([["", "x86"], ["intel", "x86"], ["amd64", "x64"], ["intel64", "ia64"]]);

/** The Property table by name. */
export function propertiesOf(database: Database): Map<string, string> {
  return new Map(records(database, "Property").map((row) => [row.Property, row.Value]));
}

function scopeOf(properties: ReadonlyMap<string, string>): Scope {
  const allUsers = properties.get("ALLUSERS");
  if (allUsers !== "2") return allUsers ? "perMachine" : "perUser";
  return properties.get("MSIINSTALLPERUSER") === "1" ? "perUserOrMachine" : "perMachineOrUser";
}

/** A package's or merge module's names, codes, platform and scope. */
export function packageIdentity(database: Database): PackageIdentity {
  const properties = propertiesOf(database);
  const summary = (id: number): string | undefined => database.summary.get(id)?.toString();
  // A package keeps the signatures of the modules that were merged into it, but only a package has features or media.
  const isPackage = ["Feature", "Media"].some((table) => database.tables.get(table)?.rows.length);
  const [module] = isPackage ? [] : records(database, "ModuleSignature");
  const [platform, languages = ""] = (summary(SUMMARY.template) ?? "").toLowerCase().split(";").map((part) =>
    part.trim()
  );
  return {
    kind: module ? "module" : "package",
    name: module?.ModuleID ?? properties.get("ProductName"),
    manufacturer: properties.get("Manufacturer") ?? summary(SUMMARY.author),
    version: module?.Version ?? properties.get("ProductVersion"),
    language: module?.Language.toString() ?? properties.get("ProductLanguage"),
    productCode: properties.get("ProductCode"),
    upgradeCode: properties.get("UpgradeCode"),
    packageCode: summary(SUMMARY.packageCode),
    platform: PLATFORMS.get(platform) ?? platform,
    languages: languages.split(",").map((language) => language.trim()).filter((language) => language !== ""),
    scope: module ? undefined : scopeOf(properties),
    elevates: (sourceFlags(database) & SOURCE_BITS.noElevation) === 0,
    installerVersion: Number(summary(SUMMARY.installerVersion) ?? 0),
    codepage: database.codepage,
  };
}
