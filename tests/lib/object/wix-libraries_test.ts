// Libraries that WiX 4, 5 and 6 wrote.

import { assertEquals, assertMatch } from "@std/assert";
import { readAll, viewOf } from "../../../lib/formats/byte-source.ts";
import { storedZip } from "../../../tools/fuzz/sample-zip.ts";
import { bindFiles, buildFiles, rows, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { bytesOf } from "../../support/database.ts";
import { EXTENSIONS } from "../extensions/native/sources.ts";
import { checkoutPath } from "../../support/system.ts";

const STORED = checkoutPath("testdata/wix-libraries");
const FROM_SOURCE = { bindPaths: [{ path: STORED }] };

/** Every table with its columns and sorted rows. Two builds differ in the product code. */
function contents({ database, diagnostics }) {
  assertEquals(diagnostics.filter(({ level }) => level === "error"), []);
  const tables = [...database.tables].map(([name, { columns }]) => [name, {
    columns,
    rows: rows(database, name).filter(([key]) => key !== "ProductCode").map((row) => row.join(" | ")).sort(),
  }]);
  const summary = [...database.summary].filter(([id]) => ![9, 12, 13].includes(id));
  return { ...Object.fromEntries(tables), summary: Object.fromEntries(summary), codepage: database.codepage };
}

const WHOLE = { core: 6, com: 6, ui: 6, system: 6, searches: 6, module: 6, "default-upgrade": 5, ini: 4 };
for (const [name, wix] of Object.entries(WHOLE)) {
  Deno.test(`WiX ${wix}'s library of ${name}.wxs gives the tables of that source, without its files`, async () => {
    // WiX binds no file that a custom table names.
    const unbound = name === "system" ? FROM_SOURCE : {};
    assertEquals(
      contents(await bindFiles({}, { sources: [`${STORED}/${name}.wix${wix}.wixlib`], wix, ...unbound })),
      contents(await bindFiles({}, { sources: [`${STORED}/${name}.wxs`], wix, ...FROM_SOURCE })),
    );
  });
}

Deno.test("a library that was packed again with Zip64's records reads the same", async () => {
  const linked = async (name: string) => contents(await bindFiles({}, { sources: [`${STORED}/${name}`], wix: 4 }));
  assertEquals(await linked("ini.zip64.wixlib"), await linked("ini.wix4.wixlib"));
});

const TITLE = `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="de-DE">
  <String Id="Title" Value="From the product" /></WixLocalization>`;

async function productWith(parts: string[], body = "", options = {}) {
  using folder = tempFolder();
  const product = v4Package(`<Feature Id="All"><ComponentGroupRef Id="Shared" /></Feature>${body}`);
  writeFiles(folder, { "a.wxs": product, "a.wxl": TITLE });
  const sources = [`${folder}/a.wxs`, `${folder}/a.wxl`, ...parts.map((part) => `${STORED}/${part}`)];
  return await bindFiles({}, { sources, extensions: EXTENSIONS, cultures: ["de-de"], ...options });
}

const SHARED = {
  "shared.wix4.wixlib": 4,
  "shared.wix5.wixlib": 5,
  "shared.wix6.wixlib": 6,
  "../format-2/library.wixlib": 6,
};
for (const [library, wix] of Object.entries(SHARED)) {
  Deno.test(`${library} links with its strings and extension rows as its source does`, async () => {
    const linked = await productWith([library], "", { wix });
    assertEquals(
      contents(linked),
      contents(await productWith(["shared.wxs", "shared.wxl"], "", { wix, ...FROM_SOURCE })),
    );
    assertEquals(rows(linked.database, "Property").find(([id]) => id === "GREETING")?.[1], "Grüße, From the product");
    assertEquals(rows(linked.database, "Control")[0].slice(3, 10), ["3", "0", "77", "10", "35", "", "Moved"]);
  });
}

Deno.test("a firewall rule of WiX 4 joins the table and actions of a later WiX", async () => {
  const { database, errors } = await productWith(["shared.wix4.wixlib"]);
  assertEquals(errors, []);
  assertEquals(rows(database, "Wix5FirewallException").map((row) => row.slice(0, 5)), [[
    "Rule",
    "Rule",
    "*",
    "80",
    "6",
  ]]);
  assertEquals(rows(database, "CustomAction").filter(([id]) => /^Wix4.*Firewall/.test(id)), []);
});

Deno.test("a symbol that is the library's own cannot be referenced from outside", async () => {
  assertEquals((await productWith(["shared.wix6.wixlib"], '<PropertyRef Id="INNER" />')).errors, [94]);
});

Deno.test("a symbol that nothing takes is an error that names it, once it is linked", async () => {
  const named = ({ diagnostics }) =>
    diagnostics.filter(({ code }) => code === 182).map(({ text, place }) => `${/'(\w+)'/.exec(text)[1]} ${place.line}`);
  const database = '<Feature Id="More"><ComponentGroupRef Id="Database" /></Feature>';
  assertEquals(named(await productWith(["shared.wix6.wixlib"], database)), ["SqlDatabase 29"]);
  const extensions = ["WixUtilExtension", "WixNetFxExtension"];
  assertEquals(named(await productWith(["shared.wix6.wixlib"], "", { extensions })), ["WixFirewallException 12"]);
});

Deno.test("a bound file is unpacked with its bytes", async () => {
  using folder = tempFolder();
  const { database } = await buildFiles(folder, {}, { sources: [`${STORED}/core.wix6.wixlib`] });
  assertEquals(readAll(database.tables.get("Binary").rows[0][1]), Deno.readFileSync(`${STORED}/a.txt`));
});

async function refusal(bytes: Uint8Array) {
  using folder = tempFolder();
  writeFiles(folder, { "a.wixlib": bytes });
  const { diagnostics } = await bindFiles({}, { sources: [`${folder}/a.wixlib`] });
  assertEquals(diagnostics.map(({ place }) => place.file), [`${folder}/a.wixlib`]);
  return `${diagnostics[0].code}: ${diagnostics[0].text}`;
}

const libraryOf = (json: object) =>
  storedZip({ "wix-ir.json": bytesOf(JSON.stringify({ version: "4.0.0.0", ...json })) });
const holding = (symbol: object) => libraryOf({ sections: [{ type: "fragment", symbols: [symbol] }] });

Deno.test("a damaged zip is refused with its fault", async () => {
  const whole = Deno.readFileSync(`${STORED}/ini.wix4.wixlib`);
  const entry = whole.findLastIndex((_, at) =>
    at + 4 <= whole.length && viewOf(whole).getUint32(at, true) === 0x02014b50
  );
  const changed = (offset: number, value: number) => {
    const bytes = whole.slice();
    viewOf(bytes).setUint32(offset, value, true);
    return refusal(bytes);
  };
  assertMatch(await refusal(whole.subarray(0, -30)), /^3: .*cut short/);
  assertMatch(await changed(entry + 16, 1), /^3: .*does not match its size and checksum/);
  assertMatch(await changed(entry + 24, 10), /^3: .*does not match its size and checksum/);
  assertMatch(await changed(entry + 24, 0x7FFFFFFF), /^3: .*claim more bytes/);
  assertMatch(await changed(entry + 8, 0x80001), /^3: .*is encrypted/);
  assertMatch(await changed(entry + 8, 0xC0000), /^3: .*method 12/);
  assertMatch(await changed(viewOf(whole).getUint32(entry + 42, true) + 41, -1), /^3: .*not valid deflate/);
});

Deno.test("a zip that is no library, or has symbols that WiX could not have written, is refused by name", async () => {
  assertMatch(await refusal(storedZip({ "a.txt": bytesOf("a") })), /^2: .*without wix-ir.json/);
  assertMatch(await refusal(storedZip({ "wix-ir.json": bytesOf("{") })), /^3: .*not JSON/);
  assertMatch(await refusal(libraryOf({ version: "9.0.0.0" })), /^2: .*format is 9.0.0.0/);
  assertMatch(await refusal(libraryOf({ level: "compiled;linked" })), /^2: .*linked already/);
  assertMatch(await refusal(libraryOf({ sections: [{ type: "bundle" }] })), /^2: .*holds a bundle/);
  assertMatch(await refusal(holding({ type: "Binary", id: { id: "B", access: "x" } })), /^3: .*'x' is no access/);
  assertMatch(
    await refusal(holding({ type: "Binary", fields: [{ data: "a" }] })),
    /^3: .*Binary row has no usable Name/,
  );
  const embedded = { data: { embed: "true", path: "../a" } };
  assertMatch(await refusal(holding({ type: "Binary", fields: [embedded] })), /^3: .*lacks the file '..\/a'/);
});
