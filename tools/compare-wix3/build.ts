import { basename, dirname } from "node:path";
import { bindSources } from "../../lib/driver/build.ts";
import type { Cell, Database } from "../../lib/formats/msi/database.ts";
import type { Platform } from "../../lib/object/section.ts";
import { DISK } from "../../lib/system/disk.ts";
import { differences, runReference } from "./reference.ts";

type Tables = Record<string, string[][]>;

interface Expectation {
  readonly tables?: Tables;
  readonly errors?: readonly { readonly code: number; readonly line?: number }[];
}

/** What the reference prints for a cell that changes from build to build. */
const ANY = "<any>";

/** Builds a source with both tools and lists what differs. */
export async function compareBuild(source: string, arch: Platform | undefined): Promise<string[]> {
  const folder = dirname(source);
  const output = /<Module\s/.test(await Deno.readTextFile(source)) ? "out.msm" : "out.msi";
  const reference = runReference([basename(source), "-o", output, ...(arch ? ["-arch", arch] : [])], folder);
  const { database, diagnostics } = await bindSources(DISK, { sources: [source], arch, bindPaths: [{ path: folder }] });
  const answer = await reference;
  if (answer.code > 1) return [`WiX gave no answer: ${answer.output.trim()}`];
  const { tables, errors = [] }: Expectation = JSON.parse(answer.output);
  if (tables !== undefined && database !== undefined) return compareTables(tables, tablesOf(database));
  const ours = diagnostics.filter(({ level }) => level === "error");
  return differences(
    errors.map(({ code, line }) => `error ${code}, line ${line ?? 0}`),
    ours.map(({ code, place }) => `error ${code}, line ${place?.line ?? 0}`),
  );
}

function tablesOf(database: Database): Tables {
  const text = (cell: Cell | Date): string => cell === null ? "" : typeof cell === "object" ? ANY : String(cell);
  const tables: Tables = {
    _ForceCodepage: [[String(database.codepage)]],
    _SummaryInformation: [...database.summary].map(([id, value]) => [String(id), text(value)]),
  };
  for (const { name, rows } of database.tables.values()) {
    if (name !== "_Validation") tables[name] = rows.map((row) => row.map(text));
  }
  return tables;
}

function compareTables(wix: Tables, wick: Tables): string[] {
  const masked = (table: string, row: string[]): string[] =>
    wix[table]?.find((theirs) =>
      theirs.includes(ANY) && theirs.every((cell, at) => cell === ANY || cell === row[at])
    ) ??
      row;
  const lines = (tables: Tables): string[] =>
    Object.entries(tables).flatMap(([table, rows]) => [
      `table ${table}`,
      ...rows.map((row) => `${table} ${JSON.stringify(masked(table, row))}`),
    ]);
  return differences(lines(wix), lines(wick));
}
