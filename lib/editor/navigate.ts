// From a name to the other places that have it.

import type { Place } from "../diagnostics/place.ts";
import type { LinkSymbol } from "../link/linked.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Analysis } from "./analysis.ts";
import { stretchAt } from "./findings.ts";
import type { Markup, Stretch, Tag } from "./markup.ts";
import { type Mention, mentionAt, mentionsIn, symbolKey } from "./mentions.ts";
import { fits, roleOf } from "./symbol-kinds.ts";
import { includedAt, variablesAt } from "./variables.ts";
import type { Workspace } from "./workspace.ts";

/** Access modifiers that keep a symbol to its file, and those that keep it to its section. */
const FILE_ACCESS = /(^|\s)(file|protected) +$/;
const SECTION_ACCESS = /(^|\s)(section|private|fragment) +$/;

function isAt({ host }: Analysis, markup: Markup, tag: Tag, place: Place): boolean {
  return markup.offsetOf(place) === tag.start && absolutePath(host, place.file) === markup.file;
}

/** The symbols of a kind that the compiler made from one element. */
export function symbolsMadeBy(analysis: Analysis, markup: Markup, tag: Tag, kind: string): LinkSymbol[] {
  const all = [...analysis.made.graph?.symbols.get(kind)?.values() ?? []].flat();
  return all.filter(({ row }) => isAt(analysis, markup, tag, row.place));
}

function sectionOf(tag: Tag | undefined): Tag | undefined {
  return tag?.parent?.parent === undefined ? tag : sectionOf(tag.parent);
}

/** Of the mentions of one name, those that mean what `mention` means, where access modifiers make it several things. */
function inSameScope(workspace: Workspace, all: readonly Mention[], mention: Mention): Mention[] {
  const has = (access: RegExp, { file, start, defines }: Mention): boolean =>
    defines &&
    access.test(workspace.documents.markup(file)!.text.slice(Math.max(0, start - 20), start).replace(/^.*["']/s, ""));
  const sections = new Set(all.filter((each) => has(SECTION_ACCESS, each)).map(({ tag }) => sectionOf(tag)));
  const files = new Set(all.filter((each) => has(FILE_ACCESS, each)).map(({ file }) => file));
  const scopeOf = ({ tag, file }: Mention): unknown =>
    sections.has(sectionOf(tag)) ? sectionOf(tag) : files.has(file) && file;
  return all.filter((each) => scopeOf(each) === scopeOf(mention));
}

/** The files that share a variable with one file: the sources that read it, and all that those include. */
function sharingVariable(analyses: readonly Analysis[], mention: Mention, markups: readonly Markup[]): Set<string> {
  const having = new Set(
    markups.filter((each) => mentionsIn(each).some((other) => symbolKey(other) === symbolKey(mention))).map((
      { file },
    ) => file),
  );
  const units = analyses.flatMap(({ made, host }) =>
    [...made.sources.values()].map(({ reads }) =>
      [...reads.filesRead].map((path) => absolutePath(host, path)).filter((path) => having.has(path))
    )
  );
  const files = new Set([mention.file]);
  for (const file of files) {
    for (const unit of units.filter((each) => each.includes(file))) for (const other of unit) files.add(other);
  }
  return files;
}

/** Every mention of one thing, and the builds that it is a part of. */
export interface Occurrences {
  readonly mentions: readonly Mention[];
  readonly analyses: readonly Analysis[];
}

/** Follows a name into every product that shares a file which has it. */
export async function occurrencesOf(workspace: Workspace, mention: Mention): Promise<Occurrences> {
  const key = symbolKey(mention);
  const analyses = new Set<Analysis>();
  const files = new Set([mention.file]);
  let all: Mention[] = [];
  for (const file of files) {
    const known = analyses.size;
    for (const owner of await workspace.owners(file, Infinity)) analyses.add(owner);
    if (analyses.size === known && all.length > 0) continue;
    const markups = workspace.markups([...analyses], mention.file);
    all = markups.flatMap((markup) => mentionsIn(markup).filter((each) => symbolKey(each) === key));
    const isGiven = [...analyses].some(({ project }) => Object.hasOwn(project.options.defines ?? {}, mention.name));
    if (mention.kind === "variable" && !isGiven) {
      const sharing = sharingVariable([...analyses], mention, markups);
      all = all.filter((each) => sharing.has(each.file));
    }
    for (const each of all) files.add(each.file);
  }
  return { mentions: inSameScope(workspace, all, mention), analyses: [...analyses] };
}

/** What the linker took for a reference whose name is not written out, or names something generated. */
function linkedDefinitions(analysis: Analysis, markup: Markup, offset: number): Place[] {
  const tag = markup.tagFrom(offset);
  const attribute = tag?.attributes.find(({ start, end }) => start <= offset && offset <= end);
  const role = tag && attribute && roleOf(tag, attribute.name);
  const mention = mentionAt(markup, offset);
  const { graph } = analysis.made;
  const kind = mention?.kind ?? role?.kind;
  if (graph === undefined || tag === undefined || kind === undefined) return [];
  const ids = mention !== undefined ? [mention.name] : graph.sections.flatMap(({ references }) => references)
    .filter((each) => fits(each.kind, kind) && isAt(analysis, markup, tag, each.place)).map(({ id }) => id);
  return [...graph.symbols].flatMap(([each, byId]) => fits(each, kind) ? ids.flatMap((id) => byId.get(id) ?? []) : [])
    .map(({ row }) => row.place);
}

/** Where the name under the cursor is defined, or the file that an `<?include?>` there reads. */
export async function definitionsAt(workspace: Workspace, markup: Markup, offset: number): Promise<Stretch[]> {
  const analyses = await workspace.owners(markup.file);
  const mention = mentionAt(markup, offset);
  const included = analyses.map((analysis) => includedAt(analysis, markup, offset)).find(Boolean);
  if (mention === undefined && included !== undefined) return [{ file: included, start: 0, end: 0 }];
  const stretches = (placesIn: (analysis: Analysis) => readonly (Place | undefined)[]): Stretch[] =>
    analyses.flatMap((analysis) =>
      placesIn(analysis).flatMap((place) => (place && stretchAt(workspace.documents, analysis, place)) ?? [])
    );
  const named = mention === undefined ? [] : workspace.markups(analyses, markup.file).flatMap(mentionsIn)
    .filter((each) => symbolKey(each) === symbolKey(mention));
  const written = mention === undefined ? [] : inSameScope(workspace, named, mention)
    .filter(({ defines, kind }) => defines && fits(kind, mention.kind));
  if (mention?.kind === "variable") {
    // Of several definitions, the one that is in force here.
    const inForce = stretches((analysis) => [variablesAt(analysis, markup, offset).get(mention.name)?.place])
      .flatMap(({ file, start }) => written.find((each) => each.file === file && each.start > start) ?? []);
    return inForce.length > 0 ? [...new Set(inForce)] : written;
  }
  return written.length > 0 ? written : stretches((analysis) => linkedDefinitions(analysis, markup, offset));
}
