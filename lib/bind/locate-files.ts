import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { memorySource, readAll } from "../formats/byte-source.ts";
import { type PathField, pathFields } from "../object/path-fields.ts";
import type { Fields } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { folderOf } from "../system/windows-path.ts";
import type { Gaps } from "./gaps.ts";
import { legacyTextFile } from "./messages.ts";
import type { BindOptions } from "./options.ts";
import type { Payloads } from "./payloads.ts";
import { decodeTextFile } from "./text-files.ts";

const EXTENSION_PREFIX = "ext:";

async function extensionFiles(
  tables: TableSet,
  fieldsByTable: ReadonlyMap<string, readonly PathField[]>,
  load: BindOptions["extensionFile"],
): Promise<Map<string, Uint8Array | undefined>> {
  const files = new Map<string, Uint8Array | undefined>();
  if (load === undefined) return files;
  for (const [table, fields] of fieldsByTable) {
    for (const row of tables.all.get(table) ?? []) {
      for (const { name } of fields) {
        const path = String(row.fields[name]);
        if (!path.startsWith(EXTENSION_PREFIX) || files.has(path)) continue;
        files.set(path, await load(path.slice(EXTENSION_PREFIX.length)));
      }
    }
  }
  return files;
}

/** The attribute that names a row's file. A File without Source is looked for under its Name. */
export function pathPart(table: string, path: string): SourcePart {
  if (table !== "File") return { attribute: "SourceFile", value: path };
  return { attribute: "Source", otherwise: { attribute: "src", otherwise: { attribute: "Name" } } };
}

/** Replaces each authored path: a payload's by the real one, a stream's by its token, a text's by the text. */
export async function locateFiles(
  tables: TableSet,
  definitions: ReadonlyMap<string, TableDefinition>,
  payloads: Payloads,
  options: Pick<BindOptions, "extensionFile">,
  textCodepage: number,
  gaps: Gaps,
  diagnostics: Diagnostics,
): Promise<void> {
  const fieldsByTable = new Map([...tables.all.keys()].map((table) => [table, pathFields(table, definitions)]));
  const carried = await extensionFiles(tables, fieldsByTable, options.extensionFile);
  const generated = new Set(tables.rows("WixPackageTag").map(({ fields }) => fields.File_));

  function resolve({ name, use, fills = name }: PathField, path: string, place: Place): Fields | undefined {
    const bytes = carried.get(path);
    const payload = bytes === undefined ? payloads.locate(path, [folderOf(place.file)]) : undefined;
    if (use === "payload") {
      const found = (payload ?? payloads.once(path, () => payloads.create(bytes!))).path;
      return found === path ? undefined : { [name]: found };
    }
    const source = payload === undefined ? memorySource(bytes!) : payloads.open(payload);
    if (use === "stream") return { [fills]: payloads.addStream(source, payload?.path ?? path) };
    const { text, guessed } = decodeTextFile(readAll(source), textCodepage);
    if (guessed) diagnostics.report(about({ value: path }, legacyTextFile(path, textCodepage)), place);
    return { [fills]: text };
  }

  for (const [table, pathColumns] of fieldsByTable) {
    for (const field of pathColumns) {
      tables.updateAny(table, (fields, place) => {
        const path = String(fields[field.name] ?? "");
        if (table === "File" && generated.has(String(fields.File))) return undefined;
        // A payload needs a path, but inside a failed element the compiler may not have known it.
        if (path === "" && (field.use !== "payload" || gaps.lacksRows)) return undefined;
        if (gaps.isUnknown(path)) return undefined;
        const faultsBefore = diagnostics.faultCount;
        const changes = diagnostics.attempt(() => resolve(field, path, place), place, pathPart(table, path));
        // A `!(bind.)` comes too late for a path, and the missing file says so.
        if (diagnostics.faultCount > faultsBefore) gaps.loseVariables(path);
        return changes;
      });
    }
  }
}
