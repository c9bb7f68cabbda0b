import { assert, assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import {
  binaryBytes,
  bindUi,
  DIALECTS,
  events,
  findings,
  FOLDER,
  keys,
  LICENSE,
  quietly,
  SETS,
  SKIP_LICENSE,
  useSet,
} from "./packages.ts";

const EVERY_SET = `CancelDlg ErrorDlg ExitDialog FatalError FilesInUse MaintenanceTypeDlg MaintenanceWelcomeDlg
  MsiRMFilesInUse OutOfDiskDlg OutOfRbDiskDlg PrepareDlg ProgressDlg ResumeDlg UserExit VerifyReadyDlg
  WaitForCostingDlg WelcomeDlg`;
const OWN_DIALOGS = {
  Minimal: "WelcomeEulaDlg",
  InstallDir: "BrowseDlg DiskCostDlg InstallDirDlg LicenseAgreementDlg",
  FeatureTree: "BrowseDlg CustomizeDlg DiskCostDlg LicenseAgreementDlg",
  Mondo: "BrowseDlg CustomizeDlg DiskCostDlg LicenseAgreementDlg SetupTypeDlg",
  Advanced: "AdvancedWelcomeEulaDlg BrowseDlg DiskCostDlg FeaturesDlg InstallDirDlg InstallScopeDlg",
};

for (const dialect of DIALECTS) {
  for (const set of SETS) {
    Deno.test(`${dialect} ${set} has WiX's dialogs, validates clean and draws no advice`, async () => {
      const body = `${useSet(dialect, set)}<UIRef Id="WixUI_ErrorProgressText" />`;
      const database = await quietly(bindUi(dialect, body + LICENSE));
      const complaint = dialect === "v3" && OWN_DIALOGS[set].includes("InstallDirDlg") ? ["InvalidDirDlg"] : [];
      assertEquals(keys(database, "Dialog"), [...`${EVERY_SET} ${OWN_DIALOGS[set]}`.split(/\s+/), ...complaint].sort());
      assertEquals(findings(database), []);
      assertEquals(events(database, "ExitDialog.Finish"), ["999 EndDialog Return"]);
      const mode = rows(database, "Property").find(([name]) => name === "WixUI_Mode")?.[1];
      assertEquals(mode, dialect === "v3" ? set : undefined);
    });

    Deno.test(`${dialect} ${set} without the licence page shows no licence and waits for no acceptance`, async () => {
      const database = await quietly(bindUi(dialect, useSet(dialect, set) + SKIP_LICENSE));
      const cells = ["Control", "ControlEvent", "ControlCondition"].flatMap((table) => rows(database, table).flat());
      assertEquals(cells.filter((cell) => /license/i.test(cell)), []);
      assertEquals(findings(database), []);
    });
  }
}

Deno.test("v3 InstallDir numbers its events as WiX does", async () => {
  const database = await quietly(bindUi("v3", useSet("v3", "InstallDir") + LICENSE));
  assertEquals(events(database, "WelcomeDlg.Next"), [
    "1 NewDialog LicenseAgreementDlg",
    "1 [WixUI_InstallMode] Update",
    "1 NewDialog VerifyReadyDlg",
  ]);
  assertEquals(events(database, "InstallDirDlg.Next"), [
    "1 SetTargetPath [WIXUI_INSTALLDIR]",
    "2 DoAction WixUIValidatePath",
    "3 SpawnDialog InvalidDirDlg",
    "4 NewDialog VerifyReadyDlg",
  ]);
  assertEquals(events(database, "BrowseDlg.OK"), [
    "1 SetTargetPath [_BrowseProperty]",
    "2 EndDialog Return",
    "3 DoAction WixUIValidatePath",
    "4 SpawnDialog InvalidDirDlg",
  ]);
  assertEquals(events(database, "LicenseAgreementDlg.Print"), ["1 DoAction WixUIPrintEula"]);
  assertEquals(rows(database, "CustomAction").map((row) => row.slice(0, 4).join(" ")).sort(), [
    "WixUIPrintEula 65 WixUIWixca PrintEula",
    "WixUIValidatePath 65 WixUIWixca ValidatePath",
  ]);
});

Deno.test("the switch joins the pages on both sides of the licence", async () => {
  for (
    const [set, first] of [["InstallDir", "InstallDirDlg"], ["FeatureTree", "CustomizeDlg"], ["Mondo", "SetupTypeDlg"]]
  ) {
    const database = await quietly(bindUi("v4", useSet("v4", set), {}, { bindVariables: { WixUISkipLicense: "yes" } }));
    assertEquals(events(database, "WelcomeDlg.Next")[0], `1 NewDialog ${first}`);
    assert(events(database, `${first}.Back`).at(-1).endsWith("NewDialog WelcomeDlg"));
  }
});

Deno.test("a v4 set has no custom action unless it asks for extended path validation", async () => {
  const plain = await quietly(bindUi("v4", useSet("v4", "InstallDir") + LICENSE));
  assertEquals(keys(plain, "CustomAction"), []);
  assertEquals(events(plain, "LicenseAgreementDlg.Print"), ["1 MsiPrint 1"]);

  for (const [arch, suffix, machine] of [["x86", "X86", 0x14c], ["x64", "X64", 0x8664], ["arm64", "A64", 0xaa64]]) {
    const body = useSet("v4", "InstallDir", 'ExtendedPathValidation="yes"') + LICENSE;
    const database = await quietly(bindUi("v4", body, {}, { arch }));
    assertEquals(rows(database, "CustomAction")[0].slice(0, 3), [
      `WixUIValidatePath_${suffix}`,
      "65",
      `WixUiCa_${suffix}`,
    ]);
    assertEquals(events(database, "InstallDirDlg.Next")[0], `1 DoAction WixUIValidatePath_${suffix}`);
    const dll = binaryBytes(database, `WixUiCa_${suffix}`);
    assertEquals(dll.getUint16(dll.getUint32(0x3c, true) + 4, true), machine);
  }
});

Deno.test("extended path validation checks a feature's folder too", async () => {
  const database = await quietly(bindUi("v4", useSet("v4", "Mondo", 'ExtendedPathValidation="yes"') + LICENSE));
  assertEquals(events(database, "BrowseDlg.OK"), [
    "0 [WIXUI_INSTALLDIR] [_BrowseProperty]",
    "1 DoAction WixUIValidatePath_X86",
    "2 SpawnDialog InvalidDirDlg",
    "3 SetTargetPath [_BrowseProperty]",
    "4 EndDialog Return",
  ]);
  assertEquals(findings(database), []);
});

Deno.test("ui:WixUI names the install directory, and works inside UI", async () => {
  const body = `<UI><ui:WixUI Id="WixUI_InstallDir" InstallDirectory="INSTALLFOLDER" /></UI>${LICENSE}`;
  const database = await quietly(bindUi("v4", body));
  assertEquals(rows(database, "Property").find(([name]) => name === "WIXUI_INSTALLDIR"), [
    "WIXUI_INSTALLDIR",
    "INSTALLFOLDER",
  ]);
});

Deno.test("a misspelt set is an error", async () => {
  assertEquals((await bindUi("v4", `<ui:WixUI Id="WixUI_Installdir" />`)).errors, [94]);
});

Deno.test("a folder page without a folder to edit draws advice", async () => {
  const warnings = async (body: string) =>
    (await bindUi("v3", `<UIRef Id="WixUI_InstallDir" />${LICENSE}${body}`)).warnings;
  assertEquals(await warnings(""), [9805]);
  assertEquals(await warnings(FOLDER.replace("INSTALLFOLDER", "INSTALLDIR")), [9806]);
  assertEquals(await warnings(FOLDER.replace("INSTALLFOLDER", "ProgramFilesFolder")), [9807]);
  assertEquals(await warnings(`<SetProperty Id="WIXUI_INSTALLDIR" Value="INSTALLFOLDER" After="AppSearch" />`), []);
});

Deno.test("a project replaces the stock schedule and variables, with or without `override`", async () => {
  for (const [dialect, access] of [["v3", ""], ["v4", ""], ["v4", "override "]]) {
    const body = `${useSet(dialect, "Advanced")}${LICENSE}<WixVariable Id="${access}WixUISupportPerUser" Value="0" />
      <InstallUISequence><Show Dialog="${access}PrepareDlg" Sequence="7" /></InstallUISequence>`;
    const database = await quietly(bindUi(dialect, body));
    assertEquals(rows(database, "InstallUISequence").filter(([action]) => action === "PrepareDlg"), [[
      "PrepareDlg",
      "",
      "7",
    ]]);
    const toScope = rows(database, "ControlEvent").find((row) => row[1] === "Advanced" && row[3] === "InstallScopeDlg");
    assertEquals(toScope[4], "1 AND 0");
  }
});

Deno.test("the stock pictures have the sizes that projects draw theirs in, and give way to theirs", async () => {
  const database = await quietly(
    bindUi("v4", `<UIRef Id="WixUI_Common" /><WixVariable Id="WixUIInfoIco" Value="a.txt" />`),
  );
  const size = (name: string) => [18, 22].map((at) => binaryBytes(database, name).getInt32(at, true));
  assertEquals([size("WixUI_Bmp_Banner"), size("WixUI_Bmp_Dialog")], [[493, 58], [493, 312]]);
  assertEquals(
    ["WixUI_Ico_Exclam", "WixUI_Bmp_New", "WixUI_Bmp_Up"].map((name) => binaryBytes(database, name).getUint8(6)),
    [32, 16, 16],
  );
  assertEquals(binaryBytes(database, "WixUI_Ico_Info").byteLength, 1);
});

Deno.test("naming the extension without using it adds nothing", async () => {
  const database = await quietly(bindUi("v3", "", {}, { cultures: ["cs-CZ"] }));
  assertEquals([...keys(database, "Dialog"), ...keys(database, "Binary")], []);
});
