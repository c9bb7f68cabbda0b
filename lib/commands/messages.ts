import { advice, error } from "../diagnostics/message.ts";

/**
 * wick writes a .wixpdb only to name a package that it builds from sources. It writes none for a .wixproj or in `pyro`.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 * </Project>
 * @run wick build setup.wixproj -pdbtype full
 */
export const noDebugDatabase = advice(9203, (flag: string) => ({
  text: `${flag} asks for a .wixpdb file, and wick writes none here.`,
  cure: "Remove the flag. Patches are made from the .msi files, and `wick inspect` looks inside any output.",
}));

/**
 * The command would replace a file that it did not make, such as a source in the folder given to `wick init`.
 * @cure Name a new folder, or another output file.
 * @example
 * wick init hello
 * wick init hello
 */
export const wouldOverwrite = error(9204, (path: string, cure: string) => ({
  text: `'${path}' is already there.`,
  cure,
}));

/**
 * The command line has one of MSBuild's flags for a log file. wick accepts it so that scripts keep working.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 * </Project>
 * @run wick build setup.wixproj -bl
 */
export const noMsbuildLog = advice(9325, () => ({
  text: "A flag asks for a log of MSBuild's, and wick writes none.",
  cure: "Remove the flag. --sarif FILE writes the messages to a file.",
}));
