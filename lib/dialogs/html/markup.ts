/** Markup that wick wrote. Only {@linkcode tag} makes it, so any plain string is text and gets escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

export type Content = Markup | string | undefined | false | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const WITHOUT_END = ["meta"];

function escape(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.toWellFormed().replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, "")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  return typeof content === "string" ? escape(content) : content ? content.map(sourceOf).join("") : "";
}

/** An element of HTML or SVG. Its name and those of its attributes must never come from a package. */
export function tag(name: string, attributes: Attributes = {}, ...content: readonly Content[]): Markup {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = `<${name}${given.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join("")}>`;
  return new Markup(WITHOUT_END.includes(name) ? start : `${start}${sourceOf(content)}</${name}>`);
}
