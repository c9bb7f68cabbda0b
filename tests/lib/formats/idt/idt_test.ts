import { assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { readIdt } from "../../../../lib/formats/idt/read.ts";
import { writeIdt } from "../../../../lib/formats/idt/write.ts";
import { encodeText } from "../../../../lib/formats/msi/codepage.ts";
import { bytesOf, databaseOf, failureOf, streamOf } from "../../../support/database.ts";
import { arbitraryTable } from "../msi/arbitrary.ts";

const HEAD = "Property\tValue\r\ns72\tl0\r\nProperty\tProperty\r\n";
const rowsOf = (bytes: Uint8Array) => readIdt(bytes, "a.idt", () => streamOf("")).table!.rows;
const written = (value: string, codepage?: number) =>
  writeIdt(databaseOf({ Property: [["A", value]] }).tables.get("Property")!, { streamFile: () => "", codepage });

Deno.test("any table comes back from its IDT file, in UTF-8 and in a code page", () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab \t\r\n\0\b\f"\\яЖ1'), minLength: 1 });
  fc.assert(
    fc.property(arbitraryTable("Things", text), fc.constantFrom(undefined, 1251, 932, 65001), (table, codepage) => {
      const streams = [];
      const bytes = writeIdt(table, { codepage, streamFile: (_, stream) => `${streams.push(stream)}` });
      const { name, columns, rows } = readIdt(bytes, "a.idt", (_, file) => streams[Number(file) - 1]).table!;
      assertEquals({ name, columns, rows }, table);
    }),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("text cannot start a field or a row of its own", () => {
  assertEquals(written("1\r\nALLUSERS\t1"), bytesOf(`${HEAD}A\t1\x11\x19ALLUSERS\x101\r\n`));
  assertEquals(failureOf(() => written("\x10")).reason.code, 9630);
});

Deno.test("the Windows form names its code page only when the text needs one", () => {
  assertEquals(written("e", 1252), bytesOf(`${HEAD}A\te\r\n`));
  assertEquals(String.fromCharCode(...written("é", 1252)), `${HEAD.replace("l0\r\n", "l0\r\n1252\t")}A\té\r\n`);
});

Deno.test("files as editors save them read the same", () => {
  const text = `${HEAD}A\té\r\n`;
  const forms = [
    bytesOf(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    bytesOf(text.replaceAll("\r", "")),
    bytesOf(text.trimEnd()),
    bytesOf(`${text}\r\n  \r\n`),
    bytesOf(`${HEAD.replaceAll("\r", " \t\r")}A\té`),
  ];
  for (const bytes of forms) assertEquals(rowsOf(bytes), [["A", "é"]]);
  assertEquals(rowsOf(bytesOf("K\tV\ns9\tS9\nT\tK\na\n")), [["a", null]]);
});

Deno.test("a file that names any code page and was saved again as UTF-8 is refused, and a chance likeness is not", () => {
  const file = (codepage, text) => `K\ns9\n${codepage}\tT\tK\n${text}\n`;
  const saved = {
    1250: "ł",
    1251: "Привет",
    1253: "Ω",
    1255: "א",
    874: "ก",
    932: "日本",
    936: "中",
    949: "한",
    1257: "é",
  };
  for (const [codepage, text] of [...Object.entries(saved), [1252, "Привет"], [1251, "€"]]) {
    assertMatch(failureOf(() => rowsOf(bytesOf(file(codepage, text)))).reason.text, /saved as UTF-8/);
  }
  for (const [codepage, text] of [[1250, "SPÓŁKA"], [936, "一"], [1251, "Привет"]]) {
    assertEquals(rowsOf(encodeText(file(codepage, text), codepage)), [[text]]);
  }
});

Deno.test("a mistake is reported with its line", () => {
  const cases: [Uint8Array, number, RegExp][] = [
    [bytesOf(`${HEAD}A\t1\r\nB\t1\t2\r\n`), 5, /3 fields for 2 columns/],
    [bytesOf(`${HEAD}A\r\n`), 4, /1 fields/],
    [bytesOf("K\ni2\nT\tK\n1.5\n"), 4, /not an integer/],
    [bytesOf("K\nx2\nT\tK\n"), 2, /not a column type/],
    [bytesOf("K\ni2\nT\tZ\n"), 3, /key 'Z'/],
    [bytesOf("K\ns2\n1252\tT\tK\né\n"), 3, /saved as UTF-8/],
    [Buffer.from(`${HEAD}A\té\r\n`, "latin1"), 0, /not valid UTF-8/],
    [bytesOf(""), 0, /fewer than three lines/],
  ];
  for (const [bytes, line, cause] of cases) {
    const { reason, place } = failureOf(() => rowsOf(bytes));
    assertEquals([reason.code, place?.line], [136, line]);
    assertMatch(reason.text, cause);
  }
});
