import type { LogBytes } from "../../../lib/log/lines.ts";
import { parseLog } from "../../../lib/log/read.ts";
import { reportOn } from "../../../lib/log/report.ts";

const PREFIX = "MSI (s) (3C:8C) [10:00:01:000]: ";

const WINDOWS = `=== Verbose logging started: 5/13/2025  10:00:00 ===
@******* RunEngine:
@Command Line: PASSWORD=a b REMOVE="ALL"
@PROPERTY CHANGE: Modifying A property. Its current value is 'C:\\Users\\x y\\'. Its new value: 'b'.
@Skipping action: B (condition is false)
@Feature: F; Installed: Absent;   Request: Local;   Action: Local
@Doing action: RemoveExistingProducts
MSI (s) (3C:F0) [10:00:02:000]: ******* RunEngine:
Property(N): ProductVersion = 1.0
@Doing action: InstallFinalize
@Executing op: ActionStart(Name=A,,)
@Note: 1: 1722 2: A 3: -2147287035
CustomAction A returned actual error code 1603 (note)
@Product: P -- Error 1722. System error 5.
Aktion beendet um 10:00:01: InstallFinalize. Rückgabewert 3.
@Executing op: Header(LangId=1049,ScriptType=2)
@Executing op: CustomActionRollback(Action=U,)
@Windows Installer did. Name: P. Version: 1.0. Language: 1033. Maker: M. Status: 1603.
@MainEngineThread is returning 1603
`.replaceAll("@", PREFIX).replaceAll("\n", "\r\n");

const WINE = `Action start 1:00:00: INSTALL.
Action start 1:00:00: A.
Action ended 1:00:01: A. Return value 0.
Property(S): MsiHiddenProperties = B
Action ended 1:00:01: INSTALL. Return value 0.
Action start 1:00:02: U.
`;

function fileOf(bytes: Uint8Array): LogBytes {
  return {
    readAt(target: Uint8Array, offset: number): number {
      const piece = bytes.subarray(offset, offset + target.length);
      target.set(piece);
      return piece.length;
    },
  };
}

export default {
  name: "log",
  samples(): Promise<Uint8Array[]> {
    const wide = new Uint8Array(Uint16Array.from(`\ufeff${WINDOWS}`, (unit) => unit.charCodeAt(0)).buffer);
    return Promise.resolve([wide, ...[WINDOWS, WINE].map((text) => new TextEncoder().encode(text))]);
  },
  run(bytes: Uint8Array): void {
    reportOn(parseLog(fileOf(bytes), "fuzz.log"));
  },
};
