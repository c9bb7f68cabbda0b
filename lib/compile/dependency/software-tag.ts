import { about } from "../../diagnostics/message.ts";
import { is64Bit } from "../../object/section.ts";
import { COMPONENT_BITS, FEATURE_BITS, FILE_BITS } from "../../schema/attributes.ts";
import { required } from "../framework/attribute.ts";
import { enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { isLongName, longFileName } from "../framework/name-types.ts";
import { PRODUCT_NAME } from "../framework/scope.ts";
import { bitness, identifier, symbolId, text } from "../framework/types.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { exampleRegid, illegalTagName } from "./messages.ts";

/** The tag's component GUID is made from this, as WiX makes it. */
const GUID_SEED = "4BAD0C8B-3AF0-BFE3-CC83-094749A1C4B1";
const OWN_FEATURE = "WixSwidTag";
const NEVER_ABSENT_OR_ADVERTISED = FEATURE_BITS.disallowAbsent | FEATURE_BITS.disallowAdvertise;

/** @example <SoftwareTag Regid="acme.test" InstallDirectory="INSTALLFOLDER" /> */
export const SOFTWARE_TAG: ElementDeclaration = element({
  name: "SoftwareTag",
  summary: "Installs an ISO/IEC 19770-2 tag that identifies the product to inventory tools.",
  only: "v4",
  parents: ["Package"],
  attributes: {
    Id: symbolId,
    Regid: required(text),
    InstallDirectory: required(identifier),
    Name: longFileName,
    Feature: identifier,
    Bitness: bitness,
    InstallPath: { ...text, description: "only for bundles" },
  },
  compile({ Id, Regid, InstallDirectory, Feature, Bitness, InstallPath, ...attributes }, context): void {
    const Name = attributes.Name ?? enclosing(context, PRODUCT_NAME);
    if (InstallPath !== undefined) context.report(say.expectedParentAttribute("SoftwareTag", "InstallPath", "Bundle"));
    if (!isLongName(Name)) context.report(about({ attribute: "Name" }, illegalTagName(Name)));
    if (Regid.toLowerCase() === "example.com") context.report(exampleRegid());
    const { id, access } = idOrGenerated(context, Id, "tag", Regid, ".product.tag");

    context.reference("Directory", InstallDirectory);
    context.addRow("Directory", {
      Directory: id,
      Directory_Parent: InstallDirectory,
      DefaultDir: "swidtag",
      ComponentGuidGenerationSeed: GUID_SEED,
    }, access);
    const Attributes = Bitness ?? is64Bit(context.platform) ? COMPONENT_BITS.is64Bit : 0;
    context.addRow("Component", { Component: id, ComponentId: "*", Directory_: id, Attributes, KeyPath: id }, access);
    context.addRow("File", {
      File: id,
      Component_: id,
      FileName: `${Name}.swidtag`,
      FileSize: 0,
      Attributes: FILE_BITS.readOnly,
      Sequence: 0,
      Source: "",
      DiskId: 1,
    }, access);
    context.addRow("WixPackageTag", { File_: id, Regid, Name }, access);
    context.addRow("WixEnsureTable", { Table: "SoftwareIdentificationTag" });

    if (Feature !== undefined) context.reference("Feature", Feature);
    else if (context.firstInSection(OWN_FEATURE)) {
      const fields = { Title: "ISO/IEC 19770-2", Display: 0, Level: 1, Attributes: NEVER_ABSENT_OR_ADVERTISED };
      context.addRow("Feature", { Feature: OWN_FEATURE, ...fields }, "section");
    }
    const parentId = Feature ?? OWN_FEATURE;
    context.addMembership({ parentKind: "Feature", parentId, childKind: "Component", childId: id, primary: true });
  },
});
