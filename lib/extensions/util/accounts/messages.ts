import { advice, error } from "../../../mod.ts";

export const attributeNeedsComponent = error(5050, (element: string, attribute: string) => ({
  text: `${element} has '${attribute}' outside a Component, where it only names an account and changes nothing.`,
  cure: `Move ${element} into a Component, or remove '${attribute}'.`,
  about: { attribute, isName: true },
}));
export const membershipNeedsComponent = error(5051, () => ({
  text: "GroupRef is inside a User that is outside any Component, and so joins no group.",
  cure: 'Move the User into a Component. With CreateUser="no" it only joins its groups.',
}));
export const passwordNotHidden = advice(9820, (property: string) => ({
  text: `User's Password comes from the property ${property}, whose value Windows Installer writes to its log.`,
  cure: `Declare it as <Property Id="${property}" Hidden="yes" />.`,
  about: { attribute: "Password" },
}));
export const nestingWithoutComponent = advice(9821, (child: string, parent: string) => ({
  text: `The group '${child}' never joins '${parent}', because neither Group is in a Component.`,
  cure: 'Move one into a Component. With CreateGroup="no" it is not created.',
}));
