// What an object holds besides rows.

import type { ColumnDefinition } from "../../schema/definition.ts";
import { flag, number, oneOf, optional, type Shapes, text } from "../field-shapes.ts";
import type { Localization, LocalizedControl, LocalizedString } from "../localization.ts";

const MODULARIZATIONS = [
  "column",
  "property",
  "condition",
  "companionFile",
  "icon",
  "semicolonDelimited",
  "controlEventArgument",
  "controlText",
];

export const COLUMN: Shapes<ColumnDefinition> = {
  name: text,
  type: oneOf("string", "integer", "stream"),
  width: number,
  key: flag,
  nullable: flag,
  localizable: flag,
  unreal: optional(flag),
  category: optional(text),
  keyTable: optional(text),
  keyColumn: optional(number),
  min: optional(number),
  max: optional(number),
  set: optional(text),
  description: optional(text),
  modularize: optional(oneOf(...MODULARIZATIONS)),
  modularizeV4: optional(oneOf(...MODULARIZATIONS, "none")),
};

export const LOCALIZATION: Shapes<Omit<Localization, "strings" | "controls">> = {
  culture: text,
  codepage: optional(number),
  summaryCodepage: optional(number),
  isDefault: optional(flag),
  fromLibrary: optional(flag),
};

export const STRING: Shapes<Omit<LocalizedString, "place">> = { id: text, value: text, overridable: flag };

export const CONTROL: Shapes<Omit<LocalizedControl, "place">> = {
  dialog: optional(text),
  control: optional(text),
  x: optional(number),
  y: optional(number),
  width: optional(number),
  height: optional(number),
  attributes: number,
  text: optional(text),
};
