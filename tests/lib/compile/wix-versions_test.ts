import { assertEquals } from "@std/assert";
import { v4Id } from "./bound.ts";
import { GUID, inDirectory, inFragment } from "./compiled.ts";

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

Deno.test("WiX 5 names a naked file after the directory around it, and later versions after its own", () => {
  const body = '<File Source="a.txt" Directory="E" Condition="C" />';
  assertEquals(inDirectory("v4", body, { wix: 5 }).cells("File", "File"), [v4Id("fil", "D|a.txt")]);
  assertEquals(inFragment("v4", body, { wix: 5 }).cells("File", "File"), [v4Id("fil", "|a.txt")]);
  assertEquals(inDirectory("v4", body, { wix: 6 }).cells("File", "File"), [v4Id("nkf", "E|a.txt|C|False")]);
});

Deno.test("WiX 5 also hashes the directory around a naked file into its short name", () => {
  const stem = v4Id("", "a long name.txt|File|D").slice(0, 8).replaceAll(".", "-").toLowerCase();
  assertEquals(
    inDirectory("v4", '<File Source="a long name.txt" Directory="E" />', { wix: 5 }).cells("File", "FileName"),
    [`${stem}.txt|a long name.txt`],
  );
});

Deno.test("two naked files that WiX 5 would give one Id still build", () => {
  const body = '<File Source="a.txt" Directory="E" /><File Source="a.txt" Directory="F" />';
  assertEquals(inFragment("v4", body, { wix: 5 }).cells("File", "File"), [
    v4Id("fil", "|a.txt"),
    v4Id("nkf", "F|a.txt||False"),
  ]);
});

Deno.test("WiX 4 misnumbers three IniFile actions, with a warning for each", () => {
  const body = ["addLine", "addTag", "createLine", "removeLine", "removeTag"]
    .map((action) => `<IniFile Action="${action}" Name="a.ini" Section="S" Key="${action}" Value="V" />`).join("");
  const actions = (wix) => {
    const result = inDirectory("v4", `<Component Id="C" Guid="${GUID}">${body}</Component>`, { wix });
    return [result.cells("IniFile", "Action"), result.cells("RemoveIniFile", "Action"), codes(result)];
  };
  assertEquals(actions(4), [["0", "1", "2"], ["3", "4"], [9257, 9257, 9257]]);
  assertEquals(actions(5), [["0", "3", "1"], ["2", "4"], []]);
});

Deno.test("from WiX 5 on, a component without an Id is as visible as its key path", () => {
  const access = (child, wix) =>
    inDirectory("v4", `<Component>${child}</Component>`, { wix }).sections[0].rows
      .find(({ table }) => table === "Component").access;
  assertEquals(access('<File Id="F" Source="a" />', 5), "global");
  assertEquals(access('<RegistryValue Id="library R" Root="HKLM" Key="K" Value="V" />', 7), "library");
  assertEquals(access('<File Source="a" />', 7), "section");
  assertEquals(access('<File Id="F" Source="a" />', 4), "section");
});

Deno.test("a warning that -wx would make an error starts with the WiX that first gave it", () => {
  const script = '<CustomAction Id="A" Property="P" VBScriptCall="" />';
  assertEquals([4, 5].map((wix) => inFragment("v4", script, { wix }).warnings), [[], [1163]]);
  const folder =
    '<Directory Id="PerUserProgramFilesFolder" Name="Programs" /><DirectoryRef Id="PerUserProgramFilesFolder" />';
  assertEquals([5, 6].map((wix) => inFragment("v4", folder, { wix }).warnings), [[], [5437, 5436]]);
});
