import { errorNumberOf } from "./forms.ts";

/** A line of the log, without its prefix. */
export interface Quote {
  readonly line: number;
  readonly text: string;
}

/** A line that reports trouble, with its number if it has one. */
export interface Complaint extends Quote {
  readonly code?: number;
}

const LINES_BEFORE = 6;
const FIRST_COMPLAINTS = 2;

/** Good logs are full of these notes: a missing optional table, key or file. The rest announce the result. */
const ROUTINE_NOTE = /^(1402|170[789]|172[4-9]|220[35]|2228|2235|226[25]|2318|232[19]|236[04]|2727|2826|2835|2898)$/;
const ROUTINE = new RegExp(
  "^(Machine policy|User policy|APPCOMPAT|SOFTWARE RESTRICTION|RESTART MANAGER|(In|De)crementing|Font created|" +
    "Resetting cached|Cloaking|Attempting to|Creating MSIHANDLE|Closing MSIHANDLE|I/O on thread|Hello, I'm|" +
    "Generating random|Created Custom Action|Running as a|Invoking remote|Connected to|Destroying|Custom Action Manager|" +
    "Deferring|Transforming table|No System Restore|Grabbed|Dir \\(|Executing op: (Progress|DialogInfo|ProductInfo)|" +
    "End dialog|Restoring env|\\d: |\\s*$|\\s*\\*{7}|===)",
);
/** Complaints about a dialog's layout, its fonts and open handles, which stop nothing. */
const COSMETIC = /[ :](2769|2826|2835|2898)[.:。]/;
/** A bare line is an error only by its word: "Info 1903." and "Server 2019." have the same shape. */
const ERROR_WORD =
  /^[^\d]{0,16}(err|eroare|fehler|fe[ij]?l |fout|virhe|hiba|hata|chyba|błąd|napaka|greška|klaida|kļūda|tõrge|ошибка|помилка|грешка|σφάλμα|שגיאה|خطأ|错误|錯誤|エラー|오류)/i;
const TROUBLE =
  /error|exception|fail|denied|rejected|cannot|could not|unable|not (found|recognized)|fehler|erreur|ошибк|错误|エラー/i;

/** What the log says while one action runs. It keeps a few lines, however many there are. */
export class Step {
  /** The custom action that reported a failure, and its exit code. The name is empty for a nested install. */
  custom?: Complaint & { readonly name: string };
  /** The last message that was shown to the user, or would have been. */
  message?: Complaint;
  /** The last unformatted message that is not routine. */
  note?: Complaint;
  /** The first lines of a custom action's own output that speak of trouble. */
  readonly output: Quote[] = [];
  readonly #recent: Quote[] = [];
  #beforeVerdict?: readonly Quote[];

  constructor(readonly name: string | undefined, readonly line: number) {}

  /** Any line. Routine ones are dropped. */
  hear(quote: Quote): void {
    if (ROUTINE.test(quote.text)) return;
    if (quote.text.startsWith("Note: 1: ")) {
      const [, code = "", fields] = /^Note: 1: (\d+)(.*)/s.exec(quote.text) ?? [];
      // A package or a key that cannot be opened for lack of rights is not routine.
      const isDenied = /^(1402|2203)$/.test(code) && / 3: (5|-2147287035)\s*$/.test(fields);
      if (code === "" || (ROUTINE_NOTE.test(code) && !isDenied)) return;
      this.note = { ...quote, code: Number(code) };
    }
    if (this.#recent.push(quote) > LINES_BEFORE) this.#recent.shift();
  }

  /** A line with no prefix: a custom action's output, or a message as a dialog shows it. */
  hearBare(quote: Quote): void {
    const { text } = quote;
    if (ROUTINE.test(text) || COSMETIC.test(text) || this.message?.text.startsWith(text.trim())) return;
    this.hear(quote);
    const code = errorNumberOf(quote.text);
    const isError = code !== undefined && ERROR_WORD.test(text);
    if (isError && this.message?.code === undefined) this.show({ ...quote, code });
    else if (this.output.length < FIRST_COMPLAINTS && TROUBLE.test(quote.text)) this.output.push(quote);
  }

  /** A message for the user, whose line has been heard. */
  show(message: Complaint): void {
    // An internal error has its number in mid-sentence, and tends to bring on others.
    const isInternal = (code = 0): boolean => code >= 2000 && code < 3000;
    if (COSMETIC.test(message.text)) return;
    if (isInternal(this.message?.code) && (message.code === undefined || isInternal(message.code))) return;
    const noted = this.note?.code;
    const code = message.code ?? (isInternal(noted) && message.text.includes(String(noted)) ? noted : undefined);
    this.message = { ...message, code };
    if (this.custom === undefined) this.#beforeVerdict = [...this.#recent];
  }

  /** After a failure that is ignored: what was said so far explains that one. */
  forgive(): void {
    if (this.custom !== undefined) return;
    this.output.length = 0;
    this.message = undefined;
    this.note = undefined;
    this.#beforeVerdict = undefined;
  }

  /** A custom action's failure, whose line has been heard. */
  fail(custom: NonNullable<Step["custom"]>): void {
    if (this.custom !== undefined) return;
    this.custom = custom;
    this.#beforeVerdict = [...this.#recent];
  }

  /** The last line that speaks of trouble, for a failure that has no message. */
  get lastTrouble(): Complaint | undefined {
    return this.#recent.findLast(({ text }) => TROUBLE.test(text) && !/^(Executing op|Doing action)/.test(text));
  }

  /** The lines that lead up to the failure, in order. */
  excerpt(last?: Quote): Quote[] {
    const quotes = [this.message, ...this.output, ...this.#beforeVerdict ?? this.#recent, last];
    const byLine = new Map(quotes.flatMap((quote) => quote ? [[quote.line, quote.text] as const] : []));
    return Array.from(byLine, ([line, text]) => ({ line, text })).sort((a, b) => a.line - b.line);
  }
}
