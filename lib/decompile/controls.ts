import { CONDITION_ACTIONS } from "../compile/ui/control.ts";
import * as types from "../schema/control-types.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import { flags, type SourceAttributes, type SourceElement, unless, wordFor } from "./source-tree.ts";

/** The two halves of a Help cell. */
export function helpAttributes(cell: string | null): SourceAttributes {
  const [ToolTip, ...help] = cell?.split("|") ?? [];
  return { ToolTip: ToolTip || undefined, Help: help.join("|") || undefined };
}

/** Adds a control of a dialog or billboard. `details` come before its flags. */
export function addControl(
  parent: SourceElement,
  Id: string,
  row: Pick<RecordOf<"Control">, "Type" | "X" | "Y" | "Width" | "Height" | "Attributes" | "Text">,
  tabbable: boolean,
  details: SourceAttributes = {},
): SourceElement {
  const { Type, X, Y, Width, Height, Text } = row;
  const type = types.CONTROL_TYPES.get(Type) ?? types.OTHER_CONTROL;
  const bits = (row.Attributes ?? 0) ^ types.INVERTED_BITS;
  const { IconSize = 0, ...own } = type.bits ?? {};
  return parent.add("Control", {
    Id,
    Type,
    X,
    Y,
    Width,
    Height,
    Text,
    ...details,
    TabSkip: tabbable ? type.skipped && "no" : !type.skipped,
    ...flags(bits, types.COMMON_BITS),
    ...type.inert && { Disabled: !(bits & types.COMMON_BITS.Disabled) && "no" },
    ...flags(bits, own),
    IconSize: wordFor<number>(bits & IconSize, types.ICON_SIZES),
  });
}

function describePublish(context: Decompilation, parent: SourceElement, rows: RecordOf<"ControlEvent">[]): void {
  const inControl = parent.name === "Control";
  let last = 0;
  for (const row of rows.sort((a, b) => (a.Ordering ?? 0) - (b.Ordering ?? 0))) {
    const { Event, Argument, Condition, Ordering } = row;
    const owner = inControl ? {} : { Dialog: row.Dialog_, Control: row.Control_ };
    const Property = /^\[(.+)\]$/s.exec(Event)?.[1];
    const action = Property === undefined ? { Event, Value: Argument } : { Property, Value: unless(Argument, "{}") };
    const publish = parent.add("Publish", { ...owner, ...action, Order: unless(Ordering ?? 0, last + 1) });
    context.say(publish, "Condition", context.isV3 ? Condition : unless(Condition, "1"));
    if (inControl) last = Ordering ?? 0;
  }
}

/** Writes what controls publish, subscribe to and depend on. */
export function describeBehaviour(context: Decompilation, ui: SourceElement): void {
  const controlOf = (row: { Dialog_: string; Control_: string }): SourceElement | undefined =>
    context.elements("Control").get(`${row.Dialog_}\0${row.Control_}`);
  for (const row of context.take("ControlCondition")) {
    const control = controlOf(row);
    const action = CONDITION_ACTIONS.find((known) => known.toLowerCase() === row.Action.toLowerCase());
    if (control === undefined || action === undefined) context.leave("ControlCondition", row);
    else if (context.isV3) control.add("Condition", { Action: action.toLowerCase() }).text = row.Condition;
    else if (`${action}Condition` in control.attributes) context.leave("ControlCondition", row);
    else control.attributes[`${action}Condition`] = row.Condition;
  }
  for (const [control, rows] of Map.groupBy(context.take("ControlEvent"), controlOf)) {
    describePublish(context, control ?? ui, rows);
  }
  for (const row of context.take("EventMapping")) {
    const subscribed = controlOf(row)?.add("Subscribe", { Event: row.Event, Attribute: row.Attribute });
    if (subscribed === undefined) context.leave("EventMapping", row);
  }
}
