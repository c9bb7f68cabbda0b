import { advice, error, warning } from "../../diagnostics/message.ts";

export const appIdAdvertiseMismatch = error(18, (parent: string) => ({
  text: `An AppId in a ${parent} has no component to write registry values, so it must be advertised.`,
  cure: 'Remove Advertise="no", or move the AppId into a Component.',
  about: { attribute: "Advertise" },
}));
export const typeLibWithoutFile = error(47, () => ({
  text: "A TypeLib that is not advertised registers the path of its file, and this one is in none.",
  cure: "Move it into the File that holds the type library.",
}));
export const maskLengthMismatch = error(54, () => ({
  text: "The Mask and the Value of a FileTypeMask differ in length.",
  cure: "Give both the same number of hexadecimal digits.",
  about: { attribute: "Value" },
}));
export const advertiseMismatch = error(59, (element: string, parent: string) => ({
  text: `This ${element} and the ${parent} around it disagree on Advertise.`,
  cure: "Give both the same value.",
  about: { attribute: "Advertise" },
}));
export const repeatedContext = error(60, (name: string) => ({
  text: `Class/@Context lists '${name}' twice.`,
  cure: "Remove one.",
  about: { attribute: "Context", value: name },
}));
export const relativePathUnadvertised = error(61, () => ({
  text: "Class/@RelativePath applies only to an advertised class.",
  cure: 'Remove it, or set Advertise="yes".',
  about: { attribute: "RelativePath", isName: true },
}));
export const progIdTooDeep = error(105, () => ({
  text: "A version-independent ProgId cannot contain another ProgId.",
  cure: "Move this one up a level.",
}));
export const unadvertisedDefaultMime = error(191, () => ({
  text: "A MIME that is not advertised cannot be the default of an advertised Extension.",
  cure: 'Remove Advertise="no" or Default="yes".',
  about: { attribute: "Advertise" },
}));
export const iconOnInnerProgId = error(192, (attribute: string) => ({
  text: "A version-independent ProgId cannot have an icon.",
  cure: "Move Icon and IconIndex to the ProgId around it.",
  about: { attribute, isName: true },
}));

export const orphanedProgId = warning(1005, (id: string) => ({
  text: `The advertised ProgId '${id}' has no Class and no Extension, so Windows Installer will never register it.`,
  cure: 'Add one of the two, or set Advertise="no".',
}));

export const unnamedExtension = advice(9261, () => ({
  text: "Extension has no Id, so as in WiX it registers the key '.', which is no file type's.",
  cure: 'Add Id="...", with the extension and without its dot.',
}));
