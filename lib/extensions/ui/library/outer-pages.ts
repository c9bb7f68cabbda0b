import { button, caption, control, shownIf, subscribe } from "./controls.ts";
import { AWAIT_COSTING, COMMIT, type ControlEvent, PATCHING, QUIT, RESUMING } from "./events.ts";
import {
  back,
  BACK_OF_COMMIT,
  besidePanel,
  cancel,
  commitButtons,
  dialog,
  footerCheckBox,
  LAST,
  NEXT,
  next,
  show,
  SIDE_DESCRIPTION,
  sidePicture,
  sideTitle,
} from "./frames.ts";
import { type Attributes, loc } from "./markup.ts";

const DISABLED = { Disabled: true };
const NOT_PATCHING = "NOT Installed OR NOT PATCH";

function greeting(id: string, attributes: Attributes = {}, box = SIDE_DESCRIPTION): string[] {
  return [
    ...sidePicture(id),
    sideTitle(`${id}Title`),
    caption("Description", box, loc(`${id}Description`), attributes),
  ];
}

function prepare(): string {
  return dialog("PrepareDlg", { Modeless: true }, [
    cancel({ Default: true }),
    ...greeting("PrepareDlg", {}, besidePanel(80, 32)),
    caption("ActionText", besidePanel(120, 22), "", {}, subscribe("ActionText", "Text")),
    caption("ActionData", besidePanel(144, 32), "", {}, subscribe("ActionData", "Text")),
    back({ ...DISABLED, TabSkip: true }),
    next([], { ...DISABLED, TabSkip: true }),
  ], show("PrepareDlg", { Before: "AppSearch" }));
}

function welcome(): string {
  return dialog("WelcomeDlg", {}, [
    next([["[WixUI_InstallMode]", "Update", PATCHING]]),
    cancel(),
    ...greeting("WelcomeDlg", { ShowCondition: NOT_PATCHING, HideCondition: PATCHING }),
    caption("PatchDescription", SIDE_DESCRIPTION, loc("WelcomeUpdateDlgDescriptionUpdate"), {
      ShowCondition: PATCHING,
      HideCondition: NOT_PATCHING,
    }),
    back(DISABLED),
  ], show("WelcomeDlg", { Before: "ProgressDlg", Condition: "NOT Installed OR PATCH" }));
}

function maintenanceWelcome(): string {
  const id = "MaintenanceWelcomeDlg";
  return dialog(
    id,
    {},
    [next([AWAIT_COSTING]), cancel(), ...greeting(id), back(DISABLED)],
    show(id, { Before: "ProgressDlg", Condition: "Installed AND NOT RESUME AND NOT Preselected AND NOT PATCH" }),
  );
}

function resume(): string {
  return dialog("ResumeDlg", {}, [
    ...commitButtons("Install", "ResumeDlgInstall", [AWAIT_COSTING, ...COMMIT], {}, { Default: true }),
    cancel(),
    ...greeting("ResumeDlg"),
    back(DISABLED, BACK_OF_COMMIT),
  ], show("ResumeDlg", { Before: "ProgressDlg", Condition: RESUMING }));
}

function closingPage(id: string, outcome: string, events: readonly ControlEvent[], content: string[]): string {
  return dialog(
    id,
    {},
    [
      button("Finish", NEXT, "WixUIFinish", events, { Default: true, Cancel: true }),
      button("Cancel", LAST, "WixUICancel", [], DISABLED),
      ...sidePicture(id),
      sideTitle(`${id}Title`),
      ...content,
      back({ ...DISABLED, Hidden: true }),
    ],
    show(id, { OnExit: outcome }),
    show(id, { OnExit: outcome }, "AdminUISequence"),
  );
}

function finished(): string {
  const [note, offer] = ["WIXUI_EXITDIALOGOPTIONALTEXT", "WIXUI_EXITDIALOGOPTIONALCHECKBOXTEXT"];
  return closingPage("ExitDialog", "success", [], [
    caption("Description", besidePanel(80, 32), loc("ExitDialogDescription")),
    caption("OptionalText", besidePanel(114, 112), `[${note}]`, shownIf(`${note} AND NOT Installed`)),
    control("OptionalCheckBox", "CheckBox", footerCheckBox(210), {
      Property: "WIXUI_EXITDIALOGOPTIONALCHECKBOX",
      CheckBoxValue: 1,
      Text: `[${offer}]`,
      ...shownIf(`${offer} AND NOT Installed`),
    }),
  ]);
}

function unfinished(id: string, outcome: string): string {
  const words = `${loc(`${id}Description1`)} ${loc(`${id}Description2`)}`;
  return closingPage(id, outcome, [QUIT], [caption("Description", besidePanel(80, 100), words)]);
}

/** The pages that open and close a run of the installer. */
export function outerPages(): string[] {
  return [
    prepare(),
    welcome(),
    maintenanceWelcome(),
    resume(),
    finished(),
    unfinished("FatalError", "error"),
    unfinished("UserExit", "cancel"),
  ];
}
