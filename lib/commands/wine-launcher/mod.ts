import { MARK } from "../launchers.ts";
import program from "./launcher.exe" with { type: "bytes" };

/** A `TOOL.exe` that Wine waits for. It runs the script `TOOL` beside it, and ends as that does. */
export const WINE_LAUNCHER: Uint8Array = new Uint8Array([...program, ...new TextEncoder().encode(MARK)]);
