import { assertEquals } from "@std/assert";
import { cultureFacts } from "../../../lib/localize/cultures.ts";

Deno.test("cultures have the language ids and code pages that .NET gives them", () => {
  const expected = {
    "de": [7, 1252],
    "es-pe": [10250, 1252],
    "hi-in": [1081, undefined],
    "nb": [31764, 1252],
    "sr": [31770, 1250],
    "sr-cyrl": [27674, 1251],
    "zh": [30724, 936],
  };
  for (const [name, [lcid, codepage]] of Object.entries(expected)) {
    assertEquals(cultureFacts(name), { lcid, codepage }, name);
  }
  assertEquals([cultureFacts(""), cultureFacts("xx-yy")], [undefined, undefined]);
});
