import { childElements } from "../../xml/tree.ts";
import { required } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { illegalWithInnerText } from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { type SymbolId, symbolId, text, yesNo } from "../framework/types.ts";
import { referenceElement } from "../helpers/reference-element.ts";
import { compileSearches } from "../search/host.ts";
import * as say from "./messages.ts";

/** The lists that the binder makes, with the flag that puts a property in each. */
const BUILT_LISTS: ReadonlyMap<string, string> = new Map([
  ["SecureCustomProperties", "Secure"],
  ["AdminProperties", "Admin"],
  ["MsiHiddenProperties", "Hidden"],
]);

/** Adds a Property row. One with an empty value is only a symbol, and stays out of the package. */
export function addProperty(context: ElementContext, { id, access }: SymbolId, value: string): void {
  for (const [, other] of value.matchAll(/\[([A-Za-z_][\w.]*)\]/g)) context.report(say.propertyInValue(id, other));
  context.addRow("Property", { Property: id, Value: value }, access);
}

/** @example <Property Id="SERVER" Value="localhost" Secure="yes" /> */
const property = element({
  name: "Property",
  summary: "A property with its first value, or with the searches that fill it.",
  parents: [...SECTION_PARENTS, "UI", "Control", "Upgrade"],
  text: "v3",
  attributes: {
    Id: required(symbolId),
    Admin: yesNo,
    ComplianceCheck: yesNo,
    Hidden: yesNo,
    Secure: yesNo,
    SuppressModularization: yesNo,
    Value: text,
  },
  compile({ Id, Admin, ComplianceCheck, Hidden, SuppressModularization, Value, ...attributes }, context): void {
    // A product search writes its finding from the installing service, which only a secure property survives.
    const Secure = attributes.Secure || childElements(context.node).some(({ name }) => name === "ProductSearch");
    const { id } = Id;
    const isPublic = id === id.toUpperCase();
    const flag = BUILT_LISTS.get(id);
    if (flag !== undefined) context.report(say.reservedProperty(id, flag));
    if (id === "ProductID") context.report(say.productIdAuthored());
    if (context.parentName === "Upgrade") context.report(say.propertyInUpgrade());
    const innerText = context.dialect === "v3" ? context.text.trim() : "";
    if (Value !== undefined && innerText !== "") context.report(illegalWithInnerText("Property", "Value"));
    const value = Value ?? innerText;
    // Windows Installer shows its errors in the dialog that this names.
    if (id === "ErrorDialog" && value !== "") context.reference("Dialog", value);

    const signatures = compileSearches(context, id);
    if (ComplianceCheck && signatures.length === 0) context.report(say.complianceWithoutSearch());
    if (signatures.length > 0 && !isPublic) context.report(say.searchPropertyCase(id));
    for (const Signature_ of signatures) {
      if (ComplianceCheck) context.addRow("CCPSearch", { Signature_ });
      context.addRow("AppSearch", { Property: id, Signature_ });
    }

    const flagged = Admin || Secure || Hidden;
    if (value === "" && signatures.length === 0 && !flagged) context.report(say.uselessProperty(id));
    else addProperty(context, Id, value);
    if (Secure && !isPublic) context.report(say.securePropertyCase("Property", "Id", id));
    if (flagged) context.addRow("WixProperty", { Property_: id, Admin, Hidden, Secure });
    if (SuppressModularization) {
      context.report(say.sharedModuleProperty(id));
      context.addRow("WixSuppressModularization", { WixSuppressModularization: id });
    }
  },
});

/**
 * Properties and references to them.
 * @example <PropertyRef Id="SERVER" />
 */
export const PROPERTY_ELEMENTS: readonly ElementDeclaration[] = [
  property,
  referenceElement("PropertyRef", "Property", [...SECTION_PARENTS, "UI"]),
];
