import {
  type AttributeValues,
  COMPONENT,
  customKind,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  flagBits,
  integer,
  mapped,
  required,
  requiredIn,
  scopeKey,
  standardErrors,
  symbolId,
  text,
  type XmlNode,
  yesNo,
} from "../../../mod.ts";
import { distinctSymbol } from "../../native/attributes.ts";
import { EXTENSION_RULES } from "../../native/rules.ts";
import { namespaces, useUtilAction } from "../subject.ts";
import { attributeUnused, documentNotDeletable, editDoesNothing } from "./messages.ts";
import { XML_CONFIG_FLAGS, XML_CONFIGS } from "./tables.ts";

const { Node: NODES, Action: ACTIONS, On: TIMES, switches } = XML_CONFIG_FLAGS;

/** What an XmlConfig must have to do anything by itself. */
const STEERING = ["Action", "Node", "On"] as const;

/** How many XmlConfig elements are around this one. */
const DEPTH = scopeKey<number>("XmlConfig depth");

const ATTRIBUTES = {
  Id: requiredIn("v3", symbolId),
  File: required(text),
  ElementPath: text,
  ElementId: text,
  VerifyPath: text,
  Action: mapped(ACTIONS),
  Node: mapped(NODES),
  On: mapped(TIMES),
  Name: text,
  Value: text,
  Sequence: integer(1, 32767),
  PreserveModifiedDate: yesNo,
} as const;

type Attributes = AttributeValues<typeof ATTRIBUTES>;

/** WiX 3 counts the text of nested elements as their parent's too. */
function allText(node: XmlNode): string {
  return node.kind === "element" ? node.children.map(allText).join("") : node.kind === "text" ? node.text : "";
}

function checkAttributes(attributes: Attributes, context: ElementContext, depth: number): void {
  const { ElementId, ElementPath, PreserveModifiedDate } = attributes;
  const steering = STEERING.filter((name) => attributes[name] !== undefined);
  if (depth > 1) context.report(standardErrors.unknownChild("XmlConfig", "XmlConfig", "Move it up one level."));
  for (const name of depth > 0 ? steering : []) {
    context.report(standardErrors.notInside("XmlConfig", name, "XmlConfig"));
  }
  if (ElementId === undefined) {
    if (ElementPath === undefined) {
      context.report(standardErrors.missingOneOf("XmlConfig", ["ElementId", "ElementPath"]));
    }
    return;
  }
  if (ElementPath !== undefined) context.report(standardErrors.conflicts("XmlConfig", "ElementId", "ElementPath"));
  if (PreserveModifiedDate || (depth === 0 && steering.length > 0)) {
    context.report(standardErrors.conflictsWithAny("XmlConfig", "ElementId", [...STEERING, "PreserveModifiedDate"]));
  }
}

/** WiX builds all of these, and its action then passes over them. */
function advise(attributes: Attributes, context: ElementContext): void {
  const { ElementId, ElementPath = "", VerifyPath, Action, Node } = attributes;
  const lacking = STEERING.filter((name) => attributes[name] === undefined);
  if (lacking.length === STEERING.length) {
    // WiX 3 also takes the other element's Id from ElementPath.
    const namesRow = !EXTENSION_RULES[context.wix].xmlConfigHasElementId && /^[\w.]+$/.test(ElementPath);
    if (ElementId !== undefined || namesRow) return;
    const cure = "Give it Action, Node and On, or the ElementId of the XmlConfig whose element gets this attribute.";
    context.report(editDoesNothing("ElementId and no Action", cure));
  } else if (lacking.length > 0) {
    context.report(editDoesNothing(lacking.join(" and no "), "Give it Action, Node and On."));
  } else if (Node === NODES.value) {
    if (VerifyPath !== undefined) context.report(attributeUnused("XmlConfig", "VerifyPath", 'with Node="value"'));
  } else if (Action === ACTIONS.delete && Node === NODES.document) {
    context.report(documentNotDeletable());
  } else if (Action === ACTIONS.delete && VerifyPath === undefined) {
    context.report(editDoesNothing("VerifyPath", "Add a VerifyPath that finds the element to delete."));
  }
}

/**
 * @example
 * <util:XmlConfig Id="AddLogging" File="[INSTALLFOLDER]app.config" On="install" Action="create"
 *   Node="element" ElementPath="/configuration" Name="logging" VerifyPath="/configuration/logging" />
 */
export const xmlConfig: ElementDeclaration = element({
  name: "XmlConfig",
  namespaces,
  summary: "Adds or deletes an element, a value or a piece of XML in a file, on install or on uninstall.",
  parents: ["Component", "XmlConfig"],
  text: "v3",
  overlooksText: true,
  attributes: ATTRIBUTES,
  compile(attributes, context): void {
    const { Id, File, ElementId, ElementPath, VerifyPath, Action = 0, Node = 0, On = 0, Name, Sequence } = attributes;
    const depth = context.inherited(DEPTH) ?? 0;
    context.provide(DEPTH, depth + 1);
    checkAttributes(attributes, context, depth);
    const innerText = context.dialect === "v3" && allText(context.node).trim() || undefined;
    if (innerText && attributes.Value !== undefined) {
      context.report(standardErrors.conflictsWithText("XmlConfig", "Value"));
    }
    if (!context.failed) advise(attributes, context);

    const Component_ = enclosing(context, COMPONENT).id;
    const Value = attributes.Value ?? innerText;
    const Flags = Action | Node | On | flagBits(attributes, switches);
    const more = [VerifyPath, Name, Value, `${Flags}`, `${Sequence}`];
    const { id, access } = Id ?? distinctSymbol(context, "uxc", [Component_, File, ElementId, ElementPath], more);
    const target = EXTENSION_RULES[context.wix].xmlConfigHasElementId
      ? { ElementId, ElementPath }
      : { ElementPath: ElementId ?? ElementPath };
    const row = { XmlConfig: id, File, ...target, VerifyPath, Name, Value, Flags, Component_, Sequence };
    XML_CONFIGS.add(context, row, access);
    if (ElementId) context.reference(customKind(XML_CONFIGS.inObjects[context.dialect].name), ElementId);
    useUtilAction(context, "SchedXmlConfig");
  },
});
