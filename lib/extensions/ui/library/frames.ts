import { type Box, button, BUTTON_HEIGHT, caption, control, LEFT, shownIf } from "./controls.ts";
import type { ControlEvent } from "./events.ts";
import { type Attributes, fragment, loc, tag } from "./markup.ts";

// Projects put pages of their own between ours, so the frame and the footer's buttons sit where they expect them.
const PAGE = { Width: 370, Height: 270 };
const FOOTER_LINE = control("BottomLine", "Line", [0, 234, PAGE.Width, 0]);

/** The place of a button in the footer. */
export function footer(x: number, width = 56): Box {
  return [x, 243, width, BUTTON_HEIGHT];
}

export const BACK = footer(180);
export const NEXT = footer(236);
export const LAST = footer(304);
/** The button that starts the installation is wider, for the shield, and moves Back to the left. */
export const COMMIT_BUTTON = footer(212, 80);
export const BACK_OF_COMMIT = footer(156);

/** A check box cannot be transparent, so beside a picture it goes in the footer, where its grey does not show. */
export function footerCheckBox(width: number): Box {
  return [LEFT, 237, width, 30];
}

/** Banner text stays clear of the right end, where projects' own pictures have their logo. */
export const BANNER_TITLE: Box = [LEFT, 8, 290, 13];
export const BANNER_TITLE_ALONE: Box = [LEFT, 15, 290, 26];
const BANNER_DESCRIPTION: Box = [LEFT, 22, 290, 21];

/** A box to the right of the side picture's panel. */
export function besidePanel(y: number, height: number): Box {
  return [140, y, 214, height];
}

export const SIDE_DESCRIPTION = besidePanel(80, 70);

export function back(attributes: Attributes = {}, box = BACK): string {
  return button("Back", box, "WixUIBack", [], attributes);
}

export function next(events: readonly ControlEvent[] = [], attributes: Attributes = {}, ...inner: string[]): string {
  return button("Next", NEXT, "WixUINext", events, { Default: !attributes.Disabled, ...attributes }, ...inner);
}

export function cancel(attributes: Attributes = {}): string {
  return button("Cancel", LAST, "WixUICancel", [["SpawnDialog", "CancelDlg"]], { Cancel: true, ...attributes });
}

/** The conditions under which an operation needs an administrator, and does not. */
export interface Elevation {
  readonly needed: string;
  readonly notNeeded: string;
}

const INSTALL_ELEVATION: Elevation = { needed: "ALLUSERS", notNeeded: "NOT ALLUSERS" };

/** For changing the features of an installed product. */
export const CHANGE_ELEVATION: Elevation = {
  needed: "ALLUSERS AND (ADDLOCAL OR REMOVE)",
  notNeeded: "(NOT ALLUSERS OR (NOT ADDLOCAL AND NOT REMOVE))",
};

/** A button that starts the installation, as two controls: one with the elevation shield and one without. */
export function commitButtons(
  id: string,
  stringId: string,
  events: readonly ControlEvent[],
  show: { readonly when?: string; readonly elevation?: Elevation },
  attributes: Attributes,
): string[] {
  const { when, elevation = INSTALL_ELEVATION } = show;
  const variant = (name: string, condition: string, ElevationShield: boolean): string =>
    button(name, COMMIT_BUTTON, stringId, events, {
      ElevationShield,
      ...shownIf(when ? `${when} AND ${condition}` : condition),
      ...attributes,
    });
  return [variant(id, elevation.needed, true), variant(`${id}NoShield`, elevation.notNeeded, false)];
}

/** The banner's two lines of text. */
export function heading(dialog: string): string[] {
  return [
    caption("Title", BANNER_TITLE, loc(`${dialog}Title`)),
    caption("Description", BANNER_DESCRIPTION, loc(`${dialog}Description`)),
  ];
}

/** The large title beside the side picture. */
export function sideTitle(stringId: string): string {
  return caption("Title", besidePanel(28, 48), loc(stringId));
}

// A picture is in the tab order only so that Windows makes it before the controls that lie on it.
function picture(id: string, height: number, stringId: string): string {
  return control(id, "Bitmap", [0, 0, PAGE.Width, height], { TabSkip: "no", Text: loc(stringId) });
}

/** The picture that fills a welcome or closing page. */
export function sidePicture(dialog: string): string[] {
  return [picture("Bitmap", 234, `${dialog}Bitmap`), FOOTER_LINE];
}

/** The strip at the top of an inner page. */
export function banner(dialog: string): string[] {
  return [
    picture("BannerBitmap", 44, `${dialog}BannerBitmap`),
    control("BannerLine", "Line", [0, 44, PAGE.Width, 0]),
    FOOTER_LINE,
  ];
}

/** A dialog in a fragment of its own, so that a project can take some and replace others. Controls are in tab order. */
export function dialog(id: string, attributes: Attributes, controls: readonly string[], ...others: string[]): string {
  const frame = { Id: id, ...PAGE, Title: loc(`${id}_Title`), ...attributes };
  return fragment(tag("UI", {}, tag("Dialog", frame, ...controls)), ...others);
}

/** Schedules a dialog in a way that the project may replace. */
export function show(id: string, when: Attributes, sequence = "InstallUISequence"): string {
  return tag(sequence, {}, tag("Show", { Dialog: `virtual ${id}`, ...when }));
}
