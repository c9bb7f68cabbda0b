import type { Value } from "../../object/section.ts";
import type { ColumnDefinition, Modularization } from "../../schema/definition.ts";
import { isIdentifier } from "../../schema/names.ts";
import { childElements } from "../../xml/tree.ts";
import { type AttributeType, required, steering, unsetIfIllegal, v3, v4 } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { byDialect, identifier, integer, longInteger, mapped, MAX_INT, text, yesNo } from "../framework/types.ts";
import { capitalized } from "../helpers/attribute-types.ts";
import { bySchema } from "../helpers/checks.ts";
import { textOr } from "../helpers/inner-text.ts";
import {
  binaryCategoryExpected,
  illegalIntegerWidth,
  noPrimaryKey,
  repeatedData,
  tableNameTooLong,
} from "./messages.ts";

/** The categories of `_Validation`, by their v4+ spelling. */
export const CATEGORIES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    `text upperCase lowerCase integer doubleInteger timeDate identifier property filename wildCardFilename path paths
    anyPath defaultDir regPath formatted template condition guid version language binary customSource cabinet shortcut`
      .split(/\s+/).map((word) => [word, capitalized(word)]),
  ),
  formattedSddl: "FormattedSDDLText",
};

const MODULARIZATIONS: Readonly<Record<string, Modularization | undefined>> = {
  none: undefined,
  column: "column",
  companionFile: "companionFile",
  condition: "condition",
  controlEventArgument: "controlEventArgument",
  controlText: "controlText",
  icon: "icon",
  property: "property",
  semicolonDelimited: "semicolonDelimited",
};

/** A word that v3 spells with a capital, and leaves to its schema to check. */
function eitherSpelling<Meaning>(meanings: Readonly<Record<string, Meaning>>): AttributeType<Meaning> {
  const old = Object.entries(meanings).map(([word, meaning]): [string, Meaning] => [capitalized(word), meaning]);
  return byDialect(bySchema(mapped(Object.fromEntries(old))), mapped(meanings));
}

const TABLE: ScopeKey<{ readonly name: string; readonly columns: ColumnDefinition[] }> = scopeKey("custom table");
const ROW: ScopeKey<Record<string, Value>> = scopeKey("custom row");

/**
 * @element CustomTable Column Row Data
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Value" Type="string" Width="255" Nullable="yes" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *     <Data Column="Value" Value="8080" />
 *   </Row>
 * </CustomTable>
 */
const customTable = element({
  name: "CustomTable",
  summary: "A table of your own. Without columns, it adds rows to one that is defined elsewhere.",
  parents: SECTION_PARENTS,
  attributes: { Id: required(identifier), BootstrapperApplicationData: v3(yesNo), Unreal: v4(yesNo) },
  compile({ Id: name, BootstrapperApplicationData, Unreal }, context): void {
    if (name.length > 31) context.report(tableNameTooLong(name));
    const columns: ColumnDefinition[] = [];
    context.provide(TABLE, { name, columns });
    context.compileChildren();
    const hasRows = childElements(context.node).some((child) => child.name === "Row");
    if (hasRows && context.dialect === "v3") context.reference("WixCustomTable", name);
    if (columns.length === 0) return;
    if (!columns.some(({ key, name, unreal }) => key && !unreal && isIdentifier(name))) {
      context.report(noPrimaryKey(name));
    }
    context.defineTable({ name, columns, unreal: BootstrapperApplicationData ?? Unreal });
    context.addRow("WixCustomTable", { Table: name });
  },
});

/**
 * @example
 * <CustomTableRef Id="Settings">
 *   <Row>
 *     <Data Column="Name" Value="Host" />
 *   </Row>
 * </CustomTableRef>
 */
const customTableRef = element({
  name: "CustomTableRef",
  summary: "Brings a custom table into the package, even if empty, and adds rows to it.",
  only: "v4",
  parents: SECTION_PARENTS,
  attributes: { Id: required(identifier) },
  compile({ Id: name }, context): void {
    context.reference("WixCustomTable", name);
    context.addRow("WixEnsureTable", { Table: name });
    context.provide(TABLE, { name, columns: [] });
  },
});

const column = element({
  name: "Column",
  summary: "A column of a custom table.",
  parents: ["CustomTable"],
  overlooksText: true,
  attributes: {
    Id: required(steering(identifier)),
    Type: required(unsetIfIllegal(mapped({ string: "string", int: "integer", binary: "stream" }))),
    Width: integer(),
    PrimaryKey: steering(yesNo),
    Nullable: yesNo,
    Localizable: yesNo,
    Category: eitherSpelling(CATEGORIES),
    Modularize: eitherSpelling(MODULARIZATIONS),
    KeyTable: text,
    KeyColumn: integer(1, 32),
    MinValue: longInteger(-MAX_INT, MAX_INT),
    MaxValue: longInteger(-MAX_INT, MAX_INT),
    Set: text,
    Description: text,
    Unreal: v4(yesNo),
  },
  compile(attributes, context): void {
    const { Id: name, Type: type, Width: width = 0 } = attributes;
    const category = attributes.Category ?? (type === "stream" && context.dialect === "v4" ? "Binary" : undefined);
    if (type === "integer" && width !== 2 && width !== 4) context.report(illegalIntegerWidth(name, width));
    if (type === "stream" && category !== "Binary") {
      context.report(binaryCategoryExpected(name, context.dialect === "v3" ? "Binary" : "binary"));
    }
    enclosing(context, TABLE).columns.push({
      name,
      type,
      width: type === "stream" ? 0 : width,
      key: attributes.PrimaryKey === true,
      nullable: attributes.Nullable === true,
      localizable: type === "string" && attributes.Localizable === true,
      category,
      modularize: attributes.Modularize,
      keyTable: attributes.KeyTable,
      keyColumn: attributes.KeyColumn,
      min: attributes.MinValue,
      max: attributes.MaxValue,
      set: attributes.Set,
      description: attributes.Description,
      unreal: attributes.Unreal || undefined,
    });
  },
});

const row = element({
  name: "Row",
  summary: "A row of a custom table.",
  parents: ["CustomTable", "v4:CustomTableRef"],
  attributes: {},
  compile(_, context): void {
    const { name } = enclosing(context, TABLE);
    // No prototype, so that a column may be called `constructor` or `__proto__`.
    const fields: Record<string, Value> = Object.create(null);
    context.provide(ROW, fields);
    context.compileChildren();
    if (context.dialect === "v3" || Object.keys(fields).length > 0) context.addCustomRow(name, fields);
  },
});

const data = element({
  name: "Data",
  summary: "One cell of a custom row. For a binary column, the path of a file.",
  parents: ["Row"],
  text: "v3",
  overlooksText: true,
  attributes: { Column: required(text), Value: v4(text) },
  compile({ Column, Value }, context): void {
    const fields = enclosing(context, ROW);
    if (Column in fields) context.report(repeatedData(Column));
    fields[Column] = textOr(context, Value);
  },
});

export const CUSTOM_TABLE_ELEMENTS: readonly ElementDeclaration[] = [customTable, customTableRef, column, row, data];
