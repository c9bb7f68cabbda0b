import { assertEquals } from "@std/assert";
import { LICENSE, quietly, SETS, uiProject, useSet } from "../../../lib/extensions/ui/packages.ts";
import { bindFiles } from "../../../support/build.ts";
import { wix314Tables } from "../../support/wix314.ts";
import { idsAsTexts, interfaceOf, stringIds, textTables } from "./interface.ts";

// A Back button that is never enabled is hidden, since the footer may hold a check box.
const hiddenBack = (dialog: string) => [
  `WiX: Control ${dialog}.Back PushButton 1 $WixUIBack`,
  `wick: Control ${dialog}.Back PushButton 0 $WixUIBack`,
];
// Wine knows only the documented spelling.
const everyFeature = (event: string) => [
  `WiX: ControlEvent VerifyReadyDlg.${event} All if OutOfDiskSpace <> 1`,
  `wick: ControlEvent VerifyReadyDlg.${event} ALL if OutOfDiskSpace <> 1`,
];
const IN_EVERY_SET = [
  ...["ExitDialog", "FatalError", "UserExit"].flatMap(hiddenBack),
  ...["Repair 2 Reinstall", "Remove 1 Remove", "RemoveNoShield 1 Remove"].flatMap(everyFeature),
];
// If the DLL that checks a folder cannot load, WiX's sets refuse every folder.
const PRESET_VERDICT = "wick: Property WIXUI_INSTALLDIR_VALID 1";

const OWN_CHOICES = {
  Minimal: hiddenBack("WelcomeEulaDlg"),
  InstallDir: [PRESET_VERDICT],
  FeatureTree: [],
  Mondo: [],
  Advanced: [PRESET_VERDICT, "wick: Control AdvancedWelcomeEulaDlg.BannerLine Line 1"],
};

/** What only one of the two tools makes of a product with this body. */
async function differences(body: string) {
  const files = { ...uiProject("v3", body + LICENSE), "ids.wxl": await idsAsTexts() };
  const extensions = ["WixUIExtension"];
  const theirs = interfaceOf(await wix314Tables(files, { extensions, light: ["-loc", "ids.wxl", "-cultures:en-us"] }));
  const ours = interfaceOf(textTables(await quietly(bindFiles(files, { extensions, cultures: ["en-us"] }))));
  return [
    ...[...theirs.difference(ours)].map((fact) => `WiX: ${fact}`),
    ...[...ours.difference(theirs)].map((fact) => `wick: ${fact}`),
  ].sort();
}

function ownChoices(set: string) {
  return [...IN_EVERY_SET, ...OWN_CHOICES[set]].sort();
}

function action(dialog: string, side: string) {
  return `<CustomAction Id="${side}${dialog}" Property="P" Value="1" />
    <InstallUISequence><Custom Action="${side}${dialog}" ${side}="${dialog}" /></InstallUISequence>`;
}

for (const set of SETS) {
  Deno.test(`${set} has the Ids, sequence numbers, conditions and events of WiX 3.14's`, async () => {
    assertEquals(await differences(`${useSet("v3", set)}<UIRef Id="WixUI_ErrorProgressText" />`), ownChoices(set));
  });
}

for (const set of ["Mondo", "Advanced"]) {
  Deno.test(`actions scheduled among the pages of ${set} get WiX 3.14's numbers`, async () => {
    // WiX cannot link a reference to WelcomeDlg, which several of its sets schedule.
    const pages = ["PrepareDlg", "ResumeDlg", "MaintenanceWelcomeDlg", "ProgressDlg"];
    const actions = pages.map((dialog) => action(dialog, "Before") + action(dialog, "After"));
    assertEquals(await differences(useSet("v3", set) + actions.join("")), ownChoices(set));
  });
}

Deno.test("WiX 3.14 has each of wick's string Ids but the one for a page without a licence", async () => {
  const ids = (await stringIds()).filter((id) => id !== "WelcomeEulaDlgDescription");
  const uses = ids.map((id) => `<UIText Id="Uses${id}">!(loc.${id})</UIText>`).join("\n");
  // Without the .wxl that overrides them, light stops at an Id that it lacks.
  const tables = await wix314Tables(uiProject("v3", `<UI>${uses}</UI>`), {
    extensions: ["WixUIExtension"],
    light: ["-cultures:en-us"],
  });
  assertEquals([ids.length, tables.UIText.length], [561, 561]);
});
