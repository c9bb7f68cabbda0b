// Reads what the registry editor exports, in both of its formats.

import { Failure } from "../diagnostics/message.ts";
import type { EnvironmentVariable, RegistryData } from "./items.ts";
import type { Machine } from "./machine.ts";
import { badRegFile } from "./messages.ts";
import { isRegistryKey, normalKey } from "./registry-keys.ts";

/** The first line of an export. */
export const REG_HEADER = /^\s*(REGEDIT4|Windows Registry Editor Version 5\.00)[ \t]*(\r?\n|\r|$)/;

const ENVIRONMENT_KEYS: ReadonlyMap<string, EnvironmentVariable["scope"]> = new Map([
  ["hkcu\\environment", "user"],
  ["hklm\\system\\currentcontrolset\\control\\session manager\\environment", "system"],
]);

const KINDS = { string: 1, expandable: 2, binary: 3, dword: 4, multiString: 7, qword: 11 } as const;

function dataOf(kind: number, digits: string, encoding: string): RegistryData {
  const bytes = Uint8Array.fromHex(digits);
  const strings = (): string[] => new TextDecoder(encoding).decode(bytes).split("\0");
  const view = new DataView(bytes.buffer);
  if (kind === KINDS.string) return { type: "string", value: strings()[0] };
  if (kind === KINDS.expandable) return { type: "expandable", value: strings()[0] };
  if (kind === KINDS.multiString) return { type: "multiString", value: strings().filter((each) => each !== "") };
  if (kind === KINDS.dword && bytes.length === 4) return { type: "dword", value: view.getUint32(0, true) };
  if (kind === KINDS.qword && bytes.length === 8) return { type: "qword", value: String(view.getBigUint64(0, true)) };
  return { type: "binary", value: digits.toUpperCase() };
}

class RegReader {
  #at = 0;

  constructor(readonly text: string, readonly file: string, readonly machine: Machine) {}

  read(): void {
    const header = REG_HEADER.exec(this.text) ?? this.#fail("its first line does not name the format");
    const encoding = header[1] === "REGEDIT4" ? "windows-1252" : "utf-16le";
    this.#at = header[0].length;
    let key: string | undefined;
    for (this.#skipBlanks(); this.#at < this.text.length; this.#skipBlanks()) {
      if (this.text[this.#at] === "[") key = this.#key();
      else this.#value(key ?? this.#fail("a value stands under no key"), encoding);
    }
  }

  #key(): string | undefined {
    const [, minus, written] = this.#take(/\[(-?)([^\r\n]*)\]/y) ?? this.#fail("a key lacks its closing bracket");
    if (!isRegistryKey(written)) this.#fail(`the key '${written}' starts at no root of the registry`);
    const key = normalKey(written);
    if (minus) this.machine.deleteKeys([key]);
    else this.machine.keys.put({ key });
    return minus ? undefined : key;
  }

  #value(key: string, encoding: string): void {
    const name = this.#take(/@/y) ? "" : this.#quoted() ?? this.#fail("this line is neither a key nor a value");
    if (!this.#take(/[ \t]*=[ \t]*/y)) this.#fail("a value's name is not followed by '='");
    const scope = ENVIRONMENT_KEYS.get(key.toLowerCase());
    if (this.#take(/-/y)) {
      this.machine.registry.delete(key, name);
      if (scope) this.machine.environment.delete(scope, name);
      return;
    }
    const data = this.#data(encoding);
    this.machine.registry.put({ key, name, ...data });
    this.machine.keys.delete(key);
    if (scope && typeof data.value === "string") this.machine.environment.put({ scope, name, value: data.value });
  }

  #data(encoding: string): RegistryData {
    const text = this.#quoted();
    if (text !== undefined) return { type: "string", value: text };
    const dword = this.#take(/dword:([\da-f]{1,8})(?!\w)/iy);
    if (dword) return { type: "dword", value: parseInt(dword[1], 16) };
    const [, kind] = this.#take(/hex(?:\(([\da-f]{1,8})\))?:/iy) ?? this.#fail("a value is not text, dword: or hex:");
    let list = "";
    do list += this.#take(/[\da-f, \t]*/iy)![0]; while (this.#take(/\\[ \t]*(\r\n?|\n)/y));
    const pairs = list.split(",").map((pair) => pair.trim()).filter((pair) => pair !== "");
    if (pairs.some((pair) => pair.length > 2)) this.#fail("its bytes are not parted by commas");
    const digits = pairs.map((pair) => pair.padStart(2, "0")).join("");
    return dataOf(kind === undefined ? KINDS.binary : parseInt(kind, 16), digits, encoding);
  }

  /** An export keeps the line breaks inside a text as they are. */
  #quoted(): string | undefined {
    if (this.text[this.#at] !== '"') return undefined;
    let end = this.#at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === "\\" ? 2 : 1;
    if (end >= this.text.length) this.#fail("a text lacks its closing quote");
    const text = this.text.slice(this.#at + 1, end).replace(/\\([\\"])/g, "$1");
    this.#at = end + 1;
    return text;
  }

  #skipBlanks(): void {
    while (this.#take(/\s+|;[^\r\n]*/y));
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match !== null) this.#at = pattern.lastIndex;
    return match;
  }

  #fail(problem: string): never {
    const line = this.text.slice(0, this.#at).split(/\r\n?|\n/).length;
    throw new Failure(badRegFile(problem), { file: this.file, line, column: 0 });
  }
}

/** Does to a machine what importing this export would. */
export function importRegFile(machine: Machine, text: string, file: string): void {
  new RegReader(text, file, machine).read();
}
