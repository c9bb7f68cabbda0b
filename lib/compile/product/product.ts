import { nameBasedGuid } from "../../object/names.ts";
import { READ_ONLY_LEVELS, SOURCE_BITS } from "../../schema/attributes.ts";
import { attributeValue } from "../../xml/tree.ts";
import { provideOwner } from "../components/scope.ts";
import { type AttributeSite, type AttributeType, required } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { emptyAttribute } from "../framework/messages.ts";
import { PRODUCT_NAME } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { language } from "../helpers/attribute-types.ts";
import { missingUpgradeCode, placeholderValue, productVersionRange } from "./messages.ts";
import { addProperty } from "./property.ts";
import { PRODUCT, type ProductScope } from "./scope.ts";
import * as summaries from "./summary.ts";

const UPGRADE_CODE_NAMESPACE = "D9C5E8D9-0F97-4D24-A235-91BD2FA169A6";

const SCOPE_PROPERTIES = {
  perMachine: { ALLUSERS: "1" },
  perMachineOrUser: { ALLUSERS: "2" },
  perUserOrMachine: { ALLUSERS: "2", MSIINSTALLPERUSER: "1" },
  perUser: {},
} as const;

const displayName: AttributeType<string> = {
  ...type.text,
  parse(value: string, site: AttributeSite): string {
    if (value.trim() === "") site.report(emptyAttribute(site.element, site.attribute));
    if (/^PUT-(COMPANY|PRODUCT)-NAME-HERE$/.test(value)) {
      site.report(placeholderValue(site.element, site.attribute, value));
    }
    return value;
  },
};

function openProduct(context: ElementContext, code: string, codepage: string | undefined, product: ProductScope): void {
  context.openSection("product", code, codepage);
  context.provide(PRODUCT, product);
  context.provide(PRODUCT_NAME, product.name);
  provideOwner(context, "Product");
  if (product.upgradeCode === undefined) context.report(missingUpgradeCode());
  addProperties(context, {
    Manufacturer: product.manufacturer,
    ProductCode: code,
    ProductLanguage: String(product.language ?? ""),
    ProductName: product.name,
    ProductVersion: product.version,
    UpgradeCode: product.upgradeCode,
  });
}

function addProperties(context: ElementContext, values: Readonly<Record<string, string | undefined>>): void {
  for (const [id, value] of Object.entries(values)) if (value !== undefined) addProperty(context, { id }, value);
}

/**
 * @example v3
 * <Wix>
 *   <Product Id="*" Name="Acme" Version="1.0.0" Manufacturer="Acme" Language="1033"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <Package Compressed="yes" InstallScope="perMachine" />
 *     <MediaTemplate EmbedCab="yes" />
 *     <Feature Id="Main">
 *       <ComponentGroupRef Id="Programs" />
 *     </Feature>
 *   </Product>
 * </Wix>
 */
const product = element({
  name: "Product",
  summary: "A v3 installer package.",
  only: "v3",
  parents: ["Wix"],
  attributes: {
    Id: required(type.autoGuid),
    Codepage: summaries.codepage,
    Language: required(language),
    Manufacturer: required(displayName),
    Name: required(displayName),
    UpgradeCode: type.guid,
    Version: required(type.version),
  },
  compile({ Id, Codepage, Language, Manufacturer, Name, UpgradeCode, Version }, context): void {
    const [major, minor, build] = Version.split(".").map(Number);
    if (major > 255 || minor > 255 || build > 65535) context.report(productVersionRange(Version));
    openProduct(context, Id, Codepage, {
      name: Name,
      language: Language,
      // Unlike other v3 versions, this one keeps its leading zeros.
      version: attributeValue(context.node, "Version") ?? Version,
      manufacturer: Manufacturer,
      upgradeCode: UpgradeCode,
    });
    context.compileChildren();
    summaries.expectPackageFirst(context);
  },
});

/**
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <MediaTemplate EmbedCab="yes" />
 *     <File Source="app.exe" />
 *   </Package>
 * </Wix>
 */
const currentPackage = element({
  name: "Package",
  summary: "A v4+ installer package.",
  only: "v4",
  parents: ["Wix"],
  attributes: {
    Id: type.symbolId,
    Codepage: summaries.codepage,
    Compressed: type.yesNoDefault,
    InstallerVersion: type.integer(),
    Language: language,
    Manufacturer: required(displayName),
    Name: required(displayName),
    ProductCode: type.autoGuid,
    Scope: type.oneOf("perMachine", "perMachineOrUser", "perUserOrMachine", "perUser"),
    ShortNames: type.yesNo,
    UpgradeCode: type.guid,
    UpgradeStrategy: type.oneOf("majorUpgrade", "none"),
    Version: required(type.version),
  },
  compile(attributes, context): void {
    const { Id, Name, Language, Manufacturer, Scope = "perMachine", UpgradeStrategy = "majorUpgrade" } = attributes;
    const { shortNames, compressed, noElevation } = SOURCE_BITS;
    openProduct(context, attributes.ProductCode ?? "*", attributes.Codepage, {
      name: Name,
      language: Language,
      version: attributes.Version,
      manufacturer: Manufacturer,
      upgradeCode: attributes.UpgradeCode ?? (Id && nameBasedGuid(UPGRADE_CODE_NAMESPACE, Id.id)),
    });
    addProperties(context, { PackageId: Id?.id, ...SCOPE_PROPERTIES[Scope] });
    context.addRow("WixPackage", { Scope, UpgradeStrategy });
    summaries.compileWithSummary(context, {
      title: "Installation Database",
      subject: Name,
      author: Manufacturer,
      keywords: "Installer",
      comments: summaries.defaultComments("installer database", Name),
      platform: summaries.PLATFORM_NAMES[context.platform],
      languages: String(Language ?? ""),
      packageCode: "*",
      installerVersion: attributes.InstallerVersion ?? 500,
      wordCount: (attributes.ShortNames ? shortNames : 0) | (attributes.Compressed === false ? 0 : compressed) |
        (Scope === "perUser" ? noElevation : 0),
      security: READ_ONLY_LEVELS.recommended,
    });
  },
});

const INSTANCE_PROPERTY: ScopeKey<string> = scopeKey("instance property");

/**
 * @element InstanceTransforms Instance
 * @example
 * <Property Id="INSTANCE" Value="Default" />
 * <InstanceTransforms Property="INSTANCE">
 *   <Instance Id="Second" ProductCode="*" ProductName="Acme (second)" />
 * </InstanceTransforms>
 */
const instanceTransforms = element({
  name: "InstanceTransforms",
  summary: "Embeds transforms that let the product be installed several times.",
  parents: ["Product", "v4:Package"],
  attributes: { Property: required(type.identifier) },
  compile({ Property }, context): void {
    context.reference("Property", Property);
    context.provide(INSTANCE_PROPERTY, Property);
  },
});

const instance = element({
  name: "Instance",
  summary: "One more instance of the product.",
  parents: ["InstanceTransforms"],
  attributes: {
    Id: required(type.symbolId),
    ProductCode: required(type.autoGuid),
    ProductName: type.text,
    UpgradeCode: type.guid,
  },
  compile({ Id, ProductCode, ProductName, UpgradeCode }, context): void {
    const PropertyId = enclosing(context, INSTANCE_PROPERTY);
    context.addRow(
      "WixInstanceTransforms",
      { Id: Id.id, PropertyId, ProductCode, ProductName, UpgradeCode },
      Id.access,
    );
  },
});

/** Installer packages and their instances. */
export const PRODUCT_ELEMENTS: readonly ElementDeclaration[] = [product, currentPackage, instanceTransforms, instance];
