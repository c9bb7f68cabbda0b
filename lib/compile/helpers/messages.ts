import { advice, warning } from "../../diagnostics/message.ts";

// For an attribute that WiX accepts and then leaves out of the package.
/**
 * WiX accepts the attribute in this place, and then writes nothing for it.
 * @example in File
 * <ODBCDriver Name="Acme">
 *   <ODBCDataSource Name="Orders" Registration="machine" KeyPath="yes" />
 * </ODBCDriver>
 */
export const withoutEffect = advice(9400, (element: string, attribute: string, where: string) => ({
  text: `${element}/@${attribute} has no effect ${where}.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));

/**
 * Early versions of WiX took the short name in one attribute and the long name in another.
 * @cure Put the long name in the plain attribute, such as `Name`. The short one is generated.
 * @example v3 <RemoveFile Id="Logs" On="uninstall" Name="ACMELOG.TXT" LongName="Acme log.txt" />
 */
export const deprecatedLongName = warning(1069, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} is deprecated.`,
  cure: `Put the long name in ${instead}; the short one is generated.`,
  about: { attribute, isName: true },
}));
/**
 * WiX 3 still accepts the old attribute here, but does not install under the name in it.
 * @cure Put the name in `Name`.
 * @example v3 <File Id="Notes" Source="readme.txt" LongName="Read me.txt" />
 */
export const nameWithoutEffect = advice(9303, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} has no effect on the installed name here, as in WiX.`,
  cure: `Put the name in ${instead}.`,
  about: { attribute, isName: true },
}));
/**
 * This steers the making of binary deltas between two versions of a file, and wick makes none.
 * @cure Remove it, or silence the warning if WiX builds the same source too.
 * @example <File Source="app.exe" PatchWholeFile="yes" />
 */
export const patchOnly = advice(9302, (what: string) => ({
  text: `${what} has no effect: wick's patches carry each changed file whole, and no binary deltas.`,
}));
