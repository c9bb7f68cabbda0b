import { removeTemporaryFiles } from "../system/cleanup.ts";
import { safeText, write } from "./terminal.ts";

const KEYS = { interrupt: "\x03", end: "\r\n\x04", erase: "\b\x7f", clear: "\x15" } as const;
const INTERRUPTED = 130;

/** A line that is not shown as it is typed; undefined after Ctrl-C. */
function readHidden(): string | undefined {
  const decoder = new TextDecoder();
  const byte = new Uint8Array(1);
  const typed: string[] = [];
  while (Deno.stdin.readSync(byte)) {
    const key = decoder.decode(byte, { stream: true });
    if (key === "") continue;
    if (key === KEYS.interrupt) return undefined;
    if (KEYS.end.includes(key)) break;
    if (KEYS.erase.includes(key)) typed.pop();
    else if (key === KEYS.clear) typed.length = 0;
    else typed.push(key);
  }
  return typed.join("");
}

/** A project with several packages opens its key for each, and the user is asked once. */
const answers = new Map<string, string>();

/** Asks for the password of a file, if there is a terminal to ask on. */
export function askPassword(file: string): string | undefined {
  if (answers.has(file) || !Deno.stdin.isTerminal() || !Deno.stderr.isTerminal()) return answers.get(file);
  Deno.stdin.setRaw(true);
  write(`Password of ${safeText(file)}: `, "stderr");
  const answer = readHidden();
  Deno.stdin.setRaw(false);
  write("\n", "stderr");
  if (answer === undefined) {
    removeTemporaryFiles();
    Deno.exit(INTERRUPTED);
  }
  answers.set(file, answer);
  return answer;
}
