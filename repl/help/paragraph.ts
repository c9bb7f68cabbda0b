import { printLine } from "../../lib/views/layout.ts";

/** Up to 100 characters that end with a word, or one longer word. */
const LINE = /\S.{0,99}(?=\s|$)|\S+/g;

/** Prints indented text in lines that a terminal need not break. */
export function printParagraph(text: string): void {
  for (const line of text.match(LINE) ?? []) printLine(`  ${line}`);
}
