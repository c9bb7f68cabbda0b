import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { MERGE_CASES } from "../../support/merge-cases.ts";
import type { MergeCase } from "../../support/merge.ts";
import { sharedPath } from "../support/tools.ts";
import { mergeBothWays } from "./mergemod.ts";

/** The library refuses these, and wick goes on building them. */
const ONLY_WICK_MERGES = [
  "exclusion: primary language",
  "exclusion: of a neutral module",
  "exclusion: of a primary module",
  "text: unclosed",
  "text: with a later part number",
  "key: missing part",
  "platform: x64 in Arm64",
  "language: neutral asked",
  "language: listed only",
];

/** Rows of the library's that wick has otherwise. */
const OTHER_ROWS: Record<string, string> = { "Directory: Root~||Root": "Directory: Root~|TARGETDIR|Root" };

/** A package whose actions leave little room, and a module that puts more among them. */
function crowded([numbers, relatives]: [number[], [number, boolean][]]): MergeCase {
  const [added, ...taken] = numbers.map((number) => 4095 + number);
  const own = taken.map((_, at) => `<CustomAction Id="P${at}" Property="P" Value="v" />`).join("");
  const scheduled = taken.map((number, at) => `<Custom Action="P${at}" Sequence="${number}" />`).join("");
  const names = ["P0", "P1", "New", ...relatives.map((_, at) => `R${at}`)];
  const ModuleInstallExecuteSequence = [
    ...["P0|1", "P1|2", `New|${added}`],
    ...relatives.map(([base, after], at) => `R${at}||${names[base % (at + 3)]}|${+after}`),
  ];
  return {
    modules: [{ rows: { ModuleInstallExecuteSequence } }],
    own: `${own}<InstallExecuteSequence>${scheduled}</InstallExecuteSequence>`,
  };
}

const CROWDED = (await fc.sample(
  fc.tuple(
    fc.uniqueArray(fc.nat(16), { minLength: 3, maxLength: 8 }),
    fc.array(fc.tuple(fc.nat(100), fc.boolean()), { minLength: 2, maxLength: 9 }),
  ),
  { seed: 1, numRuns: 40 },
)).map(crowded);

Deno.test("wick merges as mergemod.dll does", async (test) => {
  const cases: [string, MergeCase][] = [
    ...Object.entries(MERGE_CASES),
    ["a module from Windows", { modules: [{ path: sharedPath("conformance/packages/merge-module.msm") }] }],
    ...CROWDED.map((each, index): [string, MergeCase] => [`crowded sequence ${index}`, each]),
  ];
  const root = Deno.makeTempDirSync({ prefix: "wick-mergemod-" });
  try {
    const outcomes = await mergeBothWays(cases.map(([, each]) => each), root);
    for (const [index, [name]] of cases.entries()) {
      const { wick, library } = outcomes[index];
      await test.step(name, () => {
        if (ONLY_WICK_MERGES.includes(name)) assertEquals([wick.failed, library.failed], [false, true]);
        else assertEquals(wick, { ...library, rows: library.rows.map((row) => OTHER_ROWS[row] ?? row) });
      });
    }
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
});
