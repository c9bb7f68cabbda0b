// Turns what an extension throws into a message that names the extension.

import { Failure, type Message } from "../diagnostics/message.ts";
import { formatPlace, type Place, wholeFile } from "../diagnostics/place.ts";
import { extensionFailed } from "./messages.ts";
import { WrongShape } from "./shape.ts";
import { MESSAGE, PLACE } from "./shapes.ts";

/** The start of the address of all of wick's code: `lib/` in a checkout, and otherwise the bundle. */
const OWN_CODE = import.meta.url.replace(/extensibility\/blame\.ts$/, "");

/** The innermost line of code that led to an error and is not wick's. Callers that only wait do not count. */
export function thrownAt(thrown: unknown): Place | undefined {
  const stack = thrown instanceof Error ? String(thrown.stack) : "";
  for (const [frame, url, line, column] of stack.matchAll(/^ +at .*?(file:\/\/\S+):(\d+):(\d+)\)?$/gm)) {
    if (url.startsWith(OWN_CODE)) continue;
    if (/^ +at async /.test(frame)) return undefined;
    const file = process.getBuiltinModule("node:url").fileURLToPath(url);
    return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** What was thrown, as a clause on one line. */
export function clauseOf(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message || thrown.name : thrown;
  const written = typeof text === "string" ? text : Deno.inspect(text, { colors: false });
  return written.replace(/\n +at .*/g, "").trim().replace(/\s*\n\s*/g, " ").replace(/\.$/, "");
}

/** A thrown {@linkcode Failure}, which may come from another copy of wick that the extension imports by its path. */
export function asFailure(thrown: unknown): Failure | undefined {
  if (!(thrown instanceof Error) || thrown.name !== "Failure") return undefined;
  const { reason, place } = thrown as Failure;
  if (MESSAGE(reason, "reason") !== undefined || (place !== undefined && PLACE(place, "place"))) return undefined;
  return thrown instanceof Failure ? thrown : new Failure(reason, place);
}

/** The extension that answers for a fault. */
export class Culprit {
  /** `file` is its module, unless it was given as an object. */
  constructor(readonly name: string, readonly file?: string) {}

  /** For a fault in a hook. Its place is in the extension's own code. */
  failure(part: string, thrown: unknown): Failure {
    const place = thrownAt(thrown) ?? (this.file === undefined ? undefined : wholeFile(this.file));
    return asFailure(thrown) ?? new Failure(extensionFailed(this.name, part, causeOf(thrown)), place);
  }

  /** For a fault that is reported at the source's element. */
  message(part: string, thrown: unknown): Message {
    return asFailure(thrown)?.reason ?? extensionFailed(this.name, part, causeOf(thrown), this.#lineOf(thrown));
  }

  /** For the preprocessor, which has WiX's own messages for a failed call and takes the error's text as the cause. */
  explanation(thrown: unknown): Error {
    const place = this.#lineOf(thrown);
    const where = place === undefined ? "" : ` at ${formatPlace(place)}`;
    return asFailure(thrown) ?? new Error(`${causeOf(thrown)} (in the extension '${this.name}'${where}).`);
  }

  /** A wrong result has no line, and a synchronous stage's stack goes on into whoever called wick. */
  #lineOf(thrown: unknown): Place | undefined {
    return thrown instanceof WrongShape && thrown.message.startsWith(RESULT) ? undefined : thrownAt(thrown);
  }
}

/** What messages call the value that a function of an extension returns. */
export const RESULT = "the result";

function causeOf(thrown: unknown): string {
  return thrown instanceof Error && thrown.name === "Failure"
    ? "a Failure needs a message that `error` has declared"
    : clauseOf(thrown);
}
