// Reads the explanations out of the comments on declarations. docs/architecture.md describes the tags.
import type { Example, Explanation } from "../../lib/explain/texts.ts";

export const ROOT: URL = new URL("../../", import.meta.url);

/** A documentation comment, and the code from there to the end of its file. */
export interface Comment extends Explanation {
  /** What its `@element` tags name. */
  readonly elements: readonly string[];
  /** What its `@action` tags say, by name. */
  readonly actions: Readonly<Record<string, string>>;
  readonly code: string;
}

const COMMENT = /^ *\/\*\*(.*?)\*\/\s*/gms;
const SOURCE = /^(v3\s+)?(?:in (\w+)\s+)?(<.*)$/s;

/** The TypeScript files below a folder of the checkout. */
export function sourcesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}${name}/`) : name.endsWith(".ts") ? [folder + name] : []
  ).sort();
}

export function readSource(path: string): string {
  return Deno.readTextFileSync(new URL(path, ROOT)).replaceAll("\r\n", "\n");
}

export function withoutComments(source: string): string {
  return source.replace(COMMENT, "");
}

function prose(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function firstWord(text: string): string {
  return text.split(/\s/, 1)[0];
}

function exampleFrom(text: string): Example {
  const [, v3, inside, source] = SOURCE.exec(text) ?? [];
  if (source !== undefined) return { source, ...v3 && { v3: true }, inside };
  if (text === "") return {};
  return /^(wick |:\w)/.test(text) && !text.endsWith(".") ? { commands: text.split("\n") } : { situation: prose(text) };
}

function extended(example: Example, tag: "file" | "run", text: string): Example {
  if (tag === "run") return { ...example, commands: [...example.commands ?? [], ...text.split("\n")] };
  const name = firstWord(text);
  return { ...example, files: { ...example.files, [name]: text.slice(name.length + 1) } };
}

function parse(body: string, code: string): Comment {
  const [cause, ...tagged] = body.replace(/^ *\* ?/gm, "").trimStart().split(/^@(?=\w)/m);
  const examples: Example[] = [];
  const elements: string[] = [];
  const actions: Record<string, string> = {};
  let cure = "";
  for (const part of tagged) {
    const tag = firstWord(part);
    const text = part.slice(tag.length).trim();
    if (tag === "cure") cure = prose(text);
    else if (tag === "element") elements.push(...text.split(/\s+/));
    else if (tag === "action") actions[firstWord(text)] = prose(text.slice(firstWord(text).length));
    else if (tag === "example") examples.push(exampleFrom(text));
    else if (tag === "file" || tag === "run") examples.push(extended(examples.pop() ?? {}, tag, text));
  }
  return { cause: prose(cause), cure, examples, elements, actions, code };
}

export function commentsIn(source: string): Comment[] {
  return Array.from(source.matchAll(COMMENT), (match) => parse(match[1], source.slice(match.index + match[0].length)));
}

/** What the comment before a declaration says; nothing if it has none. */
export function explanationOf(comments: readonly Comment[], declaration: RegExp): Explanation {
  const { cause = "", cure = "", examples = [] } = comments.find(({ code }) => declaration.test(code)) ?? {};
  return { cause, cure, examples };
}
