// Logs in the forms that Windows writes, about an invented product.

import { parseLog } from "../../lib/log/read.ts";
import { reportOn } from "../../lib/log/report.ts";

export const server = (text, time = "10:00:01:000", thread = "8C") => `MSI (s) (3C:${thread}) [${time}]: ${text}`;
export const client = (text, time = "10:00:00:000") => `MSI (c) (A0:14) [${time}]: ${text}`;
export const ended = (name, value) => `Action ended 10:00:01: ${name}. Return value ${value}.`;
export const doing = (name, say = server) => [say(`Doing action: ${name}`), `Action start 10:00:01: ${name}.`];
export const ran = (name, say = server) => [...doing(name, say), ended(name, 1)];
export const returned = (name, code) =>
  `CustomAction ${name} returned actual error code ${code} (note this may not be 100% accurate)`;
export const script = (type, time?) =>
  server(`Executing op: Header(Signature=1,LangId=1033,ScriptType=${type},)`, time);
export const inScript = (name, time?) => server(`Executing op: ActionStart(Name=${name},,)`, time);

/** A silent run around some lines. */
export function silentLog(body, result, { commandLine = "", properties = {} } = {}) {
  const dump = { ProductName: "Test", ProductVersion: "1.0.0", UILevel: 2, VersionNT: 603, ...properties };
  return [
    "=== Verbose logging started: 5/13/2025  10:00:00  Build type: SHIP UNICODE 5.00.10011.00 ===",
    client("******* RunEngine:"),
    server("******* RunEngine:"),
    server("Note: 1: 2205 2:  3: Error "),
    server(`Command Line: ${commandLine} CLIENTUILEVEL=3 `),
    ...doing("INSTALL"),
    ...body.flat(),
    ended("INSTALL", result === 1602 ? 2 : result === 1603 ? 3 : 1),
    ...Object.entries(dump).map(([name, value]) => `Property(S): ${name} = ${value}`),
    server(`MainEngineThread is returning ${result}`),
    client(`MainEngineThread is returning ${result}`),
    "=== Verbose logging stopped: 5/13/2025  10:00:50 ===",
  ];
}

/** An install in which one deferred action is allowed to fail, the next is not, and a third fails in the rollback. */
export const DEFERRED_FAILURE = silentLog(
  [
    ran("CostFinalize"),
    server("Feature: Main; Installed: Absent;   Request: Local;   Action: Local"),
    server("Component: Core; Installed: Local;   Request: Absent;   Action: Null"),
    server("Component: __Core65; Installed: Null;   Request: Local;   Action: Local"),
    ran("Configure"),
    doing("InstallFinalize"),
    script(1),
    inScript("InstallFiles", "10:00:02:000"),
    inScript("Optional", "10:00:32:000"),
    inScript("Configure", "10:00:33:000"),
    "CustomAction Optional returned actual error code 1 but will be translated to success due to continue marking",
    "WixQuietExec:  Error 0x80070005: 上不 Zugriff für Jürgen",
    returned("Configure", 1603),
    ended("InstallFinalize", 3),
    script(2, "10:00:38:000"),
    inScript("Configure"),
    inScript("Undo"),
    server("Executing op: CustomActionRollback(Action=Undo,ActionType=3329,,)"),
    returned("Undo", 5),
    inScript("InstallFiles", "10:00:40:000"),
  ],
  1603,
  { properties: { MODE: "server", DB_PASSWORD: "hunter22" } },
);

export const utf8 = (lines) => new TextEncoder().encode(`${lines.join("\r\n")}\r\n`);
export const utf16 = (lines, mark = "\ufeff") =>
  new Uint8Array(Uint16Array.from(`${mark}${lines.join("\r\n")}\r\n`.split(""), (unit) => unit.charCodeAt(0)).buffer);

/** Bytes as a file. */
export function fileOf(bytes) {
  return {
    readAt(target, offset) {
      const piece = bytes.subarray(offset, offset + target.length);
      target.set(piece);
      return piece.length;
    },
  };
}

export const logOf = (lines, options = {}) =>
  parseLog(fileOf(Array.isArray(lines) ? utf16(lines) : lines), "a.log", options);
export const reportOf = (lines, options = {}) => reportOn(logOf(lines, options));
