import { error } from "../../diagnostics/message.ts";

/**
 * A folder that the user picks reaches the installation only as a public property, whose name has no lower-case letter.
 * @cure Write the directory's Id in upper case.
 * @example <Feature Id="Main" ConfigurableDirectory="InstallFolder" />
 */
export const configurableDirectoryCase = error(29, (directory: string) => ({
  text: `Feature/@ConfigurableDirectory '${directory}' must be a public property for the user to change it.`,
  cure: `Write the directory's Id in upper case: ${directory.toUpperCase()}.`,
  about: { attribute: "ConfigurableDirectory" },
}));
/**
 * The feature is to be advertised by default, and may not be advertised at all.
 * @example <Feature Id="Main" TypicalDefault="advertise" AllowAdvertise="no" />
 */
export const advertiseConflict = error(30, () => ({
  text: 'Feature has TypicalDefault="advertise", but AllowAdvertise="no".',
  cure: "Change one of the two.",
  about: { attribute: "AllowAdvertise" },
}));
/**
 * Windows Installer looks at exactly one file, value or folder to tell whether a component is installed.
 * @example
 * <File Source="app.exe" KeyPath="yes" />
 * <File Source="app.dll" KeyPath="yes" />
 */
export const severalKeyPaths = error(42, () => ({
  text: "The component has more than one key path.",
  cure: 'Keep KeyPath="yes" on the Component itself or on one element inside it.',
}));
/**
 * With `-pedantic`, a v3 component must name its key path, and not leave the choice to the build.
 * @example v3
 * <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 *   <File Source="app.dll" />
 * </Component>
 * @run wick build example.wxs -pedantic
 */
export const implicitKeyPath = error(99, (component: string) => ({
  text: `The component '${component}' names no key path, which -pedantic refuses.`,
  cure: 'Put KeyPath="yes" on the Component or on one element inside it.',
}));
/**
 * The key of the Feature table holds 38 characters.
 * @example <Feature Id="DocumentationAndSamplesForAllProgrammers" />
 */
export const featureIdTooLong = error(210, (id: string) => ({
  text: `The feature Id '${id}' is longer than 38 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
/**
 * A generated GUID comes from the path of the key file or the name of the key registry value, and this component has no
 * fitting one.
 * @example
 * <Component Id="Logs">
 *   <CreateFolder />
 * </Component>
 */
export const cannotGenerateGuid = error(230, (reason: string) => ({
  text: `No GUID can be generated for this component, because ${reason}.`,
  cure: "Give it a Guid of its own, or split it so that each part has one file or only registry values.",
  about: { attribute: "Guid" },
}));
/**
 * A component without an `Id` takes that of its key file or key registry value.
 * @example
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <CreateFolder />
 * </Component>
 */
export const cannotDefaultComponentId = error(330, () => ({
  text: "The component has no Id, and no key path to take one from.",
  cure: 'Add an Id, or put KeyPath="yes" on a file or registry value inside it.',
}));
