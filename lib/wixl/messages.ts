import { advice, error } from "../diagnostics/message.ts";

/**
 * wixl has a smaller preprocessor than WiX, and this instruction is malformed or unpaired in it.
 * @example v3
 * <Property Id="MODE" Value="full" />
 * <?endif?>
 * @run wick wixl example.wxs
 */
export const badInstruction = error(9361, (target: string, problem: string) => ({
  text: `<?${target}?> ${problem}.`,
  cure: "wixl has define NAME = VALUE, undef, if, ifdef, ifndef, else, endif, include, require, warning and error.",
}));

/**
 * wixl reads only variables with the prefixes `var`, `env` and `sys`, and few of the last.
 * @example v3 <Property Id="BUILD" Value="$(sys.WIXVERSION)" />
 * @run wick wixl example.wxs
 */
export const badVariable = error(9362, (written: string) => ({
  text: `'${written}' is not a variable that wixl reads.`,
  cure: "Write $(var.Name), $(env.Name), or $(sys.Name) for CURRENTDIR, SOURCEFILEDIR, SOURCEFILEPATH or BUILDARCH.",
}));

/**
 * The condition of an `<?if?>` does not follow wixl's syntax.
 * @example v3
 * <?if (1 = 1 ?>
 * <?endif?>
 * @run wick wixl example.wxs
 */
export const badCondition = error(9363, (condition: string, problem: string) => ({
  text: `The condition '${condition}' ${problem}.`,
  cure: 'Compare variables, whole numbers, words and quoted texts, as in $(var.Arch) = "x64".',
}));

/**
 * wixl reads this in a way that its author may not expect, and wick does the same to give the same package.
 * @cure Change the source as the message suggests, unless that reading is meant.
 * @example v3
 * <?if "yes" ?>
 * <?endif?>
 * @run wick wixl example.wxs
 */
export const wixlsWay = advice(9364, (what: string, cure: string) => ({ text: `As in wixl, ${what}.`, cure }));

/**
 * wixl accepts this attribute and does nothing with it, and wick does the same to give the same package.
 * @example v3 in Product <Package Compressed="no" />
 * @run wick wixl example.wxs
 */
export const attributeLeftOut = advice(9365, (element: string, attribute: string, why: string) => ({
  text: `${element}/@${attribute} is left out, as wixl leaves it: ${why}.`,
  cure: "Correct it or remove it.",
  about: { attribute, isName: true },
}));

/**
 * Versions of wixl differ on whether `--arch x64` makes components 64-bit by default.
 * @example v3
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Id="App" Source="app.exe" />
 *   </Component>
 * </DirectoryRef>
 * @run wick wixl example.wxs --arch x64
 */
export const bitnessByVersion = advice(9366, (element: string, version: string, is64Bit: boolean) => ({
  text: `A ${element} without Win64 is ${
    is64Bit ? 64 : 32
  }-bit here, as in wixl ${version}. wixl changed that in 0.102.`,
  cure: "Set Win64 on each Component and RegistrySearch, or name the wixl of your last release with --wixl-version.",
}));

/**
 * The sources given to wixl have no `Product`, or more than one.
 * @example v3
 * <Wix>
 *   <Fragment />
 * </Wix>
 * @run wick wixl example.wxs
 */
export const productCount = error(9367, (count: number) => ({
  text: `The sources have ${count} Product elements, and wixl builds from one.`,
  cure: "Name all the sources of one product.",
}));

/**
 * wixl builds no merge modules or patches, and reads nothing else at the top of a source.
 * @example v3 <Module />
 * @run wick wixl example.wxs
 */
export const notASection = error(9368, (name: string) => ({
  text: `wixl takes only Product and Fragment elements in a Wix element, not ${name}.`,
  cure: "Move it into one of those. For WiX's other sources, use 'wick build'.",
}));

/**
 * The source uses a folder of Windows without defining it. wixl lets that pass, and wick adds the row so that the
 * package is sound.
 * @cure Add a `Directory` with that Id under `TARGETDIR`.
 * @example v3
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Id="App" Source="app.exe" />
 *     <Shortcut Id="Start" Name="Acme" Directory="DesktopFolder" Target="[INSTALLFOLDER]app.exe" />
 *   </Component>
 * </DirectoryRef>
 * @run wick wixl example.wxs
 */
export const directoryAdded = advice(9369, (id: string) => ({
  text: `No Directory defines ${id}, so it is added under TARGETDIR.`,
  cure: `Add <Directory Id="${id}" /> there.`,
}));

/**
 * wixl-heat writes file names into source, and wixl has no way to escape the start of a variable there.
 * @example The list given to `wixl-heat` has the file `price$(net).txt`.
 */
export const unlistableName = error(9370, (path: string) => ({
  text: `The name '${path}' holds '$(', which wixl would read as a variable however it is written.`,
  cure: "Rename it, or leave it out with --exclude.",
}));

/**
 * wixl-heat takes only the paths that start with its prefix, compared as text.
 * @cure Give wixl-heat one path on each line, spelt as the prefix is.
 * @example The paths come from `find ./dist`, and the prefix is `dist/`.
 */
export const nothingListed = advice(9371, (prefix: string) => ({
  text: `No file in the input starts with '${prefix}' and passes --exclude, so the result has no components.`,
  cure: "Give wixl-heat one path a line, spelt as the prefix is: find dist | wixl-heat -p dist/",
}));

/**
 * wick limits the size of the list that wixl-heat reads, and the depth of each path.
 * @cure Check that the input is the list of one product's files, with a path on each line.
 * @example A disk image is piped into `wixl-heat` in place of a list.
 */
export const listTooLarge = error(9372, (what: string) => `The list of files has ${what}.`);
