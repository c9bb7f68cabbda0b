import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { environmentVariable, type Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { readTextFile } from "../xml/decode.ts";
import { badResponseFile } from "./messages.ts";

const MOST_RESPONSE_FILES = 1000;
const PIECE = /\\"|"|\s+|[^\s"\\]+|\\/g;

/**
 * The arguments in a response file, by WiX's rules: white space parts them, double quotes join them, `\"` is a quote,
 * `%NAME%` is an environment variable, and a line that starts with `#` is a comment.
 */
export function splitResponseFile(host: Host, text: string, file: string): string[] {
  const words: string[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trimStart().startsWith("#")) continue;
    let word: string | undefined;
    let quoted = false;
    for (const [piece] of `${line} `.matchAll(PIECE)) {
      if (piece === '"') {
        quoted = !quoted;
        word ??= "";
      } else if (quoted || piece.trim() !== "") word = (word ?? "") + (piece === '\\"' ? '"' : piece);
      else if (word !== undefined) {
        words.push(word.replace(/%([^%\s]+)%/g, (whole, name: string) => environmentVariable(host, name) ?? whole));
        word = undefined;
      }
    }
    const place = { file, line: index + 1, column: 0 };
    if (quoted) {
      const cure = 'Close it on the same line. \\" stands for a quote itself, so leave out a last backslash.';
      throw new Failure(badResponseFile("has a quote that never closes", cure), place);
    }
    if (/(^|[\s=])[“„].*[”“]/.test(line.replace(/"[^"]*"/g, ""))) {
      throw new Failure(badResponseFile("has typographic quotes", 'Replace them with straight quotes (").'), place);
    }
  }
  return words;
}

/** A reader for the `@file` arguments of one command line. It refuses files that name each other without end. */
export function responseFileReader(host: Host, onRead: (path: string) => void): (name: string) => string[] {
  let count = 0;
  let characters = 0;
  return (name) => {
    const path = new PathFinder(host).find(name)?.path ?? name;
    if (++count > MOST_RESPONSE_FILES || characters > 20_000_000) {
      const problem = badResponseFile("is one too many", "Look for a file that names itself with @.");
      throw new Failure(problem, wholeFile(path));
    }
    const text = readTextFile(host, path);
    onRead(path);
    characters += text.length;
    return splitResponseFile(host, text, path);
  };
}
