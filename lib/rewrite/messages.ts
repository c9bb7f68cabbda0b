import { advice, error } from "../diagnostics/message.ts";

/**
 * A file is only rewritten if wick can write its unchanged text back byte for byte. That fails for an encoding with
 * shift states, and for a file that spells one character in two ways.
 * @example A source is saved as ISO-2022-JP.
 */
export const encodingNotKept = error(9150, (encoding: string) => ({
  text: `The file cannot be rewritten, because wick could not write it back in ${encoding} as it is.`,
  cure: 'Save it as UTF-8, and declare encoding="utf-8".',
}));

/**
 * Formatting and converting hold a whole file in memory, with all its white space.
 * @example A harvested source of 60 MB is given to `wick format`.
 */
export const tooLargeToRewrite = error(9151, (megabytes: number) => ({
  text: `The file is larger than ${megabytes} MB, the most that wick rewrites.`,
  cure: "Split it. If a tool writes it, have that tool write it anew.",
}));

/**
 * Only the sources, includes, localizations and projects of WiX 3 can be converted.
 * @cure Leave the file out. wick builds the sources of WiX 2 as they are.
 * @example A WiX 2 source, or some other XML file, is given to `wick convert`.
 */
export const notConvertible = error(9152, (reason: string, cure: string) => ({
  text: `This file cannot be converted: ${reason}.`,
  cure,
}));

/**
 * The rest of the file was converted, but this part has no sure equivalent in v4. A comment that starts with
 * `TODO(convert)` stands before it.
 * @cure Convert the part by hand as the comment says, and remove the comment.
 * @example A v3 source has a script with a preprocessor variable in its text.
 */
export const cannotConvert = error(9153, (what: string, cure: string) => ({
  text: `Not converted: ${what}.`,
  cure,
}));

/**
 * v4 has no way to say exactly what the v3 source said, so the conversion took the nearest thing.
 * @cure Nothing, if the difference does not matter to your package.
 * @example A v3 Package has `ReadOnly="yes"`.
 */
export const behaviourChanges = advice(9154, (text: string, cure?: string) => ({ text, cure }));

/**
 * v3 took the package's platform from `Package/@Platform`. Later versions take it only from the command line or the
 * project.
 * @cure Add the `-arch` to your build, or set `InstallerPlatform` in the .wixproj.
 * @example A v3 Package has `Platform="x64"`, and is converted without `-arch x64`.
 */
export const platformMoved = advice(9155, (arch: string) => ({
  text: `The source can no longer name its platform, so the build must now have -arch ${arch}.`,
  cure: "If it had that already, give it to the conversion too: it decides which components are 64-bit.",
}));

/**
 * A v3 package without `InstallScope` and `ALLUSERS` is registered for one user, yet may ask for elevation. v4 has no
 * such scope. `perUser` is the one that still finds the installed versions.
 * @example A v3 Package without `InstallScope` is converted.
 */
export const noLongerElevated = advice(9156, () => ({
  text: 'The package had no ALLUSERS, so it now has Scope="perUser", and no longer asks for elevation.',
  cure: 'If it writes to Program Files or HKLM, it needs Scope="perMachine", which does not upgrade per-user installs.',
}));

/**
 * v3 makes a file's Id from its name, and later versions from a hash. The name comes from a variable that no source or
 * flag gives a value.
 * @example A File has `Source="$(var.Program)"` and no Id, and is converted without `-d Program=...`.
 */
export const idChanges = advice(9157, (name: string) => ({
  text: `The file '${name}' will get another Id, because its name is not known.`,
  cure: "Convert with the build's flags, or give the File its old Id.",
}));

/**
 * v4 generates other GUIDs than v3 from a registry key path. The conversion writes the old one out, unless the path
 * holds a value that it does not know or a conditional chooses the path.
 * @example A component's key path has `Key="Software\$(var.Maker)"`, and is converted without `-d Maker=...`.
 */
export const guidChanges = advice(9158, () => ({
  text: "This component will get another GUID, because its registry key path is not known.",
  cure: "Convert with the build's flags, or build with -bcgg, which hashes registry paths as v3 did.",
}));

/**
 * v4 would generate another GUID for the component, so the one of the v3 build was written out. It no longer follows
 * the component's key path.
 * @example A component with a generated GUID is in a Directory without a Name.
 */
export const guidFromOneBuild = advice(9159, () => ({
  text: "This component now has the GUID that it had in the build with these flags.",
  cure: "If another platform, culture or version gives it another key path, give it another GUID there.",
}));

/**
 * The element belongs to an extension that wick does not have, so nothing has checked it against v4.
 * @example A source with `iis:WebSite` is converted.
 */
export const onlyNamespaceConverted = advice(9160, (element: string) => ({
  text: `wick does not know ${element}, and has not checked it or its content against v4.`,
  cure: "Compare it with the documentation of its extension.",
}));

/**
 * The sources were built before and after their conversion, and something that an upgrade relies on differs.
 * @example A component's registry rows come from a COM class whose icon v4 registers under another key.
 */
export const packageDiffers = error(9161, (what: string, before: string, after: string) => ({
  text: `The conversion changes ${what}: it was ${before}, and is now ${after}.`,
  cure: "Mend the converted source, and compare a build with a released package by 'wick diff --upgrade'.",
}));

/**
 * A conversion is proved by building the sources before and after it, and they do not build as they were given.
 * @example `wick convert` is given one fragment of a product, or a product without its `-d` flags.
 */
export const notProved = advice(9162, (reason: string) => ({
  text: `The conversion is not proved, because the v3 sources do not build: ${reason}`,
  cure: "For a proof, convert all the sources of a package together, with the flags of its build.",
}));

/**
 * A table that upgrades do not rely on has fewer rows from the sources after the conversion than before it.
 * @example A control has two Condition elements with one Action, which become one condition.
 */
export const fewerRows = advice(9163, (table: string, before: number, after: number) => ({
  text: `The sources gave the ${table} table ${before} rows, and now give it ${after}.`,
  cure: "Compare the two packages with 'wick diff'.",
}));

/**
 * Two actions are scheduled against the same one. v3 orders them by name, and later versions in the order of linking.
 * @example Two Custom elements both have `After="InstallFiles"`, and the later one has the earlier name.
 */
export const actionsReordered = advice(9164, (first: string, second: string, sequence: string) => ({
  text: `In ${sequence}, '${first}' ran before '${second}', and now runs after it.`,
  cure: `If the order matters, schedule '${second}' with After="${first}".`,
}));
