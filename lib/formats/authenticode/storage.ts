// A compound file's signature is a stream of its root. The digest covers streams, and not their place in the file.

import { compareUnits } from "../../system/collections.ts";
import { type ByteSource, lentPieces, memorySource, readAll, viewOf } from "../byte-source.ts";
import { ENTRY, guidBytes } from "../cfb/layout.ts";
import type { DirectoryEntries } from "../cfb/read.ts";
import type { Storage } from "../cfb/storage.ts";
import { writeCompoundFile } from "../cfb/write.ts";
import { SIGNATURE_STREAM } from "../msi/stream-name.ts";
import { type DigestName, digestOf } from "./algorithms.ts";
import { equalBytes } from "./der-read.ts";
import type { Signable } from "./signable.ts";

/** signtool adds this, a digest of the names, sizes and times. wick checks it, and like osslsigncode writes none. */
const DIRECTORY_DIGEST_STREAM = "\x05MsiDigitalSignatureEx";

/** By the little-endian bytes of their names. */
function childrenOf({ streams, storages }: Storage): (ByteSource | Storage)[] {
  const swapped = (name: string): string =>
    name.replace(/./gs, (unit) => String.fromCharCode(unit.charCodeAt(0) << 8 | unit.charCodeAt(0) >> 8));
  return [...streams, ...storages].map(([name, child]) => ({ key: swapped(name), child }))
    .sort((a, b) => compareUnits(a.key, b.key)).map(({ child }) => child);
}

function* contentOf(storage: Storage): Generator<Uint8Array> {
  for (const child of childrenOf(storage)) yield* "streams" in child ? contentOf(child) : lentPieces(child);
  yield Uint8Array.from(guidBytes(storage.classId));
}

function* directoryOf(storage: Storage, entries: DirectoryEntries): Generator<Uint8Array> {
  for (const child of childrenOf(storage)) {
    const entry = entries.get(child)!;
    yield entry.subarray(0, viewOf(entry).getUint16(ENTRY.nameLength, true) - 2);
    yield "streams" in child ? entry.subarray(ENTRY.classId, ENTRY.state) : entry.subarray(ENTRY.size, ENTRY.size + 4);
    yield entry.subarray(ENTRY.state, ENTRY.start);
    if ("streams" in child) yield* directoryOf(child, entries);
  }
}

/** `entries` are those of the file that it was read from, if it was. */
export function signableStorage(root: Storage, entries?: DirectoryEntries): Signable {
  const streams = [...root.streams].filter(([name]) => name !== SIGNATURE_STREAM && name !== DIRECTORY_DIGEST_STREAM);
  const bare = { ...root, streams: new Map(streams) };
  function* after(first: Uint8Array, rest: Iterable<Uint8Array>): Generator<Uint8Array> {
    yield first;
    yield* rest;
  }
  const digest = (name: DigestName): Uint8Array => digestOf(name, contentOf(bare));
  return {
    kind: "storage",
    signature: root.streams.get(SIGNATURE_STREAM),
    digest,
    presentDigests(name): Uint8Array[] {
      const stated = root.streams.get(DIRECTORY_DIGEST_STREAM);
      if (stated === undefined || entries === undefined) return [digest(name)];
      const ofRoot = entries.get(root)!.subarray(ENTRY.classId, ENTRY.created);
      const actual = digestOf(name, after(ofRoot, directoryOf(bare, entries)));
      const isIntact = stated.size === actual.length && equalBytes(readAll(stated), actual);
      return isIntact ? [digestOf(name, after(actual, contentOf(bare)))] : [];
    },
    withSignature: (signature) => (write) => {
      const signed = new Map(streams);
      if (signature) signed.set(SIGNATURE_STREAM, memorySource(signature));
      writeCompoundFile({ ...root, streams: signed }, write);
    },
  };
}
