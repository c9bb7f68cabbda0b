// The texts of ModuleSubstitution and ModuleConfiguration, in which a backslash protects any character after it.

/** `[=Item]` or `[=Item;2]`. */
export interface ItemReference {
  readonly item: string;
  /** Which of a key's columns, from 1. */
  readonly part: number;
}

const TEMPLATE_PIECE = /\\(.?)|\[=([^;\]\[]+)(?:;(\d+))?\]|[^\\[]+|\[/gs;
const LIST_PIECE = /\\(.?)|;|[^\\;]+/gs;

/** A substitution's value, as texts and references. */
export function parseTemplate(template: string): (string | ItemReference)[] {
  return Array.from(
    template.matchAll(TEMPLATE_PIECE),
    ([text, escaped, item, part = "1"]) => item === undefined ? escaped ?? text : { item, part: Number(part) },
  );
}

/** Whether a template opens a reference that it does not finish. */
export function isMalformed(template: string): boolean {
  return template.matchAll(TEMPLATE_PIECE).some((piece) => piece[0] === "[" && template[piece.index + 1] === "=");
}

/** The values of a row's key columns, from a list with `;` between them. */
export function splitKeys(list: string): string[] {
  const keys = [""];
  for (const [text, escaped] of list.matchAll(LIST_PIECE)) {
    if (text === ";") keys.push("");
    else keys[keys.length - 1] += escaped ?? text;
  }
  return keys;
}
