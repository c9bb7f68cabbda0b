import { streamNameTooLong } from "../../formats/msi/messages.ts";
import { required } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { shortFileName } from "../framework/name-types.ts";
import { MEDIA_DISK, SECTION_PARENTS } from "../framework/scope.ts";
import { symbolId, text } from "../framework/types.ts";
import { allowOnceInV3, requireChildInV3 } from "../helpers/checks.ts";

const CERTIFICATES: ScopeKey<string[]> = scopeKey("list of certificates");
const CATALOG: ScopeKey<{ readonly name: string; dependency: string | undefined }> = scopeKey("catalog");

/** Stream names have 62 characters, of which the table's name takes 22. */
const LONGEST_CERTIFICATE_ID = 40;

function compileCertificates(context: ElementContext): string[] {
  const ids: string[] = [];
  context.provide(CERTIFICATES, ids);
  context.compileChildren();
  return ids;
}

const certificate = element({
  name: "DigitalCertificate",
  summary: "A certificate, from a .cer file.",
  parents: ["DigitalSignature", "PackageCertificates", "PatchCertificates"],
  attributes: { Id: required(symbolId), SourceFile: required(text) },
  compile({ Id: { id, access }, SourceFile }, context): void {
    if (id.length > LONGEST_CERTIFICATE_ID) {
      context.report(streamNameTooLong(id, LONGEST_CERTIFICATE_ID));
    }
    enclosing(context, CERTIFICATES).push(id);
    context.addRow("MsiDigitalCertificate", { DigitalCertificate: id, CertData: SourceFile }, access);
  },
});

/**
 * @element DigitalSignature DigitalCertificate
 * @example
 * <Media Id="1" Cabinet="data.cab">
 *   <DigitalSignature>
 *     <DigitalCertificate Id="Acme" SourceFile="acme.cer" />
 *   </DigitalSignature>
 * </Media>
 */
const signature = element({
  name: "DigitalSignature",
  summary: "The certificate, and optionally the hash, that an external cabinet must be signed with.",
  parents: ["Media"],
  attributes: { SourceFile: text },
  compile({ SourceFile }, context): void {
    allowOnceInV3(context, "DigitalCertificate");
    const DigitalCertificate_ = compileCertificates(context).at(-1);
    if (DigitalCertificate_ === undefined) {
      return context.report(say.expectedElement("DigitalSignature", "DigitalCertificate"));
    }
    const SignObject = String(enclosing(context, MEDIA_DISK));
    context.addRow("MsiDigitalSignature", { Table: "Media", SignObject, DigitalCertificate_, Hash: SourceFile });
  },
});

/**
 * @element PackageCertificates PatchCertificates
 * @example
 * <PackageCertificates>
 *   <DigitalCertificate Id="Acme" SourceFile="acme.cer" />
 * </PackageCertificates>
 * @example
 * <PatchCertificates>
 *   <DigitalCertificate Id="Acme" SourceFile="acme.cer" />
 * </PatchCertificates>
 */
function certificateList(kind: "Package" | "Patch", summary: string): ElementDeclaration {
  return element({
    name: `${kind}Certificates`,
    summary,
    parents: ["Product", "v4:Package", "Fragment"],
    attributes: {},
    compile(_, context): void {
      requireChildInV3(context, "DigitalCertificate");
      for (const id of compileCertificates(context)) {
        if (kind === "Patch") context.addRow("MsiPatchCertificate", { PatchCertificate: id, DigitalCertificate_: id });
        else context.addRow("MsiPackageCertificate", { PackageCertificate: id, DigitalCertificate_: id });
      }
    },
  });
}

/**
 * @element SFPCatalog SFPFile
 * @example
 * <SFPCatalog Name="acme.cat" SourceFile="acme.cat" Dependency="base.cat">
 *   <SFPFile Id="Driver" />
 * </SFPCatalog>
 */
const catalog = element({
  name: "SFPCatalog",
  summary: "A catalog of Windows Me's file protection. It depends on the catalog inside it.",
  parents: [...SECTION_PARENTS, "SFPCatalog"],
  attributes: { Name: required(shortFileName), SourceFile: required(text), Dependency: text },
  compile({ Name, SourceFile, Dependency }, context): void {
    const scope = { name: Name, dependency: Dependency };
    context.provide(CATALOG, scope);
    context.compileChildren();
    if (scope.dependency === undefined) context.report(say.expectedAttribute("SFPCatalog", "Dependency"));
    const parent = context.inherited(CATALOG);
    if (parent !== undefined) parent.dependency = Name;
    context.addRow("SFPCatalog", { SFPCatalog: Name, Catalog: SourceFile, Dependency: scope.dependency });
  },
});

const protectedFile = element({
  name: "SFPFile",
  summary: "A file that the catalog covers.",
  parents: ["SFPCatalog"],
  attributes: { Id: required(text) },
  compile: ({ Id }, context) =>
    context.addRow("FileSFPCatalog", { File_: Id, SFPCatalog_: enclosing(context, CATALOG).name }),
});

export const SIGNATURE_ELEMENTS: readonly ElementDeclaration[] = [
  certificate,
  signature,
  certificateList("Package", "Whose packages may join this one's transaction without another elevation prompt."),
  certificateList("Patch", "Whose patches a user may apply without elevation."),
  catalog,
  protectedFile,
];
