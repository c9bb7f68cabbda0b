import { assertEquals } from "@std/assert";
import { renderDiagnostic } from "../../../lib/diagnostics/render.ts";

const at = (file, line, column = 1, via?) => ({ file, line, column, via });
const span = (line, column, endColumn, lineText) => ({ line, column, endLine: line, endColumn, lineText });

Deno.test("a diagnostic shows its line, a caret, the chain, other places and the cure", () => {
  const loop = { kind: "foreach", place: at("product.wxs", 3), detail: "Lang = de" };
  const diagnostic = {
    level: "error",
    code: 94,
    text: "Nothing defines 'Component:Mian'.",
    cure: "Did you mean 'Main'?",
    place: at("part.wxi", 12, 2, { kind: "include", place: at("product.wxs", 4, 1, loop) }),
    span: span(12, 20, 24, '\t<ComponentRef Id="Mian" />'),
    related: [{ text: "Here", place: at("b.wxs", 1) }],
  };
  assertEquals(renderDiagnostic(diagnostic, { quotesSource: true }).split("\n"), [
    "part.wxi(12) : error WIX0094: Nothing defines 'Component:Mian'.",
    '   12 |   <ComponentRef Id="Mian" />',
    "      |                     ^~~~",
    "    included from product.wxs(4)",
    "    in the foreach at product.wxs(3), with Lang = de",
    "    b.wxs(1): Here",
    "    Did you mean 'Main'?",
  ]);
});

Deno.test("no text from a source can steer the terminal or forge a line", () => {
  const diagnostic = { level: "warning", code: 1096, text: "a\x1b[2J\nb : error", place: at("\x9b.wxs", 1) };
  assertEquals(
    renderDiagnostic({ ...diagnostic, span: span(1, 1, 1, "\x07\u202e") }, { prefix: "CNDL", quotesSource: true })
      .split("\n"),
    [
      "\\x9b.wxs(1) : warning CNDL1096: a\\x1b[2J\\nb : error",
      "    1 | \\x07\\u202e",
      "      | ^",
    ],
  );
});

Deno.test("a very long line is cut around the caret", () => {
  const diagnostic = { level: "error", code: 5, text: "", place: at("a.wxs", 1, 5001) };
  const [, source, caret] = renderDiagnostic({
    ...diagnostic,
    span: span(1, 5001, 5002, `${"x".repeat(5000)}!${"x".repeat(5000)}`),
  }, { quotesSource: true })
    .split("\n");
  assertEquals([source.length < 160, source[caret.indexOf("^")]], [true, "!"]);
});

Deno.test("the caret allows for wide and combining characters", () => {
  const diagnostic = { level: "error", code: 5, text: "", span: span(1, 6, 8, "漢字e\u0301 名前") };
  assertEquals(renderDiagnostic(diagnostic, { quotesSource: true }).split("\n")[2], "      |       ^~~~");
});
