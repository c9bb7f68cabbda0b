// Formats and converts the conformance cases in memory, and compares what they build.

import { assert, assertEquals } from "@std/assert";
import { bindSources } from "../../lib/driver/build.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { convertFiles } from "../../lib/rewrite/convert.ts";
import { formatFiles } from "../../lib/rewrite/format.ts";
import { rowsOf } from "../../lib/schema/records.ts";
import { DISK } from "../../lib/system/disk.ts";
import { asRewritten } from "../../lib/rewrite/text-file.ts";
import { matchingFiles } from "../../lib/system/wildcards.ts";
import { reformat } from "../../lib/xml/format.ts";
import { buildingCases, inCase } from "./support/cases.ts";

function firstDifference(before, after) {
  const [lost, gained] = [before.find((row) => !after.includes(row)), after.find((row) => !before.includes(row))];
  return (lost ?? gained) && `${lost} => ${gained}`;
}

/** The rows of some tables as sorted text, each changed by `plain` first. */
function rowTexts(database, tables, plain = (_table, row) => row) {
  const cell = (_name, value) => value?.read ? value.size : value;
  return tables.flatMap((table) =>
    rowsOf(database, table).map((row) => table + JSON.stringify(plain(table, row), cell))
  )
    .sort();
}

Deno.test("formatting changes no table of any conformance case, and is idempotent", async () => {
  let changed = 0;
  for (const each of buildingCases()) {
    await inCase({ ...each, env: { SOURCE_DATE_EPOCH: "1700000000", ...each.env } }, async (options) => {
      const files = formatFiles(DISK, matchingFiles(DISK, "**/*.wx?"), { indent: "\t" }, new Diagnostics());
      changed += files.length;
      for (const { file, text } of files) {
        assertEquals(reformat(text, file.path, { indent: "\t" }).text, text, each.name);
      }
      const [before, after] = [await bindSources(DISK, options), await bindSources(asRewritten(DISK, files), options)]
        .map(({ database }) => rowTexts(database, [...database.tables.keys()]));
      assertEquals(firstDifference(before, after), undefined, each.name);
    });
  }
  assert(changed > 300);
});

/** The two hash short names differently, and v4 numbers files in another order. */
function withoutGenerated(table, row) {
  if (table === "File") return { ...row, FileName: row.FileName.split("|").at(-1), Sequence: 0 };
  return table === "Registry" && /^reg[0-9A-Za-z_.]{27}/.test(row.Registry) ? { ...row, Registry: "" } : row;
}

Deno.test("every v3 conformance case converts to equal components, files, registry and features", async () => {
  const faults = [];
  let proofs = 0;
  for (const each of buildingCases().filter(({ name }) => name.startsWith("wix3/"))) {
    await inCase(each, async (options) => {
      const { files, diagnostics, newErrors, proved } = await convertFiles(DISK, options, "always");
      const errors = [...diagnostics, ...newErrors].filter(({ level }) => level === "error");
      if (!proved) return void faults.push(`${each.name}: ${errors.slice(0, 2).map(({ text }) => text).join(" | ")}`);
      proofs++;
      const [before, after] = [
        await bindSources(DISK, options),
        await bindSources(asRewritten(DISK, files), { ...options, arch: proved.options.arch }),
      ]
        .map(({ database }) =>
          rowTexts(database, ["Component", "File", "Registry", "Feature", "FeatureComponents"], withoutGenerated)
        );
      const difference = firstDifference(before, after);
      if (difference) faults.push(`${each.name}: ${difference}`);
    });
  }
  assertEquals(faults, []);
  assert(proofs > 200);
});
