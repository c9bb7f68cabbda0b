import { advice, error, warning } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

export const nothingHarvested = warning(8600, (patterns: string) => ({
  text: `No file was harvested for '${patterns}'.`,
  cure: "Check Include and the Exclude elements. A relative pattern starts at the folder of the source file.",
  about: { attribute: "Include" },
}));
export const missingFolder = warning(8601, (folder: string) => ({
  text: `There is no folder '${folder}' to look for files in.`,
  cure: "Check the pattern. Only its last part can have wildcards, after an optional **.",
  about: { attribute: "Include" },
}));
export const unknownBindPath = warning(8601, (name: string) => ({
  text: `There is no bind path named '${name}' to look for files in.`,
  cure: `Pass -b ${name}=FOLDER.`,
  about: { value: name },
}));
export const alreadyHarvested = warning(8602, (path: string, first: Place) => ({
  text: `The file '${path}' is already harvested, so it is skipped here.`,
  cure: "Exclude it from one of the two, or add the second copy with a File element.",
  related: [{ text: "It is harvested here.", place: first }],
  about: { attribute: "Include" },
}));

export const linkLoop = error(9310, (link: string, target: string) => ({
  text: `The link '${link}' leads back to '${target}', which contains it, so harvesting would never end.`,
  cure: "Remove the link, or leave it out with an Exclude that ends in its name and \\**.",
  about: { attribute: "Include" },
}));
export const unreadableFolder = error(9311, (folder: string, cause: string) => ({
  text: `The folder '${folder}' cannot be read for harvesting: ${cause}.`,
  cure: "Fix its permissions, or leave it out with an Exclude that ends in its name and \\**.",
  about: { attribute: "Include" },
}));
export const illegalHarvestedName = error(9312, (path: string) => ({
  text: `'${path}' has a name that Windows does not allow.`,
  cure: 'Rename it without \\ ? | > < : * ", or exclude it.',
  about: { attribute: "Include" },
}));
export const variableInHarvestedName = error(9780, (path: string, variable: string) => ({
  text: `'${path}' cannot be harvested: '${variable}' in its name would be taken for a variable.`,
  cure: "Rename it, or exclude it.",
  about: { attribute: "Include" },
}));
export const notAFile = advice(9313, (path: string) => ({
  text: `'${path}' is a broken link or a special file, so it is not harvested.`,
  cure: "Remove or exclude it.",
  about: { attribute: "Include" },
}));
export const ambiguousStart = advice(9315, (pattern: string, used: string, other: string) => ({
  text: `'${pattern}' is harvested from '${used}', as in WiX 7. WiX 6 would take it from the bind path '${other}'.`,
  cure: "Pass --wix 6 or --wix 7, or start the pattern with !(bindpath.Name) or $(sys.SOURCEFILEDIR).",
  about: { value: pattern },
}));
export const foundElsewhere = advice(9316, (patterns: string, folder: string) => ({
  text: `WiX finds no folder for '${patterns}' and harvests nothing. wick takes the files from '${folder}'.`,
  cure: "Start the pattern with !(bindpath.Name), and give that bind path as a full path. For WiX 6, pass --wix 6.",
  about: { attribute: "Include" },
}));
export const spacesInPattern = advice(9317, (pattern: string) => ({
  text: `The spaces around '${pattern}' count as part of the path, as in WiX, so it may match nothing.`,
  cure: "Remove the spaces and line breaks around each semicolon.",
  about: { value: pattern },
}));
export const exclusionSpelledOtherwise = advice(9318, (exclusion: string, inclusion: string, path: string) => ({
  text: `'${exclusion}' does not exclude '${path}': as in WiX, its folder must be spelled as '${inclusion}' spells it.`,
  cure: "Write the folder alike in both, with the same dots, and before WiX 7 in the same letter case as on disk.",
  about: { attribute: "Include", value: inclusion },
}));
export const stoppedByMissingFolder = advice(9319, (patterns: string, folder: string) => ({
  text: `As in WiX 5, nothing is harvested for '${patterns}', because the folder '${folder}' is missing.`,
  cure: "Create the folder, or remove the pattern that names it.",
  about: { attribute: "Include" },
}));
export const tooManyFolders = error(9314, (folder: string, most: number) => ({
  text: `Links under '${folder}' lead to the same folders more than ${most} times.`,
  cure: "Remove the links, or exclude them.",
  about: { attribute: "Include" },
}));
