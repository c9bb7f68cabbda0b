// Merges the same modules into the same package twice: with wick, and with Microsoft's mergemod.dll under Wine.
import { assertEquals } from "@std/assert";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { loadDatabase } from "../../../lib/formats/msi/read.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { compileNative } from "../../../tools/build-native.ts";
import { buildCase, type MergeCase, shownTables } from "../../support/merge.ts";
import { checkoutPath } from "../support/tools.ts";
import { wine, winePath } from "../support/wine.ts";
import { wix314Path } from "../support/wix314.ts";

/** What one merge came to: WiX's message numbers, and the rows unless it failed. */
export interface Outcome {
  readonly failed: boolean;
  readonly warnings: readonly number[];
  readonly rows: readonly string[];
}

/** The warning that WiX gives for each type of the library's errors that does not stop it. */
const WARNINGS: Record<string, number> = { 4: 1056, 5: 1055 };

function commands({ modules }: MergeCase, folder: string): string[][] {
  return [
    ["open", winePath(`${folder}/bare.msi`), winePath(`${folder}/merge.log`)],
    ...modules.flatMap(({ data = {}, language = 1033 }, index) => [
      ...Object.entries(data).map(([name, value]) => ["data", name, value]),
      ["merge", winePath(`${folder}/m${index}.msm`), String(language), "INSTALLFOLDER", "B", "A"],
    ]),
    ["close"],
  ];
}

function outcome(failed: boolean, warnings: number[], database: () => Database): Outcome {
  if (failed) return { failed, warnings: [], rows: [] };
  // WiX lays out the media and numbers the files itself.
  const rows = shownTables(database()).filter((row) => !row.startsWith("Media: "))
    .map((row) => row.startsWith("File: ") ? row.replace(/\|\d+$/, "") : row);
  return { failed, warnings: warnings.sort(), rows };
}

async function libraryOutcome(report: string, folder: string): Promise<Outcome> {
  const lines = report.split("\n").filter((line) => line !== "").map((line) => line.split("\t"));
  const counted = lines.filter(([, , table]) => table !== "_Validation");
  const warnings = counted.flatMap(([kind, type]) => kind === "error" && WARNINGS[type] || []);
  const database = await loadDatabase(DISK, `${folder}/bare.msi`);
  Deno.writeTextFileSync(`${folder}/report.txt`, report);
  return outcome(warnings.length < counted.length, warnings, () => database);
}

/** Each case's outcome by both. Below `root`, a folder for each keeps its files and the library's log. */
export async function mergeBothWays(
  cases: readonly MergeCase[],
  root: string,
): Promise<{ wick: Outcome; library: Outcome }[]> {
  const sources = ["driver.c", "bridge.c"].map((name) => checkoutPath(`tests/interop/merge/${name}`));
  const driver = compileNative(sources, "x86", "start");
  const ours: Outcome[] = [];
  for (const [index, each] of cases.entries()) {
    const { errors, warnings, database } = await buildCase(each, `${root}/${index}`, { bare: "bare.msi" });
    const shared = warnings.filter((code) => Object.values(WARNINGS).includes(code));
    ours.push(outcome(errors.length > 0, shared, () => database));
  }
  const jobs = cases.flatMap((each, index) => commands(each, `${root}/${index}`));
  const text = jobs.map((words) => `${words.join("\t")}\n`).join("");
  Deno.writeFileSync(`${root}/jobs`, new Uint8Array(Uint16Array.from(text, (unit) => unit.charCodeAt(0)).buffer));
  Deno.writeFileSync(`${root}/driver.exe`, await driver);
  const { code, output } = await wine([`${root}/driver.exe`, wix314Path("mergemod.dll"), `${root}/jobs`].map(winePath));
  assertEquals(code, 0, output);
  const reports = output.split(/^open\n/m).slice(1);
  assertEquals(reports.length, cases.length, output);
  return await Promise.all(
    ours.map(async (wick, index) => ({ wick, library: await libraryOutcome(reports[index], `${root}/${index}`) })),
  );
}
