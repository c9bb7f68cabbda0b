import { Failure, type Message } from "../diagnostics/message.ts";
import { SourceCache } from "../driver/source-cache.ts";
import { isIdentifier } from "../schema/names.ts";
import { records } from "../schema/records.ts";
import { withTexts } from "../system/overlay.ts";
import { Analysis } from "./analysis.ts";
import { authoredId } from "./facts.ts";
import { attributeOf } from "./markup.ts";
import type { Mention } from "./mentions.ts";
import { cannotRename, guidsNotCompared, renameChangesGuids } from "./messages.ts";
import { type Occurrences, occurrencesOf } from "./navigate.ts";
import type { Edit } from "./quick-fix.ts";
import { familyOf, kindTitle } from "./symbol-kinds.ts";
import type { Workspace } from "./workspace.ts";

const MOST_NAMED = 5;

/** The edits of a rename, and what the author should know before making them. */
export interface Renaming {
  readonly edits: readonly Edit[];
  readonly warning?: Message;
}

/** The mentions of a name that can be changed. Throws a Failure if it cannot. */
export async function renamable(workspace: Workspace, mention: Mention): Promise<Occurrences> {
  const { name, kind } = mention;
  const refuse = (why: string): Failure => new Failure(cannotRename(name, why));
  const occurrences = await occurrencesOf(workspace, mention);
  const { mentions, analyses } = occurrences;
  const isGiven = analyses.some(({ project: { options } }) =>
    Object.hasOwn((kind === "variable" ? options.defines : kind === "WixVariable" && options.bindVariables) || {}, name)
  );
  if (isGiven) throw refuse("the project or the build's flags set it.");
  if (!mentions.some(({ defines }) => defines)) throw refuse("no source of the project defines it under that name.");
  if (!isIdentifier(name)) throw refuse("it is no identifier.");
  return occurrences;
}

/** The symbols that the compiler names after another: a file's component, and the action of a SetProperty. */
function derivedNames(mentions: readonly Mention[]): (Mention & { readonly before: string })[] {
  return mentions.flatMap((mention) => {
    const { tag, name, kind, defines } = mention;
    const isSetter = /^Set(Property|Directory)$/.test(tag?.name ?? "") && attributeOf(tag, "Id")?.end === mention.end;
    if (isSetter && !attributeOf(tag, "Action")) {
      return [{ ...mention, kind: "Action", name: `Set${name}`, before: "Set" }];
    }
    const namesComponent = tag?.parent?.name !== "Component" || !attributeOf(tag.parent, "Id");
    return kind === "File" && defines && namesComponent ? [{ ...mention, kind: "Component", before: "" }] : [];
  });
}

/** A deferred action gets its data from the property of its own name, so the two can only be renamed together. */
async function partnersOf(
  workspace: Workspace,
  mention: Mention,
  own: readonly Mention[],
): Promise<readonly Mention[]> {
  const family = familyOf(mention.kind);
  if (family !== "Action" && family !== "Property") return [];
  const { mentions } = await occurrencesOf(workspace, {
    ...mention,
    kind: family === "Action" ? "Property" : "Action",
  });
  const isDeferred = [...own, ...mentions].some(({ defines, tag }) =>
    defines && /^(deferred|rollback|commit)$/.test(attributeOf(tag, "Execute")?.value ?? "")
  );
  return isDeferred ? mentions : [];
}

function editedTexts(workspace: Workspace, edits: readonly Edit[]): Record<string, string> {
  return Object.fromEntries(Array.from(Map.groupBy(edits, ({ file }) => file), ([file, own]) => {
    const { text } = workspace.documents.markup(file)!;
    const sorted = own.toSorted((a, b) => a.start - b.start);
    const pieces = sorted.map((edit, index) => text.slice(sorted[index - 1]?.end ?? 0, edit.start) + edit.text);
    return [file, pieces.join("") + text.slice(sorted.at(-1)!.end)];
  }));
}

/** Each component's GUID; undefined if the binder could not make them all. */
function guidsOf({ made: { draft, linked } }: Analysis): Map<string, string> | undefined {
  if (linked === undefined) return undefined;
  const rows = draft === undefined ? [] : records(draft, "Component");
  const isUnknown = draft === undefined || rows.some(({ ComponentId }) => ComponentId === "*");
  return isUnknown
    ? undefined
    : new Map(rows.map(({ ComponentId, Component }) => [ComponentId ?? "", authoredId(Component)]));
}

/** Builds each product with the edits. Gives the components whose GUID would go, or nothing if that is not known. */
async function tryOut(
  workspace: Workspace,
  name: string,
  edits: readonly Edit[],
  analyses: readonly Analysis[],
): Promise<string[] | undefined> {
  const { documents } = workspace;
  const host = withTexts(documents.host, editedTexts(workspace, edits));
  const errorsOf = (analysis: Analysis): Message[] => analysis.diagnostics.filter(({ level }) => level === "error");
  const changed = new Set<string>();
  let isKnown = true;
  for (const before of analyses) {
    const after = await Analysis.of(before.project, documents, new SourceCache(), host);
    await before.bind();
    await after.bind();
    const earlier = errorsOf(before);
    const countOf = (errors: readonly Message[], code: number): number =>
      errors.filter((each) => each.code === code).length;
    const added = errorsOf(after).find(({ code, text }, _, all) =>
      countOf(all, code) > countOf(earlier, code) && !earlier.some((each) => each.text === text)
    );
    if (added !== undefined) throw new Failure(cannotRename(name, `the project would no longer build. ${added.text}`));
    const [old, kept] = [before, after].map(guidsOf);
    if (old === undefined || kept === undefined) isKnown = false;
    else for (const [guid, component] of old) if (!kept.has(guid)) changed.add(component);
  }
  return isKnown || changed.size > 0 ? [...changed] : undefined;
}

/** Renames a thing wherever it is written, skipped branches included. Throws a Failure rather than break the build. */
export async function rename(workspace: Workspace, mention: Mention, newName: string): Promise<Renaming> {
  const { name, kind } = mention;
  const { mentions: own, analyses } = await renamable(workspace, mention);
  if (newName === name) return { edits: [] };
  if (!isIdentifier(newName)) {
    throw new Failure(
      cannotRename(name, `'${newName}' is no identifier. Use letters, digits, '_' and '.', and no digit first.`),
    );
  }
  const taken = (await occurrencesOf(workspace, { ...mention, name: newName })).mentions.find(({ defines }) => defines);
  if (taken !== undefined) {
    throw new Failure(cannotRename(name, `there is a ${kindTitle(taken.kind)} '${newName}' already.`));
  }
  const mentions = [...own, ...await partnersOf(workspace, mention, own)];
  const editOf = ({ file, start, end }: Mention, text: string): Edit => ({ file, start, end, text });
  const edits = mentions.map((each) => editOf(each, newName));
  for (const derived of new Map(derivedNames(mentions).map((each) => [each.kind, each])).values()) {
    const uses = (await occurrencesOf(workspace, derived)).mentions;
    if (!uses.some(({ defines }) => defines)) edits.push(...uses.map((each) => editOf(each, derived.before + newName)));
  }
  const changed = await tryOut(workspace, name, edits, analyses);
  if (changed === undefined) {
    return { edits, warning: ["File", "Directory", "Property"].includes(kind) ? guidsNotCompared(name) : undefined };
  }
  const more = changed.length > MOST_NAMED ? ` and ${changed.length - MOST_NAMED} more` : "";
  const components = `component ${changed.slice(0, MOST_NAMED).join(", ")}${more}`;
  return { edits, warning: changed.length > 0 ? renameChangesGuids(name, components) : undefined };
}
