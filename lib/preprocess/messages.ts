import { advice, error, warning } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/** Keeps a message readable when the text that it quotes is huge. */
function quoted(text: string): string {
  const trimmed = text.trim();
  return `'${trimmed.length > 200 ? `${trimmed.slice(0, 200)}...` : trimmed}'`;
}

// Variables and functions

export const invalidVariable = error(149, (text: string, cure: string) => ({
  text: `${quoted(text)} is not a well-formed preprocessor variable.`,
  cure,
}));

export const undefinedVariable = error(150, (name: string, cure: string) => ({
  text: `The preprocessor variable ${quoted(`$(${name})`)} is not defined.`,
  cure,
}));

export const invalidFunction = error(234, (text: string) => ({
  text: `${quoted(text)} is not a well-formed preprocessor function.`,
  cure: "Write $(prefix.Name(arguments)), or $$( for the characters themselves.",
}));

export const undefinedFunction = error(235, (call: string) => ({
  text: `No preprocessor function or variable answers to ${quoted(`$(${call})`)}.`,
  cure: "The one built-in function is $(fun.AutoVersion(1.0)); others come from -ext. Variables do not nest.",
}));

export const autoVersionNeedsBase = error(379, () => ({
  text: "AutoVersion was given no version to start from.",
  cure: "Give the first two parts: $(fun.AutoVersion(1.0)).",
}));

export const deprecatedPlatform = warning(1034, () => ({
  text: "$(sys.PLATFORM) is deprecated.",
  cure: "Use $(sys.BUILDARCH), which has the same value.",
}));

export const redefined = warning(1118, (name: string, value: string, previous: string, place?: Place) => ({
  text: `The variable '${name}' is set to ${quoted(value)}, but ${place ? "it" : "the command line"} already ` +
    `${place ? "holds" : "gave it"} ${quoted(previous)}.`,
  cure: `For a default, put the define inside <?ifndef ${name}?>. To replace the value, <?undef ${name}?> first.`,
  related: place && [{ text: "The earlier definition", place }],
  about: { value: name },
}));

// Instructions

export const wrongIncludeRoot = error(48, (name: string) => ({
  text: `The root element of an included file is <${name}>.`,
  cure: "Put what is to be included inside <Include>. A whole <Wix> source goes on the command line instead.",
}));

export const includeNotFound = error(103, (name: string, folders: readonly string[]) => ({
  text: `The included file ${quoted(name)} was not found.`,
  cure: folders.length === 0 ? "Check the path." : `Looked in: ${folders.join(", ")}. Add a folder with -I.`,
  about: { value: name },
}));

export const unmatched = error(146, (target: string, opener: string) => ({
  text: `This <?${target}?> belongs to no <?${opener}?>.`,
  cure: opener === "if"
    ? "The order is <?if?>, any <?elseif?>, at most one <?else?>, then <?endif?>, all in one file or loop."
    : "A <?foreach?> and its <?endforeach?> stand in the same element.",
}));

export const unterminated = error(147, (text: string, place: Place) => ({
  text: `${quoted(text)} on line ${place.line} has no <?endif?>.`,
  cure: "End it in the same file, and in the same loop.",
  related: [{ text: "It starts here", place }],
}));

export const unbalancedTags = error(147, () => ({
  text: "An <?if?> keeps one tag of an element and leaves out the other.",
  cure: "Put the start tag and the end tag under the same condition.",
}));

export const illegalDefine = error(151, () => ({
  text: "This <?define?> names no variable.",
  cure: 'Write <?define Name = "value" ?>.',
}));

export const cannotUndefine = error(153, (name: string) => ({
  text: `The variable ${quoted(name)} cannot be undefined, because it is not defined.`,
  cure: "Put the <?undef?> inside <?ifdef?>.",
  about: { value: name },
}));

export const illegalForeach = error(154, (body: string) => ({
  text: `${quoted(body)} is not a loop.`,
  cure: "Write <?foreach Name in a;b;c ?>.",
}));

export const expectedEndforeach = error(156, () => ({
  text: "This <?foreach?> has no <?endforeach?>.",
  cure: "End it inside the same element.",
}));

export const authoredError = error(250, (text: string) => text);
export const authoredWarning = warning(1096, (text: string) => text);

export const invalidPragma = error(334, (body: string) => ({
  text: `${quoted(body)} is not a well-formed pragma.`,
  cure: "Write <?pragma prefix.name arguments ?>.",
}));

export const unknownPragma = warning(1125, (name: string) => ({
  text: `No extension knows the pragma ${quoted(name)}.`,
  cure: "Load its extension with -ext, or remove it.",
  about: { value: name },
}));

export const includedTooDeeply = error(385, (limit: number) => ({
  text: `Includes are nested more than ${limit} deep.`,
  cure: "Look for a file that includes itself, directly or through others.",
}));

export const noRootLeft = error(104, (count: number) => ({
  text: `After preprocessing, the source has ${count} root elements.`,
  cure: "Keep one <Wix> element outside every <?if?>. A file included before it may only hold instructions.",
}));

// Expressions

export const invalidSubExpression = error(145, (rest: string, expression: string, cure: string) => ({
  text: `In ${quoted(expression)}, ${quoted(rest)} follows a complete test.`,
  cure,
  about: { value: rest.trim() },
}));

export const unmatchedQuotes = error(158, (expression: string) => ({
  text: `The quotes in ${quoted(expression)} do not pair up.`,
  cure: "Put a straight double quote on each side of the whole value.",
}));

export const unmatchedParenthesis = error(159, (expression: string) => ({
  text: `A parenthesis in ${quoted(expression)} has no partner, or stands inside a bare word.`,
  cure: "Pair them up, and put quotes around text that holds parentheses or variables.",
}));

export const unexpectedLiteral = error(161, (word: string, expression: string) => ({
  text: `In ${quoted(expression)}, ${quoted(word)} is compared with nothing.`,
  cure: 'Compare it, as in $(var.Name) = "value", or test for a variable with <?ifdef Name?>.',
  about: { value: word },
}));

export const notAnInteger = error(162, (value: string, expression: string) => ({
  text: `In ${quoted(expression)}, ${quoted(value)} is not a 32-bit integer.`,
  cure: "<, <=, > and >= compare whole numbers only. Compare text with =, != or ~=.",
  about: { value },
}));

export const emptyExpression = error(164, (expression: string) => ({
  text: expression.trim() === "" ? "The condition is empty." : `A part of ${quoted(expression)} is empty.`,
  cure: 'Write a test, such as $(var.Name) = "value".',
}));

// Extensions

export const duplicatePrefix = error(127, (prefix: string) => ({
  text: `The preprocessor prefix '${prefix}' is claimed twice.`,
  cure: "Load only one of the extensions. var, env, sys, fun, loc and wix are built in.",
}));

export const functionFailed = error(236, (call: string, why: string) => `The function '${call}' failed: ${why}`);
export const variableFailed = error(237, (name: string, why: string) => `Reading '${name}' failed: ${why}`);
export const pragmaFailed = error(333, (name: string, why: string) => `The pragma '${name}' failed: ${why}`);
export const hookFailed = error(9110, (hook: string, why: string) => `An extension's '${hook}' failed: ${why}`);

// Limits

export const tooMuchGrowth = error(9111, (limit: number, unit: string) => ({
  text: `Variables, loops and includes grow this source by more than ${limit.toLocaleString("en")} ${unit}.`,
  cure: "Look for a define built from itself, loops inside loops, or a file included again and again.",
}));

export const valueTooLong = error(9112, (limit: number) => ({
  text: `Variables put more than ${limit.toLocaleString("en")} characters into this value.`,
  cure: "Look for defines that each repeat the one before.",
}));

export const tooManyParentheses = error(9113, (limit: number) => ({
  text: `Parentheses are nested more than ${limit} deep.`,
  cure: "Split the expression.",
}));

// Traps: WiX's meaning is kept, and it is rarely what was meant.

export const typographicQuotes = advice(9120, (target: string) => ({
  text: `This <?${target}?> has typographic quotes, which count as part of the text.`,
  cure: 'Replace them with straight quotes (").',
}));

export const referenceAsName = advice(9121, (target: string, name: string, alwaysUndefined: boolean) => ({
  text: alwaysUndefined
    ? `<?${target}?> takes a name, so '$(${name})' never counts as defined here.`
    : `<?${target}?> takes a name. '$(${name})' is read as one, but WiX 3 never finds it defined.`,
  cure: `Write <?${target} ${name.replace(/^var\./, "")}?>.`,
}));

export const alwaysTrue = advice(9122, (reference: string, value: string, testsValue: boolean) => ({
  text: testsValue
    ? `${reference} alone is true although its value is '${value}': only 0, false, no and an empty value are false.`
    : `${reference} alone only tests that the variable exists, so it is true although its value is '${value}'.`,
  cure: `Compare it: ${reference} != "${value}".`,
  about: { value: reference },
}));

export const notTakesTheRest = advice(9123, (expression: string) => ({
  text: `WiX groups what follows a 'not' in ${quoted(expression)}, and gets another answer than left to right.`,
  cure: "Add parentheses to say which you mean.",
}));

export const singleQuotes = advice(9124, (word: string) => ({
  text: `Single quotes do not quote in a condition: they are compared as part of ${word}.`,
  cure: "Use double quotes.",
  about: { value: word },
}));

export const unknownInstruction = advice(9125, (target: string, cure: string | undefined) => ({
  text: `<?${target}?> is not a preprocessor instruction, and does nothing.`,
  cure,
  about: { value: target },
}));

export const quotesKeptInList = advice(9126, () => ({
  text: "In a WiX 3 source, the quotes around a foreach list become part of its first and last values.",
  cure: "Remove the quotes.",
}));

export const textInLoop = advice(9127, () => ({
  text: "Text directly inside a <?foreach?> is left out, as WiX leaves it out.",
  cure: "Build the text in a variable with <?define?>, and use that after the loop.",
}));

export const oddDefineName = advice(9128, (name: string) => ({
  text: `This defines a variable whose name is ${quoted(name)}, with no value.`,
  cure: 'Write <?define Name = "value" ?>, or <?define Name = "" ?> for an empty one.',
}));

export const conditionIgnored = advice(9129, (body: string) => ({
  text: `<?else?> takes no condition, so ${quoted(body)} is not tested.`,
  cure: "Write <?elseif ...?> as one word.",
  about: { value: body.trim() },
}));
