import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { build } from "../../../lib/api/build.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readObject } from "../../../lib/object/file/read.ts";
import { objectText } from "../../../lib/object/file/write.ts";
import type { Section } from "../../../lib/object/section.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { Scratch } from "../../../lib/system/scratch.ts";
import { rows, tempFolder, writeFiles } from "../../support/build.ts";
import { namedRows } from "../../support/named-rows.ts";
import { checkoutPath } from "../../support/system.ts";

const STORED = checkoutPath("testdata/format-1");

async function link(files: Record<string, Uint8Array | string>) {
  using folder = tempFolder();
  writeFiles(folder, files);
  return await build({ sources: Object.keys(files).map((name) => `${folder}/${name}`), output: `${folder}/out.msi` });
}

// Never write these two files again: they stand for what users have stored.
const stored = () => ({
  "product.wixobj": Deno.readFileSync(`${STORED}/product.wixobj`),
  "library.wixlib": Deno.readFileSync(`${STORED}/library.wixlib`),
});

Deno.test("an object and a library of format 1 link, with no source or payload beside them", async () => {
  const { database, diagnostics } = await link(stored());
  assertEquals(diagnostics, []);
  const table = (name: string) => namedRows(database!, name);
  assertEquals(table("File").map(({ FileName, FileSize }) => [FileName, FileSize]), [["one.txt", 15], ["two.txt", 15]]);
  assertEquals(rows(database!, "Notes"), [["First", "3"]]);
  assertEquals(table("Binary"), [{ Name: "Note", Data: "<stream>" }]);
  const { GREETING, ProductLanguage } = Object.fromEntries(rows(database!, "Property"));
  assertEquals({ GREETING, ProductLanguage }, { GREETING: "Grüß dich", ProductLanguage: "1031" });
  assertEquals(table("InstallExecuteSequence").find(({ Action }) => Action === "SetWHEN"), {
    Action: "SetWHEN",
    Condition: "NOT Installed",
    Sequence: 1001,
  });
  assertEquals(table("_Validation").find(({ Table, Column }) => Table === "Notes" && Column === "Rank"), {
    Table: "Notes",
    Column: "Rank",
    Nullable: "Y",
    MinValue: 0,
    MaxValue: 9,
  });
  const { file, line, via } = database!.tables.get("File")!.places![1]!;
  assertEquals([file, line, via?.kind, via?.place.line], ["library.wxs", 5, "foreach", 4]);
});

Deno.test("a newer format, a cut-off file and other files are refused by name", async () => {
  const { "product.wixobj": object, "library.wixlib": library } = stored();
  const text = new TextDecoder().decode(object);
  const code = async (name: string, content: string | Uint8Array) =>
    (await link({ [name]: content })).diagnostics[0].code;
  assertEquals(await code("a.wixobj", text.replace('wickFormat="1"', 'wickFormat="3"')), 141);
  assertEquals(await code("a.wixobj", text.replace(/<field name="Feature" [^>]*>/, "")), 3);
  assertEquals(await code("a.wixlib", library.subarray(0, 40)), 3);
  assertEquals(await code("a.wixlib", "PK\x03\x04"), 3);
  assertEquals(await code("a.wixobj", "<Wix />"), 2);
});

Deno.test("a field of the wrong kind is refused by name, in a row, a column or a string", async () => {
  const { "product.wixobj": object, "library.wixlib": library } = stored();
  // Latin-1 keeps the bytes of the library's cabinet.
  const edited = (bytes: Uint8Array, name: string, value: string) => {
    const text = String.fromCharCode(...bytes).replace(new RegExp(`(<field name="${name}") [^/>]*`), `$1 ${value}`);
    return Uint8Array.from(text, (character) => character.charCodeAt(0));
  };
  const cases = [
    ["CompressionLevel", 'text="nine"', "WixMediaTemplate row"],
    ["PropertyId", 'text="one"', "_SummaryInformation row"],
    ["Level", 'flag="yes"', "Feature row"],
    ["After", 'number="1"', "WixAction row"],
    ["DiskId", 'text="first"', "File row"],
    ["type", 'text="float"', "column"],
    ["category", 'number="1"', "column"],
    ["overridable", 'text="no"', "string"],
  ];
  for (const [name, value, owner] of cases) {
    const files = { "product.wixobj": edited(object, name, value), "library.wixlib": edited(library, name, value) };
    const [{ code, text }] = (await link(files)).diagnostics;
    assertEquals([code, text], [3, `This object or library is damaged: a ${owner} has no usable ${name}.`]);
  }
});

Deno.test("any field survives being written to an object and read again", async () => {
  const awkward = fc.string({ unit: fc.constantFrom(..." \t\r\n<>&\"'\\\0\x1b\x85\u2028\uffff\ud800é😀$(a)") });
  const values = fc.array(fc.oneof(awkward, fc.string({ unit: "binary" }), fc.integer(), fc.boolean()));
  await fc.assert(
    fc.asyncProperty(values, async (list) => {
      const place = { file: "a & b.wxs", line: 3, column: 4 };
      const row = { table: "Custom", fields: Object.fromEntries(list.map((value, n) => [`C${n}`, value])), place };
      const section: Section = {
        type: "fragment",
        dialect: "v4",
        platform: "x64",
        source: "s",
        place,
        rows: [row],
        references: [],
        memberships: [],
        tables: [],
      };
      const bytes = new TextEncoder().encode(objectText("object", { sections: [section], localizations: [] }));
      using scratch = new Scratch(DISK);
      const read = await readObject(memorySource(bytes), "a.wixobj", {
        scratch,
        diagnostics: new Diagnostics(),
        parseLocalization: () => undefined,
      });
      assertEquals(read!.sections[0].rows, [row]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
