// What differs between the systems that the tests run on.

import { fileURLToPath } from "node:url";

/** A path inside the checkout. */
export function checkoutPath(relative = ""): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** Options for a test of what only Linux and macOS have: modes, sh, any name, and links without a privilege. */
export const UNIX_ONLY = { ignore: Deno.build.os === "windows" };

export const WINDOWS_ONLY = { ignore: Deno.build.os !== "windows" };

/** A text with this system's separator for each slash. */
export function nativeSlashes(text: string): string {
  return Deno.build.os === "windows" ? text.replaceAll("/", "\\") : text;
}

/** A path with slashes, on any system. */
export function forwardSlashes(path: string): string {
  return Deno.build.os === "windows" ? path.replaceAll("\\", "/") : path;
}
