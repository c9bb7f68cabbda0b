import type { EventEmitter } from "node:events";
import type { Interface, Key } from "node:readline";
import { paint } from "../lib/terminal/terminal.ts";
import { HistorySearch } from "./history-search.ts";

/** A search under way, with what it has put aside. */
interface Searching {
  readonly search: HistorySearch;
  readonly prompt: string;
  readonly line: string;
}

/** Gives the editor Ctrl-R, which readline lacks, by standing between it and the keys. `entries` has the newest first. */
export function addHistorySearch(editor: Interface, input: EventEmitter, entries: readonly string[]): void {
  const editorListeners = input.listeners("keypress");
  let searching: Searching | undefined;

  function show(prompt: string, line: string, cursor: number): void {
    editor.setPrompt(prompt);
    Object.assign(editor, { line, cursor });
    editor.prompt(true);
  }

  /** Whether the key was used up. */
  function take({ search, prompt, line }: Searching, characters: string | undefined, key: Key): boolean {
    if (key.ctrl && key.name === "r") search.older();
    else if (key.name === "backspace") search.erase();
    else if (characters !== undefined && !key.meta && /^\P{Cc}+$/u.test(characters)) search.type(characters);
    else {
      const givesUp = key.ctrl === true && key.name === "g";
      const kept = givesUp ? line : search.entry ?? line;
      searching = undefined;
      show(prompt, kept, kept.length);
      return givesUp || key.name === "escape" || key.name === "tab";
    }
    show(paint("cyan", search.prompt), search.entry ?? line, search.offset);
    return true;
  }

  input.removeAllListeners("keypress");
  input.on("keypress", (characters: string | undefined, key: Key = {}) => {
    if (searching === undefined && key.ctrl && key.name === "r") {
      searching = { search: new HistorySearch([...entries]), prompt: editor.getPrompt(), line: editor.line };
      show(paint("cyan", searching.search.prompt), editor.line, editor.cursor);
    } else if (searching === undefined || !take(searching, characters, key)) {
      for (const listener of editorListeners) listener.call(input, characters, key);
    }
  });
  editor.on("close", () => input.removeAllListeners("keypress"));
}
