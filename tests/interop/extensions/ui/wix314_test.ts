import { assert, assertEquals } from "@std/assert";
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

async function project(body: string) {
  return { ...uiProject("v3", body + LICENSE), "ids.wxl": await idsAsTexts() };
}

function builtByWix(files: Record<string, string | Uint8Array>) {
  return wix314Tables(files, { extensions: ["WixUIExtension"], light: ["-loc", "ids.wxl", "-cultures:en-us"] });
}

for (const set of SETS) {
  Deno.test(`${set} has the Ids, sequence numbers, conditions and events of WiX 3.14's`, async () => {
    const files = await project(`${useSet("v3", set)}<UIRef Id="WixUI_ErrorProgressText" />`);
    const theirs = interfaceOf(await builtByWix(files));
    const database = await quietly(bindFiles(files, { extensions: ["WixUIExtension"], cultures: ["en-us"] }));
    const ours = interfaceOf(textTables(database));
    assert(theirs.size > 700);
    const differences = [
      ...[...theirs.difference(ours)].map((fact) => `WiX: ${fact}`),
      ...[...ours.difference(theirs)].map((fact) => `wick: ${fact}`),
    ];
    assertEquals(differences.sort(), [...IN_EVERY_SET, ...OWN_CHOICES[set]].sort());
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
