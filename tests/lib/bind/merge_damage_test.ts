import { assertEquals, assertStringIncludes } from "@std/assert";
import { tempFolder } from "../../support/build.ts";
import { buildCase } from "../../support/merge.ts";

const BODY = `<Directory Id="Here"><Component Id="C" Guid="5D0E7C0A-43B9-4D0F-9A3C-2E1F6B8A7D55">
  <File Id="M" Source="m.txt" /></Component></Directory>`;

/** Changes one column of a module's table, and gives all its rows this cell there. */
function withColumn(table: string, name: string, change: object, cell?: unknown) {
  return (module) => {
    const { columns, rows } = module.tables.get(table);
    const at = columns.findIndex((column) => column.name === name);
    const changed = {
      name: table,
      columns: columns.with(at, { ...columns[at], ...change }),
      rows: cell === undefined ? rows : rows.map((row) => row.with(at, cell)),
    };
    return { ...module, tables: new Map([...module.tables, [table, changed]]) };
  };
}

Deno.test("a module whose tables lack their shape is refused, with the table and the column", async () => {
  const cases = [
    [{ edit: withColumn("File", "FileName", { name: "FileNamf" }) }, "its File table has no column FileName"],
    [{ edit: withColumn("Directory", "DefaultDir", { nullable: true }, null) }, "has no DefaultDir"],
    [{ edit: withColumn("Component", "Component", { nullable: true }, null) }, "one of its Component rows has no"],
    [{ edit: withColumn("File", "Version", { type: "integer", width: 2 }, 1) }, "File.Version holds numbers, not text"],
    [{ edit: withColumn("File", "Version", { name: "Source" }) }, "it has a column File.Source"],
    [{ columns: { WixMerge: { Id: ["s72", { key: true }] } }, rows: { WixMerge: ["a"] } }, "it has a table WixMerge"],
  ];
  for (const [damage, reason] of cases) {
    using folder = tempFolder();
    const { errors, diagnostics } = await buildCase({ modules: [{ body: BODY, ...damage }] }, folder.path);
    assertEquals(errors, [129], reason);
    assertStringIncludes(diagnostics[0].text, reason);
  }
});

Deno.test("a substitution cannot empty a cell that needs a value", async () => {
  using folder = tempFolder();
  const body = `${BODY}<Configuration Name="Name" Format="Text" DefaultValue="a" />
    <Substitution Table="File" Row="M" Column="FileName" /><Configuration Name="Other" Format="Text" />`;
  const { errors, diagnostics } = await buildCase({ modules: [{ body, data: { Name: "b" } }] }, folder.path);
  assertEquals(errors, [9521]);
  assertStringIncludes(diagnostics[0].text, "has no FileName");
});
