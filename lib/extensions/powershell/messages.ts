import { error, warning } from "../../mod.ts";

/**
 * The source asks for a later PowerShell extension than the one that wick stands in for.
 * @example v3 <Wix powershell:RequiredVersion="4.0" />
 */
export const versionTooNew = error(7, (wanted: string) => ({
  text: `This source asks for version ${wanted} of the PowerShell extension, but wick has that of WiX 3.14.`,
  cure: "Lower or remove RequiredVersion.",
}));
/**
 * A formats or types file joins a file to a snap-in. The parent gives one of the two, and an attribute must give the
 * other.
 * @example in File <powershell:TypesFile />
 */
export const fileOrSnapInMissing = error(5301, (element: string) => ({
  text: `${element} does not say which file belongs to which snap-in.`,
  cure: "Inside a SnapIn give it a FileId, and inside a File give it a SnapIn.",
}));
/**
 * The snap-in's assembly name is taken from its file, so the attribute is left over from older versions.
 * @example v3
 * <Fragment>
 *   <Component Id="Shell" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *     <File Source="app.dll" Assembly=".net" KeyPath="yes">
 *       <powershell:SnapIn Id="Acme" AssemblyName="Acme" />
 *     </File>
 *   </Component>
 * </Fragment>
 * @run wick candle example.wxs -ext WixPSExtension
 */
export const assemblyNameIgnored = warning(5350, () => ({
  text: "SnapIn/@AssemblyName counts for nothing, because the name is read from the file.",
  cure: "Remove the attribute.",
  about: { attribute: "AssemblyName", isName: true },
}));
