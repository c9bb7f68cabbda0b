import type { Message } from "../diagnostics/message.ts";
import { invalidXml } from "./messages.ts";
import { FORBIDDEN, resolveReferences } from "./references.ts";

/** Takes the pieces of an XML text, each with the offsets where it starts and ends, and checks how they nest. */
export interface XmlSink {
  /** Whether values and text keep their tabs and line ends as written. */
  readonly keepsWhiteSpace: boolean;
  /** Comes before the `openTag` of its element. */
  attribute(name: string, value: string, nameStart: number, valueStart: number, valueEnd: number): void;
  openTag(tag: string, offset: number): void;
  closeTag(tag: string, offset: number, end: number): void;
  /** Text that is only white space is left out, unless it is CDATA. */
  text(text: string, cdata: boolean, offset: number, end: number): void;
  instruction(target: string, body: string, offset: number): void;
  fail(message: Message, offset: number): never;
}

const NAME_START = ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d" +
  "\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\udb7f\\udc00-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const NAME = new RegExp(`[${NAME_START}][-.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040${NAME_START}]*`, "y");
const PLAIN_VALUE = /="[^"<&\t\r\n]*"/y;
const DECLARATION =
  /<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>/y;
const DOCTYPE_PART = /"[^"]*"|'[^']*'|<!--[^]*?-->|<\?[^]*?\?>|[^"']/y;
const LESS = 0x3c, GREATER = 0x3e, SLASH = 0x2f, QUESTION = 0x3f, BANG = 0x21;

/** Cuts XML 1.0 into tags, text and instructions. It reads no DTD and fetches nothing. */
export class Scanner {
  #at = 0;
  #takesDoctype: boolean;
  /** For each attribute name, one string to share, and the offset of the last tag that had it. */
  readonly #attributeNames = new Map<string, { readonly name: string; tag: number }>();

  constructor(private readonly text: string, private readonly sink: XmlSink, private readonly fragment: boolean) {
    this.#takesDoctype = !fragment;
  }

  /** Scans the whole text, and gives the offset after its last piece of markup. */
  scan(): number {
    const { text } = this;
    const forbidden = text.search(text.isWellFormed() ? FORBIDDEN : /\p{Surrogate}/u);
    // What comes before the markup that holds such a character is still read.
    const stop = forbidden < 0 ? Infinity : text.lastIndexOf("<", forbidden);
    if (!this.fragment) this.#declaration();
    for (let markupEnd = this.#at;; markupEnd = this.#at) {
      this.#skipSpace();
      if (this.#at <= stop && this.#at < text.length && text.charCodeAt(this.#at) !== LESS) this.#text(markupEnd);
      if (this.#at >= stop) this.#forbidden(forbidden);
      if (this.#at === text.length) return markupEnd;
      const kind = text.charCodeAt(this.#at + 1);
      if (kind === SLASH) this.#closeTag();
      else if (kind === QUESTION) this.#instruction();
      else if (kind === BANG) this.#special();
      else this.#openTag();
    }
  }

  #fail(problem: string, cure?: string, offset: number = this.#at): never {
    if (/[“”„‘’]/.test(this.text[offset] ?? "")) cure = 'Replace the typographic quotes with straight ones (").';
    return this.sink.fail(invalidXml(problem, cure), Math.min(offset, this.text.length - 1));
  }

  #forbidden(offset: number): never {
    const code = this.text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
    return this.#fail(`it holds the character U+${code}, which XML forbids.`, "Remove it.", offset);
  }

  #expected(what: string, cure?: string): never {
    const found = this.text.codePointAt(this.#at);
    if (found === undefined) this.#fail(`the text ends where ${what} should be.`, "Finish the tag.");
    if (found === LESS) cure = "Write &lt; for a '<' in a value, or close the quote or tag before it.";
    const shown = found <= 0x20 ? "white space" : `'${String.fromCodePoint(found)}'`;
    return this.#fail(`there is ${shown} where ${what} should be.`, cure);
  }

  #skipSpace(): boolean {
    const start = this.#at;
    // Every other character this low is forbidden.
    while (this.#at < this.text.length && this.text.charCodeAt(this.#at) <= 0x20) this.#at++;
    return this.#at > start;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #name(what: string, cure?: string): string {
    const start = this.#at;
    return this.#skip(NAME) ? this.text.slice(start, this.#at) : this.#expected(what, cure);
  }

  /** The text from here to `closer`, which is passed. */
  #through(closer: string, opener: string, start: number): string {
    const from = this.#at, end = this.text.indexOf(closer, from);
    if (end < 0) this.#fail(`this '${opener}' never ends.`, `End it with '${closer}'.`, start);
    this.#at = end + closer.length;
    return this.text.slice(from, end);
  }

  /** Raw text with `white` replaced by `by`, as XML demands, and then its references resolved. */
  #decode(start: number, end: number, white: RegExp, by: string): string {
    const raw = this.text.slice(start, end);
    const fail = (message: Message, index: number): never => this.sink.fail(message, start + index);
    const kept = raw.includes("&") ? resolveReferences(raw, this.text, fail) : raw;
    const normal = this.sink.keepsWhiteSpace ? raw : raw.replace(white, by);
    return normal === raw ? kept : resolveReferences(normal, this.text, fail);
  }

  /** A blank line before the declaration is harmless. */
  #declaration(): void {
    this.#skip(/[\s\ufeff]*/y);
    if (this.#skip(DECLARATION)) return;
    if (/^<\?xml[\s?]/.test(this.text.slice(this.#at, this.#at + 6))) {
      this.#fail(
        "the XML declaration is malformed.",
        'Write <?xml version="1.0" encoding="utf-8"?>, with straight quotes.',
      );
    }
  }

  #text(start: number): void {
    const next = this.text.indexOf("<", this.#at), end = next < 0 ? this.text.length : next;
    const stray = this.text.slice(start, end).indexOf("]]>");
    if (stray >= 0) this.#fail("']]>' stands outside a CDATA section.", "Write ]]&gt; instead.", start + stray);
    const text = this.#decode(start, end, /\r\n?/g, "\n");
    if (/[^ \t\r\n]/.test(text)) this.sink.text(text, false, start, end);
    this.#at = end;
  }

  #openTag(): void {
    const { text, sink } = this, start = this.#at++;
    const tag = this.#name("an element's name", "Write &lt; for a '<' that starts no tag.");
    this.#takesDoctype = false;
    for (;;) {
      const spaced = this.#skipSpace(), next = text.charCodeAt(this.#at);
      if (next === GREATER || next === SLASH) {
        if (next === SLASH && text.charCodeAt(++this.#at) !== GREATER) this.#expected("'>'");
        this.#at++;
        sink.openTag(tag, start);
        if (next === SLASH) sink.closeTag(tag, start, this.#at);
        return;
      }
      if (!spaced) this.#expected("a space or the end of the tag", "Write &quot; for a quote inside a value.");
      this.#attribute(start);
    }
  }

  #attribute(tag: number): void {
    const start = this.#at, name = this.#name("an attribute's name or the end of the tag");
    let known = this.#attributeNames.get(name);
    if (known?.tag === tag) this.#fail(`the attribute '${name}' is given twice.`, "Remove one of them.", start);
    if (known === undefined) {
      known = { name, tag };
      this.#attributeNames.set(name, known);
    }
    known.tag = tag;
    const nameEnd = this.#at;
    const isPlain = this.#skip(PLAIN_VALUE);
    const valueStart = isPlain ? nameEnd + 2 : this.#skipValue();
    const valueEnd = this.#at - 1;
    const value = isPlain
      ? this.text.slice(valueStart, valueEnd)
      : this.#decode(valueStart, valueEnd, /\r\n|[\t\r\n]/g, " ");
    this.sink.attribute(known.name, value, start, valueStart, valueEnd);
  }

  /** Passes the `=` and the quoted value, and gives the offset where the value starts. */
  #skipValue(): number {
    this.#skipSpace();
    if (!this.#skip(/=/y)) this.#expected("'='", 'Give the attribute a value: Name="value".');
    this.#skipSpace();
    const quote = this.text[this.#at], start = this.#at + 1;
    if (quote !== '"' && quote !== "'") this.#expected("a quote", "Put the value in quotes.");
    this.#skip(quote === '"' ? /"[^"<]*/y : /'[^'<]*/y);
    if (this.text[this.#at] !== quote) this.#expected("the value's closing quote");
    this.#at++;
    return start;
  }

  #closeTag(): void {
    const start = this.#at;
    this.#at += 2;
    const tag = this.#name("an element's name");
    this.#skipSpace();
    if (this.text.charCodeAt(this.#at) !== GREATER) this.#expected("'>'");
    this.#at++;
    this.sink.closeTag(tag, start, this.#at);
  }

  #instruction(): void {
    const start = this.#at;
    this.#at += 2;
    const target = this.#name("an instruction's name", "Put the name straight after the '<?'.");
    if (target.toLowerCase() === "xml") {
      this.#fail("an XML declaration must be the first thing in the file.", "Move it to the top, or remove it.", start);
    }
    if (!this.#skipSpace() && this.text[this.#at] !== "?") this.#expected("a space or '?>'");
    this.sink.instruction(target, this.#through("?>", "<?", start).replace(/\r\n?/g, "\n"), start);
  }

  #special(): void {
    const start = this.#at;
    if (this.#skip(/<!--/y)) {
      const hyphens = `${this.#through("-->", "<!--", start)}-`.indexOf("--");
      if (hyphens < 0) return;
      this.#fail("a comment is malformed.", "A comment cannot hold two hyphens in a row.", start + 4 + hyphens);
    } else if (this.#skip(/<!\[CDATA\[/y)) {
      const text = this.#through("]]>", "<![CDATA[", start);
      this.sink.text(this.sink.keepsWhiteSpace ? text : text.replace(/\r\n?/g, "\n"), true, start, this.#at);
    } else if (this.#takesDoctype && this.#skip(/<!DOCTYPE/y)) {
      this.#doctype(start);
    } else {
      this.#fail(
        "this '<!' starts neither a comment nor a CDATA section.",
        "A comment starts with <!-- and ends with -->.",
      );
    }
  }

  #doctype(start: number): void {
    this.#takesDoctype = false;
    for (let inside = false;;) {
      const from = this.#at, character = this.text[from];
      // A comment or instruction without an end would otherwise be searched to the end of the text again and again.
      if (!this.#skip(DOCTYPE_PART) || this.#at === from + 1 && /^<(\?|!--)/.test(this.text.slice(from, from + 4))) {
        this.#fail("this '<!DOCTYPE' never ends.", "Remove it: wick has no use for it.", start);
      }
      if (character === ">" && !inside) return;
      if (character === "[" || character === "]") inside = character === "[";
    }
  }
}
