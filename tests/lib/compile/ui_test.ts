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
  assertEquals(table("Dialog"), [{
    Dialog: "D",
    HCentering: 50,
    VCentering: 50,
    Width: 9,
    Height: 9,
    Attributes: 5,
    Control_First: "B",
    Control_Default: "A",
    Control_Cancel: "B",
  }]);
  assertEquals(table("Control", "Control", "Control_Next", "Help"), [
    { Control: "A", Control_Next: "B", Help: "tip|" },
    { Control: "B", Control_Next: "A" },
    { Control: "Label" },
    { Control: "Skipped" },
  ]);
  const place = { X: 1, Y: 2, Width: 3, Height: 4 };
  assertEquals(table("Control")[2], { Dialog_: "D", Control: "Label", Type: "Text", ...place, Attributes: 3 });
});

Deno.test("a Publish without a condition gets 1 in v4+ and none in v3, and Order carries on", async () => {
  const body = dialog(
    button("B", "", '<Publish Event="endDialog" Value="Return" Order="7" /><Publish Property="P" />'),
  );
  assertEquals((await tablesOf("v3", body))("ControlEvent"), [{
    Dialog_: "D",
    Control_: "B",
    Event: "EndDialog",
    Argument: "Return",
    Ordering: 7,
  }, { Dialog_: "D", Control_: "B", Event: "[P]", Argument: "{}", Ordering: 8 }]);
  assertEquals((await tablesOf("v4", body))("ControlEvent"), [{
    Dialog_: "D",
    Control_: "B",
    Event: "EndDialog",
    Argument: "Return",
    Condition: "1",
    Ordering: 7,
  }, { Dialog_: "D", Control_: "B", Event: "[P]", Argument: "{}", Condition: "1", Ordering: 8 }]);
});

Deno.test("only v3 pads a bracketed text where disk space is tracked, and only v4+ enables a bitmap", async () => {
  const body = dialog(
    `${button("B")}<Control Id="P" Type="Bitmap" ${AT} Disabled="no" /><Control Id="T" Type="Text" ${AT} Text="[A]" />`,
    'TrackDiskSpace="yes"',
  );
  assertEquals((await tablesOf("v3", body))("Control", "Control", "Attributes", "Text"), [
    { Control: "B", Attributes: 3 },
    { Control: "P", Attributes: 1 },
    { Control: "T", Attributes: 3, Text: "[A] " },
  ]);
  assertEquals((await tablesOf("v4", body))("Control", "Control", "Attributes", "Text"), [
    { Control: "B", Attributes: 3 },
    { Control: "P", Attributes: 3 },
    { Control: "T", Attributes: 3, Text: "[A]" },
  ]);
});

Deno.test("v4+ writes conditions and texts as attributes, and generates missing Ids", async () => {
  const table = await tablesOf(
    "v4",
    dialog(`<Control Type="PushButton" ${AT} HideCondition="A" EnableCondition="B"><Text Value="Go" /></Control>`) +
      '<UI><UIText Value="bytes" /><ProgressText Action="A" Message="Busy" /><Error Id="7" Message="Bad" /></UI>' +
      '<EmbeddedChainer PropertySource="P" Condition="C" />',
  );
  const id = v4Id("ctl", "D|1|2|4|3");
  assertEquals(table("ControlCondition"), [{ Dialog_: "D", Control_: id, Action: "Enable", Condition: "B" }, {
    Dialog_: "D",
    Control_: id,
    Action: "Hide",
    Condition: "A",
  }]);
  assertEquals(table("Control", "Text"), [{ Text: "Go" }]);
  assertEquals(table("UIText"), [{ Key: v4Id("txt", "bytes"), Text: "bytes" }]);
  assertEquals(table("ActionText"), [{ Action: "A", Description: "Busy" }]);
  assertEquals(table("Error"), [{ Error: 7, Message: "Bad" }]);
  assertEquals(table("MsiEmbeddedChainer"), [{
    MsiEmbeddedChainer: v4Id("mec", "P|50"),
    Condition: "C",
    Source: "P",
    Type: 50,
  }]);
});

Deno.test("an embedded UI is named after its file and hears all that it does not ignore", async () => {
  const table = await tablesOf(
    "v4",
    '<UI><EmbeddedUI SourceFile="a.txt" IgnoreError="yes" SupportBasicUI="yes" /></UI>',
  );
  const [{ Data, ...cells }] = table("MsiEmbeddedUI");
  assertEquals(cells, { MsiEmbeddedUI: "a.txt", FileName: "a.txt", Attributes: 3, MessageFilter: 0xE007FFD });
  assertEquals(typeof Data, "object");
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
