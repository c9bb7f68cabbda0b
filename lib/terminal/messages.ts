import { error } from "../diagnostics/message.ts";

export const internalError = error(1, (description: string) => ({
  text: `wick met a fault of its own: ${description}`,
  cure: "Please report it, with the output of the same command run with WICK_DEBUG=1.",
}));

export const cannotPrint = error(9200, (reason: string) => `Cannot write to standard output: ${reason}`);
