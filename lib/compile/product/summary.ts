import { codepageNumber } from "../../formats/msi/codepage.ts";
import { summaryCodepageNotAnsi } from "../../formats/msi/messages.ts";
import type { Platform } from "../../object/section.ts";
import { READ_ONLY_LEVELS, SOURCE_BITS } from "../../schema/attributes.ts";
import { childElements } from "../../xml/tree.ts";
import type { AttributeSite, AttributeType } from "../framework/attribute.ts";
import { autoGuid } from "../framework/code-types.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { deprecated, integer, isVariable, mapped, oneOf, text, yesNo, yesNoDefault } from "../framework/types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import * as say from "./messages.ts";
import { PRODUCT } from "./scope.ts";

/** The summary stream's properties that a source decides. */
export interface Summary {
  codepage?: string;
  title: string;
  subject: string;
  author?: string;
  keywords: string;
  comments: string;
  platform: string;
  languages: string;
  packageCode: string;
  installerVersion: number;
  wordCount: number;
  security: number;
}

/** Each platform as the summary spells it. */
export const PLATFORM_NAMES: Readonly<Record<Platform, string>> = {
  x86: "Intel",
  x64: "x64",
  ia64: "Intel64",
  arm: "Arm",
  arm64: "Arm64",
};

/** A v4+ summary with its defaults, for `SummaryInformation` to change. */
const SUMMARY: ScopeKey<Summary> = scopeKey("summary");

/** A code page's number or name, or a `!(loc.X)`. */
export const codepage: AttributeType<string> = {
  description: "code page",
  fallback: "0",
  parse(value: string, site: AttributeSite): string {
    if (!isVariable(value) && codepageNumber(value) === undefined) {
      site.report(generic.illegalCodepage(site.element, site.attribute, value));
    }
    return value;
  },
};

/** Windows reads the summary as ANSI text. */
export const summaryCodepage: AttributeType<string> = {
  ...codepage,
  whenFilled: () => ({ kind: "summaryCodepage" }),
  parse(value: string, site: AttributeSite): string {
    if (/^(6500[01]|utf-[78])$/i.test(value)) site.report(summaryCodepageNotAnsi(value));
    else codepage.parse(value, site);
    return value;
  },
};

const PLATFORMS = {
  x86: "x86",
  x64: "x64",
  ia64: "ia64",
  arm: "arm",
  arm64: "arm64",
  intel: "x86",
  intel64: "ia64",
} as const;

const platform: AttributeType<Platform> = {
  ...mapped(PLATFORMS),
  parse(value: string, site: AttributeSite): Platform {
    const meant = Object.entries(PLATFORMS).find(([word]) => word === value)?.[1];
    if (meant === undefined) site.report(say.illegalPlatform(value));
    else if (meant !== value) site.report(generic.deprecatedValue(site.element, site.attribute, value, meant));
    return meant ?? "x86";
  },
};

/** The comment that WiX gives a package or module which has none. */
export function defaultComments(kind: "installer database" | "merge module", name: string): string {
  return `This ${kind} contains the logic and data required to install ${name}.`;
}

function readOnlyLevel(isReadOnly: boolean | undefined): number {
  if (isReadOnly === undefined) return READ_ONLY_LEVELS.recommended;
  return isReadOnly ? READ_ONLY_LEVELS.enforced : READ_ONLY_LEVELS.none;
}

function leastInstallerVersion(platform: string): number {
  if (/^arm/i.test(platform)) return 500;
  return /^intel$/i.test(platform) ? 0 : 200;
}

/** Adds the summary's rows, raising the installer version to what the platform needs. */
function addSummary(context: ElementContext, summary: Summary): void {
  const least = leastInstallerVersion(summary.platform);
  if (summary.installerVersion < least) {
    context.report(least === 500 ? say.needsInstaller500() : say.needsInstaller200());
  }
  const values = {
    1: summary.codepage,
    2: summary.title,
    3: summary.subject,
    4: summary.author,
    5: summary.keywords,
    6: summary.comments,
    7: `${summary.platform};${summary.languages}`,
    9: summary.packageCode,
    14: Math.max(summary.installerVersion, least),
    15: summary.wordCount,
    19: summary.security,
  };
  for (const [id, value] of Object.entries(values)) {
    if (value !== undefined) context.addRow("_SummaryInformation", { PropertyId: Number(id), Value: String(value) });
  }
}

/** Compiles the children of a v4+ package or module, then adds `defaults` as they left them. */
export function compileWithSummary(context: ElementContext, defaults: Summary): void {
  context.provide(SUMMARY, defaults);
  context.compileChildren();
  // Every package and module has the root directory, whether or not anything is in it.
  context.reference("Directory", "TARGETDIR");
  addSummary(context, defaults);
}

/** A v3 `Product` or `Module` starts with exactly one `Package`. */
export function expectPackageFirst(context: ElementContext): void {
  const children = childElements(context.node);
  const misplaced = children.find((child, index) => (child.name === "Package") !== (index === 0));
  if (context.failed || (children.length > 0 && misplaced === undefined)) return;
  const problem = `${context.node.name} must have one Package element, before all its other children.`;
  context.report(generic.schemaViolation(problem, "Add the Package, or move it to the top."), misplaced?.place);
}

/** @example v3 in Product <Package InstallerVersion="500" Compressed="yes" InstallScope="perMachine" /> */
const oldPackage = element({
  name: "Package",
  summary: "The summary information of a v3 product or module.",
  only: "v3",
  parents: ["Product", "Module"],
  attributes: {
    Id: autoGuid,
    AdminImage: yesNo,
    Comments: text,
    Compressed: yesNo,
    Description: text,
    InstallPrivileges: oneOf("elevated", "limited"),
    InstallScope: oneOf("perMachine", "perUser"),
    InstallerVersion: integer(),
    Keywords: text,
    Languages: text,
    Manufacturer: text,
    Platform: platform,
    Platforms: deprecated(text, "Platform"),
    ReadOnly: yesNoDefault,
    ShortNames: yesNo,
    SummaryCodepage: summaryCodepage,
  },
  compile(attributes, context): void {
    const { Id, InstallScope, InstallPrivileges, Platform, ReadOnly } = attributes;
    const product = enclosing(context, PRODUCT);
    const author = attributes.Manufacturer ?? product.manufacturer;
    refuseBoth(context, attributes, "Platform", "Platforms");
    if (InstallScope && InstallPrivileges && (InstallScope === "perUser") !== (InstallPrivileges === "limited")) {
      context.report(say.scopeAgainstPrivileges(InstallScope, InstallPrivileges));
    }
    if (author === undefined) context.report(generic.expectedAttribute("Package", "Manufacturer"));
    if (InstallScope === "perMachine") context.addRow("Property", { Property: "ALLUSERS", Value: "1" });
    if (context.inModule) {
      if (attributes.Compressed !== undefined) context.report(say.compressedModule());
      if (Id === undefined) context.report(generic.expectedAttribute("Package", "Id"));
      if (Id === "*") context.report(generic.illegalGuid("Package", "Id", Id));
    } else if (Id !== undefined && Id !== "*") context.report(say.fixedPackageCode());

    addSummary(context, {
      codepage: attributes.SummaryCodepage ?? "1252",
      title: "Installation Database",
      subject: attributes.Description ?? product.name,
      author,
      keywords: attributes.Keywords ?? "Installer",
      comments: attributes.Comments ?? defaultComments("installer database", product.name),
      platform: attributes.Platforms ?? PLATFORM_NAMES[Platform ?? context.platform],
      languages: attributes.Languages ?? String(product.language),
      packageCode: product.moduleGuid ?? Id ?? "*",
      installerVersion: attributes.InstallerVersion ??
        Math.max(100, leastInstallerVersion(PLATFORM_NAMES[context.platform])),
      wordCount: context.inModule ? SOURCE_BITS.compressed : (attributes.ShortNames ? SOURCE_BITS.shortNames : 0) |
        (attributes.Compressed ? SOURCE_BITS.compressed : 0) | (attributes.AdminImage ? SOURCE_BITS.adminImage : 0) |
        (InstallPrivileges === "limited" || InstallScope === "perUser" ? SOURCE_BITS.noElevation : 0),
      security: readOnlyLevel(ReadOnly),
    });
  },
});

/** @example <SummaryInformation Description="Installs Acme." Keywords="Acme, installer" /> */
const summaryInformation = element({
  name: "SummaryInformation",
  summary: "Overrides the texts that Explorer shows for the package or module.",
  only: "v4",
  parents: ["Package", "Module"],
  attributes: { Codepage: summaryCodepage, Comments: text, Description: text, Keywords: text, Manufacturer: text },
  compile({ Codepage, Comments, Description, Keywords, Manufacturer }, context): void {
    const summary = enclosing(context, SUMMARY);
    summary.codepage = Codepage ?? summary.codepage;
    summary.comments = Comments ?? summary.comments;
    summary.subject = Description ?? summary.subject;
    summary.keywords = Keywords ?? summary.keywords;
    summary.author = Manufacturer ?? summary.author;
  },
});

/** The elements that write the summary information. */
export const SUMMARY_ELEMENTS: readonly ElementDeclaration[] = [oldPackage, summaryInformation];
