import { assertEquals } from "@std/assert";
import { DISK } from "../../../lib/system/disk.ts";
import { parseDocument, parseSoFar } from "../../../lib/xml/parse.ts";
import { withSpans } from "../../../lib/xml/spans.ts";
import { bindFiles, v4Package } from "../../support/build.ts";

/** The line and the text that a message about this part of a source's first markup points at. */
function pointedAt(text, about) {
  const diagnostic = { code: 1, level: "error", text: "", place: { file: "a.wxs", line: 1, column: 1 }, about };
  const [{ span }] = withSpans(DISK, [diagnostic], { "a.wxs": text });
  return [span.line, span.lineText.slice(span.column - 1, span.endColumn - 1)];
}

const token = (value, word) => ({ value, start: value.indexOf(word), end: value.indexOf(word) + word.length });

Deno.test("elements, attribute names, values and texts carry their spans", () => {
  const text = `<a>\n <u:b xmlns:u="u" u:c = 'x&amp;y'\n d="">t<![CDATA[<]]></u:b></a>`;
  const [element] = parseDocument(text, "a.xml").nodes[0].children;
  assertEquals(text.slice(element.start, element.end), text.slice(5, -4));
  assertEquals(
    element.attributes.map((
      { nameStart, valueStart, valueEnd },
    ) => [text[nameStart], text.slice(valueStart, valueEnd)]),
    [["u", "x&amp;y"], ["d", ""]],
  );
  assertEquals(element.children.map(({ start, end }) => text.slice(start, end)), ["t", "<"]);
});

Deno.test("broken XML gives the tree so far, and says which elements are in doubt", () => {
  const doubted = (node) => [...node.broken ? [node.name] : [], ...node.children.flatMap(doubted)];
  const cut = parseSoFar("<a><b><c/></b><d><e/><f g=></d></a>", "a.xml");
  assertEquals([cut.fault.reason.code, cut.nodes[0].children.length, doubted(cut.nodes[0])], [104, 2, ["a", "d"]]);
  assertEquals(doubted(parseSoFar("<a><b/><c><d><e/></d></a>", "a.xml").nodes[0]), ["a", "c", "d", "e"]);
});

Deno.test("a message points at the element's name, or at the attribute that it names, on any line of the tag", () => {
  const tag = '<util:User Id="A"\r\n  Name="A"\r\n  util:Pasword="x > y" />';
  assertEquals(pointedAt(tag), [1, "<util:User"]);
  assertEquals(pointedAt(tag, { attribute: "Name" }), [2, "A"]);
  assertEquals(pointedAt(tag, { attribute: "Pasword", isName: true }), [3, "util:Pasword"]);
  assertEquals(pointedAt(tag, { attribute: "Absent" }), [1, "<util:User"]);
});

Deno.test("a value is found as a whole, then as a word, then through variables", () => {
  assertEquals(pointedAt('<a b="Main2 [Main]"\nc="Main" />', { value: "Main" }), [2, "Main"]);
  assertEquals(pointedAt('<a b="Main2"\nc="virtual Main" />', { value: "Main" }), [2, "Main"]);
  assertEquals(pointedAt('<a b="x" c="M$(var.Rest)" />', { value: "Main" }), [1, "M$(var.Rest)"]);
  assertEquals(pointedAt('<a b="$(B)" c="$(C)" />', { value: "Main" }), [1, "<a"]);
});

Deno.test("a token is found past entities, line ends and variables, in an attribute or in inner text", () => {
  const condition = "A < 1 AND Left Right OR B != 2";
  const written = "A &lt; 1 AND $(var.X)\n   OR B != !(loc.Two)";
  assertEquals(pointedAt(`<a When="${written}" />`, token(condition, "!=")), [2, "!="]);
  assertEquals(pointedAt(`<a When="${written}" />`, token(condition, "<")), [1, "&lt;"]);
  assertEquals(pointedAt(`<a When="${written}" />`, token(condition, "Right")), [1, "$(var.X)"]);
  assertEquals(pointedAt(`<a><!-- B -->\n<![CDATA[${condition}]]></a>`, token(condition, "!=")), [2, "!="]);
});

Deno.test("a build's diagnostics keep WiX's line, and have the span of the text at fault", async () => {
  const body =
    '<Feature Id="F"\n  Level="1"\n  Titel="T" Description="a $(B) c $(Nothing)" />\n<?if 1 = 1 nand 2?><?endif?>';
  const { diagnostics } = await bindFiles({ "p.wxs": v4Package(body) }, { defines: { B: "b" } });
  assertEquals(
    diagnostics.map((
      { place, span },
    ) => [place.line, span.line, span.lineText.slice(span.column - 1, span.endColumn - 1)]),
    [[5, 7, "$(Nothing)"], [8, 8, "nand 2"], [5, 7, "Titel"]],
  );
});
