import { defaultComments, PLATFORM_NAMES } from "../compile/product/summary.ts";
import { UTF8 } from "../formats/msi/codepage.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { CONFIGURATION_BITS, CONFIGURATION_FORMATS, READ_ONLY_LEVELS, SOURCE_BITS } from "../schema/attributes.ts";
import type { Decompilation } from "./context.ts";
import { bare, flags, type SourceAttributes, unless, wordFor } from "./source-tree.ts";

/** The package's properties that no element has said yet. */
export type Properties = Map<string, string>;

/** What both dialects' root elements are made from. */
interface Identity {
  readonly name: string | undefined;
  readonly manufacturer: string | undefined;
  readonly language: string | undefined;
}

function takeProperty(properties: Properties, name: string): string | undefined {
  const value = properties.get(name);
  properties.delete(name);
  return value;
}

function summaryText({ database }: Decompilation, id: number): string | undefined {
  return database.summary.get(id)?.toString() || undefined;
}

function sourceFlags(context: Decompilation): number {
  return Number(summaryText(context, SUMMARY.sourceFlags) ?? 0);
}

function summaryTexts(context: Decompilation, { name = "", manufacturer }: Identity): SourceAttributes {
  const v4Module = context.subject.isModule && !context.isV3;
  const comments = defaultComments(v4Module ? "merge module" : "installer database", name);
  return {
    Description: unless(summaryText(context, SUMMARY.subject), name),
    Manufacturer: unless(summaryText(context, SUMMARY.author), manufacturer),
    Keywords: unless(summaryText(context, SUMMARY.keywords), v4Module ? "MergeModule, MSI, database" : "Installer"),
    Comments: unless(summaryText(context, SUMMARY.comments), comments),
    [context.isV3 ? "SummaryCodepage" : "Codepage"]: unless(summaryText(context, SUMMARY.codepage), "1252"),
  };
}

function addV3Package(context: Decompilation, identity: Identity, own: SourceAttributes): void {
  const [platformName, languages] = (summaryText(context, SUMMARY.template) ?? "").split(";");
  const platform = wordFor(platformName, PLATFORM_NAMES);
  const texts = summaryTexts(context, identity);
  context.root.add("Package", {
    InstallerVersion: summaryText(context, SUMMARY.installerVersion),
    ...own,
    Platform: unless(platform, "x86"),
    Platforms: platform === undefined && (platformName || undefined),
    Languages: unless(languages || undefined, identity.language),
    ReadOnly: wordFor(summaryText(context, SUMMARY.security), {
      no: String(READ_ONLY_LEVELS.none),
      yes: String(READ_ONLY_LEVELS.enforced),
    }),
    ...texts,
    // A module has no other place for it, and v3 requires one.
    Manufacturer: texts.Manufacturer ?? (context.subject.isModule && "Unknown"),
  });
}

function addV4Summary(context: Decompilation, identity: Identity): void {
  context.root.attributes.InstallerVersion = unless(summaryText(context, SUMMARY.installerVersion), "500");
  const texts = summaryTexts(context, identity);
  if (Object.values(texts).some((text) => text !== undefined)) context.root.add("SummaryInformation", texts);
}

function takeScope(properties: Properties): string | undefined {
  const allUsers = properties.get("ALLUSERS");
  if (allUsers !== "1" && allUsers !== "2") return "perUser";
  properties.delete("ALLUSERS");
  if (allUsers === "1") return undefined;
  if (properties.get("MSIINSTALLPERUSER") !== "1") return "perMachineOrUser";
  properties.delete("MSIINSTALLPERUSER");
  return "perUserOrMachine";
}

function codepage(context: Decompilation): SourceAttributes {
  return { Codepage: unless(context.database.codepage, context.isV3 ? 0 : UTF8) };
}

/** Fills in the root of a product, taking the properties that its attributes set. */
export function describeProduct(context: Decompilation, properties: Properties): void {
  const [name, manufacturer, language, version, code, upgradeCode] = [
    "ProductName",
    "Manufacturer",
    "ProductLanguage",
    "ProductVersion",
    "ProductCode",
    "UpgradeCode",
  ].map((property) => takeProperty(properties, property));
  const identity = { name, manufacturer, language };
  const common = { Name: name, Manufacturer: manufacturer, Version: version, Language: language };
  const { shortNames, compressed, adminImage, noElevation } = SOURCE_BITS;
  const source = sourceFlags(context);
  if (context.isV3) {
    Object.assign(
      context.root.attributes,
      { Id: bare(code), ...common, UpgradeCode: bare(upgradeCode) },
      codepage(context),
    );
    // A property that is secure, say, needs an element to say so.
    const listed = properties.values().some((value) => value.split(";").includes("ALLUSERS"));
    const perMachine = properties.get("ALLUSERS") === "1" && !(source & noElevation) && !listed &&
      properties.delete("ALLUSERS");
    return addV3Package(context, identity, {
      ...flags(source, { Compressed: compressed, ShortNames: shortNames, AdminImage: adminImage }),
      InstallScope: perMachine && "perMachine",
      InstallPrivileges: (source & noElevation) !== 0 && "limited",
    });
  }
  Object.assign(context.root.attributes, common, {
    ProductCode: bare(code),
    UpgradeCode: bare(upgradeCode),
    Scope: source & noElevation ? "perUser" : takeScope(properties),
    Compressed: !(source & compressed) && "no",
    ShortNames: (source & shortNames) !== 0,
  }, codepage(context));
  addV4Summary(context, identity);
}

/** Fills in the root of a module, and what only modules have. */
export function describeModule(context: Decompilation, guid: string): void {
  const { root } = context;
  const [{ ModuleID, Language, Version }] = context.take("ModuleSignature");
  context.take("ModuleComponents");
  const identity = { name: ModuleID, manufacturer: undefined, language: String(Language) };
  Object.assign(root.attributes, { Id: ModuleID, Version, Language, Guid: !context.isV3 && guid }, codepage(context));
  if (context.isV3) addV3Package(context, identity, { Id: guid });
  else addV4Summary(context, identity);

  for (const { RequiredID, RequiredLanguage, RequiredVersion } of context.take("ModuleDependency")) {
    root.add("Dependency", { RequiredId: RequiredID, RequiredLanguage, RequiredVersion });
  }
  for (const row of context.take("ModuleExclusion")) {
    const { ExcludedID, ExcludedLanguage: language, ExcludedMinVersion, ExcludedMaxVersion } = row;
    const languages = { ExcludeLanguage: language > 0 && language, ExcludeExceptLanguage: language < 0 && -language };
    root.add("Exclusion", { ExcludedId: ExcludedID, ...languages, ExcludedMinVersion, ExcludedMaxVersion });
  }
  for (const { place: _, Name, Format, Attributes, ...texts } of context.take("ModuleConfiguration")) {
    const format = wordFor<number>(Format, CONFIGURATION_FORMATS);
    root.add("Configuration", {
      Name,
      Format: format,
      ...texts,
      ...flags(Attributes, CONFIGURATION_BITS),
    });
  }
  for (const { Table, Row, Column, Value } of context.take("ModuleSubstitution")) {
    root.add("Substitution", { Table, Row, Column, Value });
  }
  for (const { Table } of context.take("ModuleIgnoreTable")) {
    const implied = /^Module(Configuration|Substitution)$/.test(Table) && context.database.tables.has(Table);
    if (!implied) root.add("IgnoreTable", { Id: Table });
  }
}
