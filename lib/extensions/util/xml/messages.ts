import { advice } from "../../../mod.ts";

export const editDoesNothing = advice(9810, (lacking: string, cure: string) => ({
  text: `This XmlConfig changes nothing, because it has no ${lacking}.`,
  cure,
}));
export const attributeUnused = advice(9811, (element: string, attribute: string, reason: string) => ({
  text: `${element}/@${attribute} counts for nothing ${reason}.`,
  cure: "Remove it.",
  about: { attribute, isName: true },
}));
export const documentNotDeletable = advice(9812, () => ({
  text: 'An XmlConfig with Action="delete" and Node="document" makes setup fail when its turn comes.',
  cure: 'Use Node="element", with a VerifyPath that finds the element to delete.',
  about: { attribute: "Node" },
}));
