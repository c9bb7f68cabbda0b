import { advice, error, warning } from "../../diagnostics/message.ts";

export const tooManySearches = error(55, (element: string) => ({
  text: `${element} can contain only one search.`,
  cure: "Give each further search a parent of its own.",
}));
export const searchRequired = error(57, (element: string) => ({
  text: `${element} contains no search.`,
  cure: "Add one, such as a DirectorySearch.",
}));
export const severalSignatures = error(58, (first: string, other: string) => ({
  text: `The searches of a ComplianceCheck must end on one Id, but these end on '${first}' and '${other}'.`,
  cure: "Give each its own ComplianceCheck.",
}));
export const illegalDate = error(88, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a date and time.`,
  cure: "Write it like 2024-12-31T23:59:00.",
}));
export const twoParents = error(106, (id: string, written: string, enclosing: string) => ({
  text: `The DirectorySearchRef '${id}' names the parent '${written}' and also stands in '${enclosing}'.`,
  cure: "Remove the Parent attribute.",
  about: { attribute: "Parent", isName: true },
}));
export const idWithDepth = error(303, (id: string, parent: string) => ({
  text: `The FileSearch '${id}' has an Id of its own, so the Depth of '${parent}' would not apply to it.`,
  cure: "Remove the FileSearch's Id, or make it the same as its parent's.",
  about: { attribute: "Id" },
}));
export const ownIdRequired = error(313, (parent: string) => ({
  text: `'${parent}' has AssignToProperty="yes", so the FileSearch in it needs an Id of its own.`,
  cure: "Give the FileSearch an Id that differs from its parent's.",
  about: { attribute: "Id" },
}));

export const twoSearchNames = warning(1043, (attribute: string) => ({
  text: "This FileSearch has both a short and a long name, and Windows Installer may then miss the file.",
  cure: "Give only Name.",
  about: { attribute, isName: true },
}));

export const dateOutOfRange = advice(9402, (attribute: string, value: string) => ({
  text: `FileSearch/@${attribute} is '${value}', but the package can hold only the years 1980 to 2043.`,
  cure: "Choose a date in that range, or remove the attribute.",
}));
export const referenceSetsNothing = advice(9403, (element: string) => ({
  text: `A ${element} that contains a FileSearchRef does not set its own property.`,
  cure: "Nest a FileSearch, unless the result is meant for the property that defines the referenced one.",
}));
