// Microsoft's validation databases: their tables, and their checks run under Wine.

import { readAll } from "../../../lib/formats/byte-source.ts";
import type { Cell, Database, Table } from "../../../lib/formats/msi/database.ts";
import { loadDatabase } from "../../../lib/formats/msi/read.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { packageIdentity } from "../../../lib/inspect/identity.ts";
import { records } from "../../../lib/schema/records.ts";
import { standardTable } from "../../../lib/schema/standard-tables.ts";
import { compileNative } from "../../../tools/build-native.ts";
import { tempFolder } from "../../support/build.ts";
import { databaseOf } from "../../support/database.ts";
import { checkoutPath } from "../support/tools.ts";
import { wine, winePath } from "../support/wine.ts";
import { wix314Path } from "../support/wix314.ts";
import { DISK } from "../../../lib/system/disk.ts";

export const DARICE = await loadDatabase(DISK, wix314Path("darice.cub"));
export const MERGEMOD = await loadDatabase(DISK, wix314Path("mergemod.cub"));

/** A table's rows, by column name. */
export function rowsOf(cub: Database, name: string): Record<string, Cell>[] {
  const { columns, rows } = cub.tables.get(name)!;
  return rows.map((row) => Object.fromEntries(columns.map((column, position) => [column.name, row[position]])));
}

export interface Job {
  readonly rule: string;
  readonly database: Database;
}

export interface Verdict {
  /** A check has `failed` if it crashed or reports that one of its own queries did. */
  readonly level: "failed" | "error" | "warning" | "clean";
  readonly messages: readonly string[];
}

/** The levels by the number in a message's second field. The next number is for information. */
const LEVELS = ["failed", "error", "warning"] as const;

/** Few enough for a run to end within the time limit of `wine` on a busy machine. */
const JOBS_IN_A_RUN = 60;

function cubFor(database: Database): Database {
  return packageIdentity(database).kind === "module" ? MERGEMOD : DARICE;
}

/** Several checks find their columns through `_Validation`. */
function descriptionOf(database: Database): Table {
  const _Validation = [...database.tables.keys()].flatMap((table) =>
    standardTable(table)?.columns.map((
      { name, nullable, keyTable = null, keyColumn = null, category = null },
    ) => [table, name, nullable ? "Y" : "N", null, null, keyTable, keyColumn, category]) ?? []
  );
  return databaseOf({ _Validation }).tables.get("_Validation")!;
}

/** A check reads its facts from the package, into which the validator has merged the .cub file. */
function withFacts(database: Database): Database {
  const tables = new Map<string, Table>(database.tables);
  if (!tables.has("_Validation")) tables.set("_Validation", descriptionOf(database));
  for (const [name, table] of cubFor(database).tables) {
    if (name.startsWith("_") && name !== "_Validation") tables.set(name, table);
  }
  return { ...database, tables };
}

function verdictOf(output: string, ending: string): Verdict {
  const fields = output.split("\n").map((line) => line.split("\t"));
  const reported = fields.filter(([, number]) => number in LEVELS);
  const messages = reported.map(([, number, text]) => `${LEVELS[Number(number)]}: ${text}`);
  if (ending !== "0") return { level: "failed", messages: [...messages, `ended with ${ending}`] };
  const level = LEVELS.find((_, index) => reported.some(([, number]) => Number(number) === index));
  return { level: level ?? "clean", messages };
}

let runner: Promise<Uint8Array> | undefined;

/** What Microsoft's DLLs say of each package. The four rules that are scripts cannot be run this way. */
export async function judge(jobs: readonly Job[]): Promise<Verdict[]> {
  using folder = tempFolder();
  const program = `${folder.path}/run-checks.exe`;
  runner ??= compileNative([checkoutPath("tests/interop/validation/run-checks.c")], "x86", "start");
  Deno.writeFileSync(program, await runner);
  for (const binary of [...records(DARICE, "Binary"), ...records(MERGEMOD, "Binary")]) {
    Deno.writeFileSync(`${folder.path}/${binary.Name}.dll`, readAll(binary.Data));
  }

  const packages = new Map<Database, string>();
  const entries = jobs.map(({ rule, database }) => {
    if (!packages.has(database)) {
      const path = `${folder.path}/${packages.size}.msi`;
      Deno.writeFileSync(path, databaseBytes(withFacts(database)));
      packages.set(database, winePath(path));
    }
    const action = records(cubFor(database), "CustomAction").find(({ Action }) => Action === rule)!;
    return `${packages.get(database)}\n${action.Source}.dll\n${action.Target}\n`;
  });

  const verdicts: Verdict[] = [];
  while (verdicts.length < jobs.length) {
    const batch = entries.slice(verdicts.length, verdicts.length + JOBS_IN_A_RUN);
    Deno.writeTextFileSync(`${folder.path}/jobs.txt`, batch.join(""));
    const { code, output } = await wine([program], { cwd: folder.path });
    const results = new TextDecoder("windows-1252").decode(Deno.readFileSync(`${folder.path}/results.txt`));
    const ended = [...results.matchAll(/(.*?)^=(\d+)$/gms)];
    if (code !== 0 || ended.length === 0) throw new Error(`The checks ended with ${code}:\n${output}\n${results}`);
    verdicts.push(...ended.map(([, messages, ending]) => verdictOf(messages, ending)));
  }
  return verdicts;
}
