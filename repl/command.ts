import { Failure } from "../lib/diagnostics/message.ts";
import { wrongArguments } from "./messages.ts";
import type { Workspace } from "./workspace.ts";

/** What Tab offers after a command. */
export type Completes =
  | "path"
  | "variable"
  | "property"
  | "symbol"
  | "topic"
  | "table"
  | "control"
  | "help"
  | readonly string[];

/** What a command is run with. */
export interface Call {
  readonly workspace: Workspace;
  /** Everything after the command's name, trimmed. */
  readonly text: string;
  /** The same, split at spaces outside quotes. */
  readonly words: readonly string[];
  /** The failure for arguments that make no sense. */
  misuse(problem: string): Failure;
}

/** One `:command`. Help, completion and the count of arguments all come from this. */
export interface ReplCommand {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name. Words in brackets may be left out, and `...` allows any number. */
  readonly usage?: string;
  readonly summary: string;
  /** More for `:help NAME`. */
  readonly details?: string;
  readonly completes?: Completes;
  /** Returns false if it failed and has said why. It may also throw a Failure. */
  run(call: Call): boolean | void | Promise<boolean | void>;
}

/** `:name usage` */
export function usageOf({ name, usage }: ReplCommand): string {
  return usage === undefined ? `:${name}` : `:${name} ${usage}`;
}

/** Splits at spaces. Quotes at the start of a word or after `=` hold spaces; a backslash is an ordinary character. */
export function splitWords(text: string): string[] {
  return Array.from(
    text.matchAll(/([^\s"'=]*=)?(?:"([^"]*)"|'([^']*)')(?!\S)|\S+/g),
    ([whole, name = "", double, single]) => (double ?? single) === undefined ? whole : name + (double ?? single),
  );
}

/** The call for a typed command. Throws if it has too few or too many words. */
export function callOf(command: ReplCommand, text: string, workspace: Workspace): Call {
  const misuse = (problem: string): Failure => new Failure(wrongArguments(problem, usageOf(command)));
  const words = splitWords(text);
  const expected = command.usage?.split(" ") ?? [];
  const missing = expected.filter((word) => !word.startsWith("["))[words.length];
  if (missing !== undefined) throw misuse(`:${command.name} needs ${missing.replace("...", "")}.`);
  const extra = command.usage?.includes("...") ? undefined : words[expected.length];
  if (extra !== undefined) throw misuse(`:${command.name} does not expect '${extra}'.`);
  return { workspace, text, words, misuse };
}
