import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { decompile } from "../../../lib/decompile/decompile.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { bindFiles, buildFiles, runWick, tempFolder, writeFiles } from "../../support/build.ts";
import { withRows } from "../../support/merge.ts";
import { ALL_EXTENSIONS, everyTable } from "../extensions/every-table.ts";
import { DIALECTS, extensionSource } from "../extensions/native/sources.ts";

async function packageOf(source: string, options = {}) {
  const built = await bindFiles({ "a.wxs": source, "a.txt": "a" }, { extensions: ALL_EXTENSIONS, ...options });
  assertEquals(built.diagnostics.filter(({ level }) => level === "error").map(({ text }) => text), []);
  return built.database;
}

async function decompiled(database, options = {}) {
  const diagnostics = new Diagnostics();
  const result = await decompile(DISK, database, { path: "a.msi", findsExtensions: true, ...options }, diagnostics);
  return { ...result, messages: diagnostics.all.map(({ code, text }) => `${code} ${text}`) };
}

/** The source builds to the same rows, and is written in the extensions' own terms. */
function assertExact({ messages, source }) {
  assertEquals(messages.filter((message) => !message.startsWith("9870")), []);
  assertNotMatch(source, /<(CustomTable|CustomAction|Error|ProgressText|RegistrySearch|RemoveFile|EnsureTable) /);
}

for (const [dialect, arch] of [["v3", "x86"], ["v3", "x64"], ["v4", "x86"], ["v4", "arm64"]] as const) {
  Deno.test(`${dialect} ${arch}: every extension table comes back as elements`, async () => {
    const result = await decompiled(await packageOf(everyTable(dialect, arch), { arch }));
    assertExact(result);
    assertEquals(result.dialect, dialect);
    assertEquals(result.flags.length, 2 * ALL_EXTENSIONS.length);
    assertEquals(result.source.match(/<Binary Id="\w+"/g), ['<Binary Id="Template"']);
    assertEquals(result.source.match(/<RegistryValue /g).length, 1);
    assertNotMatch(result.source, /<Custom |Config_Tool/);
    for (const id of ["WIX_IS_NETFRAMEWORK_48_OR_LATER_INSTALLED", "IISMAJORVERSION", "VS2017DEVENV"]) {
      assertStringIncludes(result.source, `<PropertyRef Id="${id}" />`);
    }
  });
}

Deno.test("a package with WiX 4's tables is built with --wix 4", async () => {
  const source = extensionSource("v4", '<fw:FirewallException Id="R" Name="R" Port="1" Scope="any" />', "", {
    arch: "x86",
  });
  const result = await decompiled(await packageOf(source, { wix: 4 }));
  assertExact(result);
  assertEquals(result.flags, ["-ext", "WixToolset.Firewall.wixext", "--wix", "4"]);
});

Deno.test("WiX's wording and helper programs give way to the extension's, without a warning", async () => {
  const check = '<netfx:DotNetCompatibilityCheck Property="NET" RuntimeType="core" Platform="x64" Version="8.0.0" />';
  const source = extensionSource("v4", '<util:XmlFile File="a" ElementPath="/a" />', check, { arch: "x86" });
  const database = withRows(await packageOf(source), { Error: ["25531|Other words"], Binary: ["Wix4NetCheck_x86|MZ"] });
  const result = await decompiled({
    ...database,
    summary: new Map([...database.summary, [18, "WiX Toolset (6.0.2.0)"]]),
  });
  assertExact(result);
  assertNotMatch(result.source, /<Binary /);
});

Deno.test("a module's elements come back, and its actions stay shared", async () => {
  const result = await decompiled(
    await packageOf(
      `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util">
      <Module Id="M" Language="1033" Version="1.0" Guid="11111111-2222-3333-4444-555555555555"><Directory Id="Here">
      <Component Id="C"><File Id="F" Source="a.txt" /><util:RemoveFolderEx Id="R" Property="DATA" />
      <util:XmlFile Id="X" File="[#F]" ElementPath="/a" Value="1" /></Component></Directory></Module></Wix>`
        .replace('<Component Id="C">', '<Component Id="C" Guid="11111111-2222-3333-4444-555555555556">'),
    ),
  );
  assertExact(result);
  assertNotMatch(result.source, /SuppressModularization/);
});

for (const dialect of DIALECTS) {
  Deno.test(`${dialect}: an action that the project moved or calls, and a text of its own, are kept`, async () => {
    const [sched, binary] = dialect === "v3"
      ? ["SchedXmlFile", 'BinaryKey="WixCA"']
      : ["override Wix4SchedXmlFile_X86", 'BinaryRef="Wix4UtilCA_X86"'];
    const error = dialect === "v3" ? '<Error Id="25531">Mine</Error>' : '<Error Id="25531" Message="Mine" />';
    const body = `<UI>${error}</UI><CustomAction Id="Run" ${binary} DllEntry="WixQuietExec" />
      <InstallExecuteSequence><Custom Action="${sched}" Sequence="5123" /><Custom Action="Run" After="InstallFiles" />
      </InstallExecuteSequence>`;
    const edit = '<util:XmlFile Id="X" File="a" Action="setValue" ElementPath="/a" Value="1" />';
    const { source, messages } = await decompiled(
      await packageOf(extensionSource(dialect, edit, body, { arch: "x86" })),
    );
    assertEquals(messages.map((message) => message.slice(0, 4)), ["9870"]);
    for (const part of [`<Custom Action="${sched}" Sequence="5123"`, "<util:XmlFile ", "Mine", binary]) {
      assertStringIncludes(source, part);
    }
    assertNotMatch(source, /<Binary /);
  });
}

const EDITING = extensionSource("v3", '<util:XmlFile Id="X" File="a" Action="setValue" ElementPath="/a" />', "", {
  arch: "x86",
});

Deno.test("a table with a cell that no attribute gives stays a CustomTable", async () => {
  const database = withRows(await packageOf(EDITING), { XmlFile: ["Odd|a|/a|||64|Main"] });
  const { source, differences } = await decompiled(database);
  assertEquals(differences, []);
  assertMatch(source, /<CustomTable Id="XmlFile">/);
});

Deno.test("a package that calls what wick's DLL lacks keeps its own tables, actions and DLL", async () => {
  const database = withRows(await packageOf(EDITING), {
    CustomAction: ["Other|1|WixCA|NoSuchFunction"],
  });
  const { source, flags, messages } = await decompiled(database);
  assertEquals([flags, messages.map((message) => message.slice(0, 4))], [[], ["9871"]]);
  assertMatch(source, /<Binary Id="WixCA".*<CustomTable Id="XmlFile">/s);
});

Deno.test("wick decompile finds extensions unless --raw; dark gives back those that -ext names", async () => {
  using folder = tempFolder();
  const { output } = await buildFiles(folder, { "a.wxs": EDITING, "a.txt": "a" }, { extensions: ALL_EXTENSIONS });
  const written = async (...args: string[]) => {
    const { code, stderr } = await runWick([...args, output, "-o", `${folder}/back.wxs`]);
    assertEquals(code, 0, stderr);
    return Deno.readTextFileSync(`${folder}/back.wxs`);
  };
  assertMatch(await written("decompile", "-wx"), /Build with -ext WixUtilExtension.*<util:XmlFile /s);
  assertMatch(await written("decompile", "--raw"), /<CustomTable Id="XmlFile">/);
  assertMatch(await written("dark"), /<CustomTable Id="XmlFile">/);
  assertMatch(await written("dark", "-ext", "WixUtilExtension"), /<util:XmlFile /);
});

Deno.test("a user's extension gives its elements back, and a fault in it is blamed on it", async () => {
  using folder = tempFolder();
  const extension = (elements: string) =>
    `import { defineTable, element, required, text } from "${new URL("../../../lib/mod.ts", import.meta.url)}";
    const namespace = "urn:notes";
    export default {
      name: "Notes",
      elements: [element({ name: "Note", namespaces: [namespace], summary: "A note.", parents: ["Component"],
        attributes: { Text: required(text) },
        compile({ Text }, context) {
          context.defineTable(defineTable("Note", { Text: ["s72", { key: true }] }));
          context.addCustomRow("Note", { Text });
        } })],
      decompile: ({ take }) => ${elements},
    };`;
  const parent = 'parent: { table: "Component", id: "Main" }';
  writeFiles(folder, {
    "good.ts": extension(`take("Note").map((attributes) => ({ name: "Note", namespace, attributes, ${parent} }))`),
    "bad.ts": extension('[{ name: "<", attributes: {} }]'),
  });
  const source = extensionSource("v4", '<Note xmlns="urn:notes" Text="Hello" />', "", { arch: "x86" });
  const database = await packageOf(source, { extensions: [`${folder}/good.ts`] });
  const good = await decompiled(database, { extensions: [`${folder}/good.ts`] });
  assertExact(good);
  assertStringIncludes(good.source, '<notes:Note Text="Hello" />');
  const failure = await decompiled(database, { extensions: [`${folder}/bad.ts`] }).catch((thrown) => thrown);
  assert(/Notes.*decompile/.test(failure.message), failure.message);
});

Deno.test("a module's secure property comes back as one, though its list has no suffix", async () => {
  const source = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Module Id="M" Guid="11111111-2222-3333-4444-555555555555" Language="1033" Version="1.0.0">
    <Property Id="A" Value="1" Secure="yes" /></Module></Wix>`;
  const result = await decompiled(await packageOf(source), { path: "a.msm" });
  assertExact(result);
  assertStringIncludes(result.source, '<Property Id="A" Value="1" Secure="yes" />');
});
