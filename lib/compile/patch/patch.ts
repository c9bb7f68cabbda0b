import { about } from "../../diagnostics/message.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import { childElements } from "../../xml/tree.ts";
import { type AttributeType, required, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration, refusedElement } from "../framework/element.ts";
import { expectedAttribute, tooManyChildren, unexpectedElement } from "../framework/messages.ts";
import { MEDIA_DISK } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { diskId, forPatches, noting, yesNoFlags } from "../helpers/attribute-types.ts";
import { requireChildInV3 } from "../helpers/checks.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { withoutEffect } from "../helpers/messages.ts";
import { codepage, summaryCodepage } from "../product/summary.ts";
import { baselineIdTooLong } from "./messages.ts";

/** The enclosing `Patch`. */
const PATCH: ScopeKey<true> = scopeKey("patch");
const BASELINE: ScopeKey<string> = scopeKey("patch baseline");

const MAX_V3_BASELINE_ID = 27;
const SKIPPED_ACTIONS = { SkipAssignment: 1, SkipImmediate: 2, SkipDeferred: 4 } as const;

function addMetadata(context: ElementContext, values: Readonly<Record<string, string | boolean | undefined>>): void {
  for (const [Property, value] of Object.entries(values)) {
    if (value === undefined) continue;
    context.addRow("MsiPatchMetadata", { Property, Value: typeof value === "string" ? value : String(Number(value)) });
  }
}

/**
 * @element Patch PatchBaseline
 * @example
 * <Patch AllowRemoval="yes" Classification="Update" DisplayName="Acme 1.0.1"
 *   Description="Mends the export." Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="1.0.0\app.msi" UpdateFile="1.0.1\app.msi" />
 *   </Media>
 * </Patch>
 */
const patch = element({
  name: "Patch",
  summary: "A patch (.msp), which turns installed products into their later builds.",
  parents: ["Wix"],
  attributes: {
    Id: type.autoGuid,
    AllowRemoval: type.yesNo,
    Classification: required(type.text),
    ClientPatchId: type.text,
    Codepage: codepage,
    Comments: type.text,
    Description: required(type.text),
    DisplayName: required(type.text),
    Manufacturer: required(type.text),
    MinorUpdateTargetRTM: type.yesNo,
    MoreInfoURL: type.text,
    OptimizedInstallMode: type.yesNo,
    TargetProductName: type.text,
    AllowMajorVersionMismatches: unread(),
    AllowProductCodeMismatches: unread(),
    ApiPatchingSymbolNoFailuresFlag: forPatches(type.yesNo),
    ApiPatchingSymbolNoImagehlpFlag: forPatches(type.yesNo),
    ApiPatchingSymbolUndecoratedTooFlag: forPatches(type.yesNo),
    OptimizePatchSizeForLargeFiles: forPatches(type.yesNo),
  },
  compile({ Id = "*", ClientPatchId, Comments, ...given }, context): void {
    context.openSection("patch", Id, given.Codepage);
    context.provide(PATCH, true);
    context.addRow("WixPatch", { PatchCode: Id, ClientPatchId, Comments });
    addMetadata(context, {
      AllowRemoval: given.AllowRemoval || undefined,
      Classification: given.Classification,
      Comments: context.dialect === "v4" ? Comments : undefined,
      Description: given.Description,
      DisplayName: given.DisplayName,
      ManufacturerName: given.Manufacturer,
      MinorUpdateTargetRTM: given.MinorUpdateTargetRTM,
      MoreInfoURL: given.MoreInfoURL,
      OptimizedInstallMode: given.OptimizedInstallMode,
      TargetProductName: given.TargetProductName,
    });
  },
});

/** WiX takes the attribute and never reads it. */
function unread(): AttributeType<string> {
  const where = "in WiX either; the Validate element says which products fit";
  return noting(type.text, "no effect", (site) => withoutEffect(site.element, site.attribute, where));
}

const unused = type.deprecated(type.text);

/** @example in Patch <PatchInformation Keywords="Acme, update" /> */
const patchInformation = element({
  name: "PatchInformation",
  summary: "The patch's summary information.",
  parents: ["Patch"],
  attributes: {
    Comments: type.text,
    Description: type.text,
    Keywords: type.text,
    Manufacturer: type.text,
    ReadOnly: type.yesNoDefault,
    SummaryCodepage: summaryCodepage,
    AdminImage: unused,
    Compressed: unused,
    Languages: unused,
    Platforms: unused,
    ShortNames: unused,
  },
  compile({ Comments, Description, Keywords, Manufacturer, ReadOnly, SummaryCodepage }, context): void {
    const values = [
      [SUMMARY.codepage, SummaryCodepage ?? "1252"],
      [SUMMARY.title, "Patch"],
      // The binder puts the patch code for the star.
      [SUMMARY.subject, Description ?? "*"],
      [SUMMARY.author, Manufacturer],
      [SUMMARY.keywords, Keywords ?? "Installer,Patching,PCP,Database"],
      [SUMMARY.comments, Comments],
      [SUMMARY.security, ReadOnly === undefined ? "2" : ReadOnly ? "4" : "0"],
    ] as const;
    for (const [PropertyId, Value] of values) {
      if (Value !== undefined) context.addRow("_SummaryInformation", { PropertyId, Value });
    }
  },
});

/** @example in Patch <PatchProperty Company="Acme" Name="Ticket" Value="4711" /> */
const patchProperty = element({
  name: "PatchProperty",
  summary: "A further row of the patch's metadata.",
  parents: ["Patch"],
  attributes: { Name: type.text, Id: type.text, Company: type.text, Value: required(type.text) },
  compile({ Id, Name = Id, Company, Value }, context): void {
    if (Name === undefined) context.report(expectedAttribute("PatchProperty", "Name"));
    else context.addRow("MsiPatchMetadata", { Company, Property: Name, Value });
  },
});

/** @example in Patch <OptimizeCustomActions SkipImmediate="yes" /> */
const optimizeCustomActions = element({
  name: "OptimizeCustomActions",
  summary: "The kinds of custom action that Windows may skip while it applies the patch.",
  parents: ["Patch"],
  attributes: yesNoFlags(SKIPPED_ACTIONS),
  compile: (attributes, context) =>
    addMetadata(context, { OptimizeCA: String(type.flagBits(attributes, SKIPPED_ACTIONS)) }),
});

/**
 * @element TargetProductCodes TargetProductCode
 * @example in Patch
 * <TargetProductCodes>
 *   <TargetProductCode Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * </TargetProductCodes>
 */
const targetProductCodes = element({
  name: "TargetProductCodes",
  summary: "Products that the patch is offered to, beside or in place of those of its baselines.",
  parents: ["Patch"],
  attributes: { Replace: type.yesNo },
  compile({ Replace }, context): void {
    requireChildInV3(context, "TargetProductCode");
    if (!Replace) context.addRow("WixPatchTarget", { ProductCode: "*" });
  },
});

const targetProductCode = element({
  name: "TargetProductCode",
  summary: "One such product.",
  parents: ["TargetProductCodes"],
  attributes: { Id: required(type.guid) },
  compile: ({ Id }, context) => context.addRow("WixPatchTarget", { ProductCode: Id }),
});

const patchBaseline = element({
  name: "PatchBaseline",
  summary: "An installed build and the build that it becomes. In v3 the command line names the two packages.",
  parents: ["Media"],
  attributes: {
    Id: required(looseSymbolId),
    BaselineFile: v4(required(type.text)),
    UpdateFile: v4(required(type.text)),
    DiskId: v4(diskId),
  },
  compile({ Id: { id, access }, BaselineFile, UpdateFile, DiskId }, context): void {
    context.provide(BASELINE, id);
    if (!context.inherited(PATCH)) {
      return context.report(unexpectedElement("Media", "PatchBaseline", "It belongs in the Media of a Patch."));
    }
    if (context.dialect === "v3" && id.length > MAX_V3_BASELINE_ID) {
      context.report(about({ attribute: "Id" }, baselineIdTooLong(id, MAX_V3_BASELINE_ID)));
    }
    const second = childElements(context.node).filter(({ name }) => name === "Validate").at(1);
    if (second !== undefined) context.report(tooManyChildren("PatchBaseline", "Validate"), second.place);
    const disk = DiskId ?? enclosing(context, MEDIA_DISK);
    context.reference("Media", String(disk));
    context.addRow("WixPatchBaseline", { Id: id, DiskId: disk, BaselineFile, UpdateFile }, access);
  },
});

/**
 * @example in Patch
 * <Media Id="5000" Cabinet="fix.cab">
 *   <PatchBaseline Id="RTM" BaselineFile="1.0.0\app.msi" UpdateFile="1.0.1\app.msi">
 *     <Validate ProductId="no" UpgradeCode="yes" />
 *   </PatchBaseline>
 * </Media>
 */
const validate = element({
  name: "Validate",
  summary:
    "What Windows checks of a product before it applies a baseline's changes, and which conflicts it passes over.",
  parents: ["PatchBaseline"],
  attributes: {
    ProductId: type.yesNo,
    ProductLanguage: type.yesNo,
    ProductVersion: type.oneOf("Major", "Minor", "Update"),
    ProductVersionOperator: type.oneOf("Lesser", "LesserOrEqual", "Equal", "GreaterOrEqual", "Greater"),
    UpgradeCode: type.yesNo,
    IgnoreAddExistingRow: type.yesNo,
    IgnoreAddExistingTable: type.yesNo,
    IgnoreChangingCodePage: type.yesNo,
    IgnoreDeleteMissingRow: type.yesNo,
    IgnoreDeleteMissingTable: type.yesNo,
    IgnoreUpdateMissingRow: type.yesNo,
  },
  compile(attributes, context): void {
    const Baseline_ = enclosing(context, BASELINE);
    for (const [Setting, Value] of Object.entries(attributes)) {
      if (Value !== undefined) context.addRow("WixPatchValidation", { Baseline_, Setting, Value });
    }
  },
});

/** A patch, its metadata and its baselines. */
export const PATCH_ELEMENTS: readonly ElementDeclaration[] = [
  patch,
  patchInformation,
  patchProperty,
  optimizeCustomActions,
  targetProductCodes,
  targetProductCode,
  patchBaseline,
  validate,
  refusedElement("PatchCreation", ["Wix"], "It is for Microsoft's msimsp. Use a Patch element, or 'wick patch'."),
];
