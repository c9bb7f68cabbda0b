import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { selectLocalizations } from "../../../lib/localize/select.ts";
import { bindFiles, rows, v4Package } from "../../support/build.ts";

const place = { file: "a.wxl", line: 1 };
const wxl = (culture, ids = "S", { overridable = false, fromLibrary = false } = {}) => ({
  culture,
  fromLibrary,
  strings: [...ids].map((id) => ({ id, value: culture, overridable, place })),
  controls: [],
});

function select(files, cultures, generation) {
  const diagnostics = new Diagnostics();
  const { leading, strings } = selectLocalizations(files, [], cultures, generation, diagnostics);
  const values = Object.fromEntries([...strings].map(([id, { value }]) => [id, value]));
  return { leading: leading?.culture, ...values, ...diagnostics.failed && { failed: true } };
}

Deno.test("in v4+ a neutral file ranks with the first culture, in the order given", () => {
  const [neutral, german] = ["", "de-de"].map((culture) => wxl(culture, "S", { overridable: true }));
  assertEquals(select([neutral, german], ["de-de"], 6), { leading: "", S: "" });
  assertEquals(select([german, neutral], ["de-de"], 6), { leading: "de-de", S: "de-de" });
  assertEquals(select([neutral, german], ["de-de"], 3), { leading: "de-de", S: "de-de" });
});

Deno.test("of two firm strings the better culture's wins, and equals clash", () => {
  assertEquals(select([wxl(""), wxl("de-de")], ["de-de"], 6).S, "de-de");
  assertEquals(select([wxl("en-us"), wxl("de-de")], ["de-de", "en-us"], 6), { leading: "de-de", S: "de-de" });
  assertEquals(select([wxl("de-de"), wxl("de-de")], ["de-de"], 6).failed, true);
  assertEquals(select([wxl("en-us"), wxl("de-de")], [], 6).failed, true);
});

Deno.test("from WiX 5 on, a second culture does not lead", () => {
  assertEquals(select([wxl("de-de")], ["fr-fr", "de-de"], 4), { leading: "de-de", S: "de-de" });
  assertEquals(select([wxl("de-de")], ["fr-fr", "de-de"], 5), { leading: undefined, S: "de-de" });
});

Deno.test("a library's files neither hide the build's own nor lead before them", () => {
  const own = wxl("de-de", "A");
  assertEquals(select([wxl("", "B", { fromLibrary: true }), own], [], 6), { leading: "de-de", A: "de-de", B: "" });
  assertEquals(select([wxl("en-us", "B", { fromLibrary: true }), own], [], 6).leading, "de-de");
});

Deno.test("a language of 0 beside a culture's file is pointed out", async () => {
  const file = (attributes) => `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" ${attributes} />`;
  const { database, warnings } = await bindFiles({
    "p.wxs": v4Package("").replace(`Language="1033"`, ""),
    "any.wxl": file(""),
    "de.wxl": file(`Culture="de-DE"`),
  }, { cultures: ["de-DE"] });
  assertEquals([rows(database, "Property").find(([id]) => id === "ProductLanguage")[1], warnings], ["0", [9412]]);
});

Deno.test("in v4+ a library's neutral file does not leave out its other files, unless they clash", () => {
  const library = (overridable) =>
    ["de-de", ""].map((culture) => wxl(culture, "S", { overridable, fromLibrary: true }));
  assertEquals(select(library(true), [], 6), { leading: "de-de", S: "de-de" });
  assertEquals(select(library(true), [], 3), { leading: "", S: "" });
  assertEquals(select(library(false), [], 6), { leading: "", S: "" });
});
