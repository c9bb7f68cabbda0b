import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { readTransformFile } from "../../../lib/formats/msi/transform-open.ts";
import { decodeTransform } from "../../../lib/formats/msi/transform-read.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { readXmlFile } from "../../../lib/xml/parse.ts";
import { attributeValue, childElements } from "../../../lib/xml/tree.ts";
import { buildFiles, tempFolder } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { openDatabase } from "../../support/database.ts";
import { compiled } from "../support/wix314.ts";
import { NEW, OLD } from "./sources.ts";

const ROW_KINDS = { add: "insert", modify: "update", delete: "delete" };
/** All but the time and the application's name. */
const SUMMARY_IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 16, 19];

/** WiX's own torch on two builds by its own light. Only with -xi does it run without Windows. */
async function wixTransform(flags: string[]) {
  const builds = await Promise.all([OLD, NEW].map(async (files) => {
    const build = await compiled(files, {});
    await build.run("light", ["-sval", "-sl", "-b", "./", "-out", "out.msi", ...build.objects]);
    return build;
  }));
  const [{ cwd, run }] = builds;
  // A path that starts with a slash would be taken for a flag.
  const pdbs = builds.map((each) => `../${each.cwd.split("/").at(-1)}/out.wixpdb`);
  await run("torch", ["-xi", ...flags, ...pdbs, "-out", "t.wixmst"]);
  const tables = childElements(readXmlFile(DISK, `${cwd}/t.wixmst`, new Diagnostics())!);
  return tables.filter(({ name }) => name === "table");
}

const textOf = (field) => field.children.map(({ text }) => text).join("");

/** A row as its kind, its keys and the cells that it sets. The descriptions in _Validation are each tool's own. */
function described(table, kind, cells, columns) {
  const shown = columns.flatMap(({ name, key, type }, at) => {
    if (!key && (kind === "delete" || cells[at] === undefined || name === "Description")) return [];
    return `${name}=${type === "stream" ? "<stream>" : cells[at] ?? ""}`;
  });
  return `${table} ${kind} ${shown.join(" ")}`;
}

Deno.test("torch gives the tables, rows and summary that WiX 3's torch gives", async () => {
  using folder = tempFolder();
  await buildFiles(folder, OLD, { output: "old.msi" });
  await buildFiles(folder, NEW, { output: "new.msi" });
  assertEquals(await runIn(folder, "torch -nologo -t patch old.msi new.msi -out t.mst"), { code: 0, output: "" });
  const ours = decodeTransform(readTransformFile(DISK, `${folder}/t.mst`), openDatabase(`${folder}/old.msi`), "t.mst");
  const ourLines = ours.tables.flatMap(({ name, kind, rows, columns }) => [
    ...kind === "alter" ? [] : [`${name} ${kind}`],
    ...rows.map((row) => described(name, row.kind, row.cells, columns)),
  ]);

  const { tables: newTables } = openDatabase(`${folder}/new.msi`);
  const [summary, ...tables] = await wixTransform(["-t", "patch"]);
  // torch leaves the comparing of streams to a later step, which needs Windows.
  const theirLines = ["Binary update Name=Script Data=<stream>"];
  for (const table of tables.filter((each) => !attributeValue(each, "name")!.startsWith("Wix"))) {
    const [name, operation] = ["name", "op"].map((attribute) => attributeValue(table, attribute)!);
    if (operation) theirLines.push(`${name} ${operation}`);
    for (const row of childElements(table).filter((each) => attributeValue(each, "op"))) {
      const [kind, { columns }] = [ROW_KINDS[attributeValue(row, "op")!], newTables.get(name)!];
      const cells = childElements(row).map((field, at) =>
        kind !== "update" || columns[at].key || attributeValue(field, "modified") ? textOf(field) : undefined
      );
      theirLines.push(described(name, kind, cells, columns));
    }
  }
  assertEquals(ourLines.sort(), theirLines.sort());
  const theirSummary = new Map(childElements(summary).map((row) => childElements(row).map(textOf) as [string, string]));
  assertEquals(
    SUMMARY_IDS.map((id) => String(ours.summary.get(id))),
    SUMMARY_IDS.map((id) => theirSummary.get(`${id}`)),
  );
});
