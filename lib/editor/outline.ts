import type { Range } from "../xml/written.ts";
import { attributeOf, type Markup, nameRanges, type Tag, writtenName } from "./markup.ts";
import { type Mention, mentionsIn } from "./mentions.ts";
import type { Workspace } from "./workspace.ts";

const MOST_MATCHES = 500;
/** The first of these that an element has tells it from its like. */
const LABELS = ["Id", "Name", "Action", "Dialog", "Source", "Include", "Key"];
/** These are headings even without a label. */
const HEADINGS = /^(Product|Package|Module|Patch|Fragment|UI|Component|\w+Sequence)$/;

/** An element of a file's outline. */
export interface Heading extends Range {
  readonly name: string;
  readonly element: string;
  readonly label: Range;
  readonly children: Heading[];
}

function headingOf(tag: Tag): Heading | undefined {
  const isReference = tag.name.endsWith("Ref") && tag.closer === undefined;
  const label = LABELS.map((name) => attributeOf(tag, name)).find((each) => each?.value.trim() && each.value !== "*");
  const isSummary = tag.name === "Package" && tag.parent?.parent !== undefined;
  if (isReference || isSummary || (label === undefined && !HEADINGS.test(tag.name))) return undefined;
  const { start, end } = tag;
  return {
    name: label?.value ?? tag.name,
    element: writtenName(tag),
    start,
    end,
    label: label ?? nameRanges(tag)[0],
    children: [],
  };
}

/** The elements that define or hold something, in all branches. */
export function outlineOf({ tags }: Markup): Heading[] {
  const top: Heading[] = [];
  const lists = new Map<Tag | undefined, Heading[]>();
  for (const tag of tags) {
    const siblings = lists.get(tag.parent) ?? top;
    const heading = headingOf(tag);
    if (heading !== undefined) siblings.push(heading);
    lists.set(tag, heading?.children ?? siblings);
  }
  return top;
}

function hasInOrder(name: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

/** The definitions, in all projects, whose names have the query's letters in order. Those that have it whole go first. */
export async function searchSymbols(workspace: Workspace, query: string): Promise<Mention[]> {
  const files = await workspace.allFiles();
  const wanted = query.toLowerCase();
  const found = [...files].flatMap((file) => workspace.documents.markup(file) ?? []).flatMap(mentionsIn)
    .filter(({ defines, name }) => defines && hasInOrder(name.toLowerCase(), wanted));
  const rank = ({ name }: Mention): number =>
    name.toLowerCase() === wanted ? 0 : name.toLowerCase().includes(wanted) ? 1 : 2;
  return found.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_MATCHES);
}
