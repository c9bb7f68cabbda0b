import { Buffer } from "node:buffer";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import type { Database, Table } from "../../../lib/formats/msi/database.ts";
import { readObject } from "../../../lib/object/file/read.ts";
import { defineTable } from "../../../lib/schema/definition.ts";
import { standardTable } from "../../../lib/schema/standard-tables.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { Scratch } from "../../../lib/system/scratch.ts";
import { type Wix314Options, wix314Path, wix314Tables } from "./wix314.ts";

const NUMERIC_SUMMARY = [1, 14, 15, 19];
const SUMMARY_TIMES = [12, 13];

/** By Binary Id, the action DLLs in the library that an extension of WiX 3.14.1 carries as a resource. */
async function actionDlls(extension: string) {
  const assembly = Buffer.from(Deno.readFileSync(wix314Path(`${extension}.dll`)));
  const end = "</wixLibrary>";
  const library = assembly.subarray(assembly.indexOf("MSCF\0\0\0\0"), assembly.lastIndexOf(end) + end.length);
  using scratch = new Scratch(DISK);
  const around = { scratch, diagnostics: new Diagnostics(), parseLocalization: () => undefined };
  const { sections } = await readObject(memorySource(new Uint8Array(library)), extension, around);
  const binaries = sections.flatMap(({ rows }) => rows).filter(({ table }) => table === "Binary");
  return new Map(binaries.map(({ fields }) => [fields.Name, Deno.readFileSync(fields.Data)]));
}

/** What WiX 3.14.1 binds from these sources, with Util's real DLLs. It has no cabinet, and other streams are one byte. */
export async function wix314Database(files: Record<string, string>, options: Wix314Options): Promise<Database> {
  const { _Columns, _ForceCodepage, _SummaryInformation, ...texts } = await wix314Tables(files, {
    ...options,
    columns: true,
  });
  const dlls = await actionDlls("WixUtilExtension");
  const tables = Object.entries(texts).filter(([name]) => name !== "_Streams").map(([name, rows]): [string, Table] => {
    const own = _Columns.filter(([table]) => table === name)
      .map(([, column, code, key]) => [column, [code, key ? { key: true } : {}]]);
    const { columns } = own.length > 0 ? defineTable(name, Object.fromEntries(own)) : standardTable(name)!;
    const cells = (row: string[]) =>
      columns.map(({ type }, index) => {
        if (type === "stream") return memorySource(dlls.get(row[0].split(".")[0]) ?? Uint8Array.of(1));
        return !row[index] ? null : type === "integer" ? Number(row[index]) : row[index];
      });
    return [name, { name, columns, rows: rows.map(cells) }];
  });
  const summary = _SummaryInformation.filter(([id]) => !SUMMARY_TIMES.includes(Number(id)))
    .map(([id, value]) => [Number(id), NUMERIC_SUMMARY.includes(Number(id)) ? Number(value) : value]);
  return {
    codepage: Number(_ForceCodepage[0][0]),
    tables: new Map(tables),
    summary: new Map(summary),
    streams: new Map(),
    storages: new Map(),
  };
}
