import { assertEquals } from "@std/assert";
import { assertErrors, GUID, inComponent, tablesOf } from "./bound.ts";

Deno.test("the dialects register a class's icon and 16-bit handler differently", async () => {
  const body = inComponent("", `<Class Id="${GUID}" Context="LocalServer32" Icon="F" Handler="1" Description="#1" />`);
  const key = `CLSID\\${GUID}`;
  const description = { Key: key, Value: "##1" };
  const server = { Key: `${key}\\LocalServer32`, Value: '"[#F]"' };
  assertEquals((await tablesOf("v3", body))("Registry", "Key", "Name", "Value"), [
    description,
    { Key: `${key}\\InprocHandler`, Value: "ole.dll" },
    server,
    { Key: `${key}\\LocalServer32\\DefaultIcon`, Value: '"[#F]"' },
  ]);
  assertEquals((await tablesOf("v4", body))("Registry", "Key", "Name", "Value"), [
    description,
    { Key: `${key}\\DefaultIcon`, Value: '"[#F]"' },
    { Key: `${key}\\InprocHandler`, Value: "ole2.dll" },
    server,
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
  assertEquals(table("Class"), [{
    CLSID: GUID,
    Context: "InprocServer32",
    Component_: "C",
    ProgId_Default: "A.1",
    Description: "D",
    FileTypeMask: "0,2,FFFF,ABCD",
    Feature_: "Main",
  }]);
  assertEquals(table("ProgId"), [{ ProgId: "A", ProgId_Parent: "A.1", Description: "D" }, {
    ProgId: "A.1",
    Class_: GUID,
    Description: "D",
  }]);
  assertEquals(table("Extension"), [{
    Extension: "a",
    Component_: "C",
    ProgId_: "A.1",
    MIME_: "a/b",
    Feature_: "Main",
  }]);
  assertEquals(table("MIME"), [{ ContentType: "a/b", Extension_: "a" }]);
  assertEquals(table("Verb"), [{ Extension_: "a", Verb: "open" }]);
  assertEquals(table("Registry"), []);
});

Deno.test("a type library's version is hexadecimal in the registry", async () => {
  const library =
    `<TypeLib Id="${GUID}" Language="0" MajorVersion="10" MinorVersion="300" ResourceId="2" Hidden="yes" />`;
  const key = `TypeLib\\${GUID}\\a.12c`;
  assertEquals((await tablesOf("v4", inComponent("", library)))("Registry", "Key", "Name", "Value"), [
    { Key: key },
    { Key: `${key}\\0\\win32`, Value: "[#F]\\2" },
    { Key: `${key}\\FLAGS`, Value: "4" },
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
