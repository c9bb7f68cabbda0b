import { advice, warning } from "../../diagnostics/message.ts";

/**
 * The `CopyFile` names neither another folder nor another name for the copy.
 * @example
 * <File Source="app.exe">
 *   <CopyFile Id="Spare" />
 * </File>
 */
export const uselessCopy = warning(1003, () => ({
  text: "CopyFile has no destination, so it would copy the file onto itself.",
  cure: "Add DestinationName, DestinationDirectory or DestinationProperty.",
}));
/**
 * An advertised shortcut has no target of its own: Windows opens the key path of its component.
 * @example
 * <File Source="app.exe" KeyPath="yes" />
 * <File Source="readme.txt">
 *   <Shortcut Name="Manual" Directory="INSTALLFOLDER" Advertise="yes" />
 * </File>
 */
export const unclearShortcut = warning(1113, (shortcut: string, file: string) => ({
  text: `The advertised shortcut '${shortcut}' opens its component's key path, which may not be the file '${file}'.`,
  cure: 'Put KeyPath="yes" on that File.',
  about: { attribute: "Advertise" },
}));
/**
 * `Subdirectory` counts from a directory that the element or its parent names, and here none does.
 * @example <Files Include="*.txt" Subdirectory="docs" />
 */
export const subdirectoryWithoutDirectory = advice(9251, (path: string) => ({
  text: `Files/@Subdirectory '${path}' is ignored, as in WiX, because the element has no directory. ` +
    "The files go straight into INSTALLFOLDER.",
  cure: 'Add Directory="INSTALLFOLDER" to move them there, which changes their GUIDs; or remove Subdirectory.',
  about: { attribute: "Subdirectory", isName: true },
}));
/**
 * A file's default name is cut from its `Source` before binder variables are filled in.
 * @example
 * <WixVariable Id="Notes" Value="readme.txt" />
 * <File Id="Notes" Source="!(wix.Notes=docs\readme.txt)" />
 */
export const nameCutFromVariable = advice(9705, (name: string, variable: string) => ({
  text: `As in WiX, File/@Name is by default '${name}', which is a piece of the text ${variable} in File/@Source.`,
  cure: "Give the File a Name.",
  about: { attribute: "Source", value: variable },
}));
/**
 * The pattern of an `Exclude` is its `Files` attribute, which is missing.
 * @example
 * <Files Include="*.txt">
 *   <Exclude />
 * </Files>
 */
export const emptyExclusion = advice(9252, () => ({
  text: "Exclude has no Files attribute, so it excludes nothing.",
  cure: 'Add Files="...", or remove the element.',
}));
