import { assertEquals } from "@std/assert";
import { bindBody, GUID, inComponent } from "./bound.ts";

const AT = 'X="1" Y="2" Width="3" Height="4"';
const UNDEFINED = "$(var.Nope)";
const BUTTON = `<Control Id="B" Type="PushButton" ${AT} />`;

const dialog = (body) => `<UI><Dialog Id="D" Width="9" Height="9">${body}</Dialog></UI>`;
const comClass = (advertise) =>
  inComponent(`<Class Id="${GUID}" Advertise="${advertise}" Context="LocalServer32" RelativePath="yes">
    <ProgId Id="A"><Extension Id="a"><Verb Id="open" Sequence="1" /></Extension></ProgId></Class>`);
const action = '<CustomAction Id="A" BinaryKey="B" DllEntry="Run" />';

const MISTAKES = [
  ["an illegal control type", "v4", dialog(`${BUTTON}<Control Id="T" Type="Txt" ${AT} NoWrap="yes" />`), [21]],
  ["a control without a type", "v3", dialog(`<Control Id="T" ${AT} NoWrap="yes" />`), [10]],
  ["an unknown control type", "v4", dialog(`<Control Id="T" Type="${UNDEFINED}" ${AT} />`), [150]],
  ["a misspelt attribute beside its like", "v4", dialog(BUTTON.replace("Y=", "Yx=")), [4]],
  ["an illegal Advertise", "v4", comClass("ja"), [15]],
  ["an unknown Advertise", "v3", comClass(UNDEFINED), [150]],
  [
    "an unknown KeyPath",
    "v4",
    `<Component><RegistryValue Root="HKLM" Key="K" Value="v" /><File Source="a.txt" KeyPath="${UNDEFINED}" /></Component>`,
    [150],
  ],
  [
    "a missing include two levels inside a component",
    "v4",
    '<Component><RegistryKey Root="HKLM" Key="K"><?include gone.wxi ?></RegistryKey></Component>',
    [103],
  ],
  [
    "an unknown PrimaryKey",
    "v4",
    `<CustomTable Id="T"><Column Id="A" Type="string" PrimaryKey="${UNDEFINED}" /></CustomTable>`,
    [150],
  ],
  ["a missing Id that is referenced", "v3", `<Binary SourceFile="a.txt" />${action}`, [10]],
  [
    "a misspelt element whose GUID is referenced",
    "v4",
    `<AppIdd Id="${GUID.slice(1, -1).toLowerCase()}" />` +
    inComponent(`<Class Id="${GUID}" Advertise="yes" Context="LocalServer32" AppId="${GUID}" />`),
    [5],
  ],
  [
    "an error in the definition that another overrides",
    "v4",
    '<WixVariable Id="virtual V" Value="1" Overridable="ja" /><WixVariable Id="override V" Value="2" />',
    [15],
  ],
  ["an illegal script language", "v3", '<CustomAction Id="A" Script="js">go();</CustomAction>', [21, 44]],
];

for (const [mistake, dialect, body, errors] of MISTAKES) {
  Deno.test(`${mistake} draws no error of wick's own that merely follows`, async () => {
    assertEquals((await bindBody(dialect, body)).errors, errors);
  });
}

Deno.test("a missing Id hides only the references to its own kind", async () => {
  const { errors } = await bindBody("v3", `<Binary SourceFile="a.txt" />${action}<PropertyRef Id="NOWHERE" />`);
  assertEquals(errors, [10, 94]);
});

Deno.test("an undefined variable that nothing is checked against leaves the other checks on", async () => {
  const files = `<File Id="A" Source="${UNDEFINED}" KeyPath="yes" />`;
  assertEquals((await bindBody("v4", inComponent(files))).errors, [150, 42]);
});
