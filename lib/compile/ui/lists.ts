import { required } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { byDialect, identifier, text } from "../framework/types.ts";
import { requireChildInV3 } from "../helpers/checks.ts";
import { helpCell, RECTANGLE } from "./control.ts";
import { looseRadioPictures, mixedRadioButtons } from "./messages.ts";
import { CONTROL, type RadioFace } from "./scope.ts";

/** The choices for one property. */
interface Choices {
  readonly property: string;
  count: number;
  /** What the first radio button shows. */
  face?: RadioFace;
}

const CHOICES: ScopeKey<Choices> = scopeKey("list");

/** The elements, and tables, that hold list items. */
export const LISTS = ["ComboBox", "ListBox", "ListView"] as const;

/**
 * @element ComboBox ListBox ListView
 * @example
 * <ComboBox Property="MODE">
 *   <ListItem Value="full" Text="Everything" />
 * </ComboBox>
 * @example
 * <ListBox Property="MODE">
 *   <ListItem Value="full" Text="Everything" />
 * </ListBox>
 * @example
 * <ListView Property="MODE">
 *   <ListItem Value="full" Text="Everything" Icon="Star" />
 * </ListView>
 */
function list(name: string): ElementDeclaration {
  return element({
    name,
    summary: `The items that every ${name} control of a property offers.`,
    parents: ["Control", "UI"],
    attributes: { Property: required(byDialect(text, identifier)) },
    compile: ({ Property }, context) => context.provide(CHOICES, { property: Property, count: 0 }),
  });
}

/**
 * @example
 * <ComboBox Property="MODE">
 *   <ListItem Value="full" Text="Everything" />
 *   <ListItem Value="small" Text="The program only" />
 * </ComboBox>
 */
const listItem = element({
  name: "ListItem",
  summary: "One item of a list.",
  parents: LISTS,
  attributes: { Value: required(text), Text: text, Icon: identifier },
  compile({ Value, Text, Icon }, context): void {
    const choices = enclosing(context, CHOICES);
    choices.count++;
    const fields = { Property: choices.property, Order: choices.count, Value, Text };
    if (context.parentName === "ListView") {
      if (Icon !== undefined) context.reference("Binary", Icon);
      context.addRow("ListView", { ...fields, Binary_: Icon });
    } else if (Icon !== undefined) context.report(say.illegalExceptOn("ListItem", "Icon", "an item of a ListView"));
    else context.addRow(context.parentName === "ComboBox" ? "ComboBox" : "ListBox", fields);
  },
});

/**
 * @element RadioButtonGroup RadioButton
 * @example
 * <RadioButtonGroup Property="MODE">
 *   <RadioButton Value="full" X="0" Y="0" Width="200" Height="15" Text="Everything" />
 *   <RadioButton Value="small" X="0" Y="20" Width="200" Height="15" Text="The program only" />
 * </RadioButtonGroup>
 */
const radioButtonGroup = element({
  name: "RadioButtonGroup",
  summary: "The radio buttons that set a property.",
  parents: ["Control", "UI"],
  attributes: { Property: identifier },
  compile({ Property }, context): void {
    const control = context.inherited(CONTROL);
    requireChildInV3(context, "RadioButton");
    const property = Property ?? control?.property;
    if (Property !== undefined) context.reference("Property", Property);
    if (property === undefined) context.report(say.expectedAttribute("RadioButtonGroup", "Property"));
    const choices: Choices = { property: property ?? "", count: 0, face: control?.radioFace };
    context.provide(CHOICES, choices);
    context.compileChildren();
    if (control !== undefined) control.radioFace = choices.face;
    else if (choices.face === "Bitmap" || choices.face === "Icon") context.report(looseRadioPictures());
  },
});

const radioButton = element({
  name: "RadioButton",
  summary: "One button of a group, placed relative to the group's control.",
  parents: ["RadioButtonGroup"],
  attributes: {
    Value: required(text),
    ...RECTANGLE,
    Text: text,
    Bitmap: identifier,
    Icon: identifier,
    ToolTip: text,
    Help: text,
  },
  compile(attributes, context): void {
    const { Value, X, Y, Width, Height } = attributes;
    const choices = enclosing(context, CHOICES);
    const faces = (["Text", "Bitmap", "Icon"] as const).filter((name) => attributes[name] !== undefined);
    const face = faces.at(0);
    if (faces.length > 1) context.report(say.illegalWithAttributes("RadioButton", faces[0], faces.slice(1)));
    choices.face ??= face;
    if (choices.face !== face) context.report(mixedRadioButtons(face));
    const Text = face && attributes[face];
    if (Text !== undefined && face !== "Text") context.reference("Binary", Text);
    choices.count++;
    context.addRow("RadioButton", {
      Property: choices.property,
      Order: choices.count,
      Value,
      X,
      Y,
      Width,
      Height,
      Text,
      Help: helpCell(attributes.ToolTip, attributes.Help),
    });
  },
});

export const LIST_ELEMENTS: readonly ElementDeclaration[] = [
  ...LISTS.map(list),
  listItem,
  radioButtonGroup,
  radioButton,
];
