import { assertEquals } from "@std/assert";
import { runWick, tempFolder, v3Product, v4Package, writeFiles } from "../../support/build.ts";

/** Runs the commands, and gives each message of the last as its number and the text above its caret. */
async function underlined(files, ...commands) {
  using folder = tempFolder();
  writeFiles(folder, { "a.txt": "a", ...files });
  let printed = "";
  for (const command of commands) {
    const { stdout, stderr } = await runWick(command.split(" "), { cwd: folder.path });
    printed = stdout + stderr;
  }
  const messages = printed.matchAll(/ : \w+ [A-Z]+0*(\d+): .*\n(.*)\n( +\| +)(\^~*)/g);
  return Array.from(
    messages,
    ([, code, line, indent, caret]) => [Number(code), line.slice(indent.length, indent.length + caret.length)],
  );
}

const wxl = (body) => `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl">\n${body}</WixLocalization>`;

Deno.test("the linker and the binder point at the part at fault, on any line of a tag", async () => {
  const source = v4Package(`<Property Value="Twice" Id="Twice" />
    <Property
      Id="Twice" Value="2" />
    <File Name="gone.txt"
      Source="bin/gone.txt" />
    <Property Id="P"
      Value="!(loc.Known) and !(loc.Unknown), !(loc.Outer)" />
    <File Source="a.txt" Name="long name !(wix.Nope).txt" />
    <CustomAction Id="X" Property="A" Value="1" /><CustomAction Id="Y" Property="A" Value="1" />
    <InstallExecuteSequence>
      <Custom Action="X"
        After="X2" />
      <Custom Action="Y" Before="X" />
    </InstallExecuteSequence>`);
  const strings = wxl(`<String Id="Known" Value="k" /><String Id="Outer" Value="!(loc.Inner)" />
    <String Value="again" Id="Known" />`);
  assertEquals(await underlined({ "p.wxs": source, "a.wxl": strings }, "build p.wxs -loc a.wxl"), [
    [94, "X2"],
    [91, "Twice"],
    [92, "Twice"],
    [100, "Known"],
    [102, "!(loc.Unknown)"],
    [102, "!(loc.Outer)"],
    [197, "!(wix.Nope)"],
    [103, "bin/gone.txt"],
  ]);
});

Deno.test("the .wxl reader points at the attribute", async () => {
  const strings = wxl(`<String Id="1st" Value="a"\n Overridable="maybe" />\n<UI Dialog="D" X="left" Wide="1" />`)
    .replace(">", ' Codepage="nope">');
  assertEquals(await underlined({ "p.wxs": v4Package(""), "a.wxl": strings }, "build p.wxs -loc a.wxl -sw1079"), [
    [14, "1"],
    [15, "maybe"],
    [4, "Wide"],
    [8, "left"],
    [134, "nope"],
  ]);
});

Deno.test("a v4 condition is shown at its faulty token, through variables and entities", async () => {
  const source = v4Package(`<?define Test = "VersionNT AND Privileged"?><File Source="a.txt" />
    <Launch Message="!(loc.Text)"
      Condition="$(var.Test) AND A &lt; 3
        AND !(loc.Name) == 1" />
    <Launch Message="m" Condition="A &lt; 1 &amp;&amp; B" />
    <Launch Message="m" Condition="A OR installed" />`);
  const strings = wxl(`<String Id="Name" Value="SOMETHING" /><String Id="Text" Value="t" />`);
  assertEquals(await underlined({ "p.wxs": source, "a.wxl": strings }, "build p.wxs -loc a.wxl"), [
    [9710, "=="],
    [9710, "&amp;&amp;"],
    [9714, "installed"],
  ]);
});

Deno.test("a v3 condition is shown in inner text and CDATA, also from an object file", async () => {
  const source = v3Product(`<?define Name = LONGER?><Condition Message="$(var.Name)">
      $(var.Name) != 1</Condition>
    <Condition Message="m">A <![CDATA[< 3 AND
      B = 'x']]></Condition>
    <Feature Id="F"><Component Id="C" Directory="INSTALLFOLDER">
      <File Source="a.txt" /><!-- <Condition> -->
      <Condition><![CDATA[A > 1 || B]]></Condition>
    </Component></Feature>`);
  const expected = [[9710, "!="], [9710, "'x'"], [9710, "||"]];
  assertEquals(await underlined({ "p.wxs": source }, "build p.wxs"), expected);
  assertEquals(await underlined({ "p.wxs": source }, "candle p.wxs", "light p.wixobj -sval"), expected);
});

Deno.test("a module's condition is shown as it was written, without the suffixes", async () => {
  const source = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Module Id="M" Language="0" Version="1.0" Guid="{6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11}">
      <Component Directory="TARGETDIR" Guid="" Condition="FIRST AND SECOND == 1"><File Source="a.txt" /></Component>
    </Module></Wix>`;
  assertEquals(await underlined({ "m.wxs": source }, "build m.wxs"), [[9710, "=="]]);
});

Deno.test("an ICE finding is shown at the attribute that gave its cell", async () => {
  const source = v4Package(`<File Source="a.txt" />
    <Component Id="C"><RegistryValue Root="HKLM" Key="Software\\A" Name="N"
      Value="[#Nope]" /></Component>`);
  const found = await underlined({ "p.wxs": source }, "build p.wxs --validate");
  assertEquals(found.filter(([, text]) => text.includes("Nope")), [[1076, "[#Nope]"]]);
});
