import { error, warning } from "../../diagnostics/message.ts";

export const rootWithoutName = error(25, () => ({
  text: "This directory has no parent, so it needs a Name.",
  cure: 'Put it inside another Directory or a DirectoryRef. The root is Id="TARGETDIR" Name="SourceDir".',
}));
export const illegalRoot = error(205, (id: string) => ({
  text: `The directory '${id}' has no parent, but only TARGETDIR can be the root.`,
  cure: 'Put it inside <Directory Id="TARGETDIR" Name="SourceDir"> or a DirectoryRef.',
  about: { attribute: "Id" },
}));
export const targetDirName = error(206, (name: string) => ({
  text: `TARGETDIR is named '${name}', but Windows Installer needs 'SourceDir'.`,
  cure: 'Write Name="SourceDir".',
  about: { attribute: "Name" },
}));
export const redundantNames = warning(1031, (long: string, short: string) => ({
  text: `Directory has the same name in ${long} and ${short}.`,
  cure: `Remove ${short}.`,
  about: { attribute: short },
}));
export const referenceToStandardDirectory = warning(5436, (id: string) => ({
  text: `A DirectoryRef to the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
  about: { attribute: "Id" },
}));
export const definedStandardDirectory = warning(5437, (id: string) => ({
  text: `Defining the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
  about: { attribute: "Id" },
}));
