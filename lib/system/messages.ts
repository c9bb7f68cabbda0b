import { error } from "../diagnostics/message.ts";

export const cannotWrite = error(283, (path: string, cause: string, isUndone: boolean = true) => ({
  text: `'${path}' cannot be written: ${cause}.`,
  cure: isUndone
    ? "Earlier output is untouched. Check the path, its permissions and the free space, and that no program has it open."
    : "Some earlier output could not be put back either. Mend the cause and run this again, which restores it first.",
}));

export const outputIsInput = error(9002, (path: string) => ({
  text: `'${path}' is both an input and an output.`,
  cure: "Choose another name or folder for the output.",
}));

export const outputTwice = error(9004, (path: string) => ({
  text: `Two of the outputs would both be '${path}'.`,
  cure: "Give the package, each cabinet and each uncompressed file a name of its own.",
}));

export const outputBusy = error(9005, (path: string, seconds: number) => ({
  text: `Another run of wick has been writing '${path}' for over ${seconds} seconds.`,
  cure: "Let it finish or end it, or choose another output.",
}));

export const unwritableTarget = error(9622, (path: string, why: string) => ({
  text: `'${path}' cannot be written: ${why}.`,
  cure: "Choose an empty folder that you may write to.",
}));

export const diskFailed = error(9007, (path: string, cause: string) => ({
  text: `The system could not say what is at '${path}': ${cause}.`,
  cure: "Check the disk or the network drive, and run this again.",
}));
