import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { renderDiagnostic, safeText, type Style, styled } from "../diagnostics/render.ts";
import { DISK } from "../system/disk.ts";
import type { Host } from "../system/host.ts";
import { withSpans } from "../xml/spans.ts";
import { annotationOf, isUnderActions, withoutCommands } from "./annotations.ts";
import { cannotPrint } from "./messages.ts";

export { safeText, type Style };

/** Standard output or standard error. */
export type Stream = "stdout" | "stderr";

/** How a tool reports: WiX 3's tools each have a prefix of their own, and use standard output. */
export interface Voice {
  readonly tool?: string;
  readonly prefix?: string;
  readonly stream?: Stream;
  /** Where the quoted source lines are read, if not on this machine from the current folder. */
  readonly host?: Host;
  /** Texts that are not on disk, by file name, such as `<input>` for a typed line. */
  readonly sources?: Readonly<Record<string, string>>;
}

/** The diagnostics that get a source excerpt. The rest of a flood is still listed. */
const MOST_EXCERPTS = 200;

const closed = new Set<Stream>();
const utf8 = new TextEncoder();

/** Writes text or bytes as they are. Once a pipe's reader has gone, the rest is dropped. */
export function write(data: string | Uint8Array, stream: Stream = "stdout"): void {
  let rest = typeof data === "string" ? utf8.encode(data) : data;
  while (rest.length > 0 && !closed.has(stream)) {
    try {
      rest = rest.subarray(Deno[stream].writeSync(rest));
    } catch (thrown) {
      if (thrown instanceof Deno.errors.WouldBlock) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        continue;
      }
      closed.add(stream);
      if (stream === "stderr" || thrown instanceof Deno.errors.BrokenPipe) return;
      throw new Failure(cannotPrint(thrown instanceof Error ? thrown.message : String(thrown)));
    }
  }
}

/** Writes a line. Pass what came from a user or a package through {@linkcode safeText} first. */
export function print(line: string = "", stream: Stream = "stdout"): void {
  write(`${line}\n`, stream);
}

/** Whether standard output is shown to a person, who must not be sent raw bytes. */
export function reachesTerminal(): boolean {
  return Deno.stdout.isTerminal();
}

/** Whether a stream is a terminal that can move its cursor. */
export function isTerminal(stream: Stream = "stdout"): boolean {
  return Deno[stream].isTerminal() && DISK.variable("TERM") !== "dumb";
}

/** Whether colour is wanted: on a terminal, unless NO_COLOR is set. */
export function usesColor(stream: Stream = "stdout"): boolean {
  return isTerminal(stream) && !DISK.variable("NO_COLOR");
}

/** Text in a style where the stream has colour, and plain elsewhere. */
export function paint(style: Style, text: string, stream: Stream = "stdout"): string {
  return usesColor(stream) ? styled(style, text) : text;
}

/** Prints errors and warnings, on standard error unless the voice says otherwise. */
export function printDiagnostics(diagnostics: readonly Diagnostic[], voice: Voice = {}): void {
  if (diagnostics.length === 0) return;
  const { stream = "stderr", tool, prefix, host = DISK, sources } = voice;
  const style = { tool, prefix, color: usesColor(stream) };
  const quoted = withSpans(host, diagnostics.slice(0, MOST_EXCERPTS), sources);
  const lines = [
    ...quoted.map((each) => renderDiagnostic(each, { ...style, quotesSource: true })),
    ...diagnostics.slice(MOST_EXCERPTS).map((each) => renderDiagnostic(each, style)),
  ];
  printAnnotations(quoted, voice);
  print((isUnderActions(host) ? withoutCommands(lines) : lines).join("\n"), stream);
}

/** Under GitHub Actions, prints the commands that show diagnostics beside the source. */
export function printAnnotations(diagnostics: readonly Diagnostic[], voice: Voice = {}): void {
  const { stream = "stderr", host = DISK } = voice;
  if (!isUnderActions(host)) return;
  for (const each of diagnostics) print(annotationOf(host, each), stream);
}

/** Prints one message that no warning policy applies to. */
export function printMessage(message: Message, place?: Place, voice?: Voice): void {
  printDiagnostics([{ ...message, level: message.level === "error" ? "error" : "warning", place }], voice);
}
