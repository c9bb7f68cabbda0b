import { advice, error, warning } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/**
 * The patterns of a `Files` element match no file, or only files that are excluded.
 * @example <Files Include="*.pdf" />
 */
export const nothingHarvested = warning(8600, (patterns: string) => ({
  text: `No file was harvested for '${patterns}'.`,
  cure: "Check Include and the Exclude elements. A relative pattern starts at the folder of the source file.",
  about: { attribute: "Include" },
}));
/**
 * The folder at the start of a pattern does not exist. Perhaps the program has not been built yet.
 * @example <Files Include="publish\**" />
 */
export const missingFolder = warning(8601, (folder: string) => ({
  text: `There is no folder '${folder}' to look for files in.`,
  cure: "Check the pattern. Only its last part can have wildcards, after an optional **.",
  about: { attribute: "Include" },
}));
/**
 * A pattern starts with `!(bindpath.Name)`, and the build was given no bind path of that name.
 * @cure Pass `-b Name=FOLDER`.
 * @example <Files Include="!(bindpath.Publish)\**" />
 */
export const unknownBindPath = warning(8601, (name: string) => ({
  text: `There is no bind path named '${name}' to look for files in.`,
  cure: `Pass -b ${name}=FOLDER.`,
  about: { value: name },
}));
/**
 * Two `Files` elements match the same file, and only the first takes it.
 * @example
 * <Files Include="*.txt" />
 * <Files Include="readme.*" />
 */
export const alreadyHarvested = warning(8602, (path: string, first: Place) => ({
  text: `The file '${path}' is already harvested, so it is skipped here.`,
  cure: "Exclude it from one of the two, or add the second copy with a File element.",
  related: [{ text: "It is harvested here.", place: first }],
  about: { attribute: "Include" },
}));

/**
 * `Files` follows links to folders, and this one points to a folder above itself.
 * @example A harvested folder has a link `current` that points to the folder itself.
 */
export const linkLoop = error(9310, (link: string, target: string) => ({
  text: `The link '${link}' leads back to '${target}', which contains it, so harvesting would never end.`,
  cure: "Remove the link, or leave it out with an Exclude that ends in its name and \\**.",
  about: { attribute: "Include" },
}));
/**
 * The system refuses to list a folder that a pattern reaches, so files could be missing from the package.
 * @example A pattern with `**` reaches a folder that belongs to another user.
 */
export const unreadableFolder = error(9311, (folder: string, cause: string) => ({
  text: `The folder '${folder}' cannot be read for harvesting: ${cause}.`,
  cure: "Fix its permissions, or leave it out with an Exclude that ends in its name and \\**.",
  about: { attribute: "Include" },
}));
/**
 * A harvested file or folder has a name that Linux and macOS allow and Windows does not.
 * @example A harvested folder has the file `report 12:30.txt`.
 */
export const illegalHarvestedName = error(9312, (path: string) => ({
  text: `'${path}' has a name that Windows does not allow.`,
  cure: 'Rename it without \\ ? | > < : * ", or exclude it.',
  about: { attribute: "Include" },
}));
/**
 * The names of harvested files go into the package's tables, where the binder would fill this piece in.
 * @example <Files Include="*.txt" />
 * @file !(loc.Title).txt A title.
 * @run wick build example.wxs
 */
export const variableInHarvestedName = error(9780, (path: string, variable: string) => ({
  text: `'${path}' cannot be harvested: '${variable}' in its name would be taken for a variable.`,
  cure: "Rename it, or exclude it.",
  about: { attribute: "Include" },
}));
/**
 * A pattern matches something that has no contents to pack.
 * @example A harvested folder has a link to a file that was deleted.
 */
export const notAFile = advice(9313, (path: string) => ({
  text: `'${path}' is a broken link or a special file, so it is not harvested.`,
  cure: "Remove or exclude it.",
  about: { attribute: "Include" },
}));
/**
 * WiX 6 and 7 start a relative pattern at different folders, and both folders exist here.
 * @example <Files Include="bin\**" />
 * @file bin/notes.txt Notes.
 * @file dist/bin/notes.txt Other notes.
 * @run wick build example.wxs -b dist
 */
export const ambiguousStart = advice(9315, (pattern: string, used: string, other: string) => ({
  text: `'${pattern}' is harvested from '${used}', as in WiX 7. WiX 6 would take it from the bind path '${other}'.`,
  cure: "Pass --wix 6 or --wix 7, or start the pattern with !(bindpath.Name) or $(sys.SOURCEFILEDIR).",
  about: { value: pattern },
}));
/**
 * WiX would harvest nothing for this pattern. wick found its folder from another starting point.
 * @example <Files Include="bin\**" />
 * @file dist/bin/notes.txt Notes.
 * @run wick build example.wxs -b dist
 */
export const foundElsewhere = advice(9316, (patterns: string, folder: string) => ({
  text: `WiX finds no folder for '${patterns}' and harvests nothing. wick takes the files from '${folder}'.`,
  cure: "Start the pattern with !(bindpath.Name), and give that bind path as a full path. For WiX 6, pass --wix 6.",
  about: { attribute: "Include" },
}));
/**
 * A list of patterns is split at its semicolons, and nothing is trimmed.
 * @example <Files Include="*.txt; *.exe" />
 */
export const spacesInPattern = advice(9317, (pattern: string) => ({
  text: `The spaces around '${pattern}' count as part of the path, as in WiX, so it may match nothing.`,
  cure: "Remove the spaces and line breaks around each semicolon.",
  about: { value: pattern },
}));
/**
 * WiX compares the paths of `Include` and `Exclude` as text, so two spellings of one folder do not match.
 * @example
 * <Files Include="bin\**">
 *   <Exclude Files=".\bin\*.pdb" />
 * </Files>
 * @file bin/app.pdb Symbols.
 * @run wick build example.wxs
 */
export const exclusionSpelledOtherwise = advice(9318, (exclusion: string, inclusion: string, path: string) => ({
  text: `'${exclusion}' does not exclude '${path}': as in WiX, its folder must be spelled as '${inclusion}' spells it.`,
  cure: "Write the folder alike in both, with the same dots, and before WiX 7 in the same letter case as on disk.",
  about: { attribute: "Include", value: inclusion },
}));
/**
 * With `--wix 5`, one missing folder ends the harvest of the whole element, other patterns included.
 * @example <Files Include="*.txt;publish\**" />
 * @run wick build example.wxs --wix 5
 */
export const stoppedByMissingFolder = advice(9319, (patterns: string, folder: string) => ({
  text: `As in WiX 5, nothing is harvested for '${patterns}', because the folder '${folder}' is missing.`,
  cure: "Create the folder, or remove the pattern that names it.",
  about: { attribute: "Include" },
}));
/**
 * Links make the same folders appear under ever more paths, and wick stops before the harvest explodes.
 * @example Each of 30 nested folders has two links to the next.
 */
export const tooManyFolders = error(9314, (folder: string, most: number) => ({
  text: `Links under '${folder}' lead to the same folders more than ${most} times.`,
  cure: "Remove the links, or exclude them.",
  about: { attribute: "Include" },
}));
