import { assertEquals } from "@std/assert";
import { bindFiles, rows, v3Product, v4Package } from "../../support/build.ts";

async function adminList(wrap) {
  const properties = ["AB", "A1", "A.B", "A_B"].map((id) => `<Property Id="${id}" Admin="yes" />`).join("");
  const { database } = await bindFiles({ "p.wxs": wrap(properties) });
  return new Map(rows(database, "Property")).get("AdminProperties");
}

Deno.test("a list of properties has '.' before '_' in v3, and after it in v4+", async () => {
  assertEquals(await adminList(v3Product), "A.B;A_B;A1;AB");
  assertEquals(await adminList(v4Package), "A_B;A.B;A1;AB");
});
