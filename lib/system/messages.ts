import { error } from "../diagnostics/message.ts";

/**
 * The system refused to create or replace an output.
 * @cure Check the path, its permissions and the free space, and that no program has the file open. Then run the command
 * again.
 * @example The output is in a folder that the user may not write to, or an installer still has the old file open.
 */
export const cannotWrite = error(283, (path: string, cause: string, isUndone: boolean = true) => ({
  text: `'${path}' cannot be written: ${cause}.`,
  cure: isUndone
    ? "Earlier output is untouched. Check the path, its permissions and the free space, and that no program has it open."
    : "Some earlier output could not be put back either. Mend the cause and run this again, which restores it first.",
}));

/**
 * The command would overwrite a file that it reads.
 * @example <File Source="app.msi" />
 * @run wick build example.wxs -o app.msi
 */
export const outputIsInput = error(9002, (path: string) => ({
  text: `'${path}' is both an input and an output.`,
  cure: "Choose another name or folder for the output.",
}));

/**
 * Two files that one command writes have the same path, letter case aside.
 * @example
 * <Media Id="1" Cabinet="setup.msi" />
 * <File Source="app.exe" />
 * @run wick build example.wxs -o setup.msi
 */
export const outputTwice = error(9004, (path: string) => ({
  text: `Two of the outputs would both be '${path}'.`,
  cure: "Give the package, each cabinet and each uncompressed file a name of its own.",
}));

/**
 * Runs that write the same output take turns, and this one has waited too long for another.
 * @example A second build starts while the first waits at a signing command.
 */
export const outputBusy = error(9005, (path: string, seconds: number) => ({
  text: `Another run of wick has been writing '${path}' for over ${seconds} seconds.`,
  cure: "Let it finish or end it, or choose another output.",
}));

/**
 * A file stands where the output needs a folder, or something that is no plain file has the output's name.
 * @example <Package />
 * @run wick build example.wxs -o readme.txt/app.msi
 */
export const unwritableTarget = error(9622, (path: string, why: string) => ({
  text: `'${path}' cannot be written: ${why}.`,
  cure: "Choose an empty folder that you may write to.",
}));

/**
 * Looking at a path gave an error of the disk itself. wick stops, since going on might leave a file out.
 * @example A network drive drops out during the build.
 */
export const diskFailed = error(9007, (path: string, cause: string) => ({
  text: `The system could not say what is at '${path}': ${cause}.`,
  cure: "Check the disk or the network drive, and run this again.",
}));
