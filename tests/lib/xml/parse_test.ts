import { assertEquals, assertStringIncludes } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { parseXml } from "../../../lib/xml/parse.ts";
import { innerText } from "../../../lib/xml/tree.ts";

const parse = (text, options?) => parseXml(text, "a.xml", new Diagnostics(), options);

function fault(text) {
  const diagnostics = new Diagnostics();
  assertEquals(parseXml(text, "a.xml", diagnostics), undefined);
  const [{ code, place, text: cause, cure }] = diagnostics.all;
  return { code, line: place.line, words: `${cause} ${cure}` };
}

Deno.test("places are those of the opening bracket, whatever the line ends", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const root = parse(["", '<?xml version="1.0"?>', "<a>", "  <!-- <x> --><b", ' c="1"/><?p q?>', "</a>"].join(end));
    assertEquals([root, ...root.children].map(({ place }) => [place.line, place.column]), [[3, 1], [4, 15], [5, 9]]);
  }
});

Deno.test("namespaces are resolved, and end with their element", () => {
  const root = parse('<a xmlns="one" xmlns:u="two"><u:b u:c="1" d="2"/><e xmlns="three"/><f/></a>');
  assertEquals(root.children.map(({ name, namespace }) => `${namespace}:${name}`), ["two:b", "three:e", "one:f"]);
  assertEquals(root.children[0].attributes.map(({ name, namespace, value }) => ({ name, namespace, value })), [
    { name: "c", namespace: "two", value: "1" },
    { name: "d", namespace: "", value: "2" },
  ]);
});

Deno.test("white space in values is normalized unless it is to be kept", () => {
  const text = '<r><a b="1\r\n\t2&amp;">3\r\n&#65;<![CDATA[\r\n]]> </a></r>';
  const values = ({ children: [a] }) => [a.attributes[0].value, innerText(a)];
  assertEquals(values(parse(text)), ["1  2&", "3\nA\n"]);
  assertEquals(values(parse(text, { keepsWhiteSpace: () => true })), ["1\r\n\t2&", "3\r\nA\r\n"]);
});

Deno.test("each common slip is named at its own line", () => {
  const cases = [
    ['<a>\n<b c="R & D"/>\n\n<d e="&amp;"/></a>', 2, "&amp;"],
    ["<a>\n<b>\n</a>", 3, "opened on line 2"],
    ["<a>\n<b c=“1”/></a>", 2, "typographic"],
    ['<a>\n<b c="1 < 2"/></a>', 2, "&lt;"],
    ["<a>\n<?if 1 = 1 >\n</a>", 2, "never ends"],
    ["<a>\n<util:b/></a>", 2, "xmlns:util"],
    ["", 1, "element"],
  ];
  for (const [text, line, words] of cases) {
    const found = fault(text);
    assertEquals([found.code, found.line], [104, line], text);
    assertStringIncludes(found.words, words);
  }
});

Deno.test("entities are refused where they are used, external or not", () => {
  for (const definition of ['"ha"', 'SYSTEM "secret.txt"']) {
    const { code, line } = fault(`<!DOCTYPE a [<!ENTITY e ${definition}>]>\n<a>&e;</a>`);
    assertEquals([code, line], [9101, 2]);
  }
  assertEquals(parse("<!DOCTYPE a>\n<a/>").name, "a");
});

Deno.test("elements nest 500 deep and no deeper", () => {
  const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
  assertEquals(parse(nested(500)).name, "a");
  assertEquals(fault(nested(100_000)).code, 9100);
});
