import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { run } from "../../../lib/commands/preview.ts";
import { run as simulate } from "../../../lib/commands/simulate.ts";
import { previewPage } from "../../../lib/dialogs/html/page.ts";
import { rtfText } from "../../../lib/dialogs/rtf-text.ts";
import { CULTURES } from "../../../lib/extensions/ui/strings/cultures.ts";
import { makeTransform } from "../../../lib/formats/msi/transform.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured } from "../../repl/drive.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { bindUi, LICENSE, uiProject, useSet } from "../extensions/ui/packages.ts";
import { bindWizard, button, control, dialog, wizard } from "./packages.ts";

const DONE = button("Done", "EndDialog Return");
const preview = (database, properties = {}) =>
  previewPage([{ language: "1033", database }], new Map(Object.entries(properties)));
const textsOf = ({ findings }) => findings.map(({ message }) => message.text);
const inside = (folder, command, ...args) => captured(() => command(inFolder(DISK, folder.path), args));

Deno.test("no stock text is marked in any culture, as none is clipped under Wine", async () => {
  for (const [index, culture] of CULTURES.entries()) {
    const set = ["Advanced", "Mondo", "InstallDir"][index % 3];
    const { database } = await bindUi("v4", useSet("v4", set) + LICENSE, {}, { cultures: [culture] });
    assertEquals(textsOf(await preview(database, { ProductName: "Example Studio Professional 2027" })), [], culture);
  }
});

Deno.test("text that is too wide, too high or past the dialog's edge is marked, hidden or not", async () => {
  const page = await preview(
    await bindWizard([dialog(
      "First",
      DONE,
      control("Wide", "PushButton", `Width="30" Height="17" Text="&amp;Unabridged"`),
      control("High", "Text", `Width="30" Height="12" Text="one two three four" Hidden="yes"`),
      control("Fits", "Text", `Width="30" Height="39" Text="one two three four"`),
      // 70 pixels in Wine's letters for 8 points, and 60 by their outlines.
      control("Narrow", "Text", `Width="48" Height="12" Text="${"a".repeat(10)}"`),
      control("Edge", "Text", `Width="900" Height="12" NoWrap="yes" Text="[LONG]"`),
    )]),
    { LONG: "w".repeat(70) },
  );
  assertEquals(textsOf(page), [
    "The text of First.Wide will not fit: it is 62 pixels wide, and has room for 32.",
    "The text of First.High will not fit: it is 52 pixels high in 4 lines, and has room for 16.",
    "The text of First.Edge will not fit: it is 560 pixels wide, and has room for 480.",
  ]);
  assertEquals(page.html.match(/class="clipped"/g).length, 3);
});

Deno.test("whatever the tables hold stays text", async () => {
  const { database } = await bindUi("v4", useSet("v4", "Mondo") + LICENSE);
  const attack = `</title></text>"'><script>x</script><img src=//x onerror=x>&lt;`;
  const kept = ["Type", "Event", "Action", "Condition"];
  const tables = new Map(Array.from(database.tables, ([name, table]) => {
    const spoil = (cell, at) =>
      typeof cell === "string" && !kept.includes(table.columns[at].name) ? cell + attack : cell;
    return [name, name === "Directory" ? table : { ...table, rows: table.rows.map((row) => row.map(spoil)) }];
  }));
  const { html } = await previewPage([{ language: attack, database: { ...database, tables } }], new Map());
  assertStringIncludes(html, "&#60;script&#62;x");
  assertNotMatch(html, /<script|<img/);
  for (const element of html.match(/<[^>]*>/g)) assertMatch(element, /^<(!doctype html|\/?\w+( [\w-]+="[^"<]*")*)>$/);
  for (const [, url] of html.matchAll(/ href="([^"]*)"/g)) {
    assertMatch(url, /^(#[\w-]+|data:image\/[\w-]+;base64,[\w+/=]+)$/);
  }
});

Deno.test("the policy allows the page's own style sheet and nothing from outside", async () => {
  const { html } = await preview(await bindWizard([dialog("First", DONE)]));
  const style = new TextEncoder().encode(html.match(/<style>(.*)<\/style>/s)[1]);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", style)).toBase64();
  assertStringIncludes(
    html.replaceAll("&#39;", "'"),
    `"default-src 'none'; style-src 'sha256-${hash}'; img-src data:;`,
  );
});

Deno.test("a picture that is none is left out, and named", async () => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><script>x</script></svg>`;
  const pages = [dialog("First", DONE, control("Logo", "Bitmap", `Text="Art"`))];
  const page = await preview(await bindWizard(pages, `<Binary Id="Art" SourceFile="a.svg" />`, { "a.svg": svg }));
  assertNotMatch(page.html, /data:image/);
  assertMatch(textsOf(page).join(), /^First.Logo is drawn as an empty frame: 'Art' is no BMP/);
});

Deno.test("RTF gives its words alone", () => {
  const head = String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset204 Arial;}}{\*\generator x;}`;
  const body = String.raw`\b Caf\'e9\b0\par {\f1\'c4\'e0} \u26085?\u-255\'3f \{a\}{\pict 0102}}`;
  assertEquals(rtfText(head + body), "Café\nДа 日！ {a}");
  assertEquals(rtfText(String.raw`{\rtf1}}}\ansicpg5 \'e9\u`), "é");
});

Deno.test("a package is drawn in each of its embedded languages, or in the one asked for", async () => {
  using folder = tempFolder();
  const [english, german] = await Promise.all(
    ["Hello", "Gruesse"].map((word) => bindWizard([dialog("First", DONE, control("T", "Text", `Text="${word}"`))])),
  );
  const storages = new Map([["1031", makeTransform(english, german, new Map())]]);
  writeFiles(folder, { "app.msi": databaseBytes({ ...english, storages }) });
  const words = () => Deno.readTextFileSync(`${folder}/app.html`).match(/Hello|Gruesse/g);
  assertEquals(await inside(folder, run, "app.msi"), {
    result: 0,
    output: "1 dialog in 2 languages drawn in app.html\n",
  });
  assertEquals(words(), ["Hello", "Gruesse"]);
  await inside(folder, run, "app.msi", "-culture", "de-DE");
  assertEquals(words(), ["Gruesse"]);
  const { result, output } = await inside(folder, run, "app.msi", "-culture", "1036");
  assertEquals([result, words()], [1, ["Gruesse"]]);
  assertMatch(output, /WIX9971.*one of 1033, 1031/s);
  assertEquals((await inside(folder, run, "app.msi", "-o", "app.msi")).result, 1);
});

Deno.test("a project is drawn in all of its cultures", async () => {
  using folder = tempFolder();
  const strings = (culture) =>
    `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}">
      <String Id="Word" Value="${culture === "de-DE" ? "Donaudampfschifffahrt" : "Ship"}" /></WixLocalization>`;
  writeFiles(folder, {
    ...uiProject("v4", wizard(dialog("First", DONE, control("T", "Text", `Text="!(loc.Word)"`)))),
    "app.wixproj": `<Project Sdk="WixToolset.Sdk/6.0.2"><ItemGroup>
      <PackageReference Include="WixToolset.UI.wixext" Version="6.0.2" /></ItemGroup></Project>`,
    "en.wxl": strings("en-US"),
    "de.wxl": strings("de-DE"),
  });
  const { result, output } = await inside(folder, run, "app.wixproj");
  assertEquals(result, 0, output);
  assertMatch(output, /a\.wxs\(\d+\).*WIX9974: The text of First.T will not fit in de-DE/);
  assertStringIncludes(output, "1 dialog in 2 languages");
  assert(Deno.readTextFileSync(`${folder}/app.html`).includes(">Ship<"));
});

Deno.test("a package without dialogs is an error", async () => {
  using folder = tempFolder();
  writeFiles(folder, uiProject("v4", ""));
  const { result, output } = await inside(folder, run, "a.wxs", "-ext", "WixUIExtension");
  assertEquals(result, 1);
  assertStringIncludes(output, "WIX9970");
});

Deno.test("a simulation with --ui reports a page that cannot be reached", async () => {
  using folder = tempFolder();
  writeFiles(folder, uiProject("v4", wizard(dialog("First", DONE), dialog("Alone", DONE))));
  const output = async (...flags) =>
    (await inside(folder, simulate, "a.wxs", "-ext", "WixUIExtension", ...flags)).output;
  assertStringIncludes(await output("--ui"), "Alone cannot be reached");
  assertNotMatch(await output(), /Alone/);
  const { dialogProblems } = JSON.parse(await output("--ui", "--json"));
  assertEquals(dialogProblems.map(({ dialog, kind }) => [dialog, kind]), [["Alone", "unreachable"]]);
});
