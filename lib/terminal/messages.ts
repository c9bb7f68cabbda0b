import { error } from "../diagnostics/message.ts";

/**
 * This is a bug in wick, whatever the input.
 * @example wick's own code throws an error that nothing expects.
 */
export const internalError = error(1, (description: string) => ({
  text: `wick met a fault of its own: ${description}`,
  cure: "Please report it, with the output of the same command run with WICK_DEBUG=1.",
}));

/**
 * The system refused the text that wick prints.
 * @cure Check the file or device that the output is redirected to.
 * @example The output of `wick export` is redirected to a file on a full disk.
 */
export const cannotPrint = error(9200, (reason: string) => `Cannot write to standard output: ${reason}`);
