import { assertEquals } from "@std/assert";
import iconv from "iconv-lite";
import { LONGEST_LINE } from "../../../lib/log/limits.ts";
import { LineReader } from "../../../lib/log/lines.ts";
import { fileOf, reportOf, returned, utf16, utf8 } from "../../support/logs.ts";

function linesOf(...parts) {
  const reader = new LineReader(fileOf(Uint8Array.from(parts.flatMap((part) => [...part]))));
  const lines = [];
  for (let line = reader.next(); line !== undefined; line = reader.next()) lines.push(line);
  return lines;
}

// U+4E0A and U+0A97 each have a byte that is a line feed.
const LINES = ["first line", "", "不上 ગ Jürgen", "上上", "last"];

Deno.test("a log reads alike in UTF-8 and in UTF-16, with or without a mark", () => {
  const swapped = utf16(LINES).map((_, at, bytes) => bytes[at ^ 1]);
  for (const bytes of [utf8(LINES), [0xef, 0xbb, 0xbf, ...utf8(LINES)], utf16(LINES), utf16(LINES, ""), swapped]) {
    assertEquals(linesOf(bytes), LINES);
  }
});

Deno.test("encodings may change from line to line", () => {
  assertEquals(linesOf(utf8(LINES), utf16(LINES), utf8(LINES), utf16(LINES, "")), [LINES, LINES, LINES, LINES].flat());
  assertEquals(linesOf(new TextEncoder().encode("no end"), utf16(["next"])), ["no end", "next"]);
});

Deno.test("UTF-16 that is cut inside a character loses only that", () => {
  assertEquals(linesOf(utf16(LINES, "").slice(1, -5)), ["irst line", ...LINES.slice(1, -1), "las"]);
});

Deno.test("ANSI is read in the code page of the log's language", () => {
  for (
    const [id, codepage, text] of [[1049, 1251, "Ошибка"], [2052, 936, "错误"], [1041, 932, "エラー"], [
      1031,
      1252,
      "Rück",
    ]]
  ) {
    const lines = [text, `Property(S): SystemLanguageID = ${id}`];
    assertEquals(linesOf(iconv.encode(`${lines.join("\r\n")}\r\n`, `cp${codepage}`)), lines);
  }
  const unlabelled = iconv.encode(`Ошибка\r\n${returned("A", 1)}\r\n`, "cp1251");
  assertEquals(reportOf(unlabelled, { codepage: "1251" }).cause.message, "Ошибка");
});

Deno.test("a line past the limit is cut, and the next is whole", () => {
  const long = ["x".repeat(LONGEST_LINE * 20 + 7), "next"];
  assertEquals(linesOf(utf8(long)), ["x".repeat(LONGEST_LINE), "next"]);
  assertEquals(linesOf(utf16(long)), ["x".repeat(LONGEST_LINE / 2), "next"]);
});

Deno.test("a long row of marks is no text", () => {
  assertEquals(linesOf(utf16(["a"], "\ufeff".repeat(100_000))), ["a"]);
});
