import { advice, error } from "../diagnostics/message.ts";

/**
 * The file breaks a rule of XML itself. Common causes are an unclosed tag, and a bare `&` or `<` in a condition.
 * @cure Mend the place that the message shows. In a value, write `&amp;` for `&` and `&lt;` for `<`.
 * @example <Launch Condition="VersionNT < 603" Message="This Windows is too new." />
 */
export const invalidXml = error(104, (problem: string, cure?: string) => ({
  text: `This is not well-formed XML: ${problem}`,
  cure,
}));

/**
 * The file is saved in another encoding than it declares. Without a declaration it is read as UTF-8.
 * @example A source with an umlaut was saved in Windows-1252, and has no XML declaration.
 */
export const undecodable = error(104, (encoding: string, reason: string) => ({
  text: `This line holds bytes that are not valid ${encoding}, ${reason}.`,
  cure: 'Save the file as UTF-8. An XML file can instead name its code page: <?xml version="1.0" ' +
    'encoding="windows-1252"?>.',
}));

/**
 * The XML declaration names an encoding that wick has no table for.
 * @example
 * <?xml version="1.0" encoding="ebcdic"?>
 * <Wix />
 * @run wick build example.wxs
 */
export const unknownEncoding = error(104, (encoding: string) => ({
  text: `The file's encoding, '${encoding}', is not one that wick reads.`,
  cure: "Save the file as UTF-8 and declare that.",
}));

/**
 * A file named on the command line does not exist, is a folder, or may not be read.
 * @example wick build missing.wxs
 */
export const cannotRead = error(103, (path: string, reason: string) => ({
  text: `Cannot read '${path}': ${reason}.`,
  cure: "Check the path. A relative one starts at the current folder.",
}));

/**
 * wick limits how deep elements nest, so that no input can exhaust it.
 * @example A generated source opens thousands of `Directory` elements without closing one.
 */
export const nestedTooDeeply = error(9100, (limit: number) => ({
  text: `Elements are nested more than ${limit} deep.`,
  cure: "Look for an end tag that comes too late, or split the tree with DirectoryRef.",
}));

/**
 * The source declares an XML entity and uses it. wick expands none, since they can read other files or grow without
 * end.
 * @example
 * <!DOCTYPE Wix [<!ENTITY maker "Acme">]>
 * <Wix><Package Manufacturer="&maker;" /></Wix>
 */
export const entityUsed = error(9101, (name: string) => ({
  text: `The entity '&${name};' comes from a DOCTYPE, and wick expands no such entity.`,
  cure: "Use <?define?> for a value, or <?include?> for another file.",
}));

/**
 * An editor saved the file as UTF-8 and left an older declaration in it, so each accented letter is read as two.
 * @example
 * <?xml version="1.0" encoding="windows-1252"?>
 * <Wix>
 *   <Package Name="Müller" Version="1.0.0" Manufacturer="Acme" />
 * </Wix>
 * @run wick build example.wxs
 */
export const looksLikeUtf8 = advice(9102, (declared: string) => ({
  text: `The file declares the encoding '${declared}' and is read so, but its bytes look like UTF-8.`,
  cure: 'If its accented letters come out wrong, declare encoding="utf-8".',
}));

/**
 * wick is writing XML, and a name or value has a control character that XML has no way to write.
 * @example A harvested file has the character U+0001 in its name.
 */
export const unwritableCharacter = error(9103, (codePoint: number, text: string) => ({
  text: `XML cannot hold the character U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}, ` +
    `found in ${JSON.stringify(text.slice(0, 200))}.`,
  cure: "Remove the character from the name or value.",
}));

/**
 * wick reads a source or another text whole, and refuses one beyond its limit.
 * @example A disk image is given to the build in place of a source.
 */
export const fileTooLarge = error(9104, (path: string, megabytes: number) => ({
  text: `'${path}' is larger than ${megabytes} MB, the most that wick reads as text.`,
  cure: "Check that this is the file you meant, or split it.",
}));
