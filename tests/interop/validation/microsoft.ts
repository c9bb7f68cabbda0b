// Microsoft's validation databases: their tables, and their checks run under Wine.

import { readAll } from "../../../lib/formats/byte-source.ts";
import type { Cell, Database, Table } from "../../../lib/formats/msi/database.ts";
import { loadDatabase } from "../../../lib/formats/msi/read.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { records } from "../../../lib/schema/records.ts";
import { compileNative } from "../../../tools/build-native.ts";
import { tempFolder } from "../../support/build.ts";
import { checkoutPath } from "../support/tools.ts";
import { wine, winePath } from "../support/wine.ts";
import { wix314Path } from "../support/wix314.ts";

export const DARICE = await loadDatabase(wix314Path("darice.cub"));
export const MERGEMOD = await loadDatabase(wix314Path("mergemod.cub"));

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

function cubFor(database: Database): Database {
  return database.tables.has("ModuleComponents") && !database.tables.has("Feature") ? MERGEMOD : DARICE;
}

/** A check reads its facts from the package, into which the validator has merged the .cub file. */
function withFacts(database: Database): Database {
  const tables = new Map<string, Table>(database.tables);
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

/** What Microsoft's DLLs say of each package. The four rules that are scripts cannot be run this way. */
export async function judge(jobs: readonly Job[]): Promise<Verdict[]> {
  using folder = tempFolder();
  const program = `${folder.path}/run-checks.exe`;
  const source = checkoutPath("tests/interop/validation/run-checks.c");
  Deno.writeFileSync(program, await compileNative([source], "x86", "start"));
  for (const binary of [...records(DARICE, "Binary"), ...records(MERGEMOD, "Binary")]) {
    Deno.writeFileSync(`${folder.path}/${binary.Name}.dll`, readAll(binary.Data));
  }

  const packages = new Map<Database, string>();
  const lines = jobs.flatMap(({ rule, database }) => {
    if (!packages.has(database)) {
      const path = `${folder.path}/${packages.size}.msi`;
      Deno.writeFileSync(path, databaseBytes(withFacts(database)));
      packages.set(database, winePath(path));
    }
    const action = records(cubFor(database), "CustomAction").find(({ Action }) => Action === rule)!;
    return [packages.get(database), `${action.Source}.dll`, action.Target];
  });
  Deno.writeTextFileSync(`${folder.path}/jobs.txt`, `${lines.join("\n")}\n`);

  const { code, output } = await wine([program], { cwd: folder.path });
  const results = new TextDecoder("windows-1252").decode(Deno.readFileSync(`${folder.path}/results.txt`));
  if (code !== 0) throw new Error(`The checks ended with ${code}:\n${output}\n${results.slice(-2000)}`);
  return [...results.matchAll(/(.*?)^=(\d+)$/gms)].map(([, messages, ending]) => verdictOf(messages, ending));
}
