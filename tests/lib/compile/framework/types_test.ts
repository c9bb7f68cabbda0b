import { assertEquals } from "@std/assert";
import type { AttributeType } from "../../../../lib/compile/framework/attribute.ts";
import * as type from "../../../../lib/compile/framework/types.ts";
import type { Dialect } from "../../../../lib/object/section.ts";

/** The value, or the number of the first message. */
function read(kind: AttributeType<unknown>, value: string, dialect: Dialect = "v4") {
  const codes: number[] = [];
  const parsed = kind.parse(value, { element: "E", attribute: "A", dialect, report: ({ code }) => codes.push(code) });
  return codes.length > 0 ? `WIX${codes[0]}` : parsed;
}

Deno.test("GUIDs read the same in either case, with or without braces", () => {
  const bare = "0a1b2c3d-4e5f-4a6b-8c7d-9e0f1a2b3c4d";
  for (const dialect of ["v3", "v4"] as const) {
    for (const written of [bare, bare.toUpperCase(), `{${bare}}`, `(${bare})`, bare.replaceAll("-", "")]) {
      assertEquals(read(type.guid, written, dialect), `{${bare.toUpperCase()}}`);
    }
  }
  assertEquals([`{${bare}`, bare.slice(1), "*", "PUT-GUID-HERE"].map((each) => read(type.guid, each)), [
    "WIX9",
    "WIX9",
    "WIX9",
    "WIX40",
  ]);
  assertEquals(read(type.autoGuid, "*"), "*");
});

Deno.test("integers are decimal, 32-bit and in range", () => {
  const values = ["+7", " 7 ", "0x7", "7.0", "1e3", "2147483648", "-2147483648", "11"];
  assertEquals(values.map((each) => read(type.integer(0, 10), each)), [
    7,
    7,
    "WIX8",
    "WIX8",
    "WIX8",
    "WIX8",
    "WIX39",
    "WIX123",
  ]);
  assertEquals(read(type.localizableInteger(), "!(loc.Lcid)"), "!(loc.Lcid)");
});

Deno.test("true, false and access modifiers belong to v4+", () => {
  assertEquals([read(type.yesNo, "true"), read(type.yesNo, "true", "v3"), read(type.yesNo, "Yes")], [
    true,
    "WIX15",
    "WIX15",
  ]);
  assertEquals(read(type.symbolId, "internal A"), { id: "A", access: "library" });
  assertEquals(read(type.symbolId, "virtual A", "v3"), "WIX14");
  assertEquals(read(type.symbolId, "secret A"), "WIX14");
  assertEquals(read(type.identifier, "[A]"), "WIX275");
});

Deno.test("each dialect has its own versions", () => {
  const values = ["1.02.3", "1", "v1.2-rc.1", "1.2.3.4.5", "!(bind.FileVersion.a)"];
  assertEquals(values.map((each) => read(type.version, each, "v3")), [
    "1.2.3",
    "WIX108",
    "WIX108",
    "WIX108",
    values[4],
  ]);
  assertEquals(values.map((each) => read(type.version, each)), ["1.02.3", "1", "v1.2-rc.1", "WIX108", values[4]]);
});

Deno.test("relative paths are normalized as Windows does it, with warning 1152", () => {
  const normalized = {
    "a/b\\": "a\\b",
    ".\\a\\\\x\\..\\b": "a\\b",
    "..\\..\\a": "a",
    "a.\\b \\c. .": "a\\b \\c",
    "a\\...": "a",
    "a\\..": "",
  };
  const site = { element: "E", attribute: "A", dialect: "v4", report() {} } as const;
  for (const [written, path] of Object.entries(normalized)) {
    assertEquals([type.relativePath.parse(written, site), read(type.relativePath, written)], [path, "WIX1152"]);
  }
  for (const kept of [" a\\b.c", "!(loc.Folder)"]) assertEquals(read(type.relativePath, kept), kept);
  for (const wrong of ["\\a", "c:\\a", ".", "..", "a*"]) assertEquals(read(type.relativePath, wrong), "WIX346");
});

Deno.test("a name becomes an identifier, and only WiX 3 replaces a run of dots", () => {
  const names = ["1 read-me..html", "a.txt", "!a"];
  assertEquals(names.map((name) => type.identifierFromName(name)), ["_1_read_me_html", "a.txt", "__a"]);
  assertEquals(type.identifierFromName(names[0], "v4"), "_1_read_me..html");
});

Deno.test("v4+ takes a binder variable in part of a short name, and spaces around a GUID", () => {
  assertEquals(["v4", "v3"].map((dialect) => read(type.shortFileName, "!(wix.N).txt", dialect)), [
    "!(wix.N).txt",
    "WIX26",
  ]);
  assertEquals(read(type.guid, " {0A1B2C3D-4E5F-4A6B-8C7D-9E0F1A2B3C4D} "), "{0A1B2C3D-4E5F-4A6B-8C7D-9E0F1A2B3C4D}");
});

Deno.test("v4+ keeps the spelling of a number that could have been localized", () => {
  const language = type.localizableInteger();
  assertEquals([read(language, "01033"), read(language, "1033"), read(language, "01033", "v3")], ["01033", 1033, 1033]);
});
