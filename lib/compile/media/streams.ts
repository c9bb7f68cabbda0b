import { streamNameTooLong } from "../../formats/msi/messages.ts";
import { required } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { BINARY_HOST, SECTION_PARENTS } from "../framework/scope.ts";
import { type SymbolId, symbolId, yesNo } from "../framework/types.ts";
import { SOURCE_FILE, sourceFileOf } from "../helpers/source-file.ts";
import { PRODUCT } from "../product/scope.ts";
import { notModularizable } from "./messages.ts";

const LONGEST_STREAM_NAME = 62;
const MODULE_SUFFIX_LENGTH = 37;

function addStream(context: ElementContext, table: "Binary" | "Icon", { id, access }: SymbolId, Data: string): void {
  const most = LONGEST_STREAM_NAME - `${table}.`.length;
  const inProduct = context.inherited(PRODUCT) !== undefined && !context.inModule;
  if (id.length > most) context.report(streamNameTooLong(id, most));
  else if (!inProduct && id.length > most - MODULE_SUFFIX_LENGTH) {
    context.report(notModularizable(table, id, most - MODULE_SUFFIX_LENGTH));
  }
  context.addRow(table, { Name: id, Data }, access);
  context.inherited(BINARY_HOST)?.(id);
}

/**
 * @example
 * <Binary Id="Actions" SourceFile="actions.dll" />
 * <CustomAction Id="FindServer" BinaryRef="Actions" DllEntry="FindServer" />
 */
const binary = element({
  name: "Binary",
  summary: "A file kept inside the package for custom actions and dialogs.",
  parents: [...SECTION_PARENTS, "UI", "Control"],
  attributes: { Id: required(symbolId), SuppressModularization: yesNo, ...SOURCE_FILE },
  compile(attributes, context): void {
    addStream(context, "Binary", attributes.Id, sourceFileOf(context, attributes));
    if (attributes.SuppressModularization) {
      context.addRow("WixSuppressModularization", { WixSuppressModularization: attributes.Id.id });
    }
  },
});

/**
 * @example
 * <Icon Id="app.ico" SourceFile="app.ico" />
 * <Property Id="ARPPRODUCTICON" Value="app.ico" />
 */
const icon = element({
  name: "Icon",
  summary: "An icon for shortcuts, file types and the list of installed programs.",
  parents: [...SECTION_PARENTS, "Shortcut"],
  attributes: { Id: required(symbolId), ...SOURCE_FILE },
  compile: (attributes, context) => addStream(context, "Icon", attributes.Id, sourceFileOf(context, attributes)),
});

/** Files that are kept as streams of the package. */
export const STREAM_ELEMENTS: readonly ElementDeclaration[] = [binary, icon];
