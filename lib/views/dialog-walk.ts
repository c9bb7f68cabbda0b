import { STATE_NAMES } from "../condition/facts.ts";
import { formatPlace } from "../diagnostics/place.ts";
import { boundProperty, type ControlState } from "../dialogs/control-state.ts";
import { choicesOf } from "../dialogs/input.ts";
import { captionOf, labelOf } from "../dialogs/label.ts";
import { type Control, hasOwnBit } from "../dialogs/model.ts";
import { rtfText } from "../dialogs/rtf-text.ts";
import type { DialogWalk, Happening } from "../dialogs/walk.ts";
import { type Cell, counted, nest, oneLine, printLine, printRows, treeRows } from "./layout.ts";

const DECORATIONS = ["Bitmap", "Icon", "Line"];
const CAPTIONED = ["Text", "PushButton", "CheckBox", "GroupBox", "Hyperlink"];
const LONGEST_TEXT = 80;

function shortened(text: string): string {
  const line = oneLine(text);
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT - 3)}...` : line;
}

function contentOf({ set, session }: DialogWalk, control: Control): string {
  if (control.Type === "ScrollableText") return shortened(rtfText(control.Text ?? ""));
  // The text of a button with a picture names that picture.
  if (hasOwnBit(control, "Icon") || hasOwnBit(control, "Bitmap")) return control.Help?.split("|")[0] ?? "";
  const caption = CAPTIONED.includes(control.Type) ? shortened(captionOf(set, control, session).text) : "";
  const property = control.Type === "SelectionTree" ? "" : boundProperty(control, session);
  const value = hasOwnBit(control, "Password")
    ? session.property(property).replace(/./gs, "*")
    : session.property(property);
  const choices = choicesOf(set, session, control);
  return [caption, property && `${property} = "${value}"`, choices && `of ${choices.join(", ")}`]
    .filter(Boolean).join("  ");
}

function featureRows({ session }: DialogWalk): Cell[][] {
  const shown = session.product.features.values().filter(({ Display }) => Display);
  const nodes = shown.map(({ Feature: id, Feature_Parent: parent, Title }) => ({
    id,
    parent,
    cells: [id, STATE_NAMES.get(session.featureAfter(id)) ?? "", ["dim", Title ?? ""] as const],
  }));
  return treeRows(nest(nodes));
}

/** Prints the dialog in front, from top to bottom. Without `all`, hidden controls and pictures are counted. */
export function printPage(walk: DialogWalk, all: boolean): void {
  const { dialog, states } = walk.page;
  const stateOf = (control: Control): ControlState => states.get(control) as ControlState;
  const shown = dialog.controls.filter((control) =>
    all || (stateOf(control).visible && !DECORATIONS.includes(control.Type))
  )
    .sort((a, b) => a.Y - b.Y || a.X - b.X);
  printLine(["bold", dialog.Dialog], "  ", oneLine(labelOf(walk.set, dialog.Title, walk.session).text));
  const rows = shown.map((control): Cell[] => {
    const { visible, enabled } = stateOf(control);
    const state = !visible ? "hidden" : enabled || DECORATIONS.includes(control.Type) ? "" : "disabled";
    return [control.Control, ["dim", control.Type], ["yellow", state], contentOf(walk, control)];
  });
  printRows(rows, "  ");
  if (shown.some(({ Type }) => Type === "SelectionTree")) printRows(featureRows(walk), "    ");
  const hidden = dialog.controls.filter((control) => !stateOf(control).visible).length;
  if (!all && hidden > 0) printLine(["dim", `  ... ${counted(hidden, "hidden control")}; :page --all shows all`]);
}

/** Prints events and conditions in the order in which they were considered. */
export function printHappenings(happenings: readonly Happening[]): void {
  const rows = happenings.flatMap(({ what, outcome, condition, why, effect, place }): Cell[][] => {
    const reason = [condition !== "1" && oneLine(condition ?? ""), why].filter(Boolean).join(": ");
    const details: Cell[] = [...reason ? [["dim", reason] as const] : [], ...effect ? [`→ ${effect}`] : []];
    const first: Cell[] = [[outcome === "fires" ? "green" : "yellow", outcome], what, details[0] ?? ""];
    return [[...first, ["dim", place ? formatPlace(place) : ""]], ...details.slice(1).map((each) => ["", "", each])];
  });
  printRows(rows);
}
