import { advice } from "../../../mod.ts";

/**
 * An `XmlConfig` must say what to do, to which kind of node, and when. WiX builds one that does not.
 * @cure Give it `Action`, `Node` and `On`, or the `ElementId` of the `XmlConfig` whose element gets this attribute.
 * @example
 * <util:XmlConfig Id="Port" File="[INSTALLFOLDER]app.config" ElementPath="/configuration"
 *   Action="create" Name="port" Value="80" />
 */
export const editDoesNothing = advice(9810, (lacking: string, cure: string) => ({
  text: `This XmlConfig changes nothing, because it has no ${lacking}.`,
  cure,
}));
/**
 * This kind of edit does not read the attribute.
 * @example
 * <util:XmlFile File="[INSTALLFOLDER]app.config" ElementPath="/configuration" Action="deleteValue"
 *   Name="port" Value="80" />
 */
export const attributeUnused = advice(9811, (element: string, attribute: string, reason: string) => ({
  text: `${element}/@${attribute} counts for nothing ${reason}.`,
  cure: "Remove it.",
  about: { attribute, isName: true },
}));
/**
 * `Node="document"` inserts a piece of XML, and has no counterpart that deletes one.
 * @example
 * <util:XmlConfig Id="Tidy" File="[INSTALLFOLDER]app.config" ElementPath="/configuration"
 *   Action="delete" Node="document" On="uninstall" />
 */
export const documentNotDeletable = advice(9812, () => ({
  text: 'An XmlConfig with Action="delete" and Node="document" makes setup fail when its turn comes.',
  cure: 'Use Node="element", with a VerifyPath that finds the element to delete.',
  about: { attribute: "Node" },
}));
