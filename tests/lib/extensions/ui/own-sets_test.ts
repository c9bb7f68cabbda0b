// The ways in which public projects build on the stock dialogs.
import { assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import {
  bindUi,
  controlText,
  type Dialect,
  DIALECTS,
  events,
  findings,
  FOLDER,
  keys,
  LICENSE,
  propertyValue,
  publishing,
  quietly,
  UI_NAMESPACE,
  uiProject,
  useSet,
} from "./packages.ts";

const FRAME = `<UI><TextStyle Id="WixUI_Font_Normal" FaceName="Tahoma" Size="8" />
  <TextStyle Id="WixUI_Font_Bigger" FaceName="Tahoma" Size="12" /><TextStyle Id="WixUI_Font_Title" FaceName="Tahoma" Size="9" />
  <Property Id="DefaultUIFont" Value="WixUI_Font_Normal" /><Property Id="WixUI_Mode" Value="InstallDir" />
  ${
  "ErrorDlg FatalError FilesInUse MsiRMFilesInUse PrepareDlg ProgressDlg ResumeDlg UserExit".replace(
    /\w+/g,
    '<DialogRef Id="$&" />',
  )
}
  </UI><UIRef Id="WixUI_Common" />`;

/** A set of the project's own: welcome, folder, confirmation. */
function ownSet(dialect: Dialect, more: string, closing = "ExitDialog") {
  return FRAME + FOLDER + publishing(
    dialect,
    `
    WelcomeDlg.Next 1 NewDialog InstallDirDlg NOT Installed
    InstallDirDlg.Back 1 NewDialog WelcomeDlg
    InstallDirDlg.Next 4 NewDialog VerifyReadyDlg
    InstallDirDlg.ChangeFolder 1 [_BrowseProperty] [WIXUI_INSTALLDIR]
    InstallDirDlg.ChangeFolder 2 SpawnDialog BrowseDlg
    VerifyReadyDlg.Back 1 NewDialog InstallDirDlg
    ${closing}.Finish 999 EndDialog Return
    ${more}`,
  );
}

function page(id: string, controls: string) {
  return `<UI><Dialog Id="${id}" Width="370" Height="270" Title="!(loc.ExitDialog_Title)">${controls}
    <Control Id="Banner" Type="Bitmap" X="0" Y="0" Width="370" Height="44" Text="!(loc.InstallDirDlgBannerBitmap)" />
    <Control Id="Title" Type="Text" X="9" Y="6" Width="200" Height="15" Text="!(loc.ExitDialogTitle)" /></Dialog></UI>`;
}

function button(id: string, attributes = "") {
  return `<Control Id="${id}" Type="PushButton" X="236" Y="243" Width="56" Height="17" Text="!(loc.WixUI${id})" ${attributes} />`;
}

function fragments(body: string) {
  return { "ui.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" ${UI_NAMESPACE}>${body}</Wix>` };
}

for (const dialect of DIALECTS) {
  Deno.test(`${dialect}: a set of the project's own takes only the stock dialogs it leads to`, async () => {
    const database = await quietly(
      bindUi(dialect, ownSet(dialect, "InstallDirDlg.Next 1 SetTargetPath [WIXUI_INSTALLDIR]")),
    );
    assertEquals(keys(database, "Dialog").filter((id) => /License|Maintenance|Customize/.test(id)), []);
    assertEquals(events(database, "BrowseDlg.OK"), ["1 SetTargetPath [_BrowseProperty]", "2 EndDialog Return"]);
    assertEquals(findings(database), []);
  });

  Deno.test(`${dialect}: a page of the project's own goes between stock pages, with stock strings`, async () => {
    const body = useSet(dialect, "FeatureTree") +
      page("OptionsDlg", button("Next", 'Default="yes" Cancel="yes"') + button("Back")) +
      publishing(
        dialect,
        `
        WelcomeDlg.Next 10 NewDialog CustomizeDlg NOT Installed
        CustomizeDlg.Back 10 NewDialog WelcomeDlg NOT Installed
        CustomizeDlg.Next 10 NewDialog OptionsDlg
        OptionsDlg.Back 1 NewDialog CustomizeDlg
        OptionsDlg.Next 1 NewDialog VerifyReadyDlg`,
      );
    const database = await quietly(bindUi(dialect, body, {}, { cultures: ["fr-FR"] }));
    assertEquals(events(database, "CustomizeDlg.Next"), ["1 NewDialog VerifyReadyDlg", "10 NewDialog OptionsDlg"]);
    assertEquals(["Next", "Banner"].map((id) => controlText(database, `OptionsDlg.${id}`)), [
      "&Suivant",
      "WixUI_Bmp_Banner",
    ]);
    assertEquals(findings(database), []);
  });

  Deno.test(`${dialect}: a closing page of the project's own may even take the stock one's id`, async () => {
    for (const id of ["FarewellDlg", "ExitDialog"]) {
      const shown = `<Show Dialog="${id}" OnExit="success" />`;
      const body = ownSet(dialect, "", id) + page(id, button("Finish", 'Default="yes" Cancel="yes"')) +
        `<InstallUISequence>${shown}</InstallUISequence><AdminUISequence>${shown}</AdminUISequence>`;
      const database = await quietly(bindUi(dialect, body));
      assertEquals(rows(database, "InstallUISequence").filter((row) => row[2] === "-1"), [[id, "", "-1"]]);
      assertEquals(rows(database, "Control").filter(([dialog]) => dialog === id).length, 3);
    }
  });

  Deno.test(`${dialect}: a folder page is added to FeatureTree`, async () => {
    const action = dialect === "v3" ? "WixUIValidatePath" : "WixUIValidatePath_$(sys.BUILDARCHSHORT)";
    const body = useSet(dialect, "FeatureTree") + FOLDER + LICENSE + publishing(
      dialect,
      `
      LicenseAgreementDlg.Next 2 NewDialog InstallDirDlg LicenseAccepted = "1"
      InstallDirDlg.Back 1 NewDialog LicenseAgreementDlg
      InstallDirDlg.Next 2 DoAction ${action} NOT WIXUI_DONTVALIDATEPATH
      InstallDirDlg.Next 3 SpawnDialog InvalidDirDlg WIXUI_INSTALLDIR_VALID<>"1"
      InstallDirDlg.Next 4 NewDialog CustomizeDlg WIXUI_INSTALLDIR_VALID="1"
      InstallDirDlg.ChangeFolder 2 SpawnDialog BrowseDlg`,
    );
    const database = await quietly(bindUi(dialect, body, {}, { arch: dialect === "v3" ? "x86" : "x64" }));
    assertEquals(keys(database, "Binary").filter((id) => !/_(Bmp|Ico)_/.test(id)), [
      dialect === "v3" ? "WixUIWixca" : "WixUiCa_X64",
    ]);
    assertEquals(findings(database), []);
  });

  Deno.test(`${dialect}: an action follows one of Advanced's own to choose the 64-bit folder`, async () => {
    const after = `<Custom Action="Use64" After="WixSetDefaultPerMachineFolder" />`;
    const body = `${useSet(dialect, "Advanced")}${LICENSE}<InstallUISequence>${after}</InstallUISequence>
      <CustomAction Id="Use64" Property="WixPerMachineFolder" Value="[ProgramFiles64Folder][ApplicationFolderName]" />`;
    const sequence = rows(await quietly(bindUi(dialect, body, {}, { wix: 6, arch: "x64" })), "InstallUISequence").sort((
      one,
      other,
    ) => +one[2] - +other[2]);
    const order = sequence.map(([action]) => action).filter((action) => /PerMachine|Use64|CostFinalize/.test(action));
    assertEquals([order[0], order.at(-1), order.length], ["WixSetDefaultPerMachineFolder", "CostFinalize", 4]);
  });
}

Deno.test("v3: a set of the project's own uses Advanced's pages, fonts and variables", async () => {
  const body = ownSet(
    "v3",
    `WelcomeDlg.Next 2 NewDialog InstallScopeDlg
    InstallScopeDlg.Back 1 NewDialog WelcomeDlg
    InstallScopeDlg.Next 1 [WixAppFolder] WixPerUserFolder !(wix.WixUISupportPerUser) AND NOT Privileged
    InstallScopeDlg.Next 2 NewDialog FeaturesDlg
    FeaturesDlg.Back 1 NewDialog InstallScopeDlg
    BrowseDlg.OK 1 DoAction WixUIValidatePath_A64`,
  ) +
    `<WixVariable Id="WixUISupportPerUser" Value="1" Overridable="yes" /><WixVariable Id="WixUISupportPerMachine" Value="1" Overridable="yes" />
    <Property Id="WixAppFolder" Value="WixPerMachineFolder" />
    <UI><TextStyle Id="WixUI_Font_Emphasized" FaceName="!(loc.Advanced_Font_FaceName)" Size="!(loc.Advanced_Font_Emphasized_Size)" /></UI>`;
  const database = await quietly(bindUi("v3", body));
  assertEquals(keys(database, "CustomAction"), ["WixUIValidatePath_A64"]);
  assertEquals(findings(database), []);
});

Deno.test("a set written for WiX v6 wires BrowseDlg's OK itself, and gets no second set of events", async () => {
  const database = await quietly(bindUi(
    "v4",
    ownSet(
      "v4",
      `BrowseDlg.OK 1 CheckTargetPath [WIXUI_INSTALLDIR]
    BrowseDlg.OK 3 SetTargetPath [_BrowseProperty]
    BrowseDlg.OK 4 EndDialog Return`,
    ),
  ));
  assertEquals(events(database, "BrowseDlg.OK"), [
    "1 CheckTargetPath [WIXUI_INSTALLDIR]",
    "3 SetTargetPath [_BrowseProperty]",
    "4 EndDialog Return",
  ]);
});

Deno.test("a set written for WiX v4.0 wires Print itself, and prints once", async () => {
  const body =
    ownSet("v4", `WelcomeDlg.Next 2 NewDialog LicenseAgreementDlg\nLicenseAgreementDlg.Print 1 DoAction Print`) +
    `${LICENSE}<CustomAction Id="Print" BinaryRef="WixUiCa_X86" DllEntry="PrintEula" />`;
  assertEquals(events(await quietly(bindUi("v4", body)), "LicenseAgreementDlg.Print"), ["1 DoAction Print"]);
});

Deno.test("a project written for WiX v6 may put back the folder check that v6 dropped", async () => {
  const body = useSet("v4", "InstallDir") + LICENSE + publishing(
    "v4",
    `
    InstallDirDlg.Next 7 SpawnDialog InvalidDirDlg NOT WIXUI_DONTVALIDATEPATH AND WIXUI_INSTALLDIR_VALID<>"1"`,
  );
  const database = await quietly(bindUi("v4", body));
  assertEquals(events(database, "InstallDirDlg.Next").at(-1), "7 SpawnDialog InvalidDirDlg");
  // Nothing runs the check, so without a preset verdict every folder would be refused.
  assertEquals(propertyValue(database, "WIXUI_INSTALLDIR_VALID"), "1");
});

Deno.test("ui:WixUI finds a set of the project's own by platform, even under a stock set's name", async () => {
  for (const name of ["Acme", "WixUI_InstallDir"]) {
    const files = fragments(`<?foreach Arch in X86;X64;A64 ?>
      <Fragment><UI Id="${name}_$(Arch)" />${
      publishing("v4", "BrowseDlg.OK 3 DoAction WixUIValidatePath_$(Arch)")
    }<UIRef Id="${name}" /></Fragment>
      <?endforeach?><Fragment><UI Id="file ${name}" />${ownSet("v4", "")}</Fragment>`);
    const database = await quietly(bindUi("v4", `<ui:WixUI Id="${name}" />`, files, { arch: "arm64" }));
    assertEquals(keys(database, "CustomAction"), ["WixUIValidatePath_A64"]);
    assertEquals(keys(database, "Dialog").includes("LicenseAgreementDlg"), false);
  }
});

Deno.test("one fragment may name a stock set several times, through a set of its own", async () => {
  const files = fragments(
    `<Fragment><?foreach Arch in X86;X64;A64 ?><UI Id="Inner_$(Arch)"><ui:WixUI Id="WixUI_Minimal" /></UI><?endforeach?>
    <UI Id="Outer"><ui:WixUI Id="Inner" /></UI>${LICENSE}</Fragment>`,
  );
  const database = await quietly(bindUi("v4", `<UIRef Id="Outer" />`, files));
  assertEquals(controlText(database, "WelcomeEulaDlg.LicenseText"), "{\\rtf1 Be kind.}");
});

Deno.test("v3: a culture's code page wins over a product's that cannot hold it", async () => {
  const files = uiProject("v3", useSet("v3", "Minimal") + LICENSE, 'Codepage="1252"');
  const { database, errors } = await bindUi("v3", "", files, { cultures: ["ru-RU"] });
  assertEquals([errors.slice(0, 1), database?.codepage], [[], 1251]);
});
