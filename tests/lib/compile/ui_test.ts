import { assertEquals } from "@std/assert";
import { assertErrors, bindBody, tablesOf, v4Id } from "./bound.ts";

const AT = 'X="1" Y="2" Width="3" Height="4"';
const button = (id: string, rest = "", body = "") =>
  `<Control Id="${id}" Type="PushButton" ${AT} ${rest}>${body}</Control>`;
const dialog = (body: string, rest = "") => `<UI><Dialog Id="D" Width="9" Height="9" ${rest}>${body}</Dialog></UI>`;

Deno.test("Tab goes round the controls that take it, in written order", async () => {
  const table = await tablesOf(
    "v4",
    dialog(
      `<Control Id="Label" Type="Text" ${AT} />` + button("B", 'Cancel="yes"') + button("Skipped", 'TabSkip="yes"') +
        button("A", 'Default="yes" ToolTip="tip"'),
      'Modeless="yes"',
    ),
  );
  assertEquals(table("Dialog"), ["D|50|50|9|9|5||B|A|B"]);
  assertEquals(table("Control", 1), [
    "A|PushButton|1|2|3|4|3|||B|tip|",
    "B|PushButton|1|2|3|4|3|||A|",
    "Label|Text|1|2|3|4|3||||",
    "Skipped|PushButton|1|2|3|4|3||||",
  ]);
});

Deno.test("a Publish without a condition gets 1 in v4+ and none in v3, and Order carries on", async () => {
  const body = dialog(
    button("B", "", '<Publish Event="endDialog" Value="Return" Order="7" /><Publish Property="P" />'),
  );
  assertEquals((await tablesOf("v3", body))("ControlEvent", 2), ["EndDialog|Return||7", "[P]|{}||8"]);
  assertEquals((await tablesOf("v4", body))("ControlEvent", 2), ["EndDialog|Return|1|7", "[P]|{}|1|8"]);
});

Deno.test("only v3 pads a bracketed text where disk space is tracked, and only v4+ enables a bitmap", async () => {
  const body = dialog(
    `${button("B")}<Control Id="P" Type="Bitmap" ${AT} Disabled="no" /><Control Id="T" Type="Text" ${AT} Text="[A]" />`,
    'TrackDiskSpace="yes"',
  );
  assertEquals((await tablesOf("v3", body))("Control", 7), ["1||||", "3||[A] ||", "3||||"]);
  assertEquals((await tablesOf("v4", body))("Control", 7), ["3||[A]||", "3||||", "3||||"]);
});

Deno.test("v4+ writes conditions and texts as attributes, and generates missing Ids", async () => {
  const table = await tablesOf(
    "v4",
    dialog(`<Control Type="PushButton" ${AT} HideCondition="A" EnableCondition="B"><Text Value="Go" /></Control>`) +
      '<UI><UIText Value="bytes" /><ProgressText Action="A" Message="Busy" /><Error Id="7" Message="Bad" /></UI>' +
      '<EmbeddedChainer PropertySource="P" Condition="C" />',
  );
  const id = v4Id("ctl", "D|1|2|4|3");
  assertEquals(table("ControlCondition"), [`D|${id}|Enable|B`, `D|${id}|Hide|A`]);
  assertEquals(table("Control", 9), ["Go||"]);
  assertEquals(table("UIText"), [`${v4Id("txt", "bytes")}|bytes`]);
  assertEquals([...table("ActionText"), ...table("Error")], ["A|Busy|", "7|Bad"]);
  assertEquals(table("MsiEmbeddedChainer"), [`${v4Id("mec", "P|50")}|C||P|50`]);
});

Deno.test("an embedded UI is named after its file and hears all that it does not ignore", async () => {
  const table = await tablesOf(
    "v4",
    '<UI><EmbeddedUI SourceFile="a.txt" IgnoreError="yes" SupportBasicUI="yes" /></UI>',
  );
  assertEquals(table("MsiEmbeddedUI"), ["a.txt|a.txt|3|234913789|<stream>"]);
});

Deno.test("mistakes in dialogs have WiX's numbers", async () => {
  const radio = (face: string) => `<RadioButton Value="a" ${AT} ${face} />`;
  const group = (body: string) => `<UI><RadioButtonGroup Property="ProductName">${body}</RadioButtonGroup></UI>`;
  await assertErrors("v4", [
    [52, dialog(`<Control Id="T" Type="Text" ${AT} />`)],
    [4, dialog(button("B", 'Multiline="yes"'))],
    [10, dialog(`<Control Id="C" Type="CheckBox" ${AT} />`)],
    [35, dialog(button("B", "", '<Publish Event="E" Property="P" Value="1" />'))],
    [400, dialog(button("B", "", '<Publish Event="E" Value="1">1</Publish>'))],
    [94, dialog(button("B", "", '<Publish Event="NewDialog" Value="Nowhere" />'))],
    [56, '<UI><ListBox Property="P"><ListItem Value="1" Icon="I" /></ListBox></UI>'],
    [77, group(radio('Text="a"') + radio('Icon="I"'))],
    [78, group(radio('Icon="I"')) + '<Binary Id="I" SourceFile="a.txt" />'],
    [
      74,
      `<UI><BillboardAction Id="InstallFiles"><Billboard Feature="F">${
        button("B")
      }</Billboard></BillboardAction></UI><Feature Id="F" />`,
    ],
    [312, '<UI><EmbeddedUI SourceFile="a.txt" Name="ui" /></UI>'],
  ]);
});

Deno.test("what WiX drops in silence draws advice", async () => {
  const body = dialog(button("B", 'CheckBoxValue="1"') + `<Control Id="X" Type="Buton" ${AT} />`);
  const { warnings, errors } = await bindBody("v3", body);
  assertEquals([errors, warnings], [[], [9400, 9401]]);
});
