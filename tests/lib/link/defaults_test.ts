import { assertEquals } from "@std/assert";
import { bindFiles, rows, UPGRADE_CODE } from "../../support/build.ts";

const bind = (body: string, name = "App") =>
  bindFiles({
    "p.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
      <Package Id="Acme.App" Name="${name}" Manufacturer="Acme" Version="1.0">${body}</Package></Wix>`,
    "a.txt": "a",
  });
const file = (id: string) => `<File Id="${id}" Name="${id}.txt" Source="a.txt" />`;

Deno.test("a v4+ package with nothing in it has the root directory and no feature", async () => {
  const { database } = await bind("");
  assertEquals([rows(database, "Directory"), rows(database, "Feature")], [[["TARGETDIR", "", "SourceDir"]], []]);
});

Deno.test("the default feature can be referenced, and still takes every component once", async () => {
  const { database } = await bind(`<FeatureRef Id="WixDefaultFeature">${file("A")}</FeatureRef>${file("B")}`);
  assertEquals(rows(database, "Feature"), [["WixDefaultFeature", "", "", "", "0", "1", "", "0"]]);
  assertEquals(rows(database, "FeatureComponents"), [["WixDefaultFeature", "A"], ["WixDefaultFeature", "B"]]);
});

Deno.test("an override of the default feature is an authored feature", async () => {
  const feature = `<Feature Id="override WixDefaultFeature" Title="All">${file("A")}</Feature>`;
  assertEquals(rows((await bind(feature)).database, "Feature")[0].slice(0, 3), ["WixDefaultFeature", "", "All"]);
  assertEquals((await bind(feature + file("B"))).errors, [267]);
});

Deno.test("a colon that the product's name brings into the default folder is reported", async () => {
  const { diagnostics } = await bind(file("A"), "App: Pro");
  assertEquals(diagnostics.map(({ text }) => text.includes("Acme App: Pro")), [true]);
});

const bindWith = (wix, body: string, fragment = "", attributes = "") =>
  bindFiles({
    "p.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
      <Package UpgradeCode="${UPGRADE_CODE}" Name="App" Manufacturer="Acme" Version="1.0" ${attributes}>${body}</Package>
      <Fragment>${fragment}</Fragment></Wix>`,
    "a.txt": "a",
  }, { wix });
const upgrade = (attributes = "") =>
  `<Upgrade Id="${UPGRADE_CODE}"><UpgradeVersion Maximum="1.0" Property="OLD" ${attributes} /></Upgrade>`;
const upgradeOf = ({ database, warnings }) => [rows(database, "Upgrade").map((row) => row.at(-1)), warnings];
const DEFAULT_UPGRADE = ["WIX_UPGRADE_DETECTED", "WIX_DOWNGRADE_DETECTED"];

Deno.test("the default upgrade starts with WiX 5", async () => {
  assertEquals(upgradeOf(await bindWith(4, "")), [[], []]);
  assertEquals(upgradeOf(await bindWith(5, "")), [DEFAULT_UPGRADE, []]);
});

Deno.test("an Upgrade row that is not linked turns the default upgrade off, with advice", async () => {
  assertEquals(upgradeOf(await bindWith(7, "", upgrade())), [[], [9407]]);
});

Deno.test("a row that only detects turns it off in WiX 5 alone", async () => {
  assertEquals(upgradeOf(await bindWith(5, upgrade(`OnlyDetect="yes"`))), [["OLD"], [9407]]);
  assertEquals(upgradeOf(await bindWith(6, upgrade(`OnlyDetect="yes"`))), [["OLD", ...DEFAULT_UPGRADE], []]);
});

Deno.test("an action can follow the default upgrade's RemoveExistingProducts", async () => {
  const { database } = await bindWith(
    7,
    `<SetProperty Id="P" Value="1" After="RemoveExistingProducts" Sequence="execute" />`,
  );
  assertEquals(rows(database, "InstallExecuteSequence").find(([name]) => name === "SetP"), ["SetP", "", "1402"]);
});

Deno.test("WiX 5 puts a per-user package's default folder under Program Files", async () => {
  const parentIn = async (wix) => {
    const { database, warnings } = await bindWith(wix, file("A"), "", `Scope="perUser"`);
    return [rows(database, "Directory").find(([id]) => id === "INSTALLFOLDER")[1], warnings];
  };
  assertEquals(await parentIn(5), ["ProgramFiles6432Folder", [9408]]);
  assertEquals(await parentIn(6), ["PerUserProgramFilesFolder", []]);
});

Deno.test("WiX 5's default feature lists components that are not linked", async () => {
  const listed = async (wix) => {
    const { database, warnings } = await bindWith(wix, file("A"), file("B"));
    return [rows(database, "FeatureComponents").map(([, id]) => id), warnings];
  };
  assertEquals(await listed(5), [["A", "B"], [9409]]);
  assertEquals(await listed(6), [["A"], []]);
});
