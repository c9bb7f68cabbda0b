import { required } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { conditionExpected, tooManyChildren } from "../framework/messages.ts";
import { COMPONENT } from "../framework/scope.ts";
import { integer, MAX_SHORT, text } from "../framework/types.ts";
import { conditionOf } from "../helpers/inner-text.ts";
import { type OpenComponent, OWNER } from "./scope.ts";

function innerCondition(context: ElementContext): string {
  const condition = conditionOf(context);
  if (condition === undefined) context.report(conditionExpected("Condition"));
  return condition ?? "";
}

function addLevel(context: ElementContext, Level: number, Condition: string): void {
  context.addRow("Condition", { Feature_: enclosing(context, OWNER).id, Level, Condition });
}

/**
 * Conditions on the launch, on features and on components.
 * @element Condition Launch Level
 * @example v3 in Product <Condition Message="This needs 64-bit Windows.">Installed OR VersionNT64</Condition>
 * @example v3
 * <Feature Id="Server">
 *   <Condition Level="0">MsiNTProductType = 1</Condition>
 * </Feature>
 * @example <Launch Condition="Installed OR VersionNT64" Message="This needs 64-bit Windows." />
 * @example
 * <Feature Id="Server">
 *   <Level Value="0" Condition="MsiNTProductType = 1" />
 * </Feature>
 */
export const CONDITION_ELEMENTS: readonly ElementDeclaration[] = [
  element({
    name: "Condition",
    summary: "Stops the installation with a message unless the condition holds.",
    only: "v3",
    parents: ["Product", "Fragment"],
    text: "v3",
    attributes: { Message: required(text) },
    compile({ Message }, context): void {
      context.addRow("LaunchCondition", { Condition: innerCondition(context), Description: Message });
    },
  }),
  element({
    name: "Condition",
    summary: "Changes the feature's level when the condition holds.",
    only: "v3",
    parents: ["Feature"],
    text: "v3",
    attributes: { Level: required(integer(0, MAX_SHORT)) },
    compile: ({ Level }, context) => addLevel(context, Level, innerCondition(context)),
  }),
  element({
    name: "Condition",
    summary: "Installs the component only when the condition holds.",
    only: "v3",
    parents: ["Component"],
    text: "v3",
    attributes: {},
    compile(_attributes, context): void {
      const component = enclosing(context, COMPONENT) as OpenComponent;
      if (component.condition !== undefined) context.report(tooManyChildren("Component", "Condition"), component.place);
      component.condition = innerCondition(context);
    },
  }),
  element({
    name: "Launch",
    summary: "Stops the installation with a message unless the condition holds.",
    only: "v4",
    parents: ["Package", "Fragment"],
    attributes: { Condition: required(text), Message: required(text) },
    compile: ({ Condition, Message }, context) =>
      context.addRow("LaunchCondition", { Condition, Description: Message }),
  }),
  element({
    name: "Level",
    summary: "Changes the feature's level when the condition holds.",
    only: "v4",
    parents: ["Feature"],
    attributes: { Condition: required(text), Value: required(integer(0, MAX_SHORT)) },
    compile: ({ Condition, Value }, context) => addLevel(context, Value, Condition),
  }),
];
