import { assert, assertEquals, assertMatch } from "@std/assert";
import { FEATURE, fragment, openEditor, PARTS, product, strings, V3, V4 } from "../../support/editor.ts";

const sdkProject = (body: string) => `<Project Sdk="WixToolset.Sdk/5.0.2">\n${body}\n</Project>`;
const NAMED = product(`${FEATURE}<Property Id="SKU" Value="$(Sku)" />`);

Deno.test("a .wixproj gives the sources and variables, also while it is unsaved", async () => {
  const project = sdkProject("<PropertyGroup><DefineConstants>Sku=Pro</DefineConstants></PropertyGroup>");
  const files = { "setup/a.wixproj": project, "setup/app.wxs": NAMED, "setup/sub/parts.wxs": fragment(PARTS) };
  await using editor = await openEditor(files);
  assertEquals(await editor.check("setup/app.wxs"), []);
  assertEquals(await editor.check("setup/a.wixproj", sdkProject("")), ["setup/app.wxs:3 WIX0150 $(Sku)"]);
  assertMatch((await editor.check("setup/a.wixproj", "<Project><oops")).join(), /^setup\/a.wixproj:1 WIX0104/);
  await using alone = await openEditor(files, { noRoot: true });
  assertEquals(await alone.check("setup/sub/parts.wxs", fragment("")), ["setup/app.wxs:3 WIX0094 Parts"]);
});

Deno.test("a referenced library and a harvest count without being built, and nothing is written", async () => {
  const items = `<ItemGroup><ProjectReference Include="../lib/lib.wixproj" />
<HarvestDirectory Include="../out" ComponentGroupName="Out" DirectoryRefId="INSTALLFOLDER" /></ItemGroup>`;
  const app = product('<Feature Id="Main"><ComponentGroupRef Id="Parts" /><ComponentGroupRef Id="Out" /></Feature>');
  const files = {
    "app/a.wixproj": sdkProject(items),
    "app/app.wxs": app,
    "lib/lib.wixproj": sdkProject("<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>"),
    "lib/parts.wxs": fragment(PARTS),
  };
  for (const built of [{}, { "out/a.txt": "a" }] as Record<string, string>[]) {
    await using editor = await openEditor({ ...files, ...built });
    assertEquals(await editor.check("app/app.wxs"), []);
    assertEquals(await editor.check("lib/parts.wxs"), []);
    assertEquals(await editor.check("app/app.wxs", app.replace("Parts", "Prats")), ["app/app.wxs:3 WIX0094 Prats"]);
    assertEquals([...Deno.readDirSync(`${editor.folder}/app`)].length, 2);
  }
});

Deno.test("the editor's settings name builds and flags, however they arrive", async () => {
  const files = { "app.wxs": NAMED, "parts.wxs": fragment(PARTS), "old.wxs": fragment(PARTS) };
  const settings = { builds: ["app.wxs parts.wxs -d Sku=Pro -o a.msi"] };
  for (const capabilities of [{}, { workspace: { configuration: true } }]) {
    await using editor = await openEditor(files, { settings, capabilities });
    assertEquals(await editor.check("app.wxs"), []);
  }
  await using editor = await openEditor({ "app.wxs": NAMED, "parts.wxs": fragment(PARTS) });
  assertEquals(await editor.check("app.wxs"), ["app.wxs:3 WIX0150 $(Sku)"]);
  const configure = (wick: object) =>
    editor.client.sendNotification("workspace/didChangeConfiguration", { settings: { wick } });
  await configure({ flags: ["-d", "Sku=Pro"] });
  assertEquals(await editor.check("app.wxs"), []);
  for (const wick of [{ flags: "--nonsense" }, { builds: "a.wxs" }, { trust: true }]) {
    await configure(wick);
    await editor.check("app.wxs");
  }
  assertEquals(editor.messages.map((text) => /--nonsense|'builds' must|'trust'/.exec(text)?.[0]), [
    "--nonsense",
    "'builds' must",
    "'trust'",
  ]);
});

Deno.test("without a project, extensions are guessed and .wxl files are read", async () => {
  const v4 = product(
    `${FEATURE}<ui:WixUI Id="WixUI_Minimal" /><u:CloseApplication Target="!(loc.Exe)" />`,
    ' xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui" xmlns:u="http://wixtoolset.org/schemas/v4/wxs/util"',
  );
  const wxl = (culture: string) => strings(culture, '<String Id="Exe" Value="a.exe" />');
  await using editor = await openEditor({
    "app.wxs": v4,
    "parts.wxs": fragment(PARTS),
    "de.wxl": wxl("de-DE"),
    "en.wxl": wxl("en-US"),
  });
  const errors = async (name: string, text?: string) => {
    await editor.check(name, text);
    return editor.diagnostics(name).filter(({ severity }) => severity === 1).map(({ code }) => code);
  };
  assertEquals(await errors("app.wxs"), []);
  const v3 = `<Wix ${V3}><Product Id="*" Name="A" Language="1033" Version="1.0" Manufacturer="M"
UpgradeCode="6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11"><Package /><MediaTemplate /><Feature Id="F" />
<Directory Id="TARGETDIR" Name="SourceDir" /><UIRef Id="WixUI_Minimal" /><PropertyRef Id="NETFRAMEWORK45" /></Product></Wix>`;
  assertEquals(await errors("v3/old.wxs", v3), []);
  assertEquals(await errors("v3/old.wxs", v3.replace("_Minimal", "_Minimol")), ["WIX0094"]);
});

Deno.test("several products in one folder each get their own fragments, and share the rest", async () => {
  const body = '<Feature Id="Main"><ComponentGroupRef Id="Parts" /></Feature><PropertyRef Id="SHARED" />';
  await using editor = await openEditor({
    "client.wxs": product(body),
    "client-parts.wxs": fragment(PARTS),
    "server.wxs": product(body),
    "server-parts.wxs": fragment(PARTS),
    "unused-parts.wxs": fragment(PARTS),
    "shared.wxs": fragment('<Property Id="SHARED" Value="1" />'),
  });
  for (const name of ["client.wxs", "server.wxs", "shared.wxs"]) assertEquals(await editor.check(name), []);
  assertEquals(editor.shown(await editor.ask("definition", "server.wxs", '"Pa‸rts"')), ["server-parts.wxs:3 Parts"]);
  const uses = await editor.ask("references", "client.wxs", "SHA‸RED", { context: { includeDeclaration: false } });
  assertEquals(editor.shown(uses), ["client.wxs:3 SHARED", "server.wxs:3 SHARED"]);
  const broken = fragment('<Property Id="SHARED" Value="1" Secure="x" />');
  assertEquals(await editor.check("shared.wxs", broken), ["shared.wxs:2 WIX0015 x"]);
});

Deno.test("fragments alone are checked, and an included file is checked through its source", async () => {
  await using editor = await openEditor({ "parts.wxs": fragment("<?include v.wxi?>"), "v.wxi": `<Include ${V4} />` });
  assertEquals(await editor.check("v.wxi", `<Include ${V4}><Propery /></Include>`), ["v.wxi:1 WIX0005 <Propery"]);
});

Deno.test("a project's code runs only in a folder that the server was told to trust", async () => {
  const module = `Deno.writeTextFileSync(new URL("ran", import.meta.url), ""); export default { name: "mine" };`;
  const sheet = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:template match="/"><xsl:message terminate="yes">the stylesheet ran</xsl:message></xsl:template></xsl:stylesheet>`;
  const app = product(`${FEATURE}<my:Thing xmlns:my="urn:mine" />`);
  const sources = { "app.wxs": app, "parts.wxs": fragment(PARTS), "mine.ts": module };
  const wixproj = (body: string) => ({ ...sources, "a.wixproj": sdkProject(body) });
  const projects = [
    { files: wixproj('<ItemGroup><WixExtension Include="mine.ts" /></ItemGroup>') },
    {
      files: wixproj(
        "<PropertyGroup><CompilerAdditionalOptions>-ext mine.ts</CompilerAdditionalOptions></PropertyGroup>",
      ),
    },
    { files: sources, settings: { flags: "-ext mine.ts", trustedFolders: ["/"] } },
    { files: { ...sources, "flags.rsp": "-ext mine.ts" }, settings: { builds: ["app.wxs parts.wxs @flags.rsp"] } },
  ];
  const hasRun = (folder: string) => [...Deno.readDirSync(folder)].some(({ name }) => name === "ran");
  for (const { files, settings } of projects) {
    for (const trust of [[], ["elsewhere"], [""]]) {
      await using editor = await openEditor(files, { settings, trust });
      const codes = (await editor.check("app.wxs")).map((each) => each.split(" ")[1]);
      await editor.ask("hover", "app.wxs", '"Ma‸in"');
      assertEquals([hasRun(editor.folder), codes], trust[0] === "" ? [true, ["WIX0200"]] : [false, ["WIX9130"]]);
    }
  }
  const harvest =
    '<ItemGroup><HarvestDirectory Include="out" ComponentGroupName="Out" Transforms="t.xsl" /></ItemGroup>';
  for (const trust of [[], [""]]) {
    await using editor = await openEditor({ ...wixproj(harvest), "out/a.txt": "", "t.xsl": sheet }, { trust });
    await editor.check("a.wixproj");
    const said = ["a.wixproj", "t.xsl"].flatMap(editor.diagnostics).map(({ message }) => message).join();
    assertMatch(said, trust.length > 0 ? /the stylesheet ran/ : /^The stylesheet 't.xsl' is the project's own code/);
  }
});

Deno.test("Exec and a signing command never run, even in a trusted folder", async () => {
  const touch = `"${Deno.execPath()}" eval "Deno.writeTextFileSync('ran', '')"`;
  const project = sdkProject(`<PropertyGroup><SignOutput>true</SignOutput><SignCommand>${touch}</SignCommand>
<PreBuildEvent>${touch}</PreBuildEvent></PropertyGroup>
<Target Name="Early" BeforeTargets="Build"><Exec Command="${touch.replaceAll('"', "&quot;")}" /></Target>`);
  const files = { "a.wixproj": project, "app.wxs": product(FEATURE), "parts.wxs": fragment(PARTS), "app.exe": "" };
  await using editor = await openEditor(files, { trust: [""] });
  await editor.check("app.wxs");
  assert((await editor.ask("hover", "parts.wxs", '"Co‸re"')).contents.value.includes("Generated GUID"));
  assertEquals([...Deno.readDirSync(editor.folder)].map(({ name }) => name).sort(), Object.keys(files).sort());
});

Deno.test("items that an earlier step makes are no error, and a project that cannot be read says so", async () => {
  const items = '<ItemGroup><Compile Include="gen\\parts.wxs" /><WixLibrary Include="out/a.wixlib" /></ItemGroup>';
  await using editor = await openEditor({ "a.wixproj": sdkProject(items), "app.wxs": product(FEATURE) });
  assertEquals(await editor.check("app.wxs"), ["a.wixproj:2 WIX9137 <Compile"]);
  await using unread = await openEditor({ "a.wixproj": "<Project><oops", "app.wxs": product(FEATURE + PARTS) });
  assertMatch((await unread.check("app.wxs")).join(), /^a.wixproj:1 WIX0104/);
});

Deno.test("an included file that is named like a source is not compiled alone", async () => {
  const include = `<?xml version="1.0"?><!-- a -->\n<Include ${V4}>${FEATURE}</Include>`;
  const files = { "app.wxs": product("<?include more.wxs?>"), "more.wxs": include, "parts.wxs": fragment(PARTS) };
  await using editor = await openEditor(files);
  assertEquals(await editor.check("more.wxs"), []);
  assertEquals(await editor.check("more.wxs", include.replace("Parts", "Prats")), ["more.wxs:2 WIX0094 Prats"]);
});

Deno.test("a project sees what changes on the disk, once the editor says so", async () => {
  await using editor = await openEditor({ "app.wxs": product(FEATURE) });
  assertEquals(await editor.check("app.wxs"), ["app.wxs:3 WIX0094 Parts"]);
  Deno.writeTextFileSync(`${editor.folder}/parts.wxs`, fragment(PARTS));
  const changes = [{ uri: editor.uriOf("parts.wxs"), type: 1 }];
  await editor.client.sendNotification("workspace/didChangeWatchedFiles", { changes });
  assertEquals(await editor.check("app.wxs"), []);
});
