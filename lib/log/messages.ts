import { error } from "../diagnostics/message.ts";

export const notALog = error(9960, (path: string) => ({
  text: `'${path}' holds no line of a Windows Installer log.`,
  cure: "Make one with msiexec /i app.msi /l*v app.log. A bundle's own log names the log of each of its packages.",
}));

export const unreadableLog = error(9961, (path: string, why: string) => ({
  text: `The log '${path}' cannot be read: ${why}.`,
  cure: "Check the path and its permissions.",
}));

export const noSuchRun = error(9962, (path: string, wanted: number, count: number) => ({
  text: `'${path}' has no run ${wanted}: it holds ${count}.`,
  cure: "Leave out --run to read the last one.",
}));

export const unknownLogCodepage = error(9963, (codepage: string) => ({
  text: `'${codepage}' is not an ANSI code page of Windows.`,
  cure: "Give 874, 932, 936, 949, 950, or one from 1250 to 1258.",
}));

export const severalLogs = error(9964, (first: string, second: string) => ({
  text: `${first} and ${second} are both logs, so nothing has changed.`,
  cure: "Load one at a time.",
}));
