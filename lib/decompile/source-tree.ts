import { escapeDollars, isWritable, type XmlWriter } from "../xml/write.ts";

/** `true` is written `yes`; `false`, null and undefined leave the attribute out. */
export type SourceAttributes = Record<string, string | number | boolean | null | undefined>;

/** An element of the source that is being put together. Its values are plain text, not yet escaped. */
export class SourceElement {
  readonly children: SourceElement[] = [];
  text?: string;

  constructor(readonly name: string, readonly attributes: SourceAttributes = {}) {}

  /** Adds a last child and returns it. */
  add(name: string, attributes: SourceAttributes = {}): SourceElement {
    return this.adopt(new SourceElement(name, attributes));
  }

  adopt(child: SourceElement): SourceElement {
    this.children.push(child);
    return child;
  }
}

const BINDER_VARIABLE = /[!$](?=\((?:loc|wix|bind)\.[A-Za-z_][^()=\s]*(?:=[^)]*)?\))/g;

/** Text that neither the preprocessor nor the binder acts on. What XML cannot hold becomes `?`. */
export function literal(text: string): string {
  const writable = isWritable(text) ? text : text.replace(/./gsu, (letter) => isWritable(letter) ? letter : "?");
  if (!/[!$]/.test(writable)) return writable;
  // The binder has no escape for `$(loc.X)`, but does not read again what a variable's default gave.
  return escapeDollars(writable.replace(BINDER_VARIABLE, (sign) => sign === "!" ? "!!" : "!(wix.Dollar=$)"));
}

/** Writes an element with all that is in it. */
export function writeElement(writer: XmlWriter, { name, attributes, children, text }: SourceElement): void {
  const written: Record<string, string> = {};
  for (const attribute in attributes) {
    const value = attributes[attribute] ?? false;
    if (value !== false) written[attribute] = value === true ? "yes" : literal(String(value));
  }
  if (children.length === 0) {
    writer.element(name, written, literal(text ?? ""));
    return;
  }
  writer.open(name, written);
  for (const child of children) writeElement(writer, child);
  writer.close();
}

/** The attributes that stand for the bits set in `value`. */
export function flags(value: number | null, bits: Readonly<Record<string, number>>): SourceAttributes {
  const set: SourceAttributes = {};
  for (const name in bits) if (((value ?? 0) & bits[name]) === bits[name]) set[name] = true;
  return set;
}

/** The first word that has this meaning. */
export function wordFor<Meaning>(meaning: Meaning, words: Readonly<Record<string, Meaning>>): string | undefined {
  for (const word in words) if (words[word] === meaning) return word;
  return undefined;
}

/** `value`, unless the compiler would assume it anyway. */
export function unless<Value>(value: Value, assumed: unknown): Value | undefined {
  return value === assumed ? undefined : value;
}

/** A GUID as people write it in sources. */
export function bare(guid: string | null | undefined): string | undefined {
  return guid?.replace(/^\{(.*)\}$/, "$1");
}
