import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  flagBits,
  integer,
  mapped,
  required,
  requiredIn,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../../mod.ts";
import { distinctSymbol } from "../../native/attributes.ts";
import { namespaces, useUtilAction } from "../subject.ts";
import { attributeUnused } from "./messages.ts";
import { XML_FILE_FLAGS, XML_FILES } from "./tables.ts";

const { createElement, deleteValue } = XML_FILE_FLAGS.Action;

/**
 * @example
 * <util:XmlFile File="[INSTALLFOLDER]app.config" Action="setValue"
 *   ElementPath="/configuration/server" Name="port" Value="[PORT]" />
 */
export const xmlFile: ElementDeclaration = element({
  name: "XmlFile",
  namespaces,
  summary: "Sets or deletes a value, or adds an element, in an XML file, and takes it out again on uninstall.",
  parents: ["Component"],
  attributes: {
    Id: requiredIn("v3", symbolId),
    File: required(text),
    ElementPath: required(text),
    Action: mapped(XML_FILE_FLAGS.Action),
    Name: text,
    Value: text,
    Sequence: integer(1, 32767),
    SelectionLanguage: mapped(XML_FILE_FLAGS.SelectionLanguage),
    Permanent: yesNo,
    PreserveModifiedDate: yesNo,
  },
  compile(attributes, context): void {
    const { Id, File, ElementPath, Action, Name, Value, Sequence, SelectionLanguage = 0 } = attributes;
    if (Action === undefined && context.dialect === "v3" && !context.failed) {
      context.report(standardErrors.againstSchema("XmlFile needs the attribute 'Action'.", 'Add Action="setValue".'));
    }
    if (Action === createElement && Name === undefined && !context.isStandIn("Action")) {
      context.report(standardErrors.needs("XmlFile", "Action", "Name"));
    }
    if (Action === deleteValue && Value !== undefined) {
      context.report(attributeUnused("XmlFile", "Value", "where a value is deleted"));
    }
    const Component_ = enclosing(context, COMPONENT).id;
    const Flags = (Action ?? 0) | SelectionLanguage | flagBits(attributes, XML_FILE_FLAGS.switches);
    const { id, access } = Id ??
      distinctSymbol(context, "uxf", [Component_, File, ElementPath, Name], [Value, `${Flags}`, `${Sequence}`]);
    XML_FILES.add(context, { XmlFile: id, File, ElementPath, Name, Value, Flags, Component_, Sequence }, access);
    useUtilAction(context, "SchedXmlFile");
  },
});
