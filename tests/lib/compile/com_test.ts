import { assertEquals } from "@std/assert";
import { assertErrors, GUID, inComponent, tablesOf } from "./bound.ts";

Deno.test("the dialects register a class's icon and 16-bit handler differently", async () => {
  const body = inComponent("", `<Class Id="${GUID}" Context="LocalServer32" Icon="F" Handler="1" Description="#1" />`);
  const common = [`CLSID\\${GUID}\\LocalServer32||"[#F]"|C`, `CLSID\\${GUID}||##1|C`];
  assertEquals((await tablesOf("v3", body))("Registry", 2), [
    `CLSID\\${GUID}\\InprocHandler||ole.dll|C`,
    `CLSID\\${GUID}\\LocalServer32\\DefaultIcon||"[#F]"|C`,
    ...common,
  ]);
  assertEquals((await tablesOf("v4", body))("Registry", 2), [
    `CLSID\\${GUID}\\DefaultIcon||"[#F]"|C`,
    `CLSID\\${GUID}\\InprocHandler||ole2.dll|C`,
    ...common,
  ]);
});

Deno.test("an advertised class fills tables, with its component's feature", async () => {
  const table = await tablesOf(
    "v4",
    inComponent(`<Class Id="${GUID}" Advertise="yes" Context="InprocServer32" Description="D">
      <FileTypeMask Offset="0" Mask="FFFF" Value="ABCD" />
      <ProgId Id="A.1"><ProgId Id="A" /><Extension Id="a"><MIME ContentType="a/b" Default="yes" /><Verb Id="open" /></Extension></ProgId>
    </Class>`),
  );
  assertEquals(table("Class"), [`${GUID}|InprocServer32|C|A.1|D||0,2,FFFF,ABCD|||||Main|`]);
  assertEquals(table("ProgId"), [`A.1||${GUID}|D||`, "A|A.1||D||"]);
  assertEquals([table("Extension"), table("MIME"), table("Verb")], [["a|C|A.1|a/b|Main"], ["a/b|a|"], ["a|open|||"]]);
  assertEquals(table("Registry"), []);
});

Deno.test("a type library's version is hexadecimal in the registry", async () => {
  const library =
    `<TypeLib Id="${GUID}" Language="0" MajorVersion="10" MinorVersion="300" ResourceId="2" Hidden="yes" />`;
  const key = `TypeLib\\${GUID}\\a.12c`;
  assertEquals((await tablesOf("v4", inComponent("", library)))("Registry", 2), [
    `${key}\\0\\win32||[#F]\\2|C`,
    `${key}\\FLAGS||4|C`,
    `${key}|||C`,
  ]);
});

Deno.test("mistakes in COM elements have WiX's numbers", async () => {
  const comClass = (rest: string, body = "") => inComponent("", `<Class Id="${GUID}" ${rest}>${body}</Class>`);
  await assertErrors("v4", [
    [18, `<AppId Id="${GUID}" Advertise="no" />`],
    [
      5,
      `<AppId Id="${GUID}"><Class Id="${GUID}" Advertise="yes" Context="LocalServer"><ProgId Id="A" /></Class></AppId>`,
    ],
    [47, inComponent(`<TypeLib Id="${GUID}" Language="0" MajorVersion="1" />`)],
    [54, comClass("", '<FileTypeMask Offset="0" Mask="FF" Value="ABCD" />')],
    [59, comClass("", '<ProgId Id="A" Advertise="yes" />')],
    [60, comClass('Context="LocalServer LocalServer"')],
    [61, comClass('RelativePath="yes"')],
    [105, comClass("", '<ProgId Id="A"><ProgId Id="B"><ProgId Id="C" /></ProgId></ProgId>')],
    [192, comClass("", '<ProgId Id="A"><ProgId Id="B" IconIndex="1" /></ProgId>')],
    [
      191,
      inComponent(
        '<Extension Id="a" Advertise="yes"><MIME ContentType="a" Advertise="no" Default="yes" /></Extension>',
      ),
    ],
    [45, inComponent('<Extension Id="a"><Verb Id="open" /></Extension>')],
  ]);
  await assertErrors("v3", [[107, inComponent('<Extension><MIME ContentType="a" /></Extension>')]]);
});
