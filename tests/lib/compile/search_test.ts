import { assertEquals } from "@std/assert";
import { dosDateTime, formatDosDateTime } from "../../../lib/compile/search/dates.ts";
import { assertErrors, GUID, tablesOf, v4Id } from "./bound.ts";

const property = (body: string) => `<Property Id="P">${body}</Property>`;
const registry = (body: string) =>
  property(`<RegistrySearch Id="R" Root="HKLM" Key="K" Type="file">${body}</RegistrySearch>`);

Deno.test("a file search lends its Id to the locator around it", async () => {
  const table = await tablesOf(
    "v3",
    registry('<FileSearch Id="F" Name="a long name.exe" MinDate="2001-02-03T04:05:06" />'),
  );
  assertEquals(table("AppSearch"), [{ Property: "P", Signature_: "F" }]);
  assertEquals(table("RegLocator"), [{ Signature_: "F", Root: 2, Key: "K", Type: 1 }]);
  assertEquals(table("DrLocator"), [{ Signature_: "F", Parent: "R" }]);
  assertEquals(table("Signature"), [{ Signature: "F", FileName: "a long name.exe", MinDate: 709042339 }]);
  assertEquals(formatDosDateTime(709042339), "2001-02-03T04:05:06");
});

Deno.test("AssignToProperty yields the folder in which the file lies", async () => {
  const table = await tablesOf(
    "v4",
    property(
      '<DirectorySearch Id="D" Path="c:" Depth="2" AssignToProperty="yes"><FileSearch Id="F" Name="a" /></DirectorySearch>',
    ),
  );
  assertEquals(table("AppSearch"), [{ Property: "P", Signature_: "D" }]);
  assertEquals(table("DrLocator"), [{ Signature_: "D", Parent: "F" }, { Signature_: "F", Path: "c:", Depth: 2 }]);
});

Deno.test("v4+ generates the Ids of searches", async () => {
  const table = await tablesOf(
    "v4",
    property(
      `<RegistrySearch Root="HKCU" Key="K" Name="N" Type="raw" Bitness="always64" /><ComponentSearch Guid="${GUID}" />
      <IniFileSearch Name="a.ini" Section="S" Key="K" /><DirectorySearch Path="C:\\ExampleDir" />`,
    ),
  );
  assertEquals(table("RegLocator"), [{
    Signature_: v4Id("reg", "CurrentUser|K|N|Raw|True"),
    Root: 1,
    Key: "K",
    Name: "N",
    Type: 18,
  }]);
  assertEquals(table("CompLocator"), [{ Signature_: v4Id("cmp", GUID + "|Filename"), ComponentId: GUID, Type: 1 }]);
  assertEquals(table("IniLocator"), [{
    Signature_: v4Id("ini", "a.ini|S|K|-2147483648|1"),
    FileName: "a.ini",
    Section: "S",
    Key: "K",
    Type: 1,
  }]);
  assertEquals(table("DrLocator"), [{ Signature_: "dircdo7ICRtQ3CvoztHSvflmt6yVh4", Path: "C:\\ExampleDir" }]);
});

Deno.test("mistakes in searches have WiX's numbers", async () => {
  const folder = (rest: string, body: string) => property(`<DirectorySearch Id="D" ${rest}>${body}</DirectorySearch>`);
  await assertErrors("v4", [
    [55, registry('<DirectorySearch Id="A" /><DirectorySearch Id="B" />')],
    [57, "<ComplianceCheck />"],
    [58, '<ComplianceCheck><DirectorySearch Id="A" /><DirectorySearch Id="B" /></ComplianceCheck>'],
    [88, registry('<FileSearch Name="a" MinDate="2001-02-30T00:00:00" />')],
    [106, folder("", '<DirectorySearchRef Id="A" Parent="B" />')],
    [155, folder('AssignToProperty="yes"', '<DirectorySearch Id="A" />')],
    [303, folder('Depth="2"', '<FileSearch Id="F" Name="a" />')],
    [313, folder('AssignToProperty="yes"', '<FileSearch Name="a" />')],
    [44, property(`<ProductSearch UpgradeCode="${GUID}" />`)],
  ]);
});

Deno.test("dates are read in the spellings of .NET's invariant culture", () => {
  const read = (text: string) => {
    let problem;
    const packed = dosDateTime.parse(text, {
      element: "E",
      attribute: "A",
      dialect: "v4",
      report({ code }) {
        problem = code;
      },
    });
    return problem ?? formatDosDateTime(packed);
  };
  const spellings = [
    "2020-01-02t15:04:00z",
    "2020/1/2 15:4",
    "1/2/2020 3:04 PM",
    "Jan 2, 2020 15:04",
    "Thu, 02 January 2020 15:04:00 GMT",
    "2020-01-02T16:04:00+0100",
  ];
  for (const text of spellings) assertEquals(read(text), "2020-01-02T15:04:00", text);
  assertEquals(["01-02-2020", "2 Jan 2020 12:00 AM"].map(read), ["2020-01-02T00:00:00", "2020-01-02T00:00:00"]);
  for (const text of ["2020-02-30", "Foo 2, 2020", "2020-01-02T24:00", "soon"]) assertEquals(read(text), 88, text);
});
