// Guid and Uri, and the hashes and encodings of `[MSBuild]`.

import { type Caller, count, enumNames, type Instance, type Members, noAnswer, text, type Value } from "./values.ts";

function guid(written: Value): Instance {
  const digits = text(written).trim().replace(/^\{(.*)\}$|^\((.*)\)$/, "$1$2").replaceAll("-", "").toLowerCase();
  const usual = (/^([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})$/.exec(digits) ?? noAnswer()).slice(1)
    .join("-");
  const forms = new Map([["D", usual], ["N", digits], ["B", `{${usual}}`], ["P", `(${usual})`]]);
  const members: Members = { ToString: (format) => forms.get(text(format ?? "").toUpperCase() || "D") ?? noAnswer() };
  return { type: "Guid", text: usual, members };
}

/** The GUIDs that were made at a moment. A project that is evaluated again for that moment gets the same ones. */
const MADE = new WeakMap<Date, Map<string, string>>();

export function newGuid({ now, occasion }: Caller): string {
  const made = MADE.get(now) ?? new Map<string, string>();
  const key = occasion();
  const value = made.get(key) ?? crypto.randomUUID();
  MADE.set(now, made.set(key, value));
  return value;
}

export function guidType(caller: Caller): Members {
  return { NewGuid: () => guid(newGuid(caller)), Empty: () => guid("0".repeat(32)), Parse: guid, new: guid };
}

function decoded(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    noAnswer();
  }
}

const USUAL_PORTS = new Map([["http:", 80], ["https:", 443], ["ftp:", 21]]);

function uri(written: Value): Instance {
  const url = URL.parse(text(written)) ?? noAnswer();
  const members: Members = {
    AbsoluteUri: () => url.href,
    AbsolutePath: () => url.pathname,
    Host: () => url.hostname,
    Scheme: () => url.protocol.slice(0, -1),
    Query: () => url.search,
    Fragment: () => url.hash,
    PathAndQuery: () => url.pathname + url.search,
    LocalPath: () => decoded(url.pathname),
    Port: () => BigInt(url.port || (USUAL_PORTS.get(url.protocol) ?? -1)),
    OriginalString: () => text(written),
  };
  return { type: "Uri", text: decoded(url.href), members };
}

export const URI: Members = {
  new: uri,
  EscapeDataString: (data) =>
    encodeURIComponent(text(data).toWellFormed())
      .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
  UnescapeDataString: (data) => decoded(text(data)),
};

export const URI_BUILDER: Members = {
  new(address: Value): Value {
    const made = uri(text(address).includes("://") ? address : `http://${text(address)}`);
    const { Scheme, Host, Port, AbsolutePath: Path, Query, Fragment, PathAndQuery } = made.members;
    const shown = `${Scheme()}://${Host()}${Port() === -1n ? "" : `:${Port()}`}${PathAndQuery()}${Fragment()}`;
    return { type: "UriBuilder", text: shown, members: { Scheme, Host, Port, Path, Query, Fragment, Uri: () => made } };
  },
};

function codeUnits(subject: string): number[] {
  return subject.split("").map((each) => each.charCodeAt(0));
}

/** The string hash of the 32-bit .NET Framework, which takes two characters at a time. */
function legacyHash(subject: string): bigint {
  const units = codeUnits(subject);
  const hashes = [0x15051505, 0x15051505];
  for (let at = 0; at < units.length; at += 2) {
    const hash = hashes[at / 2 % 2];
    hashes[at / 2 % 2] = ((hash << 5) + hash + (hash >> 27)) ^ (units[at] | (units[at + 1] ?? 0) << 16);
  }
  return BigInt(hashes[0] + Math.imul(hashes[1], 1_566_083_941) | 0);
}

function fnv1a(subject: string, bits: number, takesCharacters: boolean): bigint {
  const [basis, prime] = bits === 32 ? [0x811c9dc5n, 0x1000193n] : [0xcbf29ce484222325n, 0x100000001b3n];
  return codeUnits(subject).flatMap((unit) => takesCharacters ? [unit] : [unit & 0xff, unit >> 8])
    .reduce((hash, part) => BigInt.asIntN(bits, (hash ^ BigInt(part)) * prime), BigInt.asIntN(bits, basis));
}

export const ENCODING_FUNCTIONS: Members = {
  StableStringHash(subject: Value, algorithm: Value): Value {
    const [name] = enumNames(algorithm ?? "Legacy");
    if (name === "legacy") return legacyHash(text(subject));
    // Loaded here, since it takes longer than a small build.
    if (name === "sha256") return process.getBuiltinModule("node:crypto").hash("sha256", text(subject));
    const [, bits, fast] = /^fnv1a(32|64)bit(fast)?$/.exec(name) ?? noAnswer();
    return fnv1a(text(subject), Number(bits), fast !== undefined);
  },
  ConvertToBase64: (subject) => new TextEncoder().encode(text(subject)).toBase64(),
  ConvertFromBase64(encoded: Value): Value {
    try {
      return new TextDecoder().decode(Uint8Array.fromBase64(text(encoded)));
    } catch {
      noAnswer();
    }
  },
  SubstringByAsciiChars: (subject, start, length) =>
    text(subject).slice(count(start), count(start) + count(length)).replace(/[^ -~]|["<>|:*?\\/]/g, "_"),
};
