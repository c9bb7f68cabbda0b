// How the stock sets differ between WiX 4, 5, 6 and 7.
import { assertEquals } from "@std/assert";
import { WIX_VERSIONS } from "../../../../lib/object/wix-version.ts";
import { rows } from "../../../support/build.ts";
import {
  bindUi,
  events,
  findings,
  FOLDER,
  keys,
  LICENSE,
  propertyValue,
  publishing,
  quietly,
  SETS,
  SKIP_LICENSE,
  useSet,
} from "./packages.ts";

const EXTENDED = 'ExtendedPathValidation="yes"';

function stock(wix, set: string, body = LICENSE, attributes = "") {
  return quietly(bindUi("v4", useSet("v4", set, attributes) + body, {}, { wix }));
}

for (const wix of WIX_VERSIONS) {
  Deno.test(`WiX ${wix}: every set validates clean, with extended checks and without a licence too`, async () => {
    for (const set of SETS) {
      assertEquals(findings(await stock(wix, set)), [], set);
      assertEquals(findings(await stock(wix, set, SKIP_LICENSE, EXTENDED)), [], set);
    }
  });

  Deno.test(`WiX ${wix}: a bundle's request disables the other maintenance buttons`, async () => {
    const database = await stock(wix, "Mondo");
    const repair = rows(database, "ControlCondition").find(([, control]) => control === "RepairButton");
    assertEquals(repair.slice(2), ["Disable", "ARPNOREPAIR OR BURNMSIMODIFY OR BURNMSIUNINSTALL"]);
    assertEquals(propertyValue(database, "SecureCustomProperties").match(/BURN\w+/g), [
      "BURNMSIMODIFY",
      "BURNMSIREPAIR",
      "BURNMSIUNINSTALL",
    ]);
  });
}

for (const wix of [4, 5]) {
  Deno.test(`WiX ${wix} checks the drive and prints with custom actions`, async () => {
    const database = await stock(wix, "InstallDir");
    assertEquals(events(database, "InstallDirDlg.Next"), [
      "1 SetTargetPath [WIXUI_INSTALLDIR]",
      "2 DoAction WixUIValidatePath_X86",
      "3 SpawnDialog InvalidDirDlg",
      "4 NewDialog VerifyReadyDlg",
    ]);
    assertEquals(events(database, "BrowseDlg.OK"), [
      "1 SetTargetPath [_BrowseProperty]",
      "2 EndDialog Return",
      "3 DoAction WixUIValidatePath_X86",
      "4 SpawnDialog InvalidDirDlg",
    ]);
    assertEquals(events(database, "LicenseAgreementDlg.Print"), ["1 DoAction WixUIPrintEula_X86"]);
  });
}

for (const wix of [6, 7]) {
  Deno.test(`WiX ${wix} leaves the folder check and printing to the installer`, async () => {
    const database = await stock(wix, "InstallDir");
    assertEquals(events(database, "InstallDirDlg.Next"), [
      "1 CheckTargetPath [WIXUI_INSTALLDIR]",
      "3 SetTargetPath [WIXUI_INSTALLDIR]",
      "4 NewDialog VerifyReadyDlg",
    ]);
    assertEquals(events(database, "BrowseDlg.OK"), [
      "1 CheckTargetPath [WIXUI_INSTALLDIR]",
      "3 SetTargetPath [_BrowseProperty]",
      "4 EndDialog Return",
    ]);
    assertEquals(events(database, "LicenseAgreementDlg.Print"), ["1 MsiPrint 1"]);
    assertEquals(keys(database, "CustomAction"), []);
  });
}

Deno.test("the opening pages have the sequence numbers of each WiX", async () => {
  const opening = async (wix, set: string) =>
    rows(await stock(wix, set), "InstallUISequence").filter(([, , at]) => /^129[5-8]$/.test(at))
      .map(([action, , at]) => `${at} ${action}`).sort().join(", ");
  const last = "1298 MaintenanceWelcomeDlg";
  for (const wix of WIX_VERSIONS) {
    for (const set of ["InstallDir", "FeatureTree", "Mondo"]) {
      assertEquals(await opening(wix, set), `1296 ResumeDlg, 1297 WelcomeDlg, ${last}`);
    }
    for (const [set, page] of [["Minimal", "WelcomeEulaDlg"], ["Advanced", "AdvancedWelcomeEulaDlg"]]) {
      const first = wix < 6
        ? `1295 WelcomeDlg, 1296 ${page}, 1297 ResumeDlg`
        : `1295 ResumeDlg, 1296 WelcomeDlg, 1297 ${page}`;
      assertEquals(await opening(wix, set), `${first}, ${last}`);
    }
  }
});

Deno.test("an action may be scheduled against WelcomeDlg, which only WiX 4 can link", async () => {
  const body = `${LICENSE}<SetProperty Id="EARLY" Value="1" Before="WelcomeDlg" Sequence="ui" />`;
  for (const wix of WIX_VERSIONS) {
    for (const set of ["InstallDir", "Minimal"]) {
      const sequence = rows(await stock(wix, set, body), "InstallUISequence");
      const [early, welcome] = ["SetEARLY", "WelcomeDlg"].map((id) => +sequence.find(([action]) => action === id)[2]);
      assertEquals(early, welcome - 1);
    }
  }
});

Deno.test("Mondo checks the folder in view, unless the project names one", async () => {
  const check = "1 CheckTargetPath [WIXUI_INSTALLDIR]";
  assertEquals(events(await stock(6, "Mondo"), "BrowseDlg.OK").slice(0, 2), [
    "0 [WIXUI_INSTALLDIR] [_BrowseProperty]",
    check,
  ]);
  assertEquals(events(await stock(6, "Mondo", LICENSE + FOLDER), "BrowseDlg.OK")[0], check);
});

Deno.test("a project's event or property replaces a stock one that only another WiX has", async () => {
  const body = LICENSE + publishing("v4", "InstallDirDlg.Next 5 NewDialog VerifyReadyDlg") +
    `<Property Id="BURNMSIREPAIR" Value="1" /><Property Id="BURNMSIMODIFY" Secure="yes" />`;
  const database = await stock(7, "InstallDir", body);
  assertEquals(events(database, "InstallDirDlg.Next").slice(2), ["5 NewDialog VerifyReadyDlg"]);
  assertEquals(propertyValue(database, "BURNMSIREPAIR"), "1");
});

Deno.test("a project that publishes one event twice is still refused", async () => {
  const twice = publishing("v4", "InstallDirDlg.Next 5 NewDialog VerifyReadyDlg").repeat(2);
  assertEquals((await bindUi("v4", useSet("v4", "InstallDir") + LICENSE + twice)).errors, [91, 92]);
});

function advanced(dialect, options, body = "") {
  return bindUi(dialect, useSet(dialect, "Advanced") + LICENSE + body, {}, options);
}

function settingFolder(value: string, when: string) {
  return `<SetProperty Id="WixPerMachineFolder" Value="[ProgramFiles64Folder]${value}" ${when} />`;
}

Deno.test("WiX 7 takes Advanced's per-machine folder from the platform", async () => {
  for (const [arch, name] of [["x86", "X86"], ["x64", "X64"], ["arm64", "A64"]]) {
    const database = await quietly(advanced("v4", { arch }));
    const action = rows(database, "CustomAction").find(([id]) => id === "WixSetDefaultPerMachine64Folder");
    assertEquals(action.slice(2, 4), ["WixPerMachineFolder", "[ProgramFiles64Folder][ApplicationFolderName]"]);
    for (const table of ["InstallUISequence", "InstallExecuteSequence"]) {
      assertEquals(rows(database, table).filter(([id]) => id.startsWith("WixSetDefaultPerMachine")).sort(), [
        ["WixSetDefaultPerMachine64Folder", `"${name}"="X64" OR "${name}"="A64"`, "997"],
        ["WixSetDefaultPerMachineFolder", `"${name}"="X86"`, "996"],
      ]);
    }
  }
});

Deno.test("before WiX 7, a 64-bit Advanced package goes to the 32-bit Program Files and draws advice", async () => {
  for (const [dialect, wix] of [["v3", 7], ["v4", 4], ["v4", 5], ["v4", 6]]) {
    const { database, warnings } = await advanced(dialect, { wix, arch: "x64" });
    const roots = rows(database, "CustomAction").filter((row) => row[2] === "WixPerMachineFolder").map((row) => row[3]);
    assertEquals([roots, warnings], [["[ProgramFilesFolder][ApplicationFolderName]"], [9730]]);
    await quietly(advanced(dialect, { wix, arch: "x64" }, settingFolder("App", 'Before="WixSetPerUserFolder"')));
  }
});

Deno.test("a project's own folder draws advice where WiX 7's action would overwrite it", async () => {
  const early = 'After="WixSetDefaultPerMachineFolder"';
  assertEquals((await advanced("v4", { arch: "x64" }, settingFolder("Acme", early))).warnings, [9731]);
  await quietly(advanced("v4", { arch: "x86" }, settingFolder("Acme", early)));
  await quietly(advanced("v4", { arch: "x64" }, settingFolder("[ApplicationFolderName]", early)));

  const cured = await quietly(advanced("v4", { arch: "x64" }, settingFolder("Acme", 'Before="WixSetPerUserFolder"')));
  const order = rows(cured, "InstallExecuteSequence").sort((one, other) => +one[2] - +other[2]).map(([id]) => id);
  assertEquals(order.filter((id) => /Set.*Folder/.test(id)).slice(2, 5), [
    "WixSetDefaultPerMachine64Folder",
    "SetWixPerMachineFolder",
    "WixSetPerUserFolder",
  ]);
});
