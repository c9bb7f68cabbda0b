import { error } from "../diagnostics/message.ts";

/**
 * The file has none of the lines that Windows Installer writes. The log of a setup program around a package is not one.
 * @example wick log readme.txt
 */
export const notALog = error(9960, (path: string) => ({
  text: `'${path}' holds no line of a Windows Installer log.`,
  cure: "Make one with msiexec /i app.msi /l*v app.log. A bundle's own log names the log of each of its packages.",
}));

/**
 * The log does not exist, is a folder, or may not be read.
 * @example wick log missing.log
 */
export const unreadableLog = error(9961, (path: string, why: string) => ({
  text: `The log '${path}' cannot be read: ${why}.`,
  cure: "Check the path and its permissions.",
}));

/**
 * A log may hold several runs, and `--run` asks for a higher number than it has.
 * @example
 * @file install.log
 * === Verbose logging started: 1/2/2026  10:00:00  Build type: SHIP UNICODE 5.00.10011.00 ===
 * MSI (c) (A4:B8) [10:00:00:000]: Resetting cached policy values
 * @run wick log install.log --run 3
 */
export const noSuchRun = error(9962, (path: string, wanted: number, count: number) => ({
  text: `'${path}' has no run ${wanted}: it holds ${count}.`,
  cure: "Leave out --run to read the last one.",
}));

/**
 * `--codepage` says how to read a log that is not Unicode, and takes only the code pages that Windows writes those in.
 * @example wick log readme.txt --codepage 437
 */
export const unknownLogCodepage = error(9963, (codepage: string) => ({
  text: `'${codepage}' is not an ANSI code page of Windows.`,
  cure: "Give 874, 932, 936, 949, 950, or one from 1250 to 1258.",
}));

/**
 * The REPL holds one log at a time.
 * @example
 * @file install.log MSI (c) (A4:B8) [10:00:00:000]: Resetting cached policy values
 * @file repair.log MSI (c) (A4:B8) [10:00:00:000]: Resetting cached policy values
 * @run :load install.log repair.log
 */
export const severalLogs = error(9964, (first: string, second: string) => ({
  text: `${first} and ${second} are both logs, so nothing has changed.`,
  cure: "Load one at a time.",
}));
