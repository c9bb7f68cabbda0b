import { assertEquals } from "@std/assert";
import { runWick, tempFolder, v3Product, v4Package, writeFiles } from "../../support/build.ts";
import { GUID } from "./bound.ts";

const inComponent = (body) =>
  `<Component Directory="INSTALLFOLDER" Guid="${GUID}" KeyPath="yes" Id="C#">${body}</Component>`;

/** Builds sources in which «» mark what each message is about, and compares that with what the carets underline. */
async function assertCarets(wrap, cases) {
  using folder = tempFolder();
  // Each attribute goes on a line of its own.
  const body = cases.map(([, marked], index) => marked.replace("C#", `C${index}`).replace(/ (?=«?\w+»?=)/g, "\n  "));
  const lines = wrap(body.join("\n")).split("\n");
  writeFiles(folder, { "p.wxs": lines.join("\n").replace(/[«»]/g, ""), "a.txt": "a" });
  const { stderr } = await runWick(["build", "p.wxs", "-o", "p.msi"], { cwd: folder.path });

  const marks = lines.flatMap((line, index) => {
    const mark = /«(.*)»/.exec(line);
    return mark === null ? [] : [{ line: index + 1, column: mark.index, text: mark[1] }];
  });
  const shown = Array.from(stderr.matchAll(/WIX(\d+): .*\n *(\d+) \| (.*)\n *\| ( *)(\^~*)/g), (match) => {
    const [, code, line, source, indent, caret] = match;
    const text = source.slice(indent.length, indent.length + caret.length);
    return { code: Number(code), line: Number(line), column: indent.length, text };
  });
  const expected = marks.map((mark, index) => ({ code: cases[index][0], ...mark }));
  assertEquals(shown.toSorted((a, b) => a.line - b.line), expected, stderr);
}

Deno.test("in v4+, the caret is under the attribute, value or character at fault", () =>
  assertCarets(v4Package, [
    [4, '<Feature Id="A" «Titel»="T" />'],
    [21, '<Feature Id="B" Display="«expanded»" />'],
    [30, '<Feature Id="E" TypicalDefault="advertise" AllowAdvertise="«no»" />'],
    [14, '<PropertyRef Id="MY«-»NAME" />'],
    [11, '<Property Secure="yes" Id="«lower»" />'],
    [1077, '<Property Id="P" Value="in «[OTHER]» too" />'],
    [22, '<CustomAction Id="A" BinaryRef="B" «FileRef»="F" DllEntry="e" />'],
    [233, '<CustomAction Id="B" Property="P" Value="v" Execute="«deferred»" />'],
    [10, '<CustomAction Id="C" «Script»="jscript" />'],
    [181, '<InstallUISequence><Custom Action="A" Before="«A»" /></InstallUISequence>'],
    [62, inComponent('<File Source="a.txt" «Condition»="1" />')],
    [5400, inComponent('<Provides Id="P" Key="a«;»b" />')],
    [64, inComponent('<RegistryKey Root="HKLM" Key="K"><RegistryValue Value="v" «Root»="HKCU" /></RegistryKey>')],
    [110, '<CustomTable Id="T"><Column Id="A" Type="int" Width="«3»" PrimaryKey="yes" /></CustomTable>'],
    [400, '<Launch Condition="1" Message="M">\n«words»</Launch>'],
    [8600, '<Files Directory="INSTALLFOLDER" Include="«*.none»" />'],
  ]));

Deno.test("in v3, the caret is under the attribute, value or character at fault", () =>
  assertCarets(v3Product, [
    [24, '<CustomAction Id="A" Property="P" Value="v">\n«go();»</CustomAction>'],
    [1054, '<Binary Id="B" «src»="a.txt" />'],
    [13, `<Icon SourceFile="a.txt" Id="«${"i".repeat(60)}»" />`],
    [32, `<Media Id="2" EmbedCab="yes" Cabinet="«${"c".repeat(63)}»" />`],
    [35, inComponent('<Environment Id="E" Name="N" Action="create" «Part»="last" />')],
    [21, inComponent(`<Class Id="${GUID}" ForeignServer="s" Context="LocalServer32 «Remote»" />`)],
    [38, inComponent('<RegistryValue Root="HKLM" Key="K" Type="string" Value="v" Action="«append»" />')],
  ]));
