import { assertEquals, assertStringIncludes } from "@std/assert";
import { TEXTS } from "../../../lib/explain/texts.ts";
import { reformat } from "../../../lib/xml/format.ts";
import { FEATURE, fragment, openEditor, PARTS, product, strings, V4 } from "../../support/editor.ts";

const FILES = { "app.wxs": product(FEATURE), "parts.wxs": fragment(PARTS) };

Deno.test("a payload that is not built yet is no error, and unsaved text is what counts", async () => {
  await using editor = await openEditor(FILES);
  assertEquals(await editor.check("app.wxs"), []);
  assertEquals(await editor.check("parts.wxs", fragment(PARTS.replace('"Parts"', '"Pieces"'))), [
    "app.wxs:3 WIX0094 Parts",
  ]);
  await editor.client.sendNotification("textDocument/didClose", { textDocument: { uri: editor.uriOf("parts.wxs") } });
  assertEquals(await editor.check("app.wxs"), []);
});

Deno.test("each stage's diagnostics have their exact range, after wide characters, with CRLF and in includes", async () => {
  const include = `<Include ${V4}>\r\n<!-- 😀é --><Property Id="A" Value="😀 $(Nope)" />\r\n</Include>`;
  await using editor = await openEditor({ ...FILES, "inc/more.wxi": include });
  const body = `${FEATURE}\n<?include inc\\more.wxi?>\n<!-- 😀 --><Property Id="B" Value="😀" Secure="maybe" />`;
  assertEquals(await editor.check("app.wxs", "\ufeff" + product(body).replaceAll("\n", "\r\n")), [
    "app.wxs:5 WIX0015 maybe",
    "inc/more.wxi:2 WIX0150 $(Nope)",
  ]);
  assertEquals(editor.shown(editor.diagnostics("inc/more.wxi")[0].relatedInformation!.map((each) => each.location)), [
    "app.wxs:4 <?include",
  ]);
  const late = `${FEATURE}\n<Launch Condition="A &lt; 1 AND B == 2" Message="😀 !(loc.Gone)" />`;
  const found = await editor.check(
    "app.wxs",
    "\ufeff" + product(late).replace("\n", "").replace("<Package", '<Package Scope="all"'),
  );
  assertEquals(found.filter((each) => /WIX0(021|102)/.test(each)), [
    "app.wxs:1 WIX0021 all",
    "app.wxs:3 WIX0102 !(loc.Gone)",
  ]);
});

Deno.test("half-typed text gives the one error, and none that follow from it", async () => {
  await using editor = await openEditor(FILES);
  const found = await editor.check("parts.wxs", fragment(`<Property Id="\n${PARTS}`));
  assertEquals(found.map((each) => each.split(" ").slice(0, 2).join(" ")), ["parts.wxs:3 WIX0104"]);
});

Deno.test("branches that no source takes are dimmed", async () => {
  const include = `<Include ${V4}><?ifdef Pro?><?define A=1?><?else?><?define A=2?><?endif?></Include>`;
  await using editor = await openEditor({
    ...FILES,
    "a.wxi": include,
    "pro.wxs": fragment("<?define Pro?><?include a.wxi?>"),
  });
  const body = `${FEATURE}<?include a.wxi?>
<?if $(A) = 1?>
  <Property Id="ONE" Value="1" /><?if 1 = 1?><?endif?>
<?elseif $(A) = 2?> <Property Id="TWO" Value="1" />
<?else?> <Nonsense /> <?endif?>
<?foreach N in 1;2?><?if $(N) = 2?><Property Id="LOOP" Value="1" /><?endif?><?endforeach?>`;
  assertEquals(await editor.check("app.wxs", product(body)), [
    'app.wxs:5 skipped <Property Id="ONE" Value="1" /><?if 1 = 1?><?endif?>',
    "app.wxs:7 skipped <Nonsense />",
  ]);
  assertEquals(editor.diagnostics("app.wxs").map(({ severity, tags }) => [severity, tags]), [[4, [1]], [4, [1]]]);
  const doubtful =
    `${FEATURE}<?include a.wxi?><?if $(Nope) = 1?><Property Id="ONE" Value="1" /><?else?><UI /><?endif?>`;
  assertEquals(await editor.check("app.wxs", product(doubtful)), ["app.wxs:3 WIX0150 $(Nope)"]);
});

Deno.test("each kind of 'did you mean' has a quick fix that gives the right text", async () => {
  const util = ' xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util"';
  const right = product(
    `<?define Version = 1?><?if 1 = 1?><?elseif 1 = 2?><?endif?>
<Feature Id="Main" Title="v$(var.Version) !(loc.Title)" Display="expand"><ComponentGroupRef Id="Parts" /></Feature>
<Launch Condition="1" Message="!(bind.property.ProductName)" /><Binary Id="B" SourceFile="art\\banner.bmp" />
<SetProperty Id="A" Value="1" After="CostFinalize" Sequence="execute" Condition="&amp;Main = 3" />
<util:CloseApplication Target="a.exe"></util:CloseApplication>`,
    util,
  );
  const wxl = strings("en-US", '<String Id="Title" Value="T" />');
  await using editor = await openEditor({
    ...FILES,
    "app.exe": "",
    "art/banner.bmp": "b",
    "app.wxs": right,
    "en.wxl": wxl,
  });
  const slips = [
    ["<?elseif", "<?elif"],
    ["var.Version", "var.Verison"],
    ["Feature", "Featrue"],
    ["CloseApplication", "CloseAplication"],
    ["Title=", "Titel="],
    ['"execute"', '"exceute"'],
    ['"Parts"', '"Prats"'],
    ["loc.Title", "loc.Titel"],
    ["ProductName", "ProductNmae"],
    ["CostFinalize", "CostFinalise"],
    ["&amp;Main", "&amp;Mian"],
    ["banner.bmp", "baner.bmp"],
    ["Value=", "Valeu=", "en.wxl"],
  ];
  for (const [good, bad, name = "app.wxs"] of slips) {
    const text = name === "app.wxs" ? right : wxl;
    await editor.check(name, text.replaceAll(good, bad));
    const diagnostic = editor.diagnostics(name).find(({ message }) => String(message).includes("Did you mean"));
    assertStringIncludes(String(diagnostic?.message), "Did you mean", bad);
    const actions = await editor.request("textDocument/codeAction", {
      textDocument: { uri: editor.uriOf(name) },
      range: diagnostic!.range,
      context: { diagnostics: [diagnostic] },
    });
    assertEquals(actions.map(({ edit }: { edit: object }) => editor.applied(edit)), [{ [name]: text }], bad);
    await editor.type(name, text);
  }
});

Deno.test("a slip inside a variable's value gets no quick fix at its use", async () => {
  await using editor = await openEditor(FILES);
  await editor.check("app.wxs", product(`<?define Part=Prats?>${FEATURE.replace("Parts", "$(Part)")}`));
  const [{ range, message }] = editor.diagnostics("app.wxs");
  assertStringIncludes(String(message), "Did you mean 'Parts'?");
  const textDocument = { uri: editor.uriOf("app.wxs") };
  assertEquals(
    await editor.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } }),
    [],
  );
});

Deno.test("hover over a diagnostic adds its explanation", async () => {
  await using editor = await openEditor({ "app.wxs": product(FEATURE) });
  const { cause, cure } = TEXTS.messages.find(({ code }) => code === 94)!;
  const { value } = (await editor.ask("hover", "app.wxs", "Pa‸rts")).contents;
  for (const part of [`**WIX0094** ${cause}`.trim(), cure]) {
    assertStringIncludes(value.replaceAll("\\", ""), part.replaceAll("\\", ""));
  }
});

Deno.test("formatting gives what wick format gives, and leaves broken text alone", async () => {
  await using editor = await openEditor({});
  const format = async (text: string) => {
    const { textDocument } = await editor.type("a.wxs", text);
    const edits = await editor.request("textDocument/formatting", {
      textDocument,
      options: { insertSpaces: true, tabSize: 4 },
    });
    return editor.applied({ changes: { [textDocument.uri]: edits } })["a.wxs"];
  };
  const text = fragment(`<!-- 😀 -->\n${PARTS}`).replaceAll("\n", "\r\n");
  const formatted = reformat(text, "a.wxs", { indent: "    " }).text;
  assertStringIncludes(formatted, "\r\n        <ComponentGroup");
  assertEquals(await format(text), formatted);
  assertEquals(await format(`\ufeff${text}`), `\ufeff${formatted}`);
  assertEquals(await format(text.slice(0, -3)), text.slice(0, -3));
});

Deno.test("a large project gets the linker's diagnostics first, and the binder's when typing rests", async () => {
  const rows = Array.from({ length: 3100 }, (_, index) => `<Property Id="P${index}" Value="1" />`).join("");
  await using editor = await openEditor(FILES);
  assertEquals(
    await editor.check("app.wxs", product(`${FEATURE}${rows}<Launch Condition="1" Message="!(loc.A)" />`)),
    [],
  );
  await editor.published();
  assertEquals(editor.diagnostics("app.wxs").map(({ code }) => code), ["WIX0102"]);
});

Deno.test("nothing follows from a payload, a module or a folder that is not built yet", async () => {
  const body = `<Feature Id="Main"><ComponentGroupRef Id="Parts" /><Files Include="out\\**" /></Feature>
<Icon Id="I" SourceFile="out\\a.ico" /><Binary Id="B" SourceFile="!(bindpath.tools)\\a.dll" />
<Component Id="Two" Feature="Main"><File Source="b.dll" KeyPath="yes" Assembly=".net" /><File Source="b.xml" /></Component>`;
  const app = (more: string) => product(body + more).replace('"1.0.0"', '"!(bind.fileVersion.AppExe)"');
  await using editor = await openEditor(FILES);
  assertEquals(await editor.check("app.wxs", app("")), []);
  const merge =
    `<DirectoryRef Id="INSTALLFOLDER"><Merge Id="M" SourceFile="m.msm" Language="0" DiskId="1" /></DirectoryRef>
<Feature Id="More"><MergeRef Id="M" /></Feature><Media Id="1" Cabinet="a.cab" />`;
  assertEquals(await editor.check("app.wxs", app(merge)), []);
});
