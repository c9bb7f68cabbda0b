import { assertEquals } from "@std/assert";
import { inFragment } from "./compiled.ts";

Deno.test("a custom action's type is made from its source, target and options", () => {
  const { cells, references } = inFragment(
    "v3",
    `<CustomAction Id="A" BinaryKey="B" DllEntry="Run" Execute="deferred" Impersonate="no" Return="ignore" />
    <CustomAction Id="B" Directory="D" ExeCommand="" Return="asyncNoWait" /><CustomAction Id="C" Error="25000" />
    <CustomAction Id="D" Script="jscript"> go(); </CustomAction>`,
    { arch: "x64" },
  );
  assertEquals(cells("CustomAction", "Type Source Target"), ["3137 B Run", "226 D ", "19 - 25000", "4133 - go();"]);
  assertEquals(references, ["Binary:B", "Directory:D", "Error:25000"]);
});

Deno.test("v4+ drops Impersonate from an immediate action", () => {
  const body = `<CustomAction Id="A" Property="P" ExeCommand="x" Impersonate="no" />`;
  assertEquals([inFragment("v3", body), inFragment("v4", body)].map(({ cells }) => cells("CustomAction", "Type")), [
    ["2098"],
    ["50"],
  ]);
});

Deno.test("custom actions that cannot work are refused", () => {
  const errors = (attributes: string) => inFragment("v4", `<CustomAction Id="A" ${attributes} />`).errors;
  assertEquals(errors(`BinaryRef="B" FileRef="F" DllEntry="e"`), [22]);
  assertEquals(errors(`BinaryRef="B" DllEntry="e" ExeCommand="c"`), [23]);
  assertEquals(errors(`BinaryRef="B" DllEntry="e" Return="asyncNoWait"`), [38]);
  assertEquals(errors(`Property="P" Value="v" Execute="deferred"`), [233]);
  assertEquals(errors(`Script="jscript"`), [10]);
});

Deno.test("SetDirectory sets a property in v3 and the directory in v4+", () => {
  const body = `<SetDirectory Id="D" Value="[X]" Sequence="execute" />`;
  const [old, current] = [inFragment("v3", body), inFragment("v4", body)];
  assertEquals([old.cells("CustomAction", "Action Type"), old.cells("WixAction", "After")], [["SetD 51"], [
    "CostInitialize",
  ]]);
  assertEquals([current.cells("CustomAction", "Type"), current.cells("WixAction", "After")], [["35"], [
    "CostFinalize",
  ]]);
});

Deno.test("actions take their place and their condition", () => {
  const { cells, references } = inFragment(
    "v3",
    `<InstallUISequence><Custom Action="A" After="B">X\nAND Y</Custom><Show Dialog="Bye" OnExit="cancel" />
    <ValidateProductID Suppress="yes" /></InstallUISequence>
    <AdvertiseExecuteSequence><PublishProduct Sequence="7" /></AdvertiseExecuteSequence>`,
  );
  assertEquals(cells("WixAction", "SequenceTable Action Condition Sequence After"), [
    "InstallUISequence A X AND Y - B",
    "InstallUISequence Bye - -2 -",
    "AdvtExecuteSequence PublishProduct - 7 -",
  ]);
  assertEquals(cells("WixSuppressAction", "Action"), ["ValidateProductID"]);
  assertEquals(references, ["CustomAction:A", "WixAction:InstallUISequence/B", "Dialog:Bye"]);
});

Deno.test("only v3 keeps standard actions to their own sequences", () => {
  const body = `<InstallUISequence><InstallFiles Sequence="5" /></InstallUISequence>`;
  assertEquals([inFragment("v3", body).errors, inFragment("v4", body).errors], [[107], []]);
});

Deno.test("an action needs exactly one place", () => {
  const errors = (action: string) =>
    inFragment("v4", `<InstallExecuteSequence>${action}</InstallExecuteSequence>`).errors;
  assertEquals(errors(`<RemoveExistingProducts />`), [72]);
  assertEquals(errors(`<Custom Action="A" Before="B" After="C" />`), [35]);
  assertEquals(errors(`<Custom Action="A" Before="A" />`), [181]);
  assertEquals(errors(`<InstallFiles After="A" />`), [4]);
  assertEquals(errors(`<AppSearch Suppress="yes" Sequence="5" />`), [36]);
});
