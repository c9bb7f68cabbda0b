import { error } from "../../diagnostics/message.ts";

export const configurableDirectoryCase = error(29, (directory: string) => ({
  text: `Feature/@ConfigurableDirectory '${directory}' must be a public property for the user to change it.`,
  cure: `Write the directory's Id in upper case: ${directory.toUpperCase()}.`,
  about: { attribute: "ConfigurableDirectory" },
}));
export const advertiseConflict = error(30, () => ({
  text: 'Feature has TypicalDefault="advertise", but AllowAdvertise="no".',
  cure: "Change one of the two.",
  about: { attribute: "AllowAdvertise" },
}));
export const severalKeyPaths = error(42, () => ({
  text: "The component has more than one key path.",
  cure: 'Keep KeyPath="yes" on the Component itself or on one element inside it.',
}));
export const implicitKeyPath = error(99, (component: string) => ({
  text: `The component '${component}' names no key path, which -pedantic refuses.`,
  cure: 'Put KeyPath="yes" on the Component or on one element inside it.',
}));
export const featureIdTooLong = error(210, (id: string) => ({
  text: `The feature Id '${id}' is longer than 38 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
export const cannotGenerateGuid = error(230, (reason: string) => ({
  text: `No GUID can be generated for this component, because ${reason}.`,
  cure: "Give it a Guid of its own, or split it so that each part has one file or only registry values.",
  about: { attribute: "Guid" },
}));
export const cannotDefaultComponentId = error(330, () => ({
  text: "The component has no Id, and no key path to take one from.",
  cure: 'Add an Id, or put KeyPath="yes" on a file or registry value inside it.',
}));
