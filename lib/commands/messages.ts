import { advice, error } from "../diagnostics/message.ts";

export const noDebugDatabase = advice(9203, (flag: string) => ({
  text: `${flag} asks for a .wixpdb file, and wick writes none.`,
  cure: "Remove the flag. `wick inspect` and `wick repl` look inside a package or a build.",
}));

export const wouldOverwrite = error(9204, (path: string, cure: string) => ({
  text: `'${path}' is already there.`,
  cure,
}));

export const noExeLaunchers = advice(9205, () => ({
  text: "Only .cmd launchers were written, and some programs look for .exe files.",
  cure: "Run 'shims' from the compiled wick.exe to get those.",
}));
