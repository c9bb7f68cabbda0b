import type { ByteSource } from "../formats/byte-source.ts";
import { readFontVersion } from "../formats/font/version.ts";
import { md5, MD5_START, type Md5State } from "../formats/md5/md5.ts";
import { readPeVersion } from "../formats/pe/version.ts";
import type { Host } from "../system/host.ts";
import { Payload } from "./payload.ts";
import type { FileFacts } from "./plan.ts";

const STEP = 1 << 18;
let buffer: Uint8Array | undefined;

/** The facts of a file that has a version: an executable, a DLL or a TrueType font. */
export function versionFacts(source: ByteSource): FileFacts | undefined {
  const executable = readPeVersion(source);
  if (executable !== undefined) {
    const { version, languages } = executable;
    return languages.length > 0 ? { version, language: languages.join(",") } : { version };
  }
  const version = readFontVersion(source);
  return version === undefined ? undefined : { version };
}

/** The facts of a file that has no version. Windows Installer hashes an empty file to zeros. */
export function hashFacts(digest: Md5State, size: number): FileFacts {
  return { hash: size === 0 ? [0, 0, 0, 0] : [digest[0], digest[1], digest[2], digest[3]] };
}

/** The version and language, or else the hash, of a file that goes in no cabinet. */
export function readFileFacts(host: Host, path: string, size: number, hashes = true): FileFacts {
  using payload = new Payload(host, path, size);
  const versioned = versionFacts(payload);
  if (versioned !== undefined || !hashes) return versioned ?? {};
  buffer ??= new Uint8Array(STEP + 1);
  let state = MD5_START, offset = 0;
  do {
    const length = Math.min(STEP, size - offset);
    payload.readInto(buffer, offset, length);
    offset += length;
    state = md5(state, buffer.subarray(0, length), offset === size ? size : undefined);
  } while (offset < size);
  return hashFacts(state, size);
}
