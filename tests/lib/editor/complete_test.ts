import { assert, assertEquals } from "@std/assert";
import type { CompletionItem } from "vscode-languageserver";
import { FEATURE, fragment, openEditor, PARTS, product, strings, V3, V4 } from "../../support/editor.ts";

const UTIL = ' xmlns:u="http://wixtoolset.org/schemas/v4/wxs/util"';
const FILES = {
  "app.wxs": product(FEATURE),
  "parts.wxs": fragment(`${PARTS}<Property Id="PORT" Value="80" /><CustomAction Id="Stop" Error="No" />`),
  "en.wxl": strings("en-US", '<String Id="Title" Value="App" />'),
};

/** Text with a cursor, what must be offered there, and after `|` what must not. */
const CASES = [
  ["<‸", "Feature Property u:CloseApplication | Package Control util:CloseApplication"],
  ['<Feature Id="F"><Comp‸</Feature>', "ComponentRef ComponentGroupRef | Property"],
  ['<Feature Id="F"><Feature Id="G" /></‸', "Feature | Package"],
  ['<Feature Id="F" ‸', "Title Level AllowAbsent | Id Absent"],
  ['<Feature Ti‸ Level="1" />', "Title Id | Level"],
  ['<Feature Title="a > b"\n  ‸/>', "Id | Title"],
  ["<u:CloseApplication ‸/>", "Target | Title"],
  ['<MajorUpgrade Schedule="‸', "afterInstallValidate | yes"],
  ["<Property Secure='‸' />", "yes no"],
  ['<Feature Id="F"><ComponentRef Id="‸" /></Feature>', "Core | Parts AppExe Main"],
  ['<Feature Id="F"><ComponentGroupRef Id="P‸', "Parts | Core"],
  ['<FeatureRef Id="‸\n<Feature Id="Later" />', "Later | Core"],
  ['<Component Directory="‸" />', "INSTALLFOLDER ProgramFiles6432Folder | PORT"],
  ['<UIRef Id="‸" />', "WixUI_Minimal | Core"],
  ['<InstallExecuteSequence><Custom Action="‸" />', "Stop | InstallFiles"],
  ['<InstallExecuteSequence><Custom Action="Stop" After="‸" />', "Stop InstallFiles | PORT"],
  ['<Launch Condition="Installed OR ‸" />', "PORT VersionNT INSTALLFOLDER | Core"],
  ['<Launch Condition="&amp;‸" />', "Main | PORT"],
  ['<Launch Condition="?C‸" />', "Core | Main"],
  ['<Launch Condition="A = &quot;‸" />', "| PORT"],
  ['<Launch Message="Port [‸" />', "PORT INSTALLFOLDER ProductName | Core"],
  ['<Launch Message="[#‸]" />', "AppExe | PORT"],
  ['<Launch Message="[PORT] ‸" />', "| PORT"],
  ['<Launch Message="!(loc.‸" />', "Title | PORT"],
  ['<Launch Message="!(bind.fileVersion.‸" />', "AppExe"],
  ['<Launch Message="$(‸" /><?define Late=1?>', "Sku sys.BUILDARCH | Late"],
  ['<Launch Message="$(var.S‸" />', "var.Sku"],
  ['<Launch Message="$$(‸" />', "| Sku"],
  ["<?if $(‸", "Sku"],
  ["<?ifdef ‸?>", "Sku"],
  ["<?‸", "define foreach"],
  ["<!-- <‸ -->", "| Feature"],
];

Deno.test("completion offers what fits the place, in half-typed text", async () => {
  await using editor = await openEditor(FILES);
  for (const [typed, expected] of CASES) {
    const text = product(`<?define Sku=Pro?>${FEATURE}\n${typed}`, UTIL);
    await editor.check("app.wxs", text);
    const { items } = await editor.request("textDocument/completion", await editor.type("app.wxs", text));
    const labels = items.map(({ label }: CompletionItem) => label);
    const [wanted, unwanted = []] = expected.split("|").map((words) => words.match(/\S+/g) ?? []);
    assertEquals([...wanted, ...unwanted].filter((label) => labels.includes(label)), wanted, typed);
  }
});

Deno.test("completion follows the dialect, and knows .wxl and .wxi files", async () => {
  await using editor = await openEditor({
    ...FILES,
    "app.wxs": product('<Feature Id="F"><?include f.wxi?></Feature>'),
    "f.wxi": "<Include />",
  });
  const offered = async (name: string, text: string): Promise<string[]> =>
    (await editor.request("textDocument/completion", await editor.type(name, text))).items.map((
      { label }: CompletionItem,
    ) => label);
  const old = (body: string) => `<Wix ${V3}><Fragment><?define Sku=1?><Property Id="OLD" />${body}</Fragment></Wix>`;
  const attributes = await offered("old.wxs", old("<Feature ‸"));
  assert(attributes.includes("Absent") && !attributes.includes("AllowAbsent"));
  assert((await offered("old.wxs", old("<Condition Message='m'><![CDATA[1 < O‸]]></Condition>"))).includes("OLD"));
  assert((await offered("old.wxs", old("<Condition Message='m'>NOT ‸</Condition>"))).includes("OLD"));
  assert((await offered("old.wxs", old('<Feature Id="$(‸'))).includes("var.Sku"));
  assertEquals(await offered("en.wxl", strings("en-US", "<‸")), ["String", "UI"]);
  const included = await offered("f.wxi", `<Include ${V4}><‸</Include>`);
  assert(included.includes("ComponentRef") && !included.includes("Property"));
});

Deno.test("an offer replaces the word that is begun, and brings the required attributes as blanks", async () => {
  const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
  await using editor = await openEditor(FILES, { capabilities });
  const edit = async (body: string, wanted: string) => {
    const { items } = await editor.request("textDocument/completion", await editor.type("app.wxs", product(body)));
    const { textEdit } = items.find(({ label }: CompletionItem) => label === wanted);
    return editor.applied({ changes: { [editor.uriOf("app.wxs")]: [textEdit] } })["app.wxs"];
  };
  assertEquals(await edit("<!--😀--><PropertyR‸", "PropertyRef"), product('<!--😀--><PropertyRef Id="$1"'));
  assertEquals(await edit('<PropertyR‸ Id="A" />', "PropertyRef"), product('<PropertyRef Id="A" />'));
  assertEquals(await edit("<Property Va‸ />", "Value"), product('<Property Value="$1" />'));
  assertEquals(await edit('<Launch Message="a [PO‸] b" />', "PORT"), product('<Launch Message="a [PORT] b" />'));
});

Deno.test("a long list is cut, and narrowed by what is typed", async () => {
  const many = Array.from({ length: 700 }, (_, index) => `<Property Id="P${index}" Value="1" />`).join("");
  await using editor = await openEditor({ ...FILES, "many.wxs": fragment(many) });
  const ask = async (id: string) =>
    await editor.request(
      "textDocument/completion",
      await editor.type("app.wxs", product(`<PropertyRef Id="${id}‸" />`)),
    );
  const [all, few] = [await ask(""), await ask("P699")];
  assertEquals([all.isIncomplete, all.items.length, few.items.length, few.items[0].label], [true, 500, 1, "P699"]);
});
