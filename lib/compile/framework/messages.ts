import { advice, error, type Message, warning } from "../../diagnostics/message.ts";
import type { SourcePart } from "../../diagnostics/span.ts";

// Messages that any element can give. `element` and `attribute` are local names.

/** `'a', 'b' or 'c'` */
export function quotedList(words: readonly string[], joiner = "or"): string {
  const quoted = words.map((word) => `'${word}'`);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} ${joiner} ${quoted.at(-1)}`;
}

/** The start of a text that may be long. */
export function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}

/** The first piece of an attribute's value that `fault` matches, or else all of it. */
export function firstMatch(attribute: string, value: string, fault: RegExp): SourcePart {
  const match = fault.exec(value);
  return match === null ? { attribute } : { attribute, value, start: match.index, end: match.index + match[0].length };
}

export const unexpectedAttribute = error(4, (element: string, attribute: string, cure?: string) => ({
  text: `${element} has no attribute '${attribute}'.`,
  cure,
  about: { attribute, isName: true },
}));
export const unexpectedElement = error(5, (parent: string, child: string, cure?: string) => ({
  text: `${parent} cannot contain the element '${child}'.`,
  cure,
}));
export const emptyAttribute = error(6, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} is empty.`,
  cure: "Give it a value, or leave the attribute out.",
}));
export const illegalInteger = error(8, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a 32-bit whole number.`,
  cure: "Write decimal digits, with a sign if you need one.",
}));
export const illegalGuid = error(9, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a GUID.`,
  cure: "Write 32 hexadecimal digits in groups of 8-4-4-4-12. Braces are optional.",
  about: { attribute },
}));
export const expectedAttribute = error(10, (element: string, attribute: string, because?: string, is?: string) => ({
  text: `${element} needs the attribute '${attribute}'${
    because === undefined ? "" : ` when '${because}' is ${is === undefined ? "set" : `'${is}'`}`
  }.`,
  cure: `Add ${attribute}="...".`,
  about: because === undefined ? undefined : { attribute: because, isName: is === undefined },
}));
export const noLegalValue = error(10, (element: string, attribute: string) => ({
  text: `That leaves ${element} without the attribute '${attribute}', which it needs.`,
}));
export const illegalIdentifier = error(14, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not an identifier.`,
  cure: "Use only A-Z, a-z, digits, underscores and dots, and start with a letter or an underscore.",
  about: firstMatch(attribute, value, /^[^A-Za-z_]|[^\w.]/),
}));
export const illegalYesNo = error(15, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}'.`,
  cure: "Write 'yes' or 'no'.",
}));
export const illegalWhenAdvertised = error(19, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} cannot be used when the element is advertised.`,
  cure: 'Remove the attribute, or set Advertise="no".',
  about: { attribute, isName: true },
}));
export const conditionExpected = error(20, (element: string) => ({
  text: `${element} has no condition.`,
  cure: "Write the condition as the element's inner text.",
}));
export const illegalValue = error(
  21,
  (element: string, attribute: string, value: string, legal: readonly string[], suggestion?: string) => ({
    text: `${element}/@${attribute} cannot be '${value}'.`,
    cure: suggestion ?? `Write ${quotedList(legal)}.`,
    about: { attribute, value },
  }),
);
export const illegalShortName = error(26, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not an 8.3 name.`,
  cure:
    'Use up to 8 characters, then at most a dot and 3 more, with no space and none of \\ ? | > < : / * " + , ; = [ ].',
}));
export const illegalLongName = error(27, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a file name.`,
  cure: 'Use up to 259 characters, not all dots, and none of \\ ? | > < : / * ".',
  about: { attribute, value },
}));
export const illegalWithAttribute = error(35, (element: string, attribute: string, other: string, is?: string) => ({
  text: `${element}/@${attribute} cannot be used ${
    is === undefined ? `with '${other}'` : `when '${other}' is '${is}'`
  }.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
export const illegalWithAttributes = error(36, (element: string, attribute: string, others: readonly string[]) => ({
  text: `${element}/@${attribute} cannot be used with ${quotedList(others)}.`,
  cure: "Keep only one of them.",
  about: { attribute, isName: true },
}));
export const illegalWithoutAttributes = error(37, (element: string, attribute: string, others: readonly string[]) => ({
  text: `${element}/@${attribute} can only be used with ${quotedList(others)}.`,
  cure: `Add what is missing, or remove '${attribute}'.`,
  about: { attribute, isName: true },
}));
export const illegalValueWithoutAttribute = error(
  38,
  (element: string, attribute: string, value: string, other: string, is?: string) => ({
    text: `${element}/@${attribute} can only be '${value}' when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: `Set '${other}', or change '${attribute}'.`,
    about: { attribute },
  }),
);
export const reservedInteger = error(39, (value: number) => ({
  text: `The number ${value} is reserved to stand for "no value".`,
  cure: "Use a number from -2147483646 up.",
}));
export const exampleGuid = error(40, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} still holds the placeholder '${value}'.`,
  cure: "Put a new GUID there, for example one from uuidgen.",
}));
export const tooManyChildren = error(41, (element: string, child: string) => ({
  text: `${element} can contain only one ${child}.`,
  cure: "Remove the others.",
}));
export const expectedAttributes = error(44, (element: string, attributes: readonly string[]) => ({
  text: `${element} needs one of the attributes ${quotedList(attributes)}.`,
  cure: "Add one of them.",
}));
export const expectedAttributesWith = error(
  45,
  (element: string, attributes: readonly string[], other: string, is?: string) => ({
    text: `${element} needs ${quotedList(attributes)} when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: `Add what is missing, or remove '${other}'.`,
    about: { attribute: other, isName: is === undefined },
  }),
);
export const expectedAttributesWithout = error(46, (element: string, attributes: readonly string[], other: string) => ({
  text: `${element} needs ${quotedList(attributes)} when it has no '${other}'.`,
  cure: "Add one of them.",
}));
export const invalidRoot = error(48, (name: string) => ({
  text: `The root element is '${name}', but that of a source file is 'Wix'.`,
  cure: name === "Include" ? "Bring this file in with <?include?>, and leave it off the command line." : undefined,
}));
export const expectedHereOrInParent = error(49, (element: string, attribute: string, parent: string) => ({
  text: `${element} needs the attribute '${attribute}', on itself or on the ${parent} around it.`,
  cure: `Add ${attribute}="...".`,
}));
export const illegalExceptOn = error(56, (element: string, attribute: string, allowed: string) => ({
  text: `${element} cannot have '${attribute}': only ${allowed} can.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
export const illegalWhenNested = error(62, (element: string, attribute: string, parent: string) => ({
  text: `${element}/@${attribute} cannot be used inside ${parent}.`,
  cure: `Remove the attribute, or move the element out of the ${parent}.`,
  about: { attribute, isName: true },
}));
export const expectedElement = error(63, (element: string, ...children: string[]) => ({
  text: `${element} needs a child element ${quotedList(children)}.`,
  cure: "Add one.",
}));
export const illegalYesNoDefault = error(65, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}'.`,
  cure: "Write 'yes', 'no' or 'default'.",
}));
export const illegalInModule = error(66, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} cannot be used in a merge module.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
export const illegalWithInnerText = error(68, (element: string, attribute: string) => ({
  text: `${element} has both the attribute '${attribute}' and inner text.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
export const valueNotSupported = error(73, (element: string, attribute: string, value: string) => ({
  text: `Windows Installer does not support '${value}' for ${element}/@${attribute}.`,
  cure: "Choose another value.",
}));
export const lowerCaseGuid = error(87, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' has lower-case letters, which -pedantic refuses.`,
  cure: "Write the GUID in upper case.",
}));
export const schemaViolation = error(107, (text: string, cure?: string) => ({ text, cure }));
export const illegalVersion = error(108, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a version.`,
  cure: "Write up to four numbers from 0 to 65534 with dots between them, such as 1.2.3.",
}));
export const illegalLong = error(122, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a whole number.`,
  cure: "Write decimal digits, with a sign if you need one.",
}));
export const outOfRange = error(123, (element: string, attribute: string, value: number, min: number, max: number) => ({
  text: `${element}/@${attribute} is ${value}, which is out of range.`,
  cure: `Use a number from ${min} to ${max}.`,
  about: { attribute },
}));
export const illegalParentAttribute = error(155, (parent: string, attribute: string, child: string) => ({
  text: `${parent}/@${attribute} cannot be used when it contains ${child}.`,
  cure: "Remove the attribute or the child.",
  about: { attribute, isName: true },
}));
export const illegalValueWithAttribute = error(
  193,
  (element: string, attribute: string, value: string, other: string, is?: string) => ({
    text: `${element}/@${attribute} cannot be '${value}' when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: "Change one of the two.",
    about: { attribute },
  }),
);
export const wrongNamespace = error(199, (namespace: string, v3: string, v4: string) => ({
  text: namespace === "" ? "The Wix element has no namespace." : `'${namespace}' is not a namespace of WiX sources.`,
  cure: `Write xmlns="${v4}" for WiX v4 and later, or xmlns="${v3}" for WiX v3.`,
  about: { attribute: "xmlns" },
}));
export const unhandledElement = error(200, (parent: string, child: string, namespace: string) => ({
  text: `${parent} contains '${child}' from the namespace '${namespace}', which no loaded extension handles.`,
  cure: "Check the namespace, and load its extension with -ext.",
}));
export const unhandledAttribute = error(201, (element: string, attribute: string, namespace: string) => ({
  text: `${element} has '${attribute}' from the namespace '${namespace}', in which no loaded extension has attributes.`,
  cure: "Load its extension with -ext, or remove the attribute or its prefix.",
}));
export const unsupportedExtensionAttribute = error(202, (element: string, attribute: string) => ({
  text: `${element} takes no attributes from other namespaces, but has '${attribute}'.`,
  cure: "Remove the attribute or its prefix.",
}));
export const unsupportedExtensionElement = error(203, (parent: string, child: string) => ({
  text: `${parent} takes no elements from other namespaces, but contains '${child}'.`,
  cure: "Move the element, or check its namespace.",
}));
export const unexpectedWithValue = error(255, (element: string, child: string, attribute: string, is: string) => ({
  text: `${element} can contain ${child} only when '${attribute}' is '${is}'.`,
  cure: "Change the attribute, or remove the child.",
  about: { attribute },
}));
export const expectedOutside = error(274, (element: string, attribute: string, parent: string) => ({
  text: `${element} needs the attribute '${attribute}' unless it is inside ${parent}.`,
  cure: `Add ${attribute}="...".`,
}));
export const formattedIdentifier = error(275, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', but takes an identifier and not formatted text.`,
  cure: "Remove the square brackets.",
}));
export const illegalCodepage = error(276, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a code page.`,
  cure: "Write a number such as 1252, or a name such as windows-1252.",
}));
export const expectedParentAttribute = error(285, (element: string, attribute: string, parent: string) => ({
  text: `${element}/@${attribute} can only be used inside ${parent}.`,
  cure: "Move the element, or remove the attribute.",
  about: { attribute, isName: true },
}));
export const expectedAttributeOrElement = error(287, (element: string, attribute: string, child: string) => ({
  text: `${element} needs the attribute '${attribute}' or a child element ${child}.`,
  cure: "Add one of the two.",
}));
export const parentAttributeRequired = error(331, (parent: string, attribute: string, child: string) => ({
  text: `${parent} needs the attribute '${attribute}' when it contains ${child}.`,
  cure: `Add ${attribute}="..." to the ${parent}.`,
}));
export const illegalRelativeName = error(346, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a relative path.`,
  cure: 'Use up to 259 characters and none of ? | > < : * ", and do not start with a separator.',
}));
export const illegalInnerText = error(400, (element: string, text: string) => ({
  text: `${element} has the inner text '${shortened(text)}', which WiX v4 and later do not take.`,
  cure: "Move the text to an attribute: usually Condition or Value.",
  about: { value: text },
}));

export const longIdentifier = warning(1026, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' is longer than the 72 characters that an identifier should have.`,
  cure: "Shorten it.",
}));
export const ambiguousName = warning(1044, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' looks like a short name that Windows may give to another file.`,
  cure: "Avoid '~' and a digit after the sixth character.",
}));
export const deprecatedAttribute = warning(1054, (element: string, attribute: string, instead?: string) => ({
  text: `${element}/@${attribute} is deprecated.`,
  cure: instead === undefined ? "Remove it." : `Use '${instead}'.`,
  about: { attribute, isName: true },
}));
export const questionMarksGuid = warning(1090, (element: string, attribute: string) => ({
  text: `Question marks in ${element}/@${attribute} are a deprecated way to ask for a new GUID.`,
  cure: "Write '*'.",
}));
export const deprecatedValue = warning(1111, (element: string, attribute: string, value: string, instead: string) => ({
  text: `The value '${value}' of ${element}/@${attribute} is deprecated.`,
  cure: `Write '${instead}'.`,
}));

export const notSupported = error(9300, (what: string, reason: string) => ({
  text: `${what} is not supported.`,
  cure: reason,
}));
export const skippedElement = advice(9304, (element: string, reason: string) => ({
  text: `${element} is left out, with everything inside it.`,
  cure: reason,
}));
export const ignoredText = advice(9301, (element: string, text: string) => ({
  text: `The text '${shortened(text)}' inside ${element} has no meaning, and is left out.`,
  cure: "Remove it, or make it a comment.",
  about: { value: text },
}));
/** WiX's number, but `-wx` leaves it alone: wick has built such sources with that flag. */
export const normalizedPath = advice(1152, (element: string, attribute: string, value: string, path: string) => ({
  text: `${element}/@${attribute} '${value}' is read as '${path}', as Windows would spell it.`,
  cure: path === "" ? "Remove the attribute." : `Write '${path}'. Ids and GUIDs stay the same.`,
}));
export const ignoredAttribute = advice(9258, (element: string, attribute: string) => ({
  text: `${element} has no attribute '${attribute}'. As in WiX, it is ignored.`,
  cure: "Remove it, or move it to the child element that it is meant for.",
  about: { attribute, isName: true },
}));
export const ignoredElement = advice(9259, (parent: string, child: string) => ({
  text: `${parent} takes no child elements. As in WiX, '${child}' is left out, with everything inside it.`,
  cure: `Move it out of the ${parent}, or remove it.`,
}));
export const ignoredId = advice(9250, (element: string, attribute: string, value: string) => ({
  text:
    `${element}/@${attribute} '${value}' is ignored, as in WiX, because the word before the space is no access modifier.`,
  cure: "Remove the attribute to keep the package as it is, or write an identifier without a space.",
}));

/** An error about a value, with the cure for one that is a variable where none is filled in. */
export function withoutBinderVariables(message: Message): Message {
  const cure = "This attribute is read before !(...) variables are filled in. Write the value, or use $(var.Name).";
  return { ...message, cure };
}
