import { PLACEHOLDER_LICENSE } from "../files.ts";
import { type Box, button, caption, control, LEFT, shownIf, text, WIDTH } from "./controls.ts";
import { AWAIT_COSTING, COMMIT, LICENSE_ACCEPTED, printAction } from "./events.ts";
import {
  back,
  BACK_OF_COMMIT,
  banner,
  BANNER_TITLE_ALONE,
  besidePanel,
  cancel,
  commitButtons,
  dialog,
  footer,
  footerCheckBox,
  heading,
  next,
  show,
  SIDE_DESCRIPTION,
  sidePicture,
  sideTitle,
} from "./frames.ts";
import { type Attributes, loc, tag } from "./markup.ts";
import type { LibraryOptions } from "./options.ts";

const ONCE_ACCEPTED: Attributes = { DisableCondition: 'LicenseAccepted <> "1"', EnableCondition: LICENSE_ACCEPTED };
const FIRST_INSTALL = { Before: "ProgressDlg", Condition: "NOT Installed" };

function license(options: LibraryOptions, textBox: Box, checkBox: Box, stringId: string, printAt = LEFT): string[] {
  return [
    control("LicenseAcceptedCheckBox", "CheckBox", checkBox, {
      Property: "LicenseAccepted",
      CheckBoxValue: 1,
      Text: loc(stringId),
    }),
    // If neither the dialog nor a set wires it, see default-events.ts.
    button(
      "Print",
      footer(printAt, 60),
      "WixUIPrint",
      options.rules.printing === "dialog" ? [printAction("")] : [],
    ),
    control(
      "LicenseText",
      "ScrollableText",
      textBox,
      { Sunken: true, TabSkip: "no" },
      tag("Text", { SourceFile: `!(wix.WixUILicenseRtf=ext:${PLACEHOLDER_LICENSE})` }),
    ),
  ];
}

function installButtons(id: string, gate: Attributes): string[] {
  return commitButtons("Install", `${id}Install`, [AWAIT_COSTING, ...COMMIT], {}, { Default: true, ...gate });
}

function licenseAgreement(options: LibraryOptions): string {
  const id = "LicenseAgreementDlg";
  const [accept, print, terms] = license(
    options,
    [LEFT, 56, WIDTH, 148],
    [LEFT, 210, WIDTH, 18],
    `${id}LicenseAcceptedCheckBox`,
  );
  return dialog(id, {}, [
    accept,
    back(),
    next([AWAIT_COSTING], ONCE_ACCEPTED),
    cancel(),
    print,
    terms,
    ...banner(id),
    ...heading(id),
  ]);
}

function welcomeEula(options: LibraryOptions): string {
  const id = "WelcomeEulaDlg";
  const content = options.skipLicense
    ? [sideTitle("WelcomeDlgTitle"), caption("Description", SIDE_DESCRIPTION, loc("WelcomeEulaDlgDescription"))]
    : [
      caption("Title", besidePanel(14, 24), loc(`${id}Title`)),
      ...license(options, besidePanel(40, 184), footerCheckBox(124), `${id}LicenseAcceptedCheckBox`, 148),
    ];
  return dialog(id, {}, [
    ...sidePicture(id),
    ...content,
    back({ Disabled: true, Hidden: true }, BACK_OF_COMMIT),
    ...installButtons(id, options.skipLicense ? {} : ONCE_ACCEPTED),
    cancel(),
  ], show(id, FIRST_INSTALL));
}

function advancedWelcomeEula(options: LibraryOptions): string {
  const id = "AdvancedWelcomeEulaDlg";
  const { skipLicense } = options;
  const gate = skipLicense ? {} : ONCE_ACCEPTED;
  const explanation: Box = [LEFT, skipLicense ? 64 : 206, WIDTH, 24];
  return dialog(id, {}, [
    ...banner(id),
    caption("Title", BANNER_TITLE_ALONE, loc(skipLicense ? "VerifyReadyDlgInstallTitle" : `${id}Title`)),
    ...skipLicense
      ? []
      : license(options, [LEFT, 56, WIDTH, 124], [LEFT, 184, WIDTH, 18], "WelcomeEulaDlgLicenseAcceptedCheckBox"),
    text("DescriptionPerMachine", explanation, loc(`${id}DescriptionPerMachine`), shownIf("ALLUSERS")),
    text("DescriptionPerUser", explanation, loc(`${id}DescriptionPerUser`), shownIf("NOT ALLUSERS")),
    button("Advanced", footer(132, 80), `${id}Advanced`, [], gate),
    ...installButtons(id, gate),
    cancel(),
  ], show(id, FIRST_INSTALL));
}

/** The three pages that show the licence. Two of them also start the installation, so they stay when it is skipped. */
export function licensePages(options: LibraryOptions): string[] {
  return [licenseAgreement(options), welcomeEula(options), advancedWelcomeEula(options)];
}
