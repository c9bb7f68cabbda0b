import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { BuildContext } from "../driver/context.ts";
import { Driver } from "../driver/driver.ts";
import type { BuildOptions } from "../driver/options.ts";
import type { Extension } from "../extensibility/extension.ts";
import { readAll } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Linked } from "../link/linked.ts";
import { pathFields } from "../object/path-fields.ts";
import type { Row, Section, Value } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { Host } from "../system/host.ts";
import { withTexts } from "../system/overlay.ts";
import type { Scratch } from "../system/scratch.ts";
import type { Decompilation } from "./context.ts";

/** The linked rows with an empty file for every payload, and the real text for every script. */
function withoutPayloads(linked: Linked, { streams, subject }: Decompilation, scratch: Scratch): Linked {
  const write = (bytes: Uint8Array): string => {
    const file = scratch.begin();
    file.write(bytes);
    file.finish();
    return file.path;
  };
  const empty = write(new Uint8Array());
  const scripts = new Map(Array.from(streams, ([path, source]) => [subject.paths.inSource(path), source]));
  const rows = new Map(linked.rows);
  for (const [table, list] of rows) {
    for (const { name, use } of pathFields(table, linked.definitions)) {
      const replace = (row: Row): Row => {
        const script = use === "text" ? scripts.get(String(row.fields[name])) : undefined;
        const fields: Record<string, Value> = { ...row.fields, [name]: script ? write(readAll(script)) : empty };
        if (table === "File") fields.AssemblyType = undefined;
        // An extension supplies its own files, and may check that they are its own.
        return row.fields[name] && !String(row.fields[name]).startsWith("ext:") ? { ...row, fields } : row;
      };
      rows.set(table, (rows.get(table) ?? list).map(replace));
    }
  }
  return { ...linked, rows };
}

/** What a source needs besides itself. */
export interface Needs {
  readonly extensions: readonly Extension[];
  readonly wix?: WixVersion;
}

function openTrial(host: Host, text: string, file: string, context: Decompilation, needs?: Needs): BuildContext {
  const arch = context.isV3 ? undefined : context.subject.platform;
  const warnings = { suppress: "all" } as const;
  const options: BuildOptions = { sources: [file], arch, wix: needs?.wix, suppressFileHashes: true, warnings };
  return new BuildContext(withTexts(host, { [file]: text }), options, needs?.extensions ?? []);
}

/** The sections that a link of a decompiled source takes in. */
export async function trialLink(
  host: Host,
  text: string,
  file: string,
  context: Decompilation,
  needs: Needs,
): Promise<Section[]> {
  using trial = openTrial(host, text, file, context, needs);
  const { graph } = await new Driver(trial).runThrough("link");
  return [...graph?.linked.keys() ?? []];
}

/** Builds a decompiled source in memory, without its files. `file` is what messages call it. */
export async function trialBuild(
  host: Host,
  text: string,
  file: string,
  context: Decompilation,
  needs?: Needs,
): Promise<{ database?: Database; errors: Diagnostic[] }> {
  using trial = openTrial(host, text, file, context, needs);
  const driver = new Driver(trial);
  const { linked } = await driver.runThrough("link");
  const made = linked &&
    await driver.fork({ linked: withoutPayloads(linked, context, trial.scratch) }).runThrough("bind");
  return { database: made?.bound?.database, errors: [...trial.diagnostics.all] };
}
