import { advice, error } from "../../diagnostics/message.ts";

/**
 * `GenericRead` is the highest bit of the mask. Alone, it makes the one number that a table cannot hold.
 * @example
 * <CreateFolder>
 *   <Permission User="Everyone" GenericRead="yes" />
 * </CreateFolder>
 */
export const onlyGenericRead = error(67, () => ({
  text: "GenericRead cannot be the only right: its number is the one that Windows Installer stores for null.",
  cure: 'Add another right, such as Read="yes".',
  about: { attribute: "GenericRead", isName: true },
}));

/**
 * `FileAllRights` and `SpecificRightsAll` grant their rights even when set to `no`, and may outweigh a single right
 * that is.
 * @example
 * <CreateFolder>
 *   <Permission User="Everyone" Read="yes" FileAllRights="no" />
 * </CreateFolder>
 */
export const grantedDespiteNo = advice(9406, (attribute: string) => ({
  text: `Permission/@${attribute} is 'no', but the rights it stands for are granted all the same, as in WiX.`,
  cure: "Leave out FileAllRights and SpecificRightsAll, and list the rights that you want.",
  about: { attribute },
}));
/**
 * The version of WiX chosen with `--wix` stores the wrong number for some actions on .ini files, and wick follows it.
 * @example <IniFile Action="addTag" Name="acme.ini" Section="Main" Key="Plugins" Value="pdf" />
 * @run wick build example.wxs --wix 4
 */
export const misnumberedIniAction = advice(9257, (wix: number, stored: number, right: number) => ({
  text: `As in WiX ${wix}, IniFile/@Action is stored as ${stored}, although Windows Installer knows it as ${right}.`,
  cure: "Build with a later --wix to get the action that the source asks for.",
  about: { attribute: "Action" },
}));
