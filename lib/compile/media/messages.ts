import { error, warning } from "../../diagnostics/message.ts";

export const cabinetNameTooLong = error(32, (cabinet: string) => ({
  text: `The embedded cabinet's name '${cabinet}' is longer than 62 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Cabinet" },
}));
export const signedEmbeddedCabinet = error(211, () => ({
  text: "An embedded cabinet cannot have a DigitalSignature: the package's own signature covers it.",
  cure: "Remove the DigitalSignature, or make the cabinet external.",
}));
export const signatureWithoutCabinet = error(212, () => ({
  text: "DigitalSignature stands in a Media that has no cabinet.",
  cure: "Add Cabinet to the Media.",
}));
export const illegalCabinetTemplate = error(358, (template: string) => ({
  text: `MediaTemplate/@CabinetTemplate '${template}' does not give a file name for each cabinet.`,
  cure: "Write a name with {0} where the number goes, such as cab{0}.cab. WiX v3 needs an 8.3 name.",
  about: { attribute: "CabinetTemplate" },
}));
export const notModularizable = warning(1000, (element: string, id: string, most: number) => ({
  text: `${element}/@Id '${id}' is longer than ${most} characters, so it will not fit with a module's GUID added.`,
  cure: "Shorten it if it may go in a merge module.",
  about: { attribute: "Id" },
}));
export const externalCabinetName = warning(1033, (attribute: string, cabinet: string) => ({
  text: `'${cabinet}' is not a name that Windows Installer accepts for an external cabinet.`,
  cure: "Use an 8.3 name.",
  about: { attribute },
}));
export const reservedAttribute = warning(1142, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} is reserved, and does not reach the package.`,
  cure: "Remove it, or use Media elements.",
}));
