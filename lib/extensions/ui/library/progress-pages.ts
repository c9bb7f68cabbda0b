import { button, caption, control, LEFT, shownIf, subscribe, text, WIDTH } from "./controls.ts";
import { COMMIT, type ControlEvent, DISK_HAS_ROOM, inMode, RESUMING } from "./events.ts";
import {
  back,
  BACK_OF_COMMIT,
  banner,
  BANNER_TITLE_ALONE,
  cancel,
  CHANGE_ELEVATION,
  COMMIT_BUTTON,
  commitButtons,
  dialog,
  type Elevation,
  next,
  show,
} from "./frames.ts";
import { type Attributes, loc } from "./markup.ts";

// As Windows Installer documents it. WiX writes "All", with which Wine removes nothing.
const EVERY_FEATURE = "ALL";

// Each operation has its own title and text, and only one pair is shown.
function wording(id: string, title: string, body: string, condition: string, height: number): string[] {
  return [
    caption(title, BANNER_TITLE_ALONE, loc(id + title), shownIf(condition)),
    text(body, [LEFT, 64, WIDTH, height], loc(id + body), shownIf(condition)),
  ];
}

function verifyReady(): string {
  const id = "VerifyReadyDlg";
  const when = (mode: string): string => mode === "Install" ? "NOT Installed" : inMode(mode);
  const enabled = (mode: string): Attributes => ({ Disabled: true, EnableCondition: when(mode) });
  const preferred = (mode: string): Attributes => ({ ...enabled(mode), Default: true, DefaultCondition: when(mode) });
  const commit = (mode: string, first: ControlEvent[], attributes: Attributes, elevation?: Elevation): string[] =>
    commitButtons(mode, id + mode, [...first, ...COMMIT], { when: when(mode), elevation }, attributes);
  const reinstall: ControlEvent[] = [["ReinstallMode", "ecmus", DISK_HAS_ROOM], [
    "Reinstall",
    EVERY_FEATURE,
    DISK_HAS_ROOM,
  ]];
  return dialog(id, { TrackDiskSpace: true }, [
    ...commit("Install", [], preferred("Install")),
    ...commit("Change", [], preferred("Change"), CHANGE_ELEVATION),
    button("Repair", COMMIT_BUTTON, `${id}Repair`, [...reinstall, ...COMMIT], {
      ...shownIf(when("Repair")),
      ...preferred("Repair"),
    }),
    ...commit("Remove", [["Remove", EVERY_FEATURE, DISK_HAS_ROOM]], enabled("Remove")),
    ...commit("Update", [], enabled("Update")),
    cancel(),
    // A stray Enter must not remove the product.
    back({ DefaultCondition: when("Remove") }, BACK_OF_COMMIT),
    ...banner(id),
    ...["Install", "Change", "Repair", "Remove", "Update"].flatMap((mode) =>
      wording(id, `${mode}Title`, `${mode}Text`, when(mode), 80)
    ),
  ]);
}

const ACTIVITIES = {
  Installing: `NOT Installed OR (${RESUMING} AND NOT PATCH)`,
  Changing: inMode("Change"),
  Repairing: inMode("Repair"),
  Removing: inMode("Remove"),
  Updating: inMode("Update"),
};

function progress(): string {
  const id = "ProgressDlg";
  const bar = { ProgressBlocks: true, Text: loc(`${id}ProgressBar`) };
  return dialog(id, { Modeless: true }, [
    cancel({ Default: true }),
    ...banner(id),
    back({ Disabled: true }),
    next([], { Disabled: true }),
    ...Object.entries(ACTIVITIES).flatMap(([activity, condition]) =>
      wording(id, `Title${activity}`, `Text${activity}`, condition, 32)
    ),
    control("ProgressBar", "ProgressBar", [LEFT, 104, WIDTH, 12], bar, subscribe("SetProgress", "Progress")),
    text("StatusLabel", [LEFT, 122, 42, 12], loc(`${id}StatusLabel`)),
    text("ActionText", [64, 122, 286, 22], "", {}, subscribe("ActionText", "Text")),
  ], show(id, { Before: "ExecuteAction" }));
}

/** The last question, and the page that is up while the work is done. */
export function progressPages(): string[] {
  return [verifyReady(), progress()];
}
