import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { expandText } from "../../../lib/preprocess/snippets.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { parseXml } from "../../../lib/xml/parse.ts";
import { innerText } from "../../../lib/xml/tree.ts";
import { escapeDollars, writeXml, XmlWriter } from "../../../lib/xml/write.ts";

const awkward = fc.string({ unit: fc.constantFrom(..."<>&\"'$()]?-a \t\n\u0085é😀") });
const parse = (text) => parseXml(text, "a.xml", new Diagnostics());

Deno.test("any text comes back from an attribute and from content, and a comment stays one", () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const [element] =
        parse(new XmlWriter().open("a").comment(text).element("b", { c: text }, text).toString()).children;
      assertEquals([element.attributes[0].value, innerText(element)], [text, text]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("text with escaped dollars comes back from the preprocessor", () => {
  fc.assert(
    fc.property(awkward, (text) => expandText(escapeDollars(text), { host: DISK }, new Diagnostics()) === text),
    {
      seed: 2,
    },
  );
});

Deno.test("a character that XML cannot hold is refused", () => {
  assertThrows(() => new XmlWriter().element("a", { b: "\x1b[31m" }), Error, "U+001B");
});

Deno.test("a tree is written with its namespaces", () => {
  const root = parse('<a xmlns="x/wxs"><u:b xmlns:u="x/util" u:c="1"><d>text</d></u:b></a>');
  assertEquals(
    writeXml(root, { declaration: false }),
    '<a xmlns="x/wxs" xmlns:util="x/util">\n  <util:b util:c="1">\n    <d>text</d>\n  </util:b>\n</a>\n',
  );
});
