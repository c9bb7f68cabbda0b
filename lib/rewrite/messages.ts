import { error } from "../diagnostics/message.ts";

export const encodingNotKept = error(9150, (encoding: string) => ({
  text: `The file cannot be rewritten, because wick could not write it back in ${encoding} as it is.`,
  cure: 'Save it as UTF-8, and declare encoding="utf-8".',
}));

export const tooLargeToRewrite = error(9151, (megabytes: number) => ({
  text: `The file is larger than ${megabytes} MB, the most that wick rewrites.`,
  cure: "Split it. If a tool writes it, have that tool write it anew.",
}));
