import { assertEquals } from "@std/assert";
import { describeColumn } from "../../../lib/schema/descriptions.ts";
import { standardTable, standardTableNames } from "../../../lib/schema/standard-tables.ts";

Deno.test("every standard column has a description that fits any code page", () => {
  const lacking = standardTableNames().flatMap((table) =>
    standardTable(table).columns.filter((column) => !/^[ -~]{1,255}$/.test(describeColumn(table, column) ?? ""))
      .map(({ name }) => `${table}.${name}`)
  );
  assertEquals(lacking, []);
});
