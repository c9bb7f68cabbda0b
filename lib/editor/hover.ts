import { installerProperties } from "../condition/installer-properties.ts";
import { formatPlace, type Place } from "../diagnostics/place.ts";
import { systemVariable } from "../preprocess/built-ins.ts";
import { preprocessorRules } from "../preprocess/rules.ts";
import { isStandardAction } from "../schema/actions.ts";
import { environmentVariable } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import { attributeNotes, elementFacts } from "../views/element.ts";
import type { Range } from "../xml/written.ts";
import type { Analysis } from "./analysis.ts";
import { elementExample, explanationOf } from "./explanations.ts";
import { factsOf } from "./facts.ts";
import { findingsOf } from "./findings.ts";
import { code, prose, sentences } from "./markdown.ts";
import { nameRanges, namespacesAt, type Stretch, type Tag, writtenName } from "./markup.ts";
import { type Mention, mentionAt } from "./mentions.ts";
import { stringsOf } from "./names.ts";
import { symbolsMadeBy } from "./navigate.ts";
import type { Site } from "./site.ts";
import { fits, kindTitle } from "./symbol-kinds.ts";
import { variablesAt } from "./variables.ts";

/** Markdown about a stretch. */
export interface Hover extends Stretch {
  readonly markdown: string;
}

/** For an element, the kind of symbol whose facts are shown with its meaning. */
const SUBJECTS: Readonly<Record<string, readonly string[]>> = {
  Component: ["Component"],
  File: ["File", "Component"],
  Directory: ["Directory"],
  CustomAction: ["CustomAction"],
  SetProperty: ["CustomAction"],
  SetDirectory: ["CustomAction"],
};

function shortPlace(place: Place): string {
  return prose(formatPlace({ ...place, file: nameOf(place.file) }));
}

function aboutVariable({ markup, offset }: Site, analysis: Analysis, { kind, name, defines }: Mention): string[] {
  const { host, project: { options, file } } = analysis;
  if (kind === "variable") {
    // On a definition, the value that it gives is meant, and not the one before it.
    const instruction = markup.instructions.find(({ start, end }) => start <= offset && offset < end);
    const variable = variablesAt(analysis, markup, defines ? offset : instruction?.start ?? offset).get(name);
    if (variable === undefined) return [`${code(name)} is not defined here.`];
    const origin = variable.place === undefined
      ? `Set by ${/\.wixproj$/i.test(file) ? `${prose(nameOf(file))} or ` : ""}the build's flags.`
      : `Defined at ${shortPlace(variable.place)}.`;
    return [`${code(name)} = ${code(variable.value)}`, origin];
  }
  const rules = preprocessorRules(namespacesAt(markup.tags[0]).get("") ?? "", options.wix);
  const value = kind === "env"
    ? environmentVariable(host, name)
    : systemVariable(host, name, rules, options.arch ?? "x86", markup.file);
  const origin = kind === "env" ? "From the environment that the editor was started in." : "Set by wick.";
  return value === undefined
    ? [`${code(`${kind}.${name}`)} is not set.`]
    : [`${code(`${kind}.${name}`)} = ${code(value)}`, origin];
}

async function aboutString(analysis: Analysis, name: string): Promise<string[]> {
  const versions = (await stringsOf(analysis)).filter(({ id }) => id === name)
    .map(({ culture, value, place }) => `- ${prose(culture || "neutral")}: ${code(value)}, at ${shortPlace(place)}`);
  return [`String ${code(name)}`, versions.join("\n") || "No .wxl file of the project has it."];
}

async function aboutSymbol(analysis: Analysis, { kind, name }: Mention): Promise<string[]> {
  const { made: { graph }, project: { options } } = analysis;
  const [symbol] = [...graph?.symbols ?? []].flatMap(([each, byId]) => fits(each, kind) ? byId.get(name) ?? [] : []);
  const value = kind === "WixVariable" ? options.bindVariables?.[name] ?? symbol?.row.fields.Value : undefined;
  const isLeftOut = symbol !== undefined && graph?.entry !== undefined && !graph.linked.has(symbol.section);
  return [
    `${kindTitle(symbol?.kind ?? kind)} ${code(name)}`,
    ...value === undefined ? [] : [`Value: ${code(String(value))}`],
    ...isLeftOut
      ? ["Nothing refers to its fragment, so it is not in the package."]
      : await factsOf(analysis, kind, name),
    ...kind === "Property" && installerProperties().includes(name) ? ["Windows Installer sets or reads it."] : [],
    ...symbol?.row.place.line ? [`Defined at ${shortPlace(symbol.row.place)}.`] : [],
  ];
}

function aboutMention(site: Site, analysis: Analysis, mention: Mention): string[] | Promise<string[]> {
  if (["variable", "env", "sys"].includes(mention.kind)) return aboutVariable(site, analysis, mention);
  return mention.kind === "string" ? aboutString(analysis, mention.name) : aboutSymbol(analysis, mention);
}

/** The facts of what an element defines, even where its Id is generated. A loop may make several. */
async function aboutProducts({ markup, analysis }: Site, tag: Tag): Promise<string[]> {
  if (analysis === undefined) return [];
  if (isStandardAction(tag.name) && tag.parent?.name.endsWith("Sequence")) return factsOf(analysis, "Action", tag.name);
  const kinds = Object.hasOwn(SUBJECTS, tag.name) ? SUBJECTS[tag.name] : [];
  const made = kinds.flatMap((kind) => symbolsMadeBy(analysis, markup, tag, kind).slice(0, 5));
  const facts = await Promise.all(made.map(({ kind, id }) => factsOf(analysis, kind, id)));
  return facts.flatMap((each, index) =>
    made.length > 1 ? [`${made[index].kind} ${code(made[index].id)}`, ...each] : each
  );
}

async function aboutElement(site: Site, tag: Tag): Promise<string[]> {
  const { grammar } = site;
  const declaration = grammar.find(tag, namespacesAt(tag))?.declaration;
  if (declaration === undefined) return [];
  const facts = elementFacts(declaration, grammar.elements.map((each) => each.declaration));
  return [
    code(`<${writtenName(tag)}>`),
    sentences(declaration.summary),
    ...await aboutProducts(site, tag),
    facts.join(" "),
    ...await elementExample(declaration, grammar.dialect),
  ];
}

async function aboutAttribute(site: Site, tag: Tag, name: string): Promise<string[]> {
  const { type, summary } = site.grammar.attribute(tag, name) ?? {};
  if (type === undefined) return [];
  const notes = [type.description, ...type.required ? ["required"] : [], ...attributeNotes(type)];
  return [
    `${code(`${writtenName(tag)}/@${name}`)}: ${prose(notes.join("; "))}`,
    ...summary === undefined ? [] : [prose(summary)],
    ...name === "Guid" || name === "Id" ? await aboutProducts(site, tag) : [],
  ];
}

function touches({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Paragraphs on the name, element or attribute under the cursor. */
async function aboutMarkup(site: Site): Promise<{ range: Range; paragraphs: string[] } | undefined> {
  const { markup, offset, analysis } = site;
  const mention = mentionAt(markup, offset);
  if (mention && analysis) return { range: mention, paragraphs: await aboutMention(site, analysis, mention) };
  for (let tag = markup.tagFrom(offset); tag !== undefined; tag = tag.parent) {
    const { prefix } = tag;
    const name = nameRanges(tag).find(({ start, end }) => touches({ start: start - prefix.length - 1, end }, offset));
    if (name !== undefined) return { range: name, paragraphs: await aboutElement(site, tag) };
    const attribute = tag.attributes.find(({ nameStart, end }) => touches({ start: nameStart, end }, offset));
    if (attribute === undefined) continue;
    const range = { start: attribute.nameStart, end: attribute.end + 1 };
    return { range, paragraphs: await aboutAttribute(site, tag, attribute.name) };
  }
  return undefined;
}

/** What there is to say of the markup under the cursor, and then the explanation of each message about it. */
export async function hover(site: Site): Promise<Hover | undefined> {
  const { workspace, markup, offset, analysis, grammar } = site;
  const about = await aboutMarkup(site);
  const findings = findingsOf(workspace.documents, analysis ? [analysis] : []).get(markup.file) ?? [];
  const here = findings.filter((finding) => finding.code !== undefined && touches(finding, offset));
  const explanations = await Promise.all(here.map((finding) => explanationOf(finding, grammar.dialect)));
  const parts = [about?.paragraphs ?? [], ...explanations].map((paragraphs) => paragraphs.filter(Boolean).join("\n\n"));
  const markdown = [...new Set(parts.filter(Boolean))].join("\n\n---\n\n");
  return markdown === "" ? undefined : { ...markup.stretch(about?.range ?? here[0]), markdown };
}
