import { md5, MD5_START } from "../formats/md5/md5.ts";
import { sha1 } from "../formats/sha1/sha1.ts";
import type { Dialect } from "./section.ts";

// Upgrades depend on every value made here being the one that WiX makes.

const utf8 = new TextEncoder();
let buffer = new Uint8Array(1024);

function room(size: number): Uint8Array {
  if (buffer.length < size) buffer = new Uint8Array(size);
  return buffer;
}

/** The text as UTF-16LE after `prefix`, in a buffer that the next call reuses. */
function utf16(text: string, prefix: Uint8Array = buffer.subarray(0, 0)): Uint8Array {
  const bytes = room(prefix.length + text.length * 2);
  bytes.set(prefix);
  let at = prefix.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[at++] = unit;
    bytes[at++] = unit >> 8;
  }
  return bytes.subarray(0, at);
}

function md5Bytes(bytes: Uint8Array): Uint8Array {
  const words = md5(MD5_START, bytes, bytes.length);
  const digest = new Uint8Array(16);
  for (let byte = 0; byte < 16; byte++) digest[byte] = words[byte >> 2] >>> 8 * (byte & 3);
  return digest;
}

/** How names are hashed: by dialect, or as WiX v3 does under `-fips`. */
export type Hashing = Dialect | "v3-fips";

function hash(hashing: Hashing, inputs: readonly (string | undefined)[], encoding: "hex" | "base64"): string {
  const text = inputs.join("|");
  const bytes = hashing === "v4" ? room(text.length * 3) : utf16(text);
  const message = hashing === "v4" ? bytes.subarray(0, utf8.encodeInto(text, bytes).written) : bytes;
  const digest = hashing === "v3" ? md5Bytes(message) : sha1(message);
  return encoding === "hex" ? digest.toHex() : digest.toBase64();
}

/** Lower-cases one character at a time, as .NET's invariant culture does. */
export function lowerInvariant(text: string): string {
  return /[İΣ]/.test(text) ? text.replace(/[^İ]/gu, (letter) => letter.toLowerCase()) : text.toLowerCase();
}

/** Upper-cases as .NET's invariant culture does: `ß` does not become `SS`, and no other letter becomes `I` or `S`. */
export function upperInvariant(text: string): string {
  return text.replace(
    /[^ıſ]/gu,
    (letter) => letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  );
}

/** The identifier that WiX generates for a row without an Id. */
export function generateIdentifier(hashing: Hashing, prefix: string, inputs: readonly (string | undefined)[]): string {
  if (hashing !== "v4") return prefix + hash(hashing, inputs, "hex").slice(0, 32).toUpperCase();
  return prefix + hash(hashing, inputs, "base64").slice(0, -1).replaceAll("+", ".").replaceAll("/", "_");
}

const SHORT_NAME = /^[^\\?|><:/*"+,;=[\]. ]{1,8}(\.[^\\?|><:/*"+,;=[\]. ]{0,3})?$/;
const WILDCARD_SHORT_NAME = /^([^\\|><:/"+,;=[\]. ]{1,16})(?:\.([^\\|><:/"+,;=[\]. ]{0,6}))?$/;

/** Whether a name is valid 8.3. With wildcards, `*` takes no room. */
export function isShortName(name: string, allowWildcards = false): boolean {
  if (!allowWildcards) return SHORT_NAME.test(name);
  const match = WILDCARD_SHORT_NAME.exec(name);
  const width = (part = ""): number => part.replaceAll("*", "").length;
  return match !== null && width(match[1]) <= 8 && width(match[2]) <= 3;
}

/** What kind of name is shortened: folders drop their extension, and patterns may keep wildcards in theirs. */
export type NameKind = "folder" | "file" | "pattern";

/** The 8.3 name that WiX generates for a long one. */
export function generateShortName(
  hashing: Hashing,
  longName: string,
  kind: NameKind,
  inputs: readonly (string | undefined)[],
): string {
  // WiX 3 keeps the case of a name that is all one localized string.
  const lower = /^[!$]\(loc\.[\w.]+\)$/.test(longName) ? longName : lowerInvariant(longName);
  const stem = hash(hashing, [lower, ...inputs], "base64").slice(0, 8).replaceAll("+", "-").replaceAll("/", "_");
  const dot = lower.lastIndexOf(".");
  const extension = kind === "folder" || dot < 0 || dot === lower.length - 1 ? "" : lower.slice(dot, dot + 4);
  return lowerInvariant(isShortName(stem + extension, kind === "pattern") ? stem + extension : stem);
}

/** A name-based GUID in braces. WiX hashes the name as UTF-16, so a stock UUIDv5 routine gives other values. */
export function nameBasedGuid(namespace: string, name: string, algorithm: "sha1" | "md5" = "sha1"): string {
  const message = utf16(name, Uint8Array.fromHex(namespace.replace(/[{}-]/g, "")));
  const hex = (algorithm === "sha1" ? sha1(message) : md5Bytes(message)).toHex().toUpperCase();
  const version = algorithm === "sha1" ? "5" : "3";
  const variant = "89AB"[parseInt(hex[16], 16) & 3];
  return `{${hex.slice(0, 8)}-${hex.slice(8, 12)}-${version}${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${
    hex.slice(20, 32)
  }}`;
}
