import { invalidProductVersion } from "../../object/version-messages.ts";
import { required } from "../framework/attribute.ts";
import { element, type ElementDeclaration, refusedElement } from "../framework/element.ts";
import * as type from "../framework/types.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { referenceElement } from "../helpers/reference-element.ts";
import { productVersionRange } from "../product/messages.ts";
import { allChangesIncluded } from "./messages.ts";

const PARENTS = ["Patch", "PatchFamilyGroup"];

/** The references that a family can filter by, with the tables that they name. */
const FILTERS = {
  BinaryRef: "Binary",
  ComponentRef: "Component",
  CustomActionRef: "CustomAction",
  DigitalCertificateRef: "MsiDigitalCertificate",
  DirectoryRef: "Directory",
  FeatureRef: "Feature",
  IconRef: "Icon",
  PropertyRef: "Property",
  UIRef: "WixUI",
} as const;

/**
 * @element PatchFamily All
 * @example
 * <Fragment>
 *   <PatchFamily Id="Fixes" Version="1.0.1" Supersede="yes">
 *     <All />
 *   </PatchFamily>
 * </Fragment>
 */
const patchFamily = element({
  name: "PatchFamily",
  summary: "A series of patches, and this patch's place in it.",
  parents: [...PARENTS, "Fragment"],
  attributes: {
    Id: required(looseSymbolId),
    Version: required(type.version),
    ProductCode: type.guid,
    Supersede: type.yesNo,
  },
  compile({ Id, Version, ProductCode, Supersede }, context): void {
    const [major, minor, build] = Version.split(".").map(Number);
    const isPlain = type.isVariable(Version) || /^[\d.]+$/.test(Version);
    if (!isPlain || major > 255 || minor > 255 || build > 65535) {
      context.report(context.dialect === "v3" ? productVersionRange(Version) : invalidProductVersion(Version));
    }
    context.addRow("WixPatchFamily", { PatchFamily: Id.id, ProductCode, Sequence: Version, Supersede }, Id.access);
  },
});

const patchFamilyRef = element({
  name: "PatchFamilyRef",
  summary: "Links the fragment that defines a PatchFamily.",
  parents: PARENTS,
  attributes: { Id: required(type.identifier), ProductCode: type.guid },
  compile: ({ Id, ProductCode = "" }, context) => context.reference("WixPatchFamily", `${Id}/${ProductCode}`),
});

/**
 * @element PatchFamilyGroup PatchFamilyRef
 * @example
 * <Fragment>
 *   <PatchFamilyGroup Id="AllFixes">
 *     <PatchFamilyRef Id="Fixes" />
 *   </PatchFamilyGroup>
 * </Fragment>
 */
const patchFamilyGroup = element({
  name: "PatchFamilyGroup",
  summary: "Gathers patch families under one Id.",
  parents: ["Patch", "Fragment"],
  attributes: { Id: required(looseSymbolId) },
  compile: ({ Id }, context) => context.addRow("WixPatchFamilyGroup", { WixPatchFamilyGroup: Id.id }, Id.access),
});

const all = element({
  name: "All",
  summary: "Puts every change in the patch, except one of the ProductCode.",
  parents: ["PatchFamily"],
  attributes: {},
  compile(_attributes, context): void {
    context.report(allChangesIncluded());
    context.addRow("WixPatchRef", { Table: "*", Key: "*" });
  },
});

/**
 * @element BinaryRef DigitalCertificateRef IconRef
 * @example
 * <Fragment>
 *   <PatchFamily Id="Fixes" Version="1.0.1">
 *     <ComponentRef Id="App" />
 *     <BinaryRef Id="Actions" />
 *     <IconRef Id="app.ico" />
 *     <DigitalCertificateRef Id="Acme" />
 *   </PatchFamily>
 * </Fragment>
 */
function filter([name, Table]: [string, string]): ElementDeclaration {
  return element({
    name,
    summary: "Names a thing that the patch may change. With any such reference, a change that none names is an error.",
    parents: ["PatchFamily"],
    attributes: { Id: required(type.identifier) },
    compile: ({ Id }, context) => context.addRow("WixPatchRef", { Table, Key: Id }),
  });
}

/**
 * The families of a patch, and what they filter its changes by.
 * @example in Patch <PatchFamilyGroupRef Id="AllFixes" />
 */
export const PATCH_FAMILY_ELEMENTS: readonly ElementDeclaration[] = [
  patchFamily,
  patchFamilyRef,
  patchFamilyGroup,
  referenceElement("PatchFamilyGroupRef", "WixPatchFamilyGroup", [...PARENTS, "Fragment"]),
  all,
  ...Object.entries(FILTERS).map(filter),
  {
    ...refusedElement("SoftwareTagRef", ["PatchFamily"], "Name the tag's component in a ComponentRef, or use All."),
    only: "v4",
  },
];
