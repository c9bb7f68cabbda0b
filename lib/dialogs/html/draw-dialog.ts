import { CONTROL_TYPES } from "../../schema/control-types.ts";
import { stateUnder } from "../control-state.ts";
import { labelOf } from "../label.ts";
import type { Control, Dialog } from "../model.ts";
import { boxOf, drawText, frame, pixels, within } from "./canvas.ts";
import { ControlPainter, type Flaw, type Scene } from "./draw-control.ts";
import { type Content, type Markup, tag } from "./markup.ts";

/** A dialog as it first opens, and apart from it the controls that are hidden then. */
export interface DialogDrawing {
  readonly picture: Markup;
  readonly hidden: readonly { readonly control: Control; readonly picture: Markup; readonly isFlawed: boolean }[];
  readonly flaws: readonly Flaw[];
}

const TITLE_BAR = 22;
const WHITE = 0xffffff;
/** Pictures lie beneath the rest, whatever the order of their rows. */
const BACKGROUNDS = ["Bitmap", "Billboard", "GroupBox"];

function inWindow(scene: Scene, dialog: Dialog, controls: Content): Markup {
  const [width, height] = [pixels(dialog.Width), pixels(dialog.Height)];
  const whole = { x: 0, y: 0, width: width + 2, height: height + TITLE_BAR + 1 };
  const { text } = labelOf(scene.set, dialog.Title, scene.session);
  const title = { text, font: { face: "Tahoma", pixels: 11, color: WHITE, styleBits: 1 } };
  return tag(
    "svg",
    { width: whole.width, height: whole.height },
    tag("rect", { ...whole, class: "face" }),
    tag("rect", { ...whole, height: TITLE_BAR, class: "title" }),
    drawText(title, { x: 8, y: 0, width: width - 16, height: TITLE_BAR, wraps: false, isCentredDown: true }),
    within({ x: 1, y: TITLE_BAR, width, height }, controls),
    frame(whole, "edge"),
  );
}

/** `linkOf` gives the place in the page that a click on a control leads to. */
export function drawDialog(
  scene: Scene,
  dialog: Dialog,
  linkOf: (control: Control) => string | undefined,
): DialogDrawing {
  const layer = ({ Type }: Control): number => BACKGROUNDS.includes(Type) ? 0 : 1;
  const drawn = dialog.controls.toSorted((a, b) => layer(a) - layer(b)).map((control) => {
    const painter = new ControlPainter(scene, dialog, control);
    const { visible, enabled } = stateUnder(control, scene.session);
    const isGrey = !enabled && !CONTROL_TYPES.get(control.Type)?.inert;
    const tip = tag("title", {}, `${control.Control} (${control.Type})`);
    const content = tag("g", { class: isGrey ? "disabled" : undefined }, tip, painter.draw());
    scene.gallery.spend(content.source.length);
    return { control, visible, content, flaws: painter.flaws };
  });
  const shown = drawn.filter(({ visible }) => visible).map(({ control, content }) => {
    const { x, y } = boxOf(control);
    const placed = tag("g", { transform: `translate(${x} ${y})` }, content);
    const href = linkOf(control);
    return href === undefined ? placed : tag("a", { href }, placed);
  });
  const hidden = drawn.filter(({ visible }) => !visible).map(({ control, content, flaws }) => {
    const { width, height } = boxOf(control);
    const picture = tag("svg", { width, height }, tag("rect", { width, height, class: "face" }), content);
    return { control, picture, isFlawed: flaws.length > 0 };
  });
  return { picture: inWindow(scene, dialog, shown), hidden, flaws: drawn.flatMap(({ flaws }) => flaws) };
}
