import { CONFIGURATION_BITS, CONFIGURATION_FORMATS, READ_ONLY_LEVELS } from "../../schema/attributes.ts";
import { provideOwner } from "../components/scope.ts";
import {
  type AttributeSite,
  type AttributeType,
  required,
  requiredIn,
  unsetIfIllegal,
  v4,
} from "../framework/attribute.ts";
import { guid, version } from "../framework/code-types.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { byDialect, flagBits, identifier, integer, mapped, MAX_SHORT, oneOf, text, yesNo } from "../framework/types.ts";
import { language } from "../helpers/attribute-types.ts";
import { placeholderValue } from "../product/messages.ts";
import { PRODUCT } from "../product/scope.ts";
import {
  codepage,
  compileWithSummary,
  defaultComments,
  expectPackageFirst,
  PLATFORM_NAMES,
} from "../product/summary.ts";
import {
  deprecatedIgnoreModularization,
  deprecatedModuleGuid,
  exclusionLanguages,
  moduleVersionRange,
} from "./messages.ts";

const moduleId: AttributeType<string> = {
  ...identifier,
  parse(value: string, site: AttributeSite): string {
    if (value !== "PUT-MODULE-NAME-HERE") return identifier.parse(value, site);
    site.report(placeholderValue(site.element, site.attribute, value));
    return value;
  },
};

/**
 * @example
 * <Wix>
 *   <Module Id="Runtime" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Language="1033" Version="1.0.0">
 *     <Component Directory="TARGETDIR" Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *       <File Source="app.dll" />
 *     </Component>
 *   </Module>
 * </Wix>
 */
const module = element({
  name: "Module",
  summary: "A merge module.",
  parents: ["Wix"],
  attributes: {
    Id: required(moduleId),
    Codepage: codepage,
    Guid: requiredIn("v4", guid),
    InstallerVersion: v4(integer()),
    Language: required(language),
    Version: required(version),
  },
  compile({ Id, Codepage, Guid, InstallerVersion, Language, Version }, context): void {
    context.openSection("module", Id, Codepage);
    context.provide(PRODUCT, { name: Id, language: Language, version: Version, moduleGuid: Guid });
    provideOwner(context, "Module");
    context.addRow("ModuleSignature", { ModuleID: Id, Language, Version });
    if (context.dialect === "v3") {
      if (Guid !== undefined) context.report(deprecatedModuleGuid());
      if (Version.split(".").some((part) => Number(part) > 65535)) context.report(moduleVersionRange(Version));
      context.compileChildren();
      return expectPackageFirst(context);
    }
    compileWithSummary(context, {
      title: "Merge Module",
      subject: Id,
      keywords: "MergeModule, MSI, database",
      comments: defaultComments("merge module", Id),
      platform: PLATFORM_NAMES[context.platform],
      languages: String(Language),
      packageCode: Guid ?? "*",
      installerVersion: InstallerVersion ?? 500,
      wordCount: 0,
      security: READ_ONLY_LEVELS.recommended,
    });
  },
});

/** The columns that name the enclosing module. */
function moduleKey(context: ElementContext): { ModuleID: string; ModuleLanguage: number | string } {
  const { name, language = 0 } = enclosing(context, PRODUCT);
  return { ModuleID: name, ModuleLanguage: language };
}

/**
 * @example in Module <Dependency RequiredId="Runtime.8C2F41D7_3B6A_4E95_B1D0_57A9C6E3F218" RequiredLanguage="1033" />
 */
const dependency = element({
  name: "Dependency",
  summary: "Another module that this one needs.",
  parents: ["Module"],
  attributes: {
    RequiredId: required(identifier),
    RequiredLanguage: required(integer(0, MAX_SHORT)),
    RequiredVersion: text,
  },
  compile({ RequiredId, RequiredLanguage, RequiredVersion }, context): void {
    context.addRow("ModuleDependency", {
      ...moduleKey(context),
      RequiredID: RequiredId,
      RequiredLanguage,
      RequiredVersion,
    });
  },
});

/**
 * @example in Module <Exclusion ExcludedId="Runtime.8C2F41D7_3B6A_4E95_B1D0_57A9C6E3F218" ExcludedMaxVersion="1.9.0" />
 */
const exclusion = element({
  name: "Exclusion",
  summary: "Another module that cannot be in the same package as this one.",
  parents: ["Module"],
  attributes: {
    ExcludedId: required(identifier),
    ExcludeExceptLanguage: integer(0, MAX_SHORT),
    ExcludeLanguage: integer(0, MAX_SHORT),
    ExcludedMaxVersion: text,
    ExcludedMinVersion: text,
  },
  compile(
    { ExcludedId, ExcludeExceptLanguage, ExcludeLanguage, ExcludedMaxVersion, ExcludedMinVersion },
    context,
  ): void {
    if (ExcludeExceptLanguage !== undefined && ExcludeLanguage !== undefined) context.report(exclusionLanguages());
    context.addRow("ModuleExclusion", {
      ...moduleKey(context),
      ExcludedID: ExcludedId,
      ExcludedLanguage: ExcludeLanguage ?? 0 - (ExcludeExceptLanguage ?? 0),
      ExcludedMinVersion,
      ExcludedMaxVersion,
    });
  },
});

const LOWER_CASE_FORMATS = Object.fromEntries(
  Object.entries(CONFIGURATION_FORMATS).map(([word, format]) => [word.toLowerCase(), format]),
);

/**
 * @element Configuration Substitution
 * @example in Module
 * <Property Id="PORT" Value="80" />
 * <Configuration Name="Port" Format="Text" DefaultValue="80" />
 * <Substitution Table="Property" Row="PORT" Column="Value" Value="[=Port]" />
 */
const configuration = element({
  name: "Configuration",
  summary: "An item that whoever merges the module may set.",
  parents: ["Module"],
  attributes: {
    Name: required(identifier),
    Format: required(
      unsetIfIllegal(
        byDialect(mapped(CONFIGURATION_FORMATS), mapped({ ...CONFIGURATION_FORMATS, ...LOWER_CASE_FORMATS })),
      ),
    ),
    ContextData: text,
    DefaultValue: text,
    Description: text,
    DisplayName: text,
    HelpKeyword: text,
    HelpLocation: text,
    KeyNoOrphan: yesNo,
    NonNullable: yesNo,
    Type: text,
  },
  compile({ KeyNoOrphan, NonNullable, ...columns }, context): void {
    const Attributes = flagBits({ KeyNoOrphan, NonNullable }, CONFIGURATION_BITS);
    context.addRow("ModuleConfiguration", { ...columns, Attributes });
  },
});

const substitution = element({
  name: "Substitution",
  summary: "A cell that is filled from configuration items when the module is merged.",
  parents: ["Module"],
  attributes: { Table: required(identifier), Row: required(text), Column: required(identifier), Value: text },
  compile: (columns, context) => context.addRow("ModuleSubstitution", columns),
});

/** @example in Module <IgnoreTable Id="ModuleConfiguration" /> */
const ignoreTable = element({
  name: "IgnoreTable",
  summary: "A table of the module that is not merged.",
  parents: ["Module"],
  attributes: { Id: required(identifier) },
  compile: ({ Id }, context) => context.addRow("ModuleIgnoreTable", { Table: Id }),
});

/** @example v3 in Module <IgnoreModularization Name="MODE" Type="Property" /> */
const ignoreModularization = element({
  name: "IgnoreModularization",
  summary: "Keeps the module's GUID off an identifier (deprecated).",
  only: "v3",
  parents: ["Module", "Fragment"],
  attributes: { Name: required(identifier), Type: oneOf("Action", "Property", "Directory") },
  compile({ Name }, context): void {
    context.report(deprecatedIgnoreModularization());
    context.addRow("WixSuppressModularization", { WixSuppressModularization: Name });
  },
});

/** Merge modules and what only they contain. */
export const MODULE_ELEMENTS: readonly ElementDeclaration[] = [
  module,
  dependency,
  exclusion,
  configuration,
  substitution,
  ignoreTable,
  ignoreModularization,
];
