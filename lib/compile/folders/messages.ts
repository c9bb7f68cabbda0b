import { error, warning } from "../../diagnostics/message.ts";

/**
 * A v3 `Directory` outside any other is the root of the tree, which must be named.
 * @example v3 <Directory Id="TARGETDIR" />
 */
export const rootWithoutName = error(25, () => ({
  text: "This directory has no parent, so it needs a Name.",
  cure: 'Put it inside another Directory or a DirectoryRef. The root is Id="TARGETDIR" Name="SourceDir".',
}));
/**
 * A v3 directory tree has one root, `TARGETDIR`, and every other directory stands below it.
 * @example v3 <Directory Id="Tools" Name="Tools" />
 */
export const illegalRoot = error(205, (id: string) => ({
  text: `The directory '${id}' has no parent, but only TARGETDIR can be the root.`,
  cure: 'Put it inside <Directory Id="TARGETDIR" Name="SourceDir"> or a DirectoryRef.',
  about: { attribute: "Id" },
}));
/**
 * Windows Installer finds the package's source files through the name `SourceDir` on the root directory.
 * @example v3 <Directory Id="TARGETDIR" Name="Acme" />
 */
export const targetDirName = error(206, (name: string) => ({
  text: `TARGETDIR is named '${name}', but Windows Installer needs 'SourceDir'.`,
  cure: 'Write Name="SourceDir".',
  about: { attribute: "Name" },
}));
/**
 * The source name of a directory is its target name by default, so repeating it changes nothing.
 * @cure Remove the source name.
 * @example v3
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Directory Id="Docs" Name="docs" SourceName="docs" />
 * </DirectoryRef>
 */
export const redundantNames = warning(1031, (long: string, short: string) => ({
  text: `Directory has the same name in ${long} and ${short}.`,
  cure: `Remove ${short}.`,
  about: { attribute: short },
}));
/**
 * From WiX 4 on, the folders of Windows have an element of their own.
 * @example
 * <DirectoryRef Id="CommonFilesFolder">
 *   <Directory Id="Shared" Name="Acme" />
 * </DirectoryRef>
 */
export const referenceToStandardDirectory = warning(5436, (id: string) => ({
  text: `A DirectoryRef to the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
  about: { attribute: "Id" },
}));
/**
 * From WiX 4 on, the folders of Windows are built in, and a source need not define them.
 * @example <Directory Id="DesktopFolder" />
 */
export const definedStandardDirectory = warning(5437, (id: string) => ({
  text: `Defining the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
  about: { attribute: "Id" },
}));
