import { error, warning } from "../../diagnostics/message.ts";

/**
 * An embedded cabinet is stored in a stream named after it, and a stream's name is limited.
 * @example
 * <Media Id="1" EmbedCab="yes"
 *   Cabinet="all-the-files-of-the-acme-server-and-of-its-management-console.cab" />
 */
export const cabinetNameTooLong = error(32, (cabinet: string) => ({
  text: `The embedded cabinet's name '${cabinet}' is longer than 62 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Cabinet" },
}));
/**
 * `DigitalSignature` lets Windows check a cabinet that lies beside the package, and this one is inside it.
 * @example
 * <Media Id="1" Cabinet="data.cab" EmbedCab="yes">
 *   <DigitalSignature>
 *     <DigitalCertificate Id="Acme" SourceFile="acme.cer" />
 *   </DigitalSignature>
 * </Media>
 */
export const signedEmbeddedCabinet = error(211, () => ({
  text: "An embedded cabinet cannot have a DigitalSignature: the package's own signature covers it.",
  cure: "Remove the DigitalSignature, or make the cabinet external.",
}));
/**
 * `DigitalSignature` describes the signature of a disk's cabinet, and this disk has none.
 * @example
 * <Media Id="1">
 *   <DigitalSignature>
 *     <DigitalCertificate Id="Acme" SourceFile="acme.cer" />
 *   </DigitalSignature>
 * </Media>
 */
export const signatureWithoutCabinet = error(212, () => ({
  text: "DigitalSignature stands in a Media that has no cabinet.",
  cure: "Add Cabinet to the Media.",
}));
/**
 * The template has no place for the cabinet's number, or what it gives is no legal file name.
 * @example <MediaTemplate CabinetTemplate="data.cab" />
 */
export const illegalCabinetTemplate = error(358, (template: string) => ({
  text: `MediaTemplate/@CabinetTemplate '${template}' does not give a file name for each cabinet.`,
  cure: "Write a name with {0} where the number goes, such as cab{0}.cab. WiX v3 needs an 8.3 name.",
  about: { attribute: "CabinetTemplate" },
}));
/**
 * A `Binary` or `Icon` is stored in a stream named after its Id. A merge module adds 37 characters to that name.
 * @example in Module <Binary Id="AcmeCustomActionsLibrary" SourceFile="app.dll" />
 */
export const notModularizable = warning(1000, (element: string, id: string, most: number) => ({
  text: `${element}/@Id '${id}' is longer than ${most} characters, so it will not fit with a module's GUID added.`,
  cure: "Shorten it if it may go in a merge module.",
  about: { attribute: "Id" },
}));
/**
 * The cabinet lies beside the package, and its name is not of the form that Windows Installer documents.
 * @example v3 <Media Id="1" Cabinet="acme-server-files.cab" />
 */
export const externalCabinetName = warning(1033, (attribute: string, cabinet: string) => ({
  text: `'${cabinet}' is not a name that Windows Installer accepts for an external cabinet.`,
  cure: "Use an 8.3 name.",
  about: { attribute },
}));
/**
 * `MediaTemplate` accepts the attribute, but the disks that it makes do not get the value.
 * @example v3 <MediaTemplate EmbedCab="yes" VolumeLabel="DISK1" />
 */
export const reservedAttribute = warning(1142, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} is reserved, and does not reach the package.`,
  cure: "Remove it, or use Media elements.",
}));
