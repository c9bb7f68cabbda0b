import { error, warning } from "../../mod.ts";

/**
 * A bundle's tag has a path of its own. A package's tag goes into one of its directories.
 * @example v3 <tag:Tag Regid="acme.test" InstallDirectory="INSTALLFOLDER" InstallPath="C:\Acme" />
 */
export const onlyInBundle = error(285, (attribute: string) => ({
  text: `Tag/@${attribute} is only for a bundle.`,
  cure: "Write InstallDirectory.",
  about: { attribute, isName: true },
}));
/**
 * A v3 tag is installed as a file named after the tag, which by default has the product's name.
 * @example v3
 * <Product Name="Acme: Tools">
 *   <tag:Tag Regid="acme.test" InstallDirectory="INSTALLFOLDER" />
 * </Product>
 */
export const illegalName = error(6601, (name: string) => ({
  text: `The tag's file would be called '${name}', which is no file name.`,
  cure: 'Give the Tag a Name without \\ ? | > < : / * or ".',
}));
/**
 * The `Regid` of a v3 tag identifies the maker of the software, and this one is copied from an example.
 * @example v3 <tag:Tag Regid="example.com" InstallDirectory="INSTALLFOLDER" />
 */
export const exampleRegid = error(6602, () => ({
  text: "The Regid 'example.com' is only an example.",
  cure: "Write your own domain.",
  about: { attribute: "Regid" },
}));

/**
 * The attribute belongs to an older standard for software tags than the one that is written.
 * @example v3 <tag:Tag Regid="acme.test" InstallDirectory="INSTALLFOLDER" Licensed="yes" />
 */
export const attributeIgnored = warning(1054, (attribute: string) => ({
  text: `Tag/@${attribute} counts for nothing, because tags no longer hold it.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
/**
 * An older standard for software tags wrote the maker as `regid.` with a date and a reversed domain.
 * @example v3 <tag:Tag Regid="regid.2008-09.test.acme" InstallDirectory="INSTALLFOLDER" />
 */
export const oldRegid = warning(6701, (regid: string) => ({
  text: `The Regid '${regid}' has the form of the 2009 standard, so the element is left out.`,
  cure: "Write a plain domain, such as example.org.",
  about: { attribute: "Regid" },
}));
