import type { SequenceTable } from "../../schema/actions.ts";
import { ACTION_BITS } from "../../schema/attributes.ts";
import { type AttributeValues, orEmpty, required, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { expectedAttributesWith } from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { identifier, oneOf, symbolId, text } from "../framework/types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import { conditionOf } from "../helpers/inner-text.ts";
import { scheduleAction } from "./sequence.ts";

const SEQUENCES: Readonly<Record<string, readonly SequenceTable[]>> = {
  both: ["InstallUISequence", "InstallExecuteSequence"],
  first: ["InstallUISequence", "InstallExecuteSequence"],
  execute: ["InstallExecuteSequence"],
  ui: ["InstallUISequence"],
};

const SETTER = {
  Action: symbolId,
  Condition: v4(text),
  Sequence: oneOf("both", "first", "execute", "ui"),
};

/** Defines and schedules an action that sets the property or directory `Source`. */
function addSetter(
  context: ElementContext,
  { Action: symbol, Condition, Sequence = "both" }: AttributeValues<typeof SETTER>,
  kind: "fromProperty" | "fromDirectory",
  Source: string,
  Target: string,
  position: { readonly Before?: string; readonly After?: string },
): void {
  const Action = symbol?.id ?? `Set${Source}`;
  const Type = ACTION_BITS.text | ACTION_BITS[kind] | (Sequence === "first" ? ACTION_BITS.firstSequence : 0);
  context.addRow("CustomAction", { Action, Type, Source, Target }, symbol?.access);
  for (const SequenceTable of SEQUENCES[Sequence]) {
    const action = { SequenceTable, Action, Condition: conditionOf(context, Condition), ...position };
    scheduleAction(context, action, symbol?.access);
  }
}

/** @example <SetProperty Id="ARPINSTALLLOCATION" Value="[INSTALLFOLDER]" After="CostFinalize" /> */
const setProperty = element({
  name: "SetProperty",
  summary: "Sets a property to formatted text while installing.",
  parents: SECTION_PARENTS,
  text: "v3",
  attributes: {
    Id: required(identifier),
    Value: required(orEmpty(text)),
    After: identifier,
    Before: identifier,
    ...SETTER,
  },
  compile(attributes, context): void {
    const { Id, Value, Before, After } = attributes;
    refuseBoth(context, attributes, "After", "Before");
    if ((Before ?? After) === undefined) {
      context.report(expectedAttributesWith("SetProperty", ["After", "Before"], "Id"));
    }
    addSetter(context, attributes, "fromProperty", Id, Value, { Before, After });
  },
});

/** @example <SetDirectory Id="INSTALLFOLDER" Value="[WindowsVolume]Acme" Condition="NOT Installed" /> */
const setDirectory = element({
  name: "SetDirectory",
  summary: "Sets a directory's path to formatted text  while installing.",
  parents: SECTION_PARENTS,
  text: "v3",
  attributes: { Id: required(identifier), Value: required(text), ...SETTER },
  compile(attributes, context): void {
    context.reference("Directory", attributes.Id);
    const { Id, Value } = attributes;
    // v3 sets the property before directories are resolved; v4+ moves the resolved directory.
    if (context.dialect === "v3") {
      addSetter(context, attributes, "fromProperty", Id, Value, { After: "CostInitialize" });
    } else addSetter(context, attributes, "fromDirectory", Id, Value, { After: "CostFinalize" });
  },
});

/** Shorthands for custom actions that set a value. */
export const SETTER_ELEMENTS: readonly ElementDeclaration[] = [setProperty, setDirectory];
