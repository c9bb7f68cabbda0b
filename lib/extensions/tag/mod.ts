// From v4 on the language has SoftwareTag. The binder writes the file for both.

import {
  element,
  type ElementContext,
  enclosing,
  type Extension,
  identifier,
  isLongName,
  PRODUCT_NAME,
  required,
  standardErrors,
  text,
  yesNo,
} from "../../mod.ts";
import { librarySource } from "../native/library.ts";
import { wixNamespaces } from "../unsupported.ts";
import { attributeIgnored, exampleRegid, illegalName, oldRegid, onlyInBundle } from "./messages.ts";

const namespaces = wixNamespaces("TagExtension", "tag");

const [PARENT_FOLDER, FOLDER, OWN_FEATURE] = ["WixTagInstallFolder", "WixTagFolder", "WixSwidTag"];
const IS_64_BIT = 0x100;

const FRAGMENTS = [
  `<Feature Id="${OWN_FEATURE}" Title="ISO/IEC 19770-2" Level="1" Display="hidden" Absent="disallow" AllowAdvertise="no"/>`,
  `<DirectoryRef Id="${PARENT_FOLDER}">` +
  `<Directory Id="${FOLDER}" Name="swidtag" ComponentGuidGenerationSeed="4BAD0C8B-3AF0-BFE3-CC83-094749A1C4B1"/>` +
  "</DirectoryRef>",
];

/** The Id of the tag's file and component; undefined if there is to be no tag. */
function tagId(context: ElementContext, regid: string): string | undefined {
  if (regid.startsWith("regid.")) context.report(oldRegid(regid));
  else if (regid.toLowerCase() === "example.com") context.report(exampleRegid());
  else return context.generateId("tag", regid, ".product.tag");
}

/** @example v3 <tag:Tag Regid="acme.test" InstallDirectory="INSTALLFOLDER" /> */
const tag = element({
  name: "Tag",
  namespaces,
  summary: "Installs an ISO/IEC 19770-2 file by which inventory tools know the product.",
  only: "v3",
  parents: ["Product"],
  attributes: {
    Regid: required(text),
    InstallDirectory: identifier,
    Name: text,
    Feature: identifier,
    Win64: yesNo,
    InstallPath: { ...text, description: "only for bundles" },
    Licensed: { ...text, description: "deprecated" },
    Type: { ...text, description: "deprecated" },
  },
  compile({ Regid, InstallDirectory, Feature = OWN_FEATURE, Win64, ...others }, context): void {
    if (others.InstallPath !== undefined) context.report(onlyInBundle("InstallPath"));
    for (const old of ["Licensed", "Type"] as const) if (others[old]) context.report(attributeIgnored(old));
    const Name = others.Name ?? enclosing(context, PRODUCT_NAME);
    if (!isLongName(Name)) {
      if (others.Name !== undefined) context.report(standardErrors.notAFileName("Tag", "Name", Name));
      context.report(illegalName(Name));
    }
    const id = tagId(context, Regid);
    if (id === undefined) return;
    if (InstallDirectory === undefined) return context.report(standardErrors.missing("Tag", "InstallDirectory"));

    context.addRow("Directory", { Directory: PARENT_FOLDER, Directory_Parent: InstallDirectory, DefaultDir: "." });
    const Attributes = Win64 ?? context.platform.endsWith("64") ? IS_64_BIT : 0;
    context.addRow("Component", { Component: id, ComponentId: "*", Directory_: FOLDER, Attributes, KeyPath: id });
    const FileName = context.fileNameCell(`${Name}.swidtag`, undefined, "folder");
    const file = { File: id, Component_: id, FileName, FileSize: 0, Sequence: 0 };
    // As in WiX, this group puts it after all ordinary files.
    context.addRow("File", { ...file, Source: "", DiskId: 1, PatchGroup: 0 });
    context.addRow("WixPackageTag", { File_: id, Regid, Name });
    context.addRow("WixEnsureTable", { Table: "SoftwareIdentificationTag" });
    for (const directory of [InstallDirectory, FOLDER]) context.reference("Directory", directory);
    context.reference("Feature", Feature);
    context.addMembership({
      parentKind: "Feature",
      parentId: Feature,
      childKind: "Component",
      childId: id,
      primary: true,
    });
  },
});

/**
 * @example v3
 * <Fragment>
 *   <PatchFamily Id="Fixes" Version="1.0.1">
 *     <tag:TagRef Regid="acme.test" />
 *   </PatchFamily>
 * </Fragment>
 */
const tagRef = element({
  name: "TagRef",
  namespaces,
  summary: "Lets a patch change the product's tag.",
  only: "v3",
  parents: ["PatchFamily"],
  attributes: { Regid: required(text) },
  compile({ Regid }, context): void {
    const Key = tagId(context, Regid);
    if (Key !== undefined) context.addRow("WixPatchRef", { Table: "Component", Key });
  },
});

/** WiX v3's Tag extension. */
const tagExtension: Extension = {
  name: "Tag",
  elements: [tag, tagRef],
  library: () => [librarySource("Tag/folder.wxs", FRAGMENTS)],
};

export default tagExtension;
