// Gathers the lines that make one input.

import { parseCondition } from "../lib/condition/parse.ts";
import { CANCELLED, type LineSource } from "./lines.ts";

const MORE = "  ... ";

/** An `<?if?>` with nothing after it asks for its value. */
export const LONE_IF = /^\s*<\?(if|ifdef|ifndef)\s(?:(?!\?>)[^])*\?>\s*$/;

const MARKUP = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?([\w-]*)[^]*?\?>|<(?![!?])(?:[^>"']|"[^"]*"|'[^']*')*>/y;

/** Follows XML line by line, to tell when every tag and block that it opened is closed. */
class XmlBalance {
  #unread = "";
  #depth = 0;

  /** Adds a line, and says whether more must follow. */
  add(line: string): boolean {
    const text = `${this.#unread}${line}\n`;
    let at = text.indexOf("<");
    for (; at >= 0; at = text.indexOf("<", MARKUP.lastIndex)) {
      MARKUP.lastIndex = at;
      const [markup, target] = MARKUP.exec(text) ?? [];
      if (markup === undefined) break;
      if (target !== undefined) {
        this.#depth += /^(if|ifn?def|foreach)$/.test(target) ? 1 : /^end(if|foreach)$/.test(target) ? -1 : 0;
      } else if (markup[1] !== "!" && !markup.endsWith("/>")) this.#depth += markup[1] === "/" ? -1 : 1;
    }
    this.#unread = at < 0 ? "" : text.slice(at);
    return this.#unread !== "" || this.#depth > 0;
  }
}

function conditionGoesOn(text: string, interactive: boolean): boolean {
  const { fault } = parseCondition(text);
  if (fault === undefined) return false;
  if (text[fault.start] === "(" && /never closed/.test(fault.message.text)) return true;
  const endsInOperator = fault.start === text.length && /(\b(AND|OR|XOR|EQV|IMP|NOT)|\()\s*$/i.test(text);
  // In a script, a line that stops short is more likely a mistake, unless a parenthesis is open.
  const unquoted = text.replace(/"[^"]*"/g, "");
  return endsInOperator && (interactive || unquoted.split("(").length > unquoted.split(")").length);
}

/** A test, fed each line in turn, of whether the input that starts with `first` needs another. */
function continuationOf(first: string, interactive: boolean): (line: string) => boolean {
  if (/^\s*[:#]/.test(first)) return () => false;
  if (/^\s*</.test(first)) {
    const balance = new XmlBalance();
    return (line) => balance.add(line);
  }
  let text = "";
  return (line) => {
    text += `\n${line}`;
    return conditionGoesOn(text, interactive);
  };
}

/**
 * The next input; empty if it was cancelled, and undefined at the end. Lines that nobody is typing by hand are joined
 * only if they do complete the first, so one broken line in a script does not swallow the rest.
 */
export async function readInput(source: LineSource, prompt: string): Promise<string | typeof CANCELLED | undefined> {
  const { lines, interactive } = source;
  source.prompt(prompt);
  const first = await lines.next();
  if (typeof first !== "string") return first;
  const forced = /\s\\$/.test(first) && !/^\s*:/.test(first);
  const taken = [forced ? first.slice(0, -1) : first];
  const needsMore = continuationOf(first, interactive);
  const mayStandAlone = !forced && LONE_IF.test(first);
  let waits = !mayStandAlone;
  let open = needsMore(taken[0]) || forced;
  while (open && (waits || lines.hasLine)) {
    const typedByHand = interactive && !lines.hasLine;
    if (waits) source.prompt(MORE);
    const line = await lines.next();
    if (line === CANCELLED) return line;
    if (line === undefined || (typedByHand && line.trim() === "")) break;
    if (/^\s*:\w/.test(line)) {
      lines.putBack([line]);
      break;
    }
    taken.push(line);
    open = needsMore(line);
    // More XML behind an `<?if?>` shows that it starts a block, whose end may still be on its way.
    waits ||= /^\s*</.test(line) && !LONE_IF.test(line);
  }
  const broken = open ||
    (!forced && !/^\s*</.test(first) && taken.length > 1 && parseCondition(taken.join("\n")).fault);
  if (broken && (!interactive || mayStandAlone)) lines.putBack(taken.splice(1));
  return taken.join("\n");
}
