import { assertEquals, assertMatch } from "@std/assert";
import { build } from "../../../lib/api/build.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { defineTable } from "../../../lib/schema/definition.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { validatePackage } from "../../../lib/validate/package.ts";
import { findFaults, validate } from "../../../lib/validate/validate.ts";
import { bindFiles, buildFiles, tempFolder, v4Package } from "../../support/build.ts";
import { databaseOf, guid, type Rows } from "../../support/database.ts";
import { bindUi, SETS, useSet } from "../extensions/ui/packages.ts";
import { cabinetOf } from "../formats/cab/cabinets.ts";
import { checkoutPath } from "../../support/system.ts";

const FEATURE = '<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" /></Component></Feature>';

Deno.test("the example validates clean, structure and all", async () => {
  using folder = tempFolder();
  const example = checkoutPath("testdata/example/");
  const { output } = await build({
    sources: [`${example}product.wxs`],
    bindPaths: [{ path: example }],
    output: `${folder.path}/a.msi`,
  });
  assertEquals(await validatePackage(DISK, output!), []);
});

Deno.test("the stock dialogs validate clean", async () => {
  for (const set of SETS) {
    const { database, errors } = await bindUi("v3", `${useSet("v3", set)}<UIRef Id="WixUI_ErrorProgressText" />`);
    assertEquals([errors, database && findFaults(database)], [[], []], set);
  }
});

Deno.test("in a build a finding has its source line, stops the build, and can be suppressed", async () => {
  using folder = tempFolder();
  const files = { "a.txt": "a", "p.wxs": v4Package(`${FEATURE}\n<Property Id="FASTOEM" Value="1" />`) };
  const { ok, diagnostics } = await buildFiles(folder, files, { validate: true });
  assertEquals([ok, diagnostics.map(({ code, place, text }) => [code, place?.line, text.slice(0, 6)])], [false, [[
    204,
    6,
    "ICE74:",
  ]]]);
  assertEquals((await buildFiles(folder, files, { validate: { suppress: ["ice74;Vendor01"] } })).ok, true);
});

Deno.test("-wx promotes Microsoft's warnings and leaves doubts alone; an unknown rule cannot be asked for", async () => {
  const { database } = await bindFiles({
    "a.txt": "a",
    "p.wxs": v4Package(
      `${FEATURE}<Property Id="ADDLOCAL" Value="ALL" /><Launch Condition="Productname" Message="No" />`,
    ),
  });
  const diagnostics = new Diagnostics({ asErrors: "all" });
  validate(database, {}, diagnostics);
  validate(database, { include: ["ICE37"] }, diagnostics);
  assertEquals(diagnostics.all.map(({ code, level, text }) => `${level} ${code} ${text.slice(0, 5)}`), [
    "warning 1076 ICE46",
    "error 1076 ICE87",
    "error 9900 There",
  ]);
});

Deno.test("a clash names both of its lines, and an overflow its length", async () => {
  using folder = tempFolder();
  const component = (id: string) =>
    `\n<Component Id="${id}" Guid="${
      guid(id.length)
    }" Directory="INSTALLFOLDER"><File Id="${id}" Source="a.txt" /></Component>`;
  const action = `<CustomAction Id="A" Directory="INSTALLFOLDER" ExeCommand="${"x".repeat(326)}" />`;
  const source = v4Package(`<Feature Id="F">${component("a")}${component("bb")}</Feature>${action}`);
  const { diagnostics } = await buildFiles(folder, { "a.txt": "a", "p.wxs": source }, { validate: true });
  const [overflow, clash] = ["ICE03", "ICE30"].map((rule) => diagnostics.find(({ text }) => text.startsWith(rule))!);
  assertMatch(`${overflow.text} ${overflow.cure}`, /has 326 characters and the column holds 255.* Shorten it by 71/);
  assertEquals([clash.place?.line, clash.related?.map(({ place }) => place.line)], [7, [6]]);
});

Deno.test("an upgrade that looks for the old version only after removing it stops the build", async () => {
  using folder = tempFolder();
  const late = '<InstallExecuteSequence><FindRelatedProducts Sequence="1450" /></InstallExecuteSequence>';
  const files = { "a.txt": "a", "p.wxs": v4Package(FEATURE + late) };
  const { ok, diagnostics } = await buildFiles(folder, files, { validate: true });
  assertEquals([ok, diagnostics.length], [false, 1]);
  assertMatch(
    diagnostics[0].text,
    /^ICE27: .* FindRelatedProducts \(1450\) .* before CostInitialize, .* removes nothing/,
  );
});

Deno.test("a table that _Validation does not describe is a doubt", () => {
  const [finding] = findFaults(databaseOf({ Property: [] })).filter(({ rule }) => rule === "ICE03");
  assertEquals([finding.severity, /Property/.test(finding.text)], ["doubt", true]);
});

async function breaches(rows: Rows, members: Record<string, string>, change = (database: Database) => database) {
  using folder = tempFolder();
  const File = [["a", "C", "a.txt", 1, null, null, null, 1], ["b", "C", "b.txt", 0, null, null, null, 2]];
  const database = databaseOf({ File, Media: [[1, 2, null, "#a.cab"]], ...rows }, {}, {
    streams: new Map([["a.cab", cabinetOf(members)]]),
  });
  Deno.writeFileSync(`${folder.path}/a.msi`, databaseBytes(change(database)));
  const findings = await validatePackage(DISK, `${folder.path}/a.msi`);
  return findings.filter(({ rule }) => rule === "Structure").map(({ severity, text }) => `${severity}: ${text}`).join(
    "\n",
  );
}

Deno.test("cabinets are held to the File table", async () => {
  const hashes = (first: number) => ({
    MsiFileHash: [["a", 0, first, -1464405568, -493239503, 1629910889], ["b", 0, 0, 0, 0, 0]],
  });
  assertEquals(await breaches(hashes(-1183465204), { a: "a", b: "" }), "");
  assertMatch(await breaches(hashes(1), { a: "a", b: "" }), /^error: The hash .* 'a.txt' \('a'\).$/);
  assertMatch(await breaches({}, { b: "", a: "a" }), /^error: .* order of File.Sequence.$/);
  assertMatch(await breaches({}, { a: "aa", b: "" }), /^error: File.FileSize/);
  assertMatch(await breaches({}, { a: "a" }), /^error: The file 'b.txt' \('b'\) is in none/);
  assertMatch(
    await breaches({ Media: [[1, 2, null, "#gone"]] }, {}),
    /^error: The embedded cabinet 'gone' is missing.$/,
  );
  assertMatch(await breaches({ Media: [[1, 2, null, "gone.cab"]] }, {}), /^doubt: .* not beside the package/);
});

Deno.test("the summary and standard tables have their required shapes", async () => {
  const sound = { a: "a", b: "" };
  assertMatch(
    await breaches({}, sound, (database) => ({
      ...database,
      summary: new Map([...database.summary].filter(([id]) => id !== 9)),
    })),
    /property 9 is missing/,
  );
  const odd = { ...defineTable("Property", { Property: ["s72", { key: true }], Value: ["i2"] }), rows: [] };
  assertMatch(
    await breaches({}, sound, (database) => ({ ...database, tables: new Map(database.tables).set("Property", odd) })),
    /Property.Value differs/,
  );
});

Deno.test("a flood of one fault does not hide another", async () => {
  const File = [..."abcdef"].map((key, index) => [key, "C", key, 1, null, null, null, index + 1]);
  const found = (await breaches({ File }, { a: "too long" })).split("\n");
  assertEquals(found.length, 4);
  assertMatch(found[3], /'d'.*and there are 2 more like this/);
});
