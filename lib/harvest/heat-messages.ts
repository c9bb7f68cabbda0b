import { advice, error } from "../diagnostics/message.ts";

/**
 * `heat dir` takes a folder.
 * @example wick heat dir readme.txt -out files.wxs
 */
export const expectedFolder = error(280, (path: string) => ({
  text: `'${path}' is a file, and a folder was to be harvested.`,
  cure: "Use 'heat file' for one file.",
}));

/**
 * `heat file` takes a file.
 * @example wick heat file . -out files.wxs
 */
export const expectedFile = error(281, (path: string) => ({
  text: `'${path}' is a folder, and a file was to be harvested.`,
  cure: "Use 'heat dir' for a folder.",
}));

/**
 * The first word after `heat` says what to harvest, and wick has no harvester of that name.
 * @example wick heat website Default -out site.wxs
 */
export const unknownHarvestType = error(321, (type: string) => ({
  text: `wick's heat cannot harvest '${type}'.`,
  cure: "It harvests 'dir' and 'file'. Projects, web sites, .reg files and performance counters need WiX's own heat.",
}));

/**
 * The path, or something below it, does not exist or cannot be read.
 * @example wick heat dir publish -out files.wxs
 */
export const nothingToHarvest = error(5052, (path: string, cause: string) => ({
  text: `'${path}' cannot be harvested: ${cause}.`,
  cure: "Check the path and its permissions.",
}));

/**
 * There is nothing to harvest, and an empty fragment would give an empty package without a word.
 * @example `heat dir publish` runs after the folder was made and before the program was built into it.
 */
export const emptyFolder = error(5053, (path: string) => ({
  text: `The folder '${path}' holds no files.`,
  cure: "Build what belongs there first, or pass -ke to keep empty folders.",
}));

/**
 * The stylesheet given with `-t` has an error, stops itself, or gives something that is not XML.
 * @cure Mend the stylesheet. wick runs XSLT 1.0 with EXSLT, and cannot run `msxsl:script`.
 * @example
 * @file filter.xsl <stylesheet />
 * @run wick heat file readme.txt -t filter.xsl -out files.wxs
 */
export const transformFailed = error(5054, (path: string, details: readonly string[]) => ({
  text: `The transform '${path}' failed${details.length > 0 ? `: ${details[0]}` : "."}`,
  cure: [...details.slice(1, 8), "wick runs XSLT 1.0 with EXSLT. It cannot run msxsl:script."].join("\n"),
}));

/**
 * A stylesheet gives heat's one output. wick lets it write no other file.
 * @example
 * @file filter.xsl
 * <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
 *   <xsl:template match="/">
 *     <xsl:document href="list.txt" method="text">readme.txt</xsl:document>
 *     <xsl:copy-of select="." />
 *   </xsl:template>
 * </xsl:stylesheet>
 * @run wick heat file readme.txt -t filter.xsl -out files.wxs
 */
export const transformWrites = error(9781, (stylesheet: string, path: string) => ({
  text: `The transform '${stylesheet}' tries to write to '${path}', and a transform can only give one result.`,
  cure: "Remove the exsl:document, or the like, that writes it. Run heat once for each file that you need.",
}));

/**
 * A stylesheet may read local files by their paths only, and this one gives an address with a scheme.
 * @example
 * @file filter.xsl
 * <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
 *   <xsl:template match="/">
 *     <xsl:copy-of select="document('file:///C:/acme/names.xml')" />
 *     <xsl:copy-of select="." />
 *   </xsl:template>
 * </xsl:stylesheet>
 * @run wick heat file readme.txt -t filter.xsl -out files.wxs
 */
export const transformReadsElsewhere = error(9782, (stylesheet: string, address: string) => ({
  text: `The transform '${stylesheet}' asks for '${address}', which wick does not open for it.`,
  cure: "Name a local file by its path from the stylesheet's folder, with forward slashes.",
}));

/**
 * heat follows links to folders, and this one points to a folder above itself.
 * @example The folder given to `heat dir` has a link `current` that points to the folder itself.
 */
export const linkLoop = error(9220, (path: string) => ({
  text: `'${path}' is a link to a folder that holds it.`,
  cure: "Remove the link, or harvest a copy without it.",
}));

/**
 * heat stops at a tree that is very deep, or in which links repeat the same folders without end.
 * @example `heat dir` is run on the root of a disk by mistake.
 */
export const tooMuchToHarvest = error(9221, (what: string) => ({
  text: `The folder has ${what}.`,
  cure: "Check that it is the folder you meant, and look for links that lead to the same folders again and again.",
}));

/**
 * The name of a file or folder would mean something else in WiX source.
 * @example A file in the folder given to `heat dir` has a backslash in its name.
 */
export const unusableName = error(9222, (path: string, reason: string) => ({
  text: `The name of '${path}' ${reason}.`,
  cure: "Rename it, or move it out of the folder.",
}));

/**
 * WiX's heat loads each DLL to record what it registers. wick runs no payload, so the source has no COM registration.
 * @example wick heat file app.dll -out files.wxs
 */
export const registrationNotHarvested = advice(9223, (names: readonly string[]) => ({
  text: `Self-registration and type libraries are not harvested, because that takes running the file on Windows: ${
    names.slice(0, 5).join(", ")
  }${names.length > 5 ? ` and ${names.length - 5} more` : ""}.`,
  cure: "If one is a COM server, author its Class and TypeLib elements. Pass -sreg to say that none is.",
}));

/**
 * The stylesheet printed this text with `xsl:message`.
 * @cure Do what the text asks, or take the `xsl:message` out of the stylesheet.
 * @example
 * @file filter.xsl
 * <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
 *   <xsl:template match="/">
 *     <xsl:message>Nothing is left out.</xsl:message>
 *     <xsl:copy-of select="." />
 *   </xsl:template>
 * </xsl:stylesheet>
 * @run wick heat file readme.txt -t filter.xsl -out files.wxs
 */
export const transformSays = advice(9224, (path: string, text: string) => `The transform '${path}' says: ${text}`);

/**
 * heat's product template refers to components only through a group, and so does its module template where the
 * components stay in a fragment of the directory.
 * @example wick heat file readme.txt -template product -out files.wxs
 */
export const templateLeavesFilesOut = advice(9373, (template: string) => ({
  text:
    `As in WiX's heat, the ${template} template does not refer to all the components, so their files would be left out.`,
  cure: "Pass -cg to have them in a group that it refers to, or add the references yourself.",
}));
