/** A source with one thing changed. */
export interface Mutation {
  readonly label: string;
  readonly text: string;
}

const START_TAG = /<(\w+)((?:\s+[\w:]+="[^"]*")*)\s*(\/?)>/g;
const ATTRIBUTE = /\s+(\w+)="([^"]*)"/g;

function replacements(value: string): string[] {
  if (value === "yes" || value === "no") return [value === "yes" ? "no" : "yes"];
  return ["", "a b*", ...(/^-?\d+$/.test(value) ? ["-1", "0", "256", "70000"] : [])];
}

/** Where the element whose start tag ends at `from` is closed. */
function endOf(source: string, name: string, from: number): number {
  const tags = new RegExp(`<${name}(?:\\s+[\\w:]+="[^"]*")*\\s*>|</${name}>`, "g");
  tags.lastIndex = from;
  let depth = 1;
  for (const tag of source.matchAll(tags)) {
    depth += tag[0].startsWith("</") ? -1 : 1;
    if (depth === 0) return tag.index;
  }
  return from;
}

/** Every single change to the named elements, or to all. Lines keep their numbers. */
export function* mutations(source: string, elements?: readonly string[]): Generator<Mutation> {
  // An attribute's own checks are the same on every element of a name; what its absence means is not.
  const changed = new Set<string>();
  for (const { 0: tag, 1: name, 2: attributes, 3: empty, index } of source.matchAll(START_TAG)) {
    if (name === "Wix" || elements?.includes(name) === false) continue;
    const line = source.slice(0, index).split("\n").length;
    const splice = (label: string, start: number, end: number, text = ""): Mutation => ({
      label: `line ${line}, ${name} ${label}`,
      text: source.slice(0, start) + text + source.slice(start, end).replace(/[^\n]/g, "") + source.slice(end),
    });
    const shape = name + attributes.replace(/="[^"]*"/g, "");
    const firstOfShape = !changed.has(shape);
    changed.add(shape);
    for (const { 0: written, 1: attribute, 2: value, index: offset } of attributes.matchAll(ATTRIBUTE)) {
      const start = index + 1 + name.length + offset;
      const firstOfName = !changed.has(`${name}/${attribute}`);
      changed.add(`${name}/${attribute}`);
      if (firstOfShape) yield splice(`without ${attribute}`, start, start + written.length);
      for (const other of firstOfName || attribute === "Advertise" ? replacements(value) : []) {
        yield splice(`${attribute}="${other}"`, start, start + written.length, ` ${attribute}="${other}"`);
      }
    }
    if (!firstOfShape) continue;
    const inside = index + tag.length;
    const close = empty ? inside : endOf(source, name, inside);
    const end = empty ? inside : close + name.length + 3;
    if (!empty) yield splice("emptied", inside, close);
    if (!/^(Product|Module|Fragment)$/.test(name)) {
      yield splice("twice", end, end, source.slice(index, end).replaceAll("\n", " "));
    }
  }
}
