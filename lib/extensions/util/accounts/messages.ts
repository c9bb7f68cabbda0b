import { advice, error } from "../../../mod.ts";

/**
 * An account is created or changed when its component is installed. Outside one, the element only refers to it.
 * @cure Move the element into a component, or remove the attribute.
 * @example in Package <util:User Name="agent" CreateUser="yes" />
 */
export const attributeNeedsComponent = error(5050, (element: string, attribute: string) => ({
  text: `${element} has '${attribute}' outside a Component, where it only names an account and changes nothing.`,
  cure: `Move ${element} into a Component, or remove '${attribute}'.`,
  about: { attribute, isName: true },
}));
/**
 * A user joins its groups when its component is installed, and this one has no component.
 * @example in Package
 * <util:Group Id="Users" Name="Users" />
 * <util:User Name="agent">
 *   <util:GroupRef Id="Users" />
 * </util:User>
 */
export const membershipNeedsComponent = error(5051, () => ({
  text: "GroupRef is inside a User that is outside any Component, and so joins no group.",
  cure: 'Move the User into a Component. With CreateUser="no" it only joins its groups.',
}));
/**
 * A verbose log lists the value of every property that is not marked as hidden.
 * @cure Declare the property with `Hidden="yes"`.
 * @example <util:User Name="agent" Password="[AGENTPASSWORD]" />
 */
export const passwordNotHidden = advice(9820, (property: string) => ({
  text: `User's Password comes from the property ${property}, whose value Windows Installer writes to its log.`,
  cure: `Declare it as <Property Id="${property}" Hidden="yes" />.`,
  about: { attribute: "Password" },
}));
/**
 * One group joins another when the component of either is installed, and neither has one.
 * @example in Package
 * <util:Group Id="Users" Name="Users" />
 * <util:Group Id="Agents" Name="Agents">
 *   <util:GroupRef Id="Users" />
 * </util:Group>
 */
export const nestingWithoutComponent = advice(9821, (child: string, parent: string) => ({
  text: `The group '${child}' never joins '${parent}', because neither Group is in a Component.`,
  cure: 'Move one into a Component. With CreateGroup="no" it is not created.',
}));
