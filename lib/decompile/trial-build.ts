import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { BuildContext } from "../driver/context.ts";
import { Driver } from "../driver/driver.ts";
import type { BuildOptions } from "../driver/options.ts";
import { readAll } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Linked } from "../link/linked.ts";
import { pathFields } from "../object/path-fields.ts";
import type { Row, Value } from "../object/section.ts";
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
        return row.fields[name] ? { ...row, fields } : row;
      };
      rows.set(table, (rows.get(table) ?? list).map(replace));
    }
  }
  return { ...linked, rows };
}

/** Builds a decompiled source in memory, without its files. `file` is what messages call it. */
export async function trialBuild(
  host: Host,
  text: string,
  file: string,
  context: Decompilation,
): Promise<{ database?: Database; errors: Diagnostic[] }> {
  const arch = context.isV3 ? undefined : context.subject.platform;
  const options: BuildOptions = { sources: [file], arch, suppressFileHashes: true, warnings: { suppress: "all" } };
  using trial = new BuildContext(withTexts(host, { [file]: text }), options, []);
  const driver = new Driver(trial);
  const { linked } = await driver.runThrough("link");
  const made = linked &&
    await driver.fork({ linked: withoutPayloads(linked, context, trial.scratch) }).runThrough("bind");
  return { database: made?.bound?.database, errors: [...trial.diagnostics.all] };
}
