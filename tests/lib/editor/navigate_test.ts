import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver";
import { ELEMENTS } from "../../../lib/compile/elements.ts";
import { bindFiles, rows } from "../../support/build.ts";
import { FEATURE, fragment, openEditor, PARTS, product, strings, V3, V4 } from "../../support/editor.ts";

const APP = product(`<?include vars.wxi?>${FEATURE}
<Property Id="PORT" Value="$(Port)" /><?undef Port?><?define Port = 81?><Property Id="NEXT" Value="$(var.Port)" />
<Launch Condition="PORT &lt;&gt; &quot;PORT&quot; OR Installed" Message="!(loc.Busy) [PORT] [#AppExe] PORT" />
<?ifdef Pro?><SetProperty Id="PORT" Value="[INSTALLFOLDER]" After="CostFinalize" /><?endif?>
<CustomAction Id="Greet" Property="HELLO" Value="$(sys.BUILDARCH)" /><PropertyRef Id="$(Name)" />
<InstallExecuteSequence><Custom Action="Greet" After="CostFinalize" Condition="NOT Installed" /></InstallExecuteSequence>`);
const FILES = {
  "app.wxs": APP,
  "vars.wxi": `<Include ${V4}>\n<?define Port = 80?><?define Name = NEXT?>\n</Include>`,
  "parts.wxs": fragment(PARTS),
  "other.wxs": fragment('<?define Port = 1?><Property Id="UNUSED" Value="$(Port)" />'),
  "en.wxl": strings("en-US", '<String Id="Busy" Value="In [use](x) `now`" />'),
  "de.wxl": strings("de-DE", '<String Id="Busy" Value="Belegt" />'),
};

Deno.test("hover gives meanings, values, paths, GUIDs and scenarios, though no payload is built", async () => {
  await using editor = await openEditor(FILES);
  const built = await bindFiles({ "app.wxs": product(FEATURE), "parts.wxs": fragment(PARTS), "app.exe": "x" });
  const guid = rows(built.database!, "Component")[0][1];
  const cases = [
    ["app.wxs", "<Lau‸nch", ELEMENTS.find(({ name }) => name === "Launch")!.summary.slice(0, 20)],
    ["app.wxs", "Manufac‸turer", "`Package/@Manufacturer`: text"],
    ["app.wxs", "$(Po‸rt)", "`Port` = `80`\n\nDefined at vars.wxi(2)."],
    ["app.wxs", "$(v‸ar.Port)", "`Port` = `81`\n\nDefined at app.wxs(4)."],
    ["app.wxs", "sys.BUILD‸ARCH", "`x86`"],
    ["app.wxs", "loc.Bu‸sy", "- de-de: `Belegt`, at de.wxl(2)\n- en-us: `` In [use](x) `now` ``"],
    ["app.wxs", "[PO‸RT]", "Starts as `80`"],
    ["app.wxs", "[#App‸Exe]", "`[ProgramFilesFolder]App\\app.exe`"],
    ["parts.wxs", 'Directory="INSTALL‸FOLDER', "Path: `[ProgramFilesFolder]App\\`"],
    ["parts.wxs", '"Co‸re"', `Generated GUID: \`${guid}\``],
    ["parts.wxs", "<Compo‸nent Id", guid],
    ["other.wxs", "UNU‸SED", "not in the package"],
    ["app.wxs", 'Action="Gr‸eet', "- install: **runs**"],
    ["app.wxs", 'Id="Gr‸eet', "- uninstall: skipped"],
  ];
  for (const [name, around, expected] of cases) {
    assertStringIncludes((await editor.ask("hover", name, around))?.contents.value ?? "", expected, around);
  }
});

Deno.test("go to definition follows symbols, variables, strings and includes", async () => {
  await using editor = await openEditor(FILES);
  const cases = [
    ['"Pa‸rts"', "parts.wxs:3 Parts"],
    ["[INSTALL‸FOLDER]", "parts.wxs:2 INSTALLFOLDER"],
    ['"PO‸RT &lt;', "app.wxs:4 PORT"],
    ["$(Po‸rt)", "vars.wxi:2 Port"],
    ["$(var.Po‸rt)", "app.wxs:4 Port"],
    ['"$(Name)‸"', "app.wxs:4 <Property"],
    ["loc.Bu‸sy", "de.wxl:2 Busy,en.wxl:2 Busy"],
    ["vars‸.wxi", "vars.wxi:1 "],
    ["OR Insta‸lled", ""],
  ];
  for (const [around, expected] of cases) {
    assertEquals(editor.shown(await editor.ask("definition", "app.wxs", around)).join(), expected, around);
  }
});

Deno.test("rename changes every mention, in skipped branches too, and nothing else", async () => {
  await using editor = await openEditor(FILES);
  const renamed = async (name: string, around: string) =>
    editor.applied(await editor.ask("rename", name, around, { newName: "X1" }));
  assertEquals(await renamed("app.wxs", "[PO‸RT]"), { "app.wxs": APP.replace(/(?<=["[])PORT/g, "X1") });
  assertEquals(await renamed("vars.wxi", "Po‸rt"), {
    "app.wxs": APP.replaceAll("Port", "X1"),
    "vars.wxi": FILES["vars.wxi"].replace("Port", "X1"),
  });
  assertEquals(Object.keys(await renamed("en.wxl", "Bu‸sy")).sort(), ["app.wxs", "de.wxl", "en.wxl"]);
  assertEquals(await renamed("parts.wxs", 'Id="INSTALL‸FOLDER'), {
    "app.wxs": APP.replaceAll("INSTALLFOLDER", "X1"),
    "parts.wxs": FILES["parts.wxs"].replaceAll("INSTALLFOLDER", "X1"),
  });
  assertEquals(editor.messages, []);
});

Deno.test("rename takes along the names that come from a name, and keeps to an access modifier", async () => {
  const app = product(`<Feature Id="F"><ComponentRef Id="Tool" /></Feature><Property Id="A" Value="1" />
<Component Directory="ProgramFilesFolder"><File Id="Tool" Source="a.exe" /></Component>
<SetProperty Id="A" Value="2" After="CostFinalize" /><SetProperty Id="B" Value="2" After="SetA" />`);
  const own = fragment(
    '<Binary Id="file Art" SourceFile="a" /><CustomAction Id="file Run" BinaryRef="Art" DllEntry="E" />',
  );
  await using editor = await openEditor({ "app.wxs": app, "one.wxs": own, "two.wxs": own });
  const renamed = async (name: string, around: string) =>
    editor.applied(await editor.ask("rename", name, around, { newName: "Z" }));
  assertEquals(await renamed("app.wxs", 'File Id="To‸ol'), { "app.wxs": app.replaceAll("Tool", "Z") });
  assertEquals(await renamed("app.wxs", '"‸A"'), { "app.wxs": app.replaceAll('A"', 'Z"') });
  assertEquals(await renamed("one.wxs", '"A‸rt"'), { "one.wxs": own.replaceAll("Art", "Z") });
});

Deno.test("rename warns when a generated GUID would change", async () => {
  const app = `<Wix ${V3}><Product Id="*" Name="A" Language="1033" Version="1.0" Manufacturer="M"
UpgradeCode="6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11"><Package /><MediaTemplate /><Property Id="EDITION" Value="1" />
<Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder"><Directory Id="APP" Name="App">
<Component Id="Doc" Guid="*" Feature="F"><File Id="readme.txt" Source="out\\readme.txt" /></Component>
<Component Id="Key" Guid="*" Feature="F"><RegistryValue Root="HKLM" Key="Software\\[EDITION]" Type="string" Value="1" /></Component>
</Directory></Directory></Directory><Feature Id="F" /></Product></Wix>`;
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } } };
  await using editor = await openEditor({ "app.wxs": app }, { capabilities });
  const cases = [['"EDI‸TION"', "Key"], ['"Program‸FilesFolder"', "Doc"], ['"AP‸P"'], ['"Do‸c"']];
  for (const [around, component] of cases) {
    const edit = await editor.ask("rename", "app.wxs", around, {
      newName: around.includes("Program") ? "CommonFilesFolder" : "NEW",
    });
    assertEquals(
      editor.messages.splice(0).map((text) => /generated GUID of component (\w+)\./.exec(text)?.[1]),
      component ? [component] : [],
    );
    assertEquals(edit.changeAnnotations?.guids.needsConfirmation, component && true);
  }
  await editor.type("app.wxs", app.replace("<Package />", '<Package /><UIRef Id="Gone" />'));
  await editor.ask("rename", "app.wxs", '"AP‸P"', { newName: "NEW" });
  assertStringIncludes(editor.messages.join(), "it is not known whether");
});

Deno.test("rename refuses what would break the project", async () => {
  await using editor = await openEditor(FILES, { settings: { flags: "-d Pro" } });
  const cases = [
    ["[PO‸RT]", "1x", "no identifier"],
    ["[PO‸RT]", "INSTALLFOLDER", "there is a Directory"],
    ["OR Insta‸lled", "X", "no source of the project defines it"],
    ["ifdef P‸ro", "X", "flags set it"],
    ['"NE‸XT"', "X", "would no longer build"],
  ];
  for (const [around, newName, why] of cases) {
    await assertRejects(() => editor.ask("rename", "app.wxs", around, { newName }), Error, why);
  }
});

Deno.test("the outline nests, and outlives a fault; workspace symbols need no open file", async () => {
  await using editor = await openEditor(FILES);
  const found: SymbolInformation[] = await editor.request("workspace/symbol", { query: "instfol" });
  assertEquals(editor.shown(found.map(({ location }) => location)), ["parts.wxs:2 INSTALLFOLDER"]);
  const included: SymbolInformation[] = await editor.request("workspace/symbol", { query: "name" });
  assertEquals(editor.shown(included.map(({ location }) => location)), ["vars.wxi:2 Name"]);
  const tree = (symbols: DocumentSymbol[] = []): string =>
    symbols.map(({ name, children }) => children?.length ? `${name}(${tree(children)})` : name).join(" ");
  const symbols = await editor.request(
    "textDocument/documentSymbol",
    await editor.type("parts.wxs", fragment(`<Property Id="A" Val\n${PARTS}`)),
  );
  assertEquals(tree(symbols), "Fragment(A ProgramFilesFolder(INSTALLFOLDER) Parts(Core(AppExe)))");
  assert(await editor.request("textDocument/documentSymbol", { textDocument: { uri: "untitled:1" } }) === null);
});

Deno.test("a deferred action is renamed with the property that carries its data", async () => {
  const parts = `<Wix ${V3}><Fragment><CustomAction Id="Run" BinaryKey="B" DllEntry="Go" Execute="deferred" />
<SetProperty Id="Run" Value="x" Before="Run" Sequence="execute" /><Icon Id="Art" SourceFile="a.ico" />
<InstallExecuteSequence><Custom Action="Run" After="SetRun" /></InstallExecuteSequence>
<Property Id="ARPPRODUCTICON">Art</Property></Fragment></Wix>`;
  await using editor = await openEditor({ "a.wxs": parts });
  for (const name of ["Run", "Art"]) {
    const edit = await editor.ask("rename", "a.wxs", `Id="‸${name}`, { newName: "New" });
    assertEquals(editor.applied(edit), { "a.wxs": parts.replaceAll(name, "New") });
  }
});
