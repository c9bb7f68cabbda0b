import { error, warning } from "../../mod.ts";

export const onlyInBundle = error(285, (attribute: string) => ({
  text: `Tag/@${attribute} is only for a bundle.`,
  cure: "Write InstallDirectory.",
  about: { attribute, isName: true },
}));
export const illegalName = error(6601, (name: string) => ({
  text: `The tag's file would be called '${name}', which is no file name.`,
  cure: 'Give the Tag a Name without \\ ? | > < : / * or ".',
}));
export const exampleRegid = error(6602, () => ({
  text: "The Regid 'example.com' is only an example.",
  cure: "Write your own domain.",
  about: { attribute: "Regid" },
}));

export const attributeIgnored = warning(1054, (attribute: string) => ({
  text: `Tag/@${attribute} counts for nothing, because tags no longer hold it.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
export const oldRegid = warning(6701, (regid: string) => ({
  text: `The Regid '${regid}' has the form of the 2009 standard, so the element is left out.`,
  cure: "Write a plain domain, such as example.org.",
  about: { attribute: "Regid" },
}));
