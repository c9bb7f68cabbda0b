import * as say from "../compile/framework/messages.ts";
import { onlyGenericRead } from "../compile/system/messages.ts";
import { about, type Message } from "../diagnostics/message.ts";

/** WiX's errors for the rules that a declaration cannot state. Each points at the attribute that it names. */
export interface StandardErrors {
  /** Error 4: the element has no such attribute, as in some versions of WiX. */
  unknownAttribute(element: string, attribute: string, cure: string): Message;
  /** Error 5: the element takes no such child, as in some versions of WiX. */
  unknownChild(element: string, child: string, cure: string): Message;
  /** Error 44: one of the attributes is needed. */
  missingOneOf(element: string, attributes: readonly string[]): Message;
  /** Error 63: the child element is needed. */
  missingChild(element: string, child: string): Message;
  /** Error 10: the attribute is needed here. */
  missing(element: string, attribute: string): Message;
  /** Error 274: the attribute is needed, except inside that parent. */
  missingOutside(element: string, attribute: string, parent: string): Message;
  /** Error 287: either the attribute or the child element is needed. */
  missingOrChild(element: string, attribute: string, child: string): Message;
  /** Error 21: the attribute cannot have this value. */
  illegalValue(element: string, attribute: string, value: string, cure: string): Message;
  /** Error 27: the value is not a file name. */
  notAFileName(element: string, attribute: string, value: string): Message;
  /** Error 35: the attribute cannot be used with `other`, or with that value of it. */
  conflicts(element: string, attribute: string, other: string, otherValue?: string): Message;
  /** Error 36: the attribute cannot be used with any of `others`. */
  conflictsWithAny(element: string, attribute: string, others: readonly string[]): Message;
  /** Error 68: the attribute cannot be used with inner text. */
  conflictsWithText(element: string, attribute: string): Message;
  /** Error 37: the attribute can only be used with `other`. */
  needs(element: string, attribute: string, other: string): Message;
  /** Error 38: the attribute can only have this value if `other` is set. */
  valueNeeds(element: string, attribute: string, value: string, other: string): Message;
  /** Error 62: the attribute cannot be used inside this parent. */
  notInside(element: string, attribute: string, parent: string): Message;
  /** Error 67: `GenericRead` is the only right, and a table cannot hold its number. */
  onlyGenericRead(): Message;
  /** Error 107: anything else that WiX v3 leaves to its schema. */
  againstSchema(text: string, cure: string): Message;
}

function aboutName(attribute: string, message: Message): Message {
  return about({ attribute, isName: true }, message);
}

/** The errors that WiX's own elements give, for an extension's elements to give too. */
export const standardErrors: StandardErrors = {
  unknownAttribute: (element, attribute, cure) => say.unexpectedAttribute(element, attribute, cure),
  unknownChild: (element, child, cure) => say.unexpectedElement(element, child, cure),
  missingOneOf: (element, attributes) => say.expectedAttributes(element, attributes),
  missingChild: (element, child) => say.expectedElement(element, child),
  missing: (element, attribute) => say.expectedAttribute(element, attribute),
  missingOutside: (element, attribute, parent) => say.expectedOutside(element, attribute, parent),
  missingOrChild: (element, attribute, child) => say.expectedAttributeOrElement(element, attribute, child),
  illegalValue: (element, attribute, value, cure) =>
    about({ attribute }, say.illegalValue(element, attribute, value, [], cure)),
  notAFileName: (element, attribute, value) => about({ attribute }, say.illegalLongName(element, attribute, value)),
  conflicts: (element, attribute, other, otherValue) =>
    aboutName(attribute, say.illegalWithAttribute(element, attribute, other, otherValue)),
  conflictsWithAny: (element, attribute, others) => say.illegalWithAttributes(element, attribute, others),
  conflictsWithText: (element, attribute) => say.illegalWithInnerText(element, attribute),
  needs: (element, attribute, other) => aboutName(attribute, say.illegalWithoutAttributes(element, attribute, [other])),
  valueNeeds: (element, attribute, value, other) =>
    about({ attribute }, say.illegalValueWithoutAttribute(element, attribute, value, other)),
  notInside: (element, attribute, parent) => aboutName(attribute, say.illegalWhenNested(element, attribute, parent)),
  onlyGenericRead: () => aboutName("GenericRead", onlyGenericRead()),
  againstSchema: (text, cure) => say.schemaViolation(text, cure),
};
