// What the word after `:why` or `:refs` stands for.

import { installerProperties } from "../../lib/condition/installer-properties.ts";
import { Failure } from "../../lib/diagnostics/message.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import type { LinkGraph, LinkSymbol } from "../../lib/link/linked.ts";
import { longName } from "../../lib/schema/names.ts";
import { records } from "../../lib/schema/records.ts";
import { standardTable } from "../../lib/schema/standard-tables.ts";
import type { Call } from "../command.ts";
import { ambiguousFile, notFound } from "../messages.ts";
import { LoadedSources } from "../subject.ts";
import * as names from "../symbol-names.ts";
import type { Workspace } from "../workspace.ts";
import { actionsIn } from "./action.ts";
import { filesNamed } from "./file.ts";
import type { Inquiry } from "./inquiry.ts";
import { isKey, isKnownKey, keysIn } from "./key.ts";
import { propertiesIn } from "./property.ts";
import { readersOf } from "./readers.ts";
import { keyOf, rowsOf } from "./rows.ts";

/** One thing that a name stands for. It has a `role` if the tables have more to say of it than the link. */
export interface Topic {
  /** `Kind:Id`, or a key. */
  readonly title: string;
  readonly name: string;
  readonly role?: "property" | "action" | "feature" | "component" | "file" | "key";
  readonly symbols: readonly LinkSymbol[];
}

type Role = NonNullable<Topic["role"]>;

/** The kinds of symbol that play each role. The first names a topic that has no symbol. */
const KINDS: Readonly<Record<Exclude<Role, "key">, readonly string[]>> = {
  action: ["Action", "CustomAction", "Dialog"],
  property: ["Property", "Directory"],
  feature: ["Feature"],
  component: ["Component"],
  file: ["File"],
};

/** Files of one name that are all explained. For more, a path is asked for. */
const MOST_FILES = 5;

/** A name or a key may hold spaces, with or without quotes. */
export function topicText({ text, words }: Call): string {
  return words.length === 1 ? words[0] : text;
}

/** The loaded tables, or their draft. */
export async function inquiryOf(workspace: Workspace): Promise<Inquiry> {
  const subject = workspace.loaded();
  const isDraft = subject instanceof LoadedSources && (await subject.through("bind")).made.bound === undefined;
  return { workspace, database: await subject.tables(), isDraft, facts: await workspace.facts() };
}

function fileNames(database: Database): string[] {
  return records(database, "File").map(({ FileName }) => longName(FileName));
}

/** What the tables can be asked about, besides symbols. */
export function topicNames(database: Database): Record<"Property" | "Action" | "File" | "keys", string[]> {
  return {
    Property: [...propertiesIn(database)],
    Action: [...actionsIn(database)],
    File: fileNames(database),
    keys: keysIn(database),
  };
}

/** A row that only schedules or adds to another of the same Id. */
function isSecondary({ kind }: LinkSymbol): boolean {
  const table = standardTable(kind);
  return table !== undefined &&
    (kind.endsWith("Sequence") || kind === "ActionText" || table.columns[0].keyTable !== undefined);
}

function hasRole({ database, workspace }: Inquiry, role: Exclude<Role, "key">, id: string): boolean {
  if (role === "action") return actionsIn(database).has(id);
  if (role === "property") {
    return propertiesIn(database).has(id) || installerProperties().includes(id) || workspace.properties.has(id) ||
      Object.hasOwn(workspace.simulation?.properties ?? {}, id) ||
      (id[0] === "%" && readersOf(database).has(id.toUpperCase()));
  }
  const [kind] = KINDS[role];
  return readersOf(database).has(`${kind}:${id}`) ||
    (database.tables.get(kind)?.rows.some((row) => row[0] === id) ?? false);
}

function fileTopics(inquiry: Inquiry, graph: LinkGraph, typed: string): Topic[] {
  const installed = filesNamed(inquiry, typed);
  if (installed.length > MOST_FILES) throw new Failure(ambiguousFile(typed, installed.length, installed[0].path));
  const symbols = graph.symbols.get("File");
  const leftOut = [...symbols?.values() ?? []].flat().filter(({ section, row }) =>
    !graph.linked.has(section) && longName(String(row.fields.FileName)).toLowerCase() === typed.toLowerCase()
  );
  const ids = new Set(installed.map(({ id }) => id));
  return Array.from(new Set([...ids, ...leftOut.map(({ id }) => id)]), (id) => ({
    title: `File:${id}`,
    name: id,
    role: ids.has(id) ? "file" : undefined,
    symbols: symbols?.get(id) ?? [],
  }));
}

/** A registry row's topic is the key or value that it names. */
function keyOfRow({ database }: Inquiry, kind: string, id: string): string | undefined {
  const row = /^(Remove)?Registry$/.test(kind)
    ? rowsOf(database.tables.get(kind)).find(({ cells }) => cells[kind] === id)
    : undefined;
  return row && (row.cells.Value && row.cells.Name ? `${keyOf(row)}\\${row.cells.Name}` : keyOf(row));
}

/** Everything that the text stands for; nothing if it is unknown. */
export function topicsOf(inquiry: Inquiry, graph: LinkGraph, text: string): Topic[] {
  if (isKey(text) && isKnownKey(inquiry, text)) {
    return [{ title: text, name: text, role: "key", symbols: [] }];
  }
  const { kind, id } = /^[a-z]:[\\/]/i.test(text) ? { kind: undefined, id: text } : names.splitSymbolName(text);
  const files = names.kindMatches(kind, "File") ? fileTopics(inquiry, graph, id) : [];
  const isFile = (symbol: LinkSymbol): boolean =>
    // A component that is named after its file is explained with that file.
    files.some(({ name, symbols }) =>
      symbol.kind === "File"
        ? name === id
        : symbol.kind === "Component" && symbols.some(({ row }) => row.fields.Component_ === id)
    );
  const matching = names.symbolsNamed(graph, { kind, id }).filter((symbol) => !isFile(symbol));
  const isKnownBetter = kind === undefined &&
    (files.length > 0 || actionsIn(inquiry.database).has(id) || !matching.every(isSecondary));
  let rest = isKnownBetter ? matching.filter((symbol) => !isSecondary(symbol)) : matching;
  const topics = [...files];
  for (const [role, kinds] of Object.entries(KINDS) as [keyof typeof KINDS, readonly string[]][]) {
    const symbols = rest.filter((symbol) => kinds.includes(symbol.kind));
    const isCovered = files.length > 0 && symbols.length === 0 && (role === "file" || role === "component");
    if (isCovered || !kinds.some((each) => names.kindMatches(kind, each)) || !hasRole(inquiry, role, id)) continue;
    // `Action:` also asks for a custom action, and `Property:` for a directory, but not the other way round.
    if (symbols.length === 0 && !names.kindMatches(kind, kinds[0])) continue;
    rest = rest.filter((symbol) => !symbols.includes(symbol));
    topics.push({ title: `${symbols[0]?.kind ?? kinds[0]}:${id}`, name: id, role, symbols });
  }
  for (const [each, symbols] of Map.groupBy(rest, (symbol) => symbol.kind)) {
    const key = keyOfRow(inquiry, each, id);
    topics.push({ title: `${each}:${id}`, name: key ?? id, role: key === undefined ? undefined : "key", symbols });
  }
  return topics;
}

/** The failure for text that stands for nothing. */
export function noSuchTopic({ database }: Inquiry, graph: LinkGraph, text: string): Failure {
  const { keys, ...byKind } = topicNames(database);
  if (isKey(text)) {
    const cure = keys.length === 0
      ? "The package names no key."
      : didYouMean(text, keys) ?? "Tab completes those that it has.";
    return new Failure(notFound("row that writes, removes or searches", text, cure));
  }
  const typed = names.splitSymbolName(text);
  const near = names.nearestSymbol(graph, typed);
  const others = Object.entries(byKind).flatMap(([kind, list]) => names.kindMatches(typed.kind, kind) ? list : []);
  const hint = near === undefined
    ? didYouMean(typed.id, [...others, ...installerProperties()])
    : `Did you mean '${near}'?`;
  const what = typed.kind === undefined ? "symbol, property, action or file" : "symbol";
  return new Failure(notFound(what, text, hint ?? ":symbols lists the symbols, and Tab completes the rest."));
}
