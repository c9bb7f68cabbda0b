// Reading machines from files, and writing one.

import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { whyUnreadable } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { nativePath } from "../system/windows-path.ts";
import { decodeText } from "../xml/decode.ts";
import { cannotRead, fileTooLarge } from "../xml/messages.ts";
import { copyOf, type Machine } from "./machine.ts";
import { importRegFile, REG_HEADER } from "./reg-file.ts";
import { importStored, machineText } from "./stored.ts";

const MOST_MEGABYTES = 400;

function readBytes(host: Host, path: string): Uint8Array {
  try {
    if (host.stat(path).size <= MOST_MEGABYTES * 1e6) return host.readFile(path);
  } catch (thrown) {
    throw new Failure(cannotRead(path, whyUnreadable(thrown)), wholeFile(path));
  }
  throw new Failure(fileTooLarge(path, MOST_MEGABYTES), wholeFile(path));
}

/** A real export may hold half a character, and REGEDIT4 does not name its code page. */
function textOf(bytes: Uint8Array, file: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return decodeText(bytes, file);
  } catch (thrown) {
    const western = new TextDecoder("windows-1252").decode(bytes);
    if (REG_HEADER.test(western)) return western;
    throw thrown;
  }
}

/** Adds a registry export or a stored machine, whichever the bytes are. */
export function importMachine(machine: Machine, bytes: Uint8Array, file: string): void {
  const text = textOf(bytes, file);
  const isExport = REG_HEADER.test(text) || /\.reg$/i.test(file);
  (isExport ? importRegFile : importStored)(machine, text, file);
}

/** `base` with each file laid over it in turn. */
export function loadMachine(host: Host, paths: readonly string[], base?: Machine): Machine {
  const machine = copyOf(base);
  for (const path of paths.map(nativePath)) importMachine(machine, readBytes(host, path), path);
  return machine;
}

/** Writes a machine as JSON. It may replace the stored machine that it came from, and none of the `inputs`. */
export function saveMachine(host: Host, machine: Machine, path: string, inputs: Iterable<string>): void {
  using transaction = new Transaction(host, inputs);
  transaction.add(nativePath(path), (write) => write(new TextEncoder().encode(machineText(machine))));
  transaction.commit();
}
