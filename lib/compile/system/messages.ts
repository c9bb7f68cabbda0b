import { advice, error } from "../../diagnostics/message.ts";

export const onlyGenericRead = error(67, () => ({
  text: "GenericRead cannot be the only right: its number is the one that Windows Installer stores for null.",
  cure: 'Add another right, such as Read="yes".',
  about: { attribute: "GenericRead", isName: true },
}));

export const grantedDespiteNo = advice(9406, (attribute: string) => ({
  text: `Permission/@${attribute} is 'no', but the rights it stands for are granted all the same, as in WiX.`,
  cure: "Leave out FileAllRights and SpecificRightsAll, and list the rights that you want.",
  about: { attribute },
}));
export const misnumberedIniAction = advice(9257, (wix: number, stored: number, right: number) => ({
  text: `As in WiX ${wix}, IniFile/@Action is stored as ${stored}, although Windows Installer knows it as ${right}.`,
  cure: "Build with a later --wix to get the action that the source asks for.",
  about: { attribute: "Action" },
}));
