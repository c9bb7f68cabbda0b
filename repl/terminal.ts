import process from "node:process";
import { createInterface } from "node:readline";
import { paint, printMessage, write } from "../lib/terminal/terminal.ts";
import { appendHistory, HISTORY_SIZE, historyEntry, historyPath, readHistory } from "./history.ts";
import { CANCELLED, LineQueue, type LineSource } from "./lines.ts";
import { historyNotSaved } from "./messages.ts";
import { addHistorySearch } from "./search-keys.ts";

/** The candidates for the end of a line, and the text that they replace. */
export type Completer = (line: string) => Promise<[string[], string]>;

/** Lines from a person: with editing, Tab completion and history. */
export function terminalSource(complete: Completer): LineSource {
  let path = historyPath();
  const entries = path === undefined ? [] : readHistory(path).reverse();
  const lines = new LineQueue();
  // readline recalls from this very array, and adds each line to it.
  const recalled = [...entries];
  const editor = createInterface({
    input: process.stdin,
    output: process.stdout,
    history: recalled,
    historySize: HISTORY_SIZE,
    completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
      void complete(line).then((result) => done(null, result), () => done(null, [[], line])),
  });
  addHistorySearch(editor, process.stdin, entries);
  let closed = false;
  editor.on("line", (line) => lines.add(line));
  editor.on("close", () => {
    closed = true;
    lines.end();
  });
  editor.on("SIGINT", () => {
    editor.write(null, { ctrl: true, name: "e" });
    write("^C\n");
    editor.setPrompt("");
    Object.assign(editor, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
    lines.add(CANCELLED);
  });
  return {
    lines,
    interactive: true,
    prompt(text) {
      // Pasted lines are on the screen already.
      if (closed || lines.hasLine) return;
      editor.setPrompt(paint("cyan", text));
      editor.prompt(true);
    },
    accept(input) {
      const entry = historyEntry(input);
      const isNew = entry !== undefined && entry !== entries[0];
      if (isNew) entries.unshift(entry);
      // An input of several lines is recalled as one.
      recalled.splice(0, recalled.length, ...entries.slice(0, HISTORY_SIZE));
      const problem = isNew && path !== undefined ? appendHistory(path, entry) : undefined;
      if (problem === undefined || path === undefined) return;
      printMessage(historyNotSaved(path, problem));
      path = undefined;
    },
    close: () => editor.close(),
  };
}
