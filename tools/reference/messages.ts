// Finds every declared message, and words each with the names of its details.
import type { Message } from "../../lib/diagnostics/message.ts";
import type { MessageText } from "../../lib/explain/texts.ts";
import { commentsIn, explanationOf, readSource, ROOT, sourcesIn, withoutComments } from "./comments.ts";

const DECLARES = /\b(?:error|warning|advice)\(\s*(\d+),/g;

type Entry = Pick<Message, "text" | "cure">;
type Declared = ((...details: unknown[]) => Message) & Pick<Message, "code" | "level">;

/** The parameters of the first arrow function in some source, each as written. */
function firstParameters(source: string): string[] {
  const [, list = ""] = /\(([^()]*)\)(?::[^=;{]+)? =>/.exec(source) ?? [];
  return (list.match(/(?:\{[^}]*\}|<[^>]*>|\[[^\]]*\]|[^,])+/g) ?? []).map((each) => each.trim()).filter(Boolean);
}

/** A declaration words its message itself, or names a function of the same file that does. */
function parametersOf(name: string, source: string): string[] {
  const declaration = source.slice(source.search(new RegExp(`^export const ${name}\\b`, "m")));
  const [, maker, wording] = /= (\w+)\(\s*\d+(?:,\s*(\w+),?\s*\))?/.exec(declaration) ?? [];
  const helper = wording ?? (["error", "warning", "advice"].includes(maker) ? undefined : maker);
  if (helper === undefined) return firstParameters(declaration);
  const definition = source.slice(source.search(new RegExp(`(const|function) ${helper}\\b`)));
  const isOwnList = wording !== undefined && definition.startsWith("function");
  return firstParameters(isOwnList ? definition.replace(/\)(:.*)? \{\n/, ") =>") : definition);
}

function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function placeholder(name: string): string {
  return `‹${inWords(name)}›`;
}

/** Mends what a message does to a placeholder when it computes with a detail or cuts off its first character. */
function mended(text: string): string {
  return text.replaceAll("NaN", placeholder("number")).replaceAll("'undefined'", `'${placeholder("part")}'`).replace(
    /(?<!‹[^›]*)\b\w+›/g,
    "‹$&",
  );
}

/** The values to try for a parameter: each choice where it has a few, or else its name. */
function standIns(parameter: string): unknown[] {
  const [, name, optional, type = ""] = /^(?:\.\.\.)?(\{[^]*?\}|\w+)(\??)\s*(?::\s*([^]*))?/.exec(parameter) ?? [];
  if (/^boolean|= (true|false)$/.test(type || parameter)) return [false, true];
  if (optional && /^(string|number)$/.test(type)) return [undefined, placeholder(name)];
  if (optional || /\| undefined|=/.test(parameter)) return [undefined];
  if (type.startsWith('"')) return Array.from(type.matchAll(/"([^"]*)"/g), ([, choice]) => choice);
  if (/^(readonly )?(string|number)\[\]$/.test(type)) return [[placeholder(name)]];
  if (/^(string|number|unknown)/.test(type)) return [placeholder(name)];
  const record = new Proxy({}, {
    get: (_, field) => typeof field === "string" ? placeholder(field) : () => placeholder(name),
  });
  return [type.endsWith("[]") ? [record] : record];
}

function entriesOf(name: string, declared: Declared, parameters: readonly string[]): Entry[] {
  let calls: unknown[][] = [[]];
  for (const choices of parameters.map(standIns)) {
    calls = calls.flatMap((details) => choices.map((choice) => [...details, choice]));
  }
  return calls.map((details) => {
    const { text, cure } = declared(...details);
    // Where the caller supplies every word, only the declaration's name says what the message is for.
    const hasWords = (part: string): boolean => /\w/.test(part.replace(/‹[^›]*›/g, ""));
    const title = inWords(name).replace(/^./, (first) => first.toUpperCase());
    return {
      text: hasWords(text) ? mended(text) : `${title}: ${text}`,
      cure: cure !== undefined && hasWords(cure) ? mended(cure) : undefined,
    };
  });
}

function isDeclared(value: unknown): value is Declared {
  return typeof value === "function" && "code" in value && "level" in value;
}

function distinct(texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts)].filter((text) => text !== undefined);
}

async function messagesIn(path: string): Promise<MessageText[]> {
  const commented = readSource(path);
  const source = withoutComments(commented);
  const codes = Array.from(source.matchAll(DECLARES), ([, code]) => Number(code));
  if (codes.length === 0) return [];
  const comments = commentsIn(commented);
  const exported: Record<string, unknown> = await import(new URL(path, ROOT).href);
  const messages = Array.from(source.matchAll(/^export const (\w+)/gm)).flatMap(([, name]) => {
    const declared = exported[name];
    if (!isDeclared(declared)) return [];
    try {
      const entries = entriesOf(name, declared, parametersOf(name, source));
      const { cause, cure, examples } = explanationOf(comments, new RegExp(`^export const ${name}\\b`));
      return [{
        code: declared.code,
        level: declared.level,
        wordings: distinct(entries.map(({ text }) => text)),
        cause,
        cure: cure || distinct(entries.map(({ cure }) => cure)).join(" "),
        examples,
      }];
    } catch (cause) {
      throw new Error(`${path}: ${name} cannot be worded from the names of its details.`, { cause });
    }
  });
  const missing = codes.find((code) => !messages.some((message) => message.code === code));
  if (missing !== undefined) throw new Error(`${path}: export message ${missing}, so that it can be listed.`);
  return messages;
}

/** Every message with its explanation, in the order of their numbers. */
export async function declaredMessages(): Promise<MessageText[]> {
  const messages = await Promise.all([...sourcesIn("lib/"), ...sourcesIn("repl/")].map(messagesIn));
  return messages.flat().sort((a, b) => a.code - b.code);
}
