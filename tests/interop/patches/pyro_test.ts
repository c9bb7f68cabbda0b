// The same script through WiX 3.14.1's own candle, light, torch and pyro, and through wick's.

import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { applyChanges } from "../../../lib/formats/msi/transform-apply.ts";
import { decodeTransform } from "../../../lib/formats/msi/transform-read.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { readXmlFile } from "../../../lib/xml/parse.ts";
import { attributeValue, childElements, innerText } from "../../../lib/xml/tree.ts";
import { rows, tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { openDatabase } from "../../support/database.ts";
import { guid, openPatchFile, PATCH_CODE, patchSource, productFiles } from "../../support/patches.ts";
import { compiled } from "../support/wix314.ts";

const ROW_KINDS = { add: "insert", modify: "update", delete: "delete" };
/** Not the times, nor the application's name. */
const SUMMARY_IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 15, 16, 19];

const FILES = {
  ...Object.fromEntries(
    [0, 1, 2].flatMap((build) =>
      Object.entries(productFiles(build, (source) => source.replaceAll('Source="', `Source="${build}/`)))
        .map(([name, content]) => [name.endsWith(".wxs") ? `p${build}.wxs` : `${build}/${name}`, content])
    ),
  ),
  "plain.wxs": patchSource(
    "v3",
    `<Media Id="5000" Cabinet="mend.cab"><PatchBaseline Id="RTM" /></Media>
    <PatchFamily Id="Main" Version="1.0.1" Supersede="yes" />`,
    `Id="${PATCH_CODE}" AllowRemoval="yes" MoreInfoURL="https://example.com/"`,
  ),
  "full.wxs": patchSource(
    "v3",
    `<PatchInformation Comments="Remarks" Keywords="mend" ReadOnly="no" />
    <Media Id="7" Cabinet="mend.cab" Source="MENDSOURCE">
      <PatchBaseline Id="RTM"><Validate ProductLanguage="yes" ProductVersion="Minor" IgnoreDeleteMissingRow="no" /></PatchBaseline>
      <PatchBaseline Id="SP1"><Validate ProductVersionOperator="GreaterOrEqual" UpgradeCode="no" /></PatchBaseline>
    </Media>
    <OptimizeCustomActions SkipAssignment="yes" SkipDeferred="yes" />
    <PatchFamilyGroupRef Id="Families" />
    <PatchProperty Company="Example" Name="Ticket" Value="17" />
    <TargetProductCodes><TargetProductCode Id="${guid(9)}" /></TargetProductCodes>`,
    `Id="${PATCH_CODE}" ClientPatchId="Mend" Codepage="1252" MinorUpdateTargetRTM="yes" OptimizedInstallMode="no"
      TargetProductName="Patched"`,
    `<Fragment><PatchFamilyGroup Id="Families"><PatchFamilyRef Id="One" />
      <PatchFamily Id="Two" Version="2.0" ProductCode="${guid(9)}" /></PatchFamilyGroup></Fragment>
    <Fragment><PatchFamily Id="One" Version="1.0.2.5" Supersede="yes"><All /></PatchFamily></Fragment>
    <Fragment><PatchFamily Id="Unused" Version="1.0" /></Fragment>`,
  ),
};

/** The lines of each step can run side by side. */
const SCRIPT = [
  [0, 1, 2].map((build) => `light -sval -b ./ p${build}.wixobj -out p${build}.msi`)
    .concat(["plain", "full"].map((name) => `light ${name}.wixobj -out ${name}.wixmsp`)),
  ["01", "02", "12"].map((pair) => `torch -p -xi p${pair[0]}.wixpdb p${pair[1]}.wixpdb -out ${pair}.wixmst`),
  [
    "pyro plain.wixmsp -t RTM 01.wixmst -out plain.msp",
    "pyro -t RTM 02.wixmst -t SP1 12.wixmst full.wixmsp -out full.msp",
  ],
];

const named = (node, name) => childElements(node).filter((child) => child.name === name);
const cellsOf = (row) => childElements(row).map(innerText);
const warningsIn = (output: string) => [...new Set(output.match(/(?<=warning \w{4})\d{4}/g))].sort();

/** A row as its kind, its keys and the cells that it sets. The descriptions in _Validation are each tool's own. */
function described(table, kind, cells, columns) {
  const shown = columns.flatMap(({ name, key }, at) =>
    !key && (kind === "delete" || cells[at] === undefined || name === "Description") ? [] : `${name}=${cells[at] ?? ""}`
  );
  return `${table} ${kind} ${shown.join(" ")}`;
}

function summaryLines(valueOf) {
  return SUMMARY_IDS.map((id) => `summary ${id} ${valueOf(id) ?? ""}`);
}

function theirSummary(output) {
  const table = named(output, "table").find((each) => attributeValue(each, "name") === "_SummaryInformation");
  const values = new Map(childElements(table!).map(cellsOf) as [string, string][]);
  return summaryLines((id) => values.get(String(id)));
}

/** pyro writes this row from the summary, after it has saved the .wixpdb. */
function versionChange(output) {
  const [, old, next] = /\}([\d.]+);.*?\}([\d.]+);/.exec(theirSummary(output).join())!;
  return old === next ? [] : [`Property update Property=ProductVersion Value=${next}`];
}

/** One transform of the .wixpdb that pyro leaves, with the columns that ours has afterwards. */
function theirTransform(output, tables) {
  return named(output, "table").flatMap((table) => {
    const name = attributeValue(table, "name")!;
    if (/^(Wix|_Summary)/.test(name)) return [];
    return childElements(table).filter((row) => attributeValue(row, "op")).map((row) => {
      const [kind, { columns }] = [ROW_KINDS[attributeValue(row, "op")!], tables.get(name)];
      const cells = childElements(row).map((field, at) =>
        kind !== "update" || columns[at].key || attributeValue(field, "modified") ? innerText(field) : undefined
      );
      return described(name, kind, cells, columns);
      // A file with new bytes of the old size is marked, and has no cell to write.
    }).filter((line) => !/^File update File=\w+$/.test(line));
  }).concat(theirSummary(output), versionChange(output)).sort();
}

Deno.test("a WiX 3 script gives the rows, summaries and warnings of WiX's own torch and pyro", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  const wix = await compiled(FILES, {});
  assertEquals((await runIn(folder, "candle p0.wxs p1.wxs p2.wxs plain.wxs full.wxs")).code, 0);
  for (const lines of SCRIPT) {
    const theirs = await Promise.all(lines.map((line) => {
      const [tool, ...args] = line.split(" ");
      return wix.run(tool, tool === "light" ? ["-sl", ...args] : args);
    }));
    for (const [index, line] of lines.entries()) {
      const { code, output } = await runIn(folder, line);
      assertEquals([code, warningsIn(output)], [0, warningsIn(theirs[index])], `${line}\n${output}`);
    }
  }
  for (const [name, baselines] of [["plain", { "RTM.1": 0 }], ["full", { "RTM.1": 0, "SP1.2": 1 }]] as const) {
    const ours = await openPatchFile(`${folder}/${name}.msp`);
    const [theirs] = named(readXmlFile(DISK, `${wix.cwd}/${name}.wixpdb`, new Diagnostics())!, "wixOutput");
    assertEquals(summaryLines((id) => ours.summary.get(id)), theirSummary(theirs));
    for (const table of ["MsiPatchMetadata", "MsiPatchSequence"]) {
      const timeless = (all: string[][]) =>
        all.map((row) => row.join().replace(/\d\d-\d\d-\d\d \d\d:\d\d/, "TIME")).sort();
      const node = named(theirs, "table").find((each) => attributeValue(each, "name") === table);
      assertEquals(timeless(rows(ours, table)), timeless(childElements(node!).map(cellsOf)));
    }
    const storages = new Map(
      named(theirs, "subStorage").map((each) => [attributeValue(each, "name"), childElements(each)[0]]),
    );
    assertEquals([...ours.storages.keys()].sort(), [...storages.keys()].sort());
    for (const [baseline, build] of Object.entries(baselines)) {
      let database = openDatabase(`${folder}/p${build}.msi`);
      for (const storage of [baseline, `#${baseline}`]) {
        const transform = decodeTransform(ours.storages.get(storage)!, database, storage);
        database = applyChanges(database, transform, storage);
        const lines = transform.tables.flatMap(({ name, rows, columns }) =>
          rows.map(({ kind, cells }) => described(name, kind, cells, columns))
        ).concat(summaryLines((id) => transform.summary.get(id)));
        assertEquals(lines.sort(), theirTransform(storages.get(storage), database.tables), `${name} ${storage}`);
      }
    }
  }
});
