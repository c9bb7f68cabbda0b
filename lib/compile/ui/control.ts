import type { Message } from "../../diagnostics/message.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import {
  BITMAP_BIT,
  COMMON_BITS,
  CONTROL_TYPES,
  type ControlType,
  ICON_BIT,
  ICON_SIZES,
  INVERTED_BITS,
  OTHER_CONTROL,
} from "../../schema/control-types.ts";
import { isIdentifier } from "../../schema/names.ts";
import { attributeValue } from "../../xml/tree.ts";
import { type AttributeValues, required, steering, v3, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import {
  byDialect,
  deprecated,
  flagBits,
  localizableInteger,
  mapped,
  MAX_SHORT,
  oneOf,
  symbolId,
  text,
  yesNo,
} from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { allowOnceInV3 } from "../helpers/checks.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { textOr } from "../helpers/inner-text.ts";
import { withoutEffect } from "../helpers/messages.ts";
import { tabbableInBillboard, unknownControlType } from "./messages.ts";
import { CONTROL, type ControlScope, SURFACE } from "./scope.ts";

/** Where a control or a radio button stands, in installer units. */
export const RECTANGLE = {
  X: required(localizableInteger(0, MAX_SHORT)),
  Y: required(localizableInteger(0, MAX_SHORT)),
  Width: required(localizableInteger(0, MAX_SHORT)),
  Height: required(localizableInteger(0, MAX_SHORT)),
};

/** A Help cell. The bar is needed even if one half is absent. */
export function helpCell(toolTip: string | undefined, help: string | undefined): string | undefined {
  return toolTip === undefined && help === undefined ? undefined : `${toolTip ?? ""}|${help ?? ""}`;
}

/** The actions of ControlCondition. */
export const CONDITION_ACTIONS = ["Default", "Enable", "Disable", "Hide", "Show"] as const;

const { IconSize: _, ...TYPE_FLAGS }: Record<string, number> = Object.assign(
  {},
  ...[...CONTROL_TYPES.values()].map(({ bits }) => bits),
);

/** v4+ also takes the two bits of `IconSize` by name. */
const SIZE_FLAGS = { Icon16: ICON_SIZES[16], Icon32: ICON_SIZES[32] };

/** The bit that a group of radio buttons gives its control, by what the buttons show. */
const FACE_BITS = { Text: 0, Bitmap: BITMAP_BIT, Icon: ICON_BIT };

const CONTROL_ATTRIBUTES = {
  Id: symbolId,
  Type: required(steering(byDialect(text, oneOf(...CONTROL_TYPES.keys())))),
  ...RECTANGLE,
  Property: text,
  Text: text,
  ToolTip: text,
  Help: text,
  Default: yesNo,
  Cancel: yesNo,
  TabSkip: steering(yesNo),
  CheckBoxValue: text,
  CheckBoxPropertyRef: text,
  IconSize: mapped(ICON_SIZES),
  Icon16: v4(yesNo),
  Icon32: v4(yesNo),
  DefaultCondition: v4(text),
  EnableCondition: v4(text),
  DisableCondition: v4(text),
  HideCondition: v4(text),
  ShowCondition: v4(text),
  ...yesNoFlags(COMMON_BITS),
};
type ControlAttributes = AttributeValues<typeof CONTROL_ATTRIBUTES>;

function attributeBits(attributes: ControlAttributes, type: ControlType, context: ElementContext): number {
  const own = type.bits ?? {};
  for (const name in attributes) {
    if (name in SIZE_FLAGS ? own.IconSize === undefined : name in TYPE_FLAGS && !(name in own)) {
      context.report(say.unexpectedAttribute("Control", name, `A ${attributes.Type} control does not take it.`));
    }
  }
  if (attributes.IconSize !== undefined && own.IconSize === undefined) {
    const [size] = Object.entries(ICON_SIZES).find(([, bits]) => bits === attributes.IconSize) ?? [""];
    if (type.bits !== undefined) context.report(noEffect("IconSize", attributes));
    else context.report(say.illegalValueWithAttribute("Control", "IconSize", size, "Type", attributes.Type));
  }
  // Only v4+ lets Disabled="no" enable a control that takes no input.
  const disabled = type.inert && (context.dialect === "v3" || attributes.Disabled === undefined);
  const common = flagBits(attributes, COMMON_BITS) | (disabled ? COMMON_BITS.Disabled : 0);
  const sizeBits = (attributes.IconSize ?? 0) | flagBits(attributes, SIZE_FLAGS);
  return (common ^ INVERTED_BITS) | flagBits(attributes, own) | (sizeBits & (own.IconSize ?? 0));
}

function noEffect(attribute: string, { Type }: ControlAttributes): Message {
  return withoutEffect("Control", attribute, `on a ${Type} control`);
}

function addCheckBox(attributes: ControlAttributes, context: ElementContext): void {
  const { Property, CheckBoxPropertyRef, CheckBoxValue } = attributes;
  if (attributes.Type !== "CheckBox") {
    if (CheckBoxValue !== undefined) context.report(noEffect("CheckBoxValue", attributes));
  } else if (Property !== undefined && CheckBoxPropertyRef !== undefined) {
    context.report(say.illegalWithAttribute("Control", "Property", "CheckBoxPropertyRef"));
  } else if (Property !== undefined) context.addRow("CheckBox", { Property, Value: CheckBoxValue });
  else if (CheckBoxPropertyRef === undefined) {
    context.report(say.expectedAttribute("Control", "Property", "Type", "CheckBox"));
  } else {
    context.reference(context.dialect === "v3" ? "CheckBox" : "Property", CheckBoxPropertyRef);
    if (CheckBoxValue !== undefined) {
      context.report(withoutEffect("Control", "CheckBoxValue", "with 'CheckBoxPropertyRef'"));
    }
  }
}

/** @example <Control Id="Server" Type="Edit" X="20" Y="60" Width="200" Height="18" Property="SERVER" /> */
const control = element({
  name: "Control",
  summary: "A button, text, list or other part of a dialog or billboard.",
  parents: ["Dialog", "Billboard"],
  attributes: { ...CONTROL_ATTRIBUTES, ...yesNoFlags(TYPE_FLAGS) } as typeof CONTROL_ATTRIBUTES,
  compile(attributes, context): void {
    const { Type, X, Y, Width, Height } = attributes;
    const surface = enclosing(context, SURFACE);
    const hasType = !context.isStandIn("Type");
    const type = CONTROL_TYPES.get(Type) ?? OTHER_CONTROL;
    if (type === OTHER_CONTROL && hasType) {
      context.report(unknownControlType(Type, didYouMean(Type, CONTROL_TYPES.keys())));
    }
    const { id, access } = idOrGenerated(context, attributes.Id, "ctl", surface.id, X, Y, Height, Width);
    const ownBits = hasType ? attributeBits(attributes, type, context) : 0;
    const scope: ControlScope = {
      dialog: surface.id,
      id,
      property: attributes.Property,
      order: 0,
      text: attributes.Text,
    };
    context.provide(CONTROL, scope);
    context.compileChildren();
    allowOnceInV3(context, "Text");

    if (hasType) addCheckBox(attributes, context);
    for (const Action of CONDITION_ACTIONS) {
      const Condition = attributes[`${Action}Condition`];
      if (Condition) context.addRow("ControlCondition", { Dialog_: surface.id, Control_: id, Action, Condition });
    }
    if (Type === "Billboard") context.addRow("WixEnsureTable", { Table: "Billboard" });
    if ((Type === "Bitmap" || Type === "Icon") && isIdentifier(scope.text ?? "")) {
      context.reference("Binary", scope.text ?? "");
    }

    // In such a dialog Windows Installer would show a text that is all in brackets as a size.
    const padded = context.dialect === "v3" && surface.tracksDiskSpace && Type === "Text" &&
      (ownBits & TYPE_FLAGS.FormatSize) === 0 && /^\[.*\]$/s.test(scope.text ?? "");
    const fields = {
      Type,
      X,
      Y,
      Width,
      Height,
      Attributes: ownBits | FACE_BITS[scope.radioFace ?? "Text"],
      Text: padded ? `${scope.text} ` : scope.text,
      SourceFile: scope.sourceFile,
    };
    // As in WiX, Tab passes by a control whose type is illegal. One without a type may be any.
    const isUntyped = !hasType && attributeValue(context.node, "Type") === undefined;
    const tabbable = !(attributes.TabSkip ?? (type.skipped && !isUntyped));
    if (context.parentName === "Billboard") {
      if (tabbable && hasType) context.report(tabbableInBillboard(Type));
      return context.addRow("BBControl", { Billboard_: surface.id, BBControl: id, ...fields }, access);
    }
    const Property = attributes.Property ?? attributes.CheckBoxPropertyRef;
    const Help = helpCell(attributes.ToolTip, attributes.Help);
    surface.controls.push({
      id,
      tabbable,
      isDefault: attributes.Default === true,
      isCancel: attributes.Cancel === true,
      addRow: (Control_Next) =>
        context.addRow(
          "Control",
          { Dialog_: surface.id, Control: id, ...fields, Property, Control_Next, Help },
          access,
        ),
    });
  },
});

/**
 * @example
 * <Control Id="Terms" Type="ScrollableText" X="20" Y="60" Width="330" Height="140">
 *   <Text SourceFile="terms.rtf" />
 * </Control>
 */
const controlText = element({
  name: "Text",
  summary: "A control's text, written out or read from a file.",
  parents: ["Control"],
  text: "v3",
  attributes: { SourceFile: text, src: v3(deprecated(text, "SourceFile")), Value: v4(text) },
  compile({ SourceFile, src, Value }, context): void {
    const scope = enclosing(context, CONTROL);
    if ([SourceFile, src, context.dialect === "v3" ? scope.sourceFile : undefined].filter(Boolean).length > 1) {
      context.report(say.illegalWithAttribute("Text", "src", "SourceFile"));
    }
    scope.sourceFile = SourceFile ?? src ?? scope.sourceFile;
    scope.text = textOr(context, Value ?? scope.text);
    if (scope.text === undefined || scope.sourceFile === undefined) return;
    context.report(
      context.dialect === "v3"
        ? say.illegalWithInnerText("Text", "SourceFile")
        : say.illegalWithAttribute("Text", "SourceFile", "Value"),
    );
  },
});

export const CONTROL_ELEMENTS: readonly ElementDeclaration[] = [control, controlText];
