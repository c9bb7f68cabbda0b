import { isStandardAction } from "../../schema/actions.ts";
import { isIdentifier } from "../../schema/names.ts";
import { required, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { identifier, integer, oneOf, text } from "../framework/types.ts";
import { capitalized } from "../helpers/attribute-types.ts";
import { conditionOf } from "../helpers/inner-text.ts";
import { CONTROL } from "./scope.ts";

const DIALOG_EVENTS = ["NewDialog", "SpawnDialog", "SpawnWaitDialog", "SelectionBrowse"];

function referenceTarget(event: string, argument: string, context: ElementContext): void {
  if (DIALOG_EVENTS.includes(event) && isIdentifier(argument)) context.reference("Dialog", argument);
  if (event === "DoAction" && !isStandardAction(argument) && !/\[[#$!]?[A-Za-z_][\w.]*\]/.test(argument)) {
    context.reference("CustomAction", argument);
  }
}

/**
 * @example in UI <Publish Dialog="Welcome" Control="Next" Event="NewDialog" Value="Folder" Condition="NOT Installed" />
 */
const publish = element({
  name: "Publish",
  summary: "What using a control does: it raises an event or sets a property.",
  parents: ["Control", "UI"],
  text: "v3",
  attributes: {
    Dialog: identifier,
    Control: identifier,
    Event: text,
    Property: text,
    Value: text,
    Order: integer(),
    Condition: v4(text),
  },
  compile(attributes, context): void {
    const { Event, Property, Value } = attributes;
    const control = context.inherited(CONTROL);
    for (const name of ["Control", "Dialog"] as const) {
      if (control === undefined && attributes[name] === undefined) {
        context.report(say.expectedAttribute("Publish", name));
      } else if (control !== undefined && attributes[name] !== undefined) {
        context.report(say.illegalWhenNested("Publish", name, "Control"));
      }
    }
    if (attributes.Dialog !== undefined) context.reference("Dialog", attributes.Dialog);
    if (Event === undefined && Property === undefined) {
      context.report(say.expectedAttributes("Publish", ["Event", "Property"]));
    } else if (Event !== undefined && Property !== undefined) {
      context.report(say.illegalWithAttribute("Publish", "Event", "Property"));
    } else if (Event !== undefined && Value === undefined) {
      context.report(say.expectedAttribute("Publish", "Value", "Event"));
    }

    const order = attributes.Order ?? (control?.order ?? 0) + 1;
    if (control !== undefined) control.order = order;
    const event = Event === undefined ? `[${Property}]` : capitalized(Event);
    context.addRow("ControlEvent", {
      Dialog_: control?.dialog ?? attributes.Dialog ?? "",
      Control_: control?.id ?? attributes.Control ?? "",
      Event: event,
      // Empty braces clear the property.
      Argument: Value ?? "{}",
      Condition: conditionOf(context, attributes.Condition ?? "1"),
      Ordering: order,
    });
    if (Value !== undefined) referenceTarget(event, Value, context);
  },
});

/**
 * @example
 * <Dialog Id="Progress" Width="370" Height="270">
 *   <Control Id="Bar" Type="ProgressBar" X="20" Y="115" Width="330" Height="10">
 *     <Subscribe Event="SetProgress" Attribute="Progress" />
 *   </Control>
 *   <Control Id="Cancel" Type="PushButton" X="304" Y="243" Width="56" Height="17" Text="Cancel" />
 * </Dialog>
 */
const subscribe = element({
  name: "Subscribe",
  summary: "Makes an event change an attribute of the control.",
  parents: ["Control"],
  attributes: { Event: required(identifier), Attribute: required(identifier) },
  compile({ Event, Attribute }, context): void {
    const { dialog, id } = enclosing(context, CONTROL);
    context.addRow("EventMapping", {
      Dialog_: dialog,
      Control_: id,
      Event: capitalized(Event),
      Attribute: capitalized(Attribute),
    });
  },
});

const condition = element({
  name: "Condition",
  summary: "Shows, hides, enables or disables a control, or makes it the default, while a condition holds.",
  only: "v3",
  parents: ["Control"],
  text: "v3",
  attributes: { Action: required(oneOf("default", "enable", "disable", "hide", "show")) },
  compile({ Action }, context): void {
    const { dialog, id } = enclosing(context, CONTROL);
    const Condition = conditionOf(context);
    if (Condition === undefined) return context.report(say.conditionExpected("Condition"));
    context.addRow("ControlCondition", { Dialog_: dialog, Control_: id, Action: capitalized(Action), Condition });
  },
});

export const EVENT_ELEMENTS: readonly ElementDeclaration[] = [publish, subscribe, condition];
