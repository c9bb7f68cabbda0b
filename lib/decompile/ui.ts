import { LISTS } from "../compile/ui/lists.ts";
import type { RecordOf } from "../schema/records.ts";
import {
  ALL_MESSAGES,
  DIALOG_BITS,
  EMBEDDED_UI_BITS,
  INVERTED_DIALOG_BITS,
  MESSAGE_BITS,
  STYLE_BITS,
} from "../schema/ui-attributes.ts";
import type { Decompilation } from "./context.ts";
import { addControl, describeBehaviour, helpAttributes } from "./controls.ts";
import { flags, type SourceAttributes, SourceElement, unless } from "./source-tree.ts";

type Control = RecordOf<"Control">;

/** The controls that Tab visits, in order. */
function tabOrder(first: string, controls: readonly Control[]): Set<Control> {
  const byId = new Map(controls.map((row) => [row.Control, row]));
  const order = new Set<Control>();
  for (let row = byId.get(first); row !== undefined && !order.has(row); row = byId.get(row.Control_Next ?? "")) {
    order.add(row);
  }
  return order;
}

function describeDialogs(context: Decompilation, ui: SourceElement): void {
  const controlsOf = Map.groupBy(context.take("Control"), (row) => row.Dialog_);
  const values = new Map(context.take("CheckBox").map((row) => [row.Property, row]));
  const checkBoxes = new Set<string | null>();
  // The first check box of a property makes the CheckBox row, and the others refer to it.
  const propertyAttributes = ({ Type, Property }: Control): SourceAttributes => {
    if (Type !== "CheckBox") return { Property };
    if (checkBoxes.has(Property)) return { CheckBoxPropertyRef: Property };
    checkBoxes.add(Property);
    return { Property, CheckBoxValue: values.get(Property ?? "")?.Value };
  };

  for (const row of context.take("Dialog")) {
    const { Dialog: Id, Width, Height, Title } = row;
    const centering = { X: unless(row.HCentering, 50), Y: unless(row.VCentering, 50) };
    const bits = flags((row.Attributes ?? 0) ^ INVERTED_DIALOG_BITS, DIALOG_BITS);
    const dialog = context.define("Dialog", Id, ui.add("Dialog", { Id, Title, Width, Height, ...centering, ...bits }));
    const controls = controlsOf.get(Id) ?? [];
    controlsOf.delete(Id);
    const stops = tabOrder(row.Control_First, controls);
    for (const control of new Set([...stops, ...controls])) {
      const element = addControl(dialog, control.Control, control, stops.has(control), {
        ...propertyAttributes(control),
        Default: control.Control === row.Control_Default,
        Cancel: control.Control === row.Control_Cancel,
        ...helpAttributes(control.Help),
      });
      context.define("Control", `${Id}\0${control.Control}`, element);
      if (!context.elements("chooser").has(`${control.Type} ${control.Property}`)) {
        context.define("chooser", `${control.Type} ${control.Property}`, element);
      }
    }
  }
  for (const row of [...controlsOf.values()].flat()) context.leave("Control", row);
  for (const row of values.values()) if (!checkBoxes.has(row.Property)) context.leave("CheckBox", row);
}

/** Lists go into the first control that shows them. */
function describeLists(context: Decompilation, ui: SourceElement): void {
  const byProperty = <Row extends { Property: string; Order: number }>(rows: readonly Row[]): Map<string, Row[]> =>
    Map.groupBy(rows.toSorted((a, b) => a.Order - b.Order), (row) => row.Property);
  for (const table of LISTS) {
    for (const [Property, rows] of byProperty<RecordOf<"ListBox"> & { Binary_?: string | null }>(context.take(table))) {
      const list = (context.elements("chooser").get(`${table} ${Property}`) ?? ui).add(table, { Property });
      for (const { Value, Text, Binary_ } of rows) list.add("ListItem", { Value, Text, Icon: Binary_ });
    }
  }
  for (const [Property, rows] of byProperty(context.take("RadioButton"))) {
    const control = context.elements("chooser").get(`RadioButtonGroup ${Property}`);
    const face = ["Bitmap", "Icon"].find((name) => control?.attributes[name]) ?? "Text";
    // Naming the property references it, so one that is not defined is left to the control.
    const named = control === undefined || context.elements("Property").has(Property);
    const group = (control ?? ui).add("RadioButtonGroup", { Property: named && Property });
    for (const { Value, X, Y, Width, Height, Text, Help } of rows) {
      group.add("RadioButton", { Value, X, Y, Width, Height, [face]: Text, ...helpAttributes(Help) });
    }
  }
}

function describeBillboards(context: Decompilation, ui: SourceElement): void {
  const ordered = context.take("Billboard").toSorted((a, b) => (a.Ordering ?? 0) - (b.Ordering ?? 0));
  for (const [Id, rows] of Map.groupBy(ordered, (row) => row.Action)) {
    const action = ui.add("BillboardAction", { Id });
    for (const { Billboard, Feature_ } of rows) {
      context.define("Billboard", Billboard, action.add("Billboard", { Id: Billboard, Feature: Feature_ }));
    }
  }
  for (const [billboard, row] of context.within("Billboard", "BBControl", "Billboard_")) {
    addControl(billboard, row.BBControl, row, false);
  }
}

function describeTexts(context: Decompilation, ui: SourceElement): void {
  for (const { Key, Text } of context.take("UIText")) context.say(ui.add("UIText", { Id: Key }), "Value", Text);
  for (const { Action, Description, Template } of context.take("ActionText")) {
    context.say(ui.add("ProgressText", { Action, Template }), "Message", Description);
  }
  for (const { Error, Message } of context.take("Error")) {
    context.say(ui.add("Error", { Id: Error }), "Message", Message);
  }
}

function describeEmbedded(context: Decompilation, ui: SourceElement): void {
  const rows = context.take("MsiEmbeddedUI");
  const file = ({ MsiEmbeddedUI: Id, FileName, Data }: RecordOf<"MsiEmbeddedUI">): SourceAttributes => (
    { Id, Name: FileName, SourceFile: context.stream("MsiEmbeddedUI", Id, Data) }
  );
  const main = rows.find((row) => row.Attributes & EMBEDDED_UI_BITS.isMain);
  const element = main && ui.add("EmbeddedUI", {
    ...file(main),
    SupportBasicUI: (main.Attributes & EMBEDDED_UI_BITS.supportsBasicUi) !== 0,
    ...flags((main.MessageFilter ?? 0) ^ ALL_MESSAGES, MESSAGE_BITS),
  });
  for (const row of rows.filter((row) => row !== main)) {
    if (element === undefined) context.leave("MsiEmbeddedUI", row);
    else element.add("EmbeddedUIResource", file(row));
  }
}

/** Writes the user interface. */
export function describeUi(context: Decompilation): void {
  const ui = new SourceElement("UI");
  for (const { TextStyle: Id, FaceName, Size, Color, StyleBits } of context.take("TextStyle")) {
    const colour = Color === null ? {} : { Red: Color & 0xff, Green: Color >> 8 & 0xff, Blue: Color >> 16 & 0xff };
    ui.add("TextStyle", { Id, FaceName, Size, ...colour, ...flags(StyleBits, STYLE_BITS) });
  }
  describeDialogs(context, ui);
  describeBehaviour(context, ui);
  describeLists(context, ui);
  describeBillboards(context, ui);
  describeTexts(context, ui);
  describeEmbedded(context, ui);
  if (ui.children.length > 0) context.root.adopt(ui);
}
