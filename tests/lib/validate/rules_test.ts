import { assert, assertEquals } from "@std/assert";
import { RULES } from "../../../lib/validate/rules.ts";
import { Subject } from "../../../lib/validate/subject.ts";
import { CASES, type Change, changed } from "./cases.ts";

function findings(rule: string, change: Change) {
  const faults = [...RULES.get(rule)!.check(new Subject(changed(rule, change)))];
  // These packages have no _Validation, which has a test of its own.
  return faults.filter((fault) => !fault.text.startsWith("_Validation does not"));
}

for (const [rule, cases] of Map.groupBy(CASES, ([rule]) => rule)) {
  Deno.test(`${rule}: ${RULES.get(rule)?.requires}`, () => {
    assertEquals(findings(rule, {}), []);
    for (const [, severity, broken, sound] of cases) {
      const found = findings(rule, broken);
      assertEquals(found.map((fault) => fault.severity), [severity], JSON.stringify([broken, found]));
      assert(!/undefined|\[object/.test(found[0].text + found[0].cure), found[0].text);
      assertEquals(findings(rule, sound), []);
    }
  });
}

Deno.test("every rule has a case", () => {
  assertEquals([...new Set(CASES.map(([rule]) => rule))], [...RULES.keys()]);
});

Deno.test("ICEM09 wants a CustomAction table in a module that has a system folder", () => {
  const database = changed("ICEM09", {});
  const tables = new Map([...database.tables].filter(([name]) => name !== "CustomAction"));
  const faults = [...RULES.get("ICEM09")!.check(new Subject({ ...database, tables }))];
  assertEquals(faults.map(({ severity, text }) => [severity, text.includes("no CustomAction table")]), [[
    "warning",
    true,
  ]]);
});
