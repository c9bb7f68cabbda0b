import { assert, assertEquals } from "@std/assert";
import type { WixVersion } from "../../../../lib/object/wix-version.ts";
import { type Dialect, LICENSE, uiProject, useSet } from "../../../lib/extensions/ui/packages.ts";
import { buildFiles, tempFolder } from "../../../support/build.ts";
import { assertStrict } from "../../support/tools.ts";
import { existsInWine, msiexec, tryUninstall, winePath } from "../../support/wine.ts";
import { virtualScreen } from "./screen.ts";

const CHOSEN = "C:\\Chosen In Dialog";

/** Builds InstallDir with each page's id as its title, so that a test knows which one is up. */
async function titledPackage(folder: { path: string }, dialect: Dialect, wix?: WixVersion) {
  const pages =
    "WelcomeDlg LicenseAgreementDlg InstallDirDlg VerifyReadyDlg ExitDialog MaintenanceWelcomeDlg MaintenanceTypeDlg BrowseDlg ResumeDlg";
  const titles = `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization">
    ${pages.replace(/\w+/g, '<String Id="$&_Title">$&</String>')}</WixLocalization>`;
  const body = `${useSet(dialect, "InstallDir")}${LICENSE}<UIRef Id="WixUI_ErrorProgressText" />`;
  const files = { ...uiProject(dialect, body), "titles.wxl": titles };
  const built = await buildFiles(folder, files, { extensions: ["WixUIExtension"], arch: "x64", wix });
  assertEquals(built.diagnostics, []);
  await assertStrict(built.output);
  return built;
}

for (const wix of [3, 5, 7] as const) {
  Deno.test(`WiX ${wix}: a user clicks through InstallDir to install in a folder of their own, and then to remove`, async () => {
    using folder = tempFolder();
    const { database, output } = await (wix === 3 ? titledPackage(folder, "v3") : titledPackage(folder, "v4", wix));
    await using screen = await virtualScreen();
    const open = (...settings: string[]) => msiexec(["/i", winePath(output), ...settings], { env: screen.env });
    const onPage = async (dialog: string, ...controls: string[]) => {
      await screen.waitFor(dialog);
      for (const control of controls) await screen.click(database, `${dialog}.${control}`);
    };
    const typeFolder = async (path: string) => {
      await screen.click(database, "InstallDirDlg.Folder");
      await screen.xdotool("key", "Home", "shift+End");
      await screen.xdotool("type", path);
      await screen.click(database, "InstallDirDlg.ChangeFolder");
      await onPage("BrowseDlg", "OK");
      await screen.waitForClosing("BrowseDlg");
      await onPage("InstallDirDlg", "Next");
    };

    try {
      const installing = open();
      await onPage("WelcomeDlg", "Next");
      await onPage("LicenseAgreementDlg", "LicenseAcceptedCheckBox", "Next");
      await onPage("InstallDirDlg");
      await typeFolder(CHOSEN);
      await onPage("VerifyReadyDlg", "Install");
      await onPage("ExitDialog", "Finish");
      const { code, log } = await installing;
      assertEquals(code, 0);
      assert(existsInWine(`${CHOSEN}\\a.txt`));
      assertEquals(/WixUIValidatePath(_X64)?\. Return value 1\./.test(log), wix !== 7);

      // Wine does not remember where a product went.
      const removing = open(`INSTALLFOLDER=${CHOSEN}`);
      await onPage("MaintenanceWelcomeDlg", "Next");
      await onPage("MaintenanceTypeDlg", "RemoveButton");
      await onPage("VerifyReadyDlg", "Remove");
      // Wine sets Preselected on a Remove event, and WiX 3 schedules ResumeDlg after maintenance.
      if (wix === 3) await onPage("ResumeDlg", "Install");
      await onPage("ExitDialog", "Finish");
      assertEquals((await removing).code, 0);
      assert(!existsInWine(`${CHOSEN}\\a.txt`));
    } finally {
      await tryUninstall(output, { INSTALLFOLDER: CHOSEN }, { env: screen.env });
    }
  });
}
