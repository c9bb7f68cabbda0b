import { advice, error, warning } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/** Keeps a message readable when the text that it quotes is huge. */
function quoted(text: string): string {
  const trimmed = text.trim();
  return `'${trimmed.length > 200 ? `${trimmed.slice(0, 200)}...` : trimmed}'`;
}

// Variables and functions

/**
 * A `$(` is not closed, or has no name in it.
 * @cure Write `$(var.Name)`, or `$$(` for the characters themselves.
 * @example <Property Id="EDITION" Value="$(var.Edition" />
 */
export const invalidVariable = error(149, (text: string, cure: string) => ({
  text: `${quoted(text)} is not a well-formed preprocessor variable.`,
  cure,
}));

/**
 * No `<?define?>` before this place and no `-d` gives the variable a value. Letter case counts.
 * @cure Pass `-d Name=value`, or define it with `<?define?>`. For `$(env.Name)`, set the environment variable.
 * @example <Property Id="EDITION" Value="$(var.Edition)" />
 */
export const undefinedVariable = error(150, (name: string, cure: string) => ({
  text: `The preprocessor variable ${quoted(`$(${name})`)} is not defined.`,
  cure,
}));

/**
 * Something after `$(` has parentheses like a call, and is not one.
 * @example <Property Id="BUILD" Value="$(fun.AutoVersion(1.0" />
 */
export const invalidFunction = error(234, (text: string) => ({
  text: `${quoted(text)} is not a well-formed preprocessor function.`,
  cure: "Write $(prefix.Name(arguments)), or $$( for the characters themselves.",
}));

/**
 * The source calls a preprocessor function that neither wick nor a loaded extension has.
 * @example <Property Id="BUILT" Value="$(fun.Today())" />
 */
export const undefinedFunction = error(235, (call: string) => ({
  text: `No preprocessor function or variable answers to ${quoted(`$(${call})`)}.`,
  cure: "The one built-in function is $(fun.AutoVersion(1.0)); others come from -ext. Variables do not nest.",
}));

/**
 * `AutoVersion` makes the last two parts of a version from the time, and needs the first two.
 * @example <Property Id="BUILD" Value="$(fun.AutoVersion())" />
 */
export const autoVersionNeedsBase = error(379, () => ({
  text: "AutoVersion was given no version to start from.",
  cure: "Give the first two parts: $(fun.AutoVersion(1.0)).",
}));

/**
 * `$(sys.PLATFORM)` is the old name for the processor that the build is for.
 * @example <Property Id="ARCH" Value="$(sys.PLATFORM)" />
 */
export const deprecatedPlatform = warning(1034, () => ({
  text: "$(sys.PLATFORM) is deprecated.",
  cure: "Use $(sys.BUILDARCH), which has the same value.",
}));

/**
 * A `<?define?>` replaces a value that the variable already has, perhaps one from the command line.
 * @cure For a default, put the define inside `<?ifndef?>`. To replace the value, use `<?undef?>` first.
 * @example
 * <?define Edition = "Home" ?>
 * <?define Edition = "Pro" ?>
 */
export const redefined = warning(1118, (name: string, value: string, previous: string, place?: Place) => ({
  text: `The variable '${name}' is set to ${quoted(value)}, but ${place ? "it" : "the command line"} already ` +
    `${place ? "holds" : "gave it"} ${quoted(previous)}.`,
  cure: `For a default, put the define inside <?ifndef ${name}?>. To replace the value, <?undef ${name}?> first.`,
  related: place && [{ text: "The earlier definition", place }],
  about: { value: name },
}));

// Instructions

/**
 * `<?include?>` inserts the children of an `Include` element, and the file has another root.
 * @example <?include parts.wxi ?>
 * @file parts.wxi <Fragment />
 */
export const wrongIncludeRoot = error(48, (name: string) => ({
  text: `The root element of an included file is <${name}>.`,
  cure: "Put what is to be included inside <Include>. A whole <Wix> source goes on the command line instead.",
}));

/**
 * The file is neither beside the source that includes it nor in a folder given with `-I`.
 * @cure Correct the path, or add its folder with `-I`.
 * @example <?include settings.wxi ?>
 */
export const includeNotFound = error(103, (name: string, folders: readonly string[]) => ({
  text: `The included file ${quoted(name)} was not found.`,
  cure: folders.length === 0 ? "Check the path." : `Looked in: ${folders.join(", ")}. Add a folder with -I.`,
  about: { value: name },
}));

/**
 * An instruction continues or ends a block that is not open.
 * @cure Write `<?if?>`, any `<?elseif?>`, at most one `<?else?>` and `<?endif?>` in that order, in one file. A loop
 * ends in the element where it starts.
 * @example
 * <Property Id="MODE" Value="full" />
 * <?endif?>
 */
export const unmatched = error(146, (target: string, opener: string) => ({
  text: `This <?${target}?> belongs to no <?${opener}?>.`,
  cure: opener === "if"
    ? "The order is <?if?>, any <?elseif?>, at most one <?else?>, then <?endif?>, all in one file or loop."
    : "A <?foreach?> and its <?endforeach?> stand in the same element.",
}));

/**
 * A conditional block is still open at the end of its file or loop.
 * @example
 * <?ifndef Edition ?>
 * <Property Id="MODE" Value="full" />
 */
export const unterminated = error(147, (text: string, place: Place) => ({
  text: `${quoted(text)} on line ${place.line} has no <?endif?>.`,
  cure: "End it in the same file, and in the same loop.",
  related: [{ text: "It starts here", place }],
}));

/**
 * The preprocessor keeps or drops whole elements, and this block ends between the tags of one.
 * @example
 * <?ifdef Docs ?>
 * <Feature Id="Docs">
 * <?endif?>
 * </Feature>
 */
export const unbalancedTags = error(147, () => ({
  text: "An <?if?> keeps one tag of an element and leaves out the other.",
  cure: "Put the start tag and the end tag under the same condition.",
}));

/**
 * A `<?define?>` is empty, or has only a prefix where its name should be.
 * @example <?define ?>
 */
export const illegalDefine = error(151, () => ({
  text: "This <?define?> names no variable.",
  cure: 'Write <?define Name = "value" ?>.',
}));

/**
 * `<?undef?>` names a variable that has no value at this point.
 * @example <?undef Edition ?>
 */
export const cannotUndefine = error(153, (name: string) => ({
  text: `The variable ${quoted(name)} cannot be undefined, because it is not defined.`,
  cure: "Put the <?undef?> inside <?ifdef?>.",
  about: { value: name },
}));

/**
 * A `<?foreach?>` lacks the word `in` between its variable and its list.
 * @example
 * <?foreach Name one;two ?>
 * <?endforeach?>
 */
export const illegalForeach = error(154, (body: string) => ({
  text: `${quoted(body)} is not a loop.`,
  cure: "Write <?foreach Name in a;b;c ?>.",
}));

/**
 * A loop is still open at the end of the element that it started in.
 * @example
 * <?foreach Name in ONE;TWO ?>
 * <Property Id="$(var.Name)" Value="1" />
 */
export const expectedEndforeach = error(156, () => ({
  text: "This <?foreach?> has no <?endforeach?>.",
  cure: "End it inside the same element.",
}));

/**
 * The source stops the build itself, with `<?error?>`. The text is its author's.
 * @cure Do what the text asks. The condition around the instruction shows what was missing.
 * @example
 * <?ifndef Version ?>
 * <?error Pass -d Version=1.2.3 to the build. ?>
 * <?endif?>
 */
export const authoredError = error(250, (text: string) => text);
/**
 * The source or an extension gives a warning of its own. The text is its author's.
 * @cure Do what the text asks, or remove the `<?warning?>`.
 * @example <?warning This is a trial build. ?>
 */
export const authoredWarning = warning(1096, (text: string) => text);

/**
 * A pragma is addressed to an extension by a prefix and a name, and this one lacks either.
 * @example <?pragma once ?>
 */
export const invalidPragma = error(334, (body: string) => ({
  text: `${quoted(body)} is not a well-formed pragma.`,
  cure: "Write <?pragma prefix.name arguments ?>.",
}));

/**
 * No loaded extension has the prefix that the pragma is addressed to, so it does nothing.
 * @example <?pragma acme.stamp ?>
 */
export const unknownPragma = warning(1125, (name: string) => ({
  text: `No extension knows the pragma ${quoted(name)}.`,
  cure: "Load its extension with -ext, or remove it.",
  about: { value: name },
}));

/**
 * The chain of included files does not end.
 * @example <?include parts.wxi ?>
 * @file parts.wxi
 * <Include>
 *   <?include parts.wxi ?>
 * </Include>
 */
export const includedTooDeeply = error(385, (limit: number) => ({
  text: `Includes are nested more than ${limit} deep.`,
  cure: "Look for a file that includes itself, directly or through others.",
}));

/**
 * A condition drops the root element, or an include puts further elements beside it.
 * @example
 * <?ifdef Edition ?>
 * <Wix />
 * <?endif?>
 */
export const noRootLeft = error(104, (count: number) => ({
  text: `After preprocessing, the source has ${count} root elements.`,
  cure: "Keep one <Wix> element outside every <?if?>. A file included before it may only hold instructions.",
}));

// Expressions

/**
 * A preprocessor condition goes on after a whole test, without `and` or `or`.
 * @cure Join tests with `and` or `or`, and quote a value that has spaces. A v3 source compares with a single `=`.
 * @example
 * <?if $(sys.BUILDARCH) = x64 arm64 ?>
 * <?endif?>
 */
export const invalidSubExpression = error(145, (rest: string, expression: string, cure: string) => ({
  text: `In ${quoted(expression)}, ${quoted(rest)} follows a complete test.`,
  cure,
  about: { value: rest.trim() },
}));

/**
 * A quoted value in a preprocessor instruction is not closed.
 * @example
 * <?if $(sys.BUILDARCH) = "x64 ?>
 * <?endif?>
 */
export const unmatchedQuotes = error(158, (expression: string) => ({
  text: `The quotes in ${quoted(expression)} do not pair up.`,
  cure: "Put a straight double quote on each side of the whole value.",
}));

/**
 * A parenthesis in a preprocessor condition is not closed, or was never opened.
 * @example
 * <?if ($(sys.BUILDARCH) = x64 ?>
 * <?endif?>
 */
export const unmatchedParenthesis = error(159, (expression: string) => ({
  text: `A parenthesis in ${quoted(expression)} has no partner, or stands inside a bare word.`,
  cure: "Pair them up, and put quotes around text that holds parentheses or variables.",
}));

/**
 * A bare word in a preprocessor condition is text, and not the variable of that name.
 * @example
 * <?if Debug ?>
 * <?endif?>
 */
export const unexpectedLiteral = error(161, (word: string, expression: string) => ({
  text: `In ${quoted(expression)}, ${quoted(word)} is compared with nothing.`,
  cure: 'Compare it, as in $(var.Name) = "value", or test for a variable with <?ifdef Name?>.',
  about: { value: word },
}));

/**
 * The preprocessor orders only whole numbers, and one side is something else, such as a version.
 * @example
 * <?if "1.10" > "1.9" ?>
 * <?endif?>
 */
export const notAnInteger = error(162, (value: string, expression: string) => ({
  text: `In ${quoted(expression)}, ${quoted(value)} is not a 32-bit integer.`,
  cure: "<, <=, > and >= compare whole numbers only. Compare text with =, != or ~=.",
  about: { value },
}));

/**
 * A preprocessor condition, or a side of its `and` or `or`, has no test.
 * @example
 * <?if ?>
 * <?endif?>
 */
export const emptyExpression = error(164, (expression: string) => ({
  text: expression.trim() === "" ? "The condition is empty." : `A part of ${quoted(expression)} is empty.`,
  cure: 'Write a test, such as $(var.Name) = "value".',
}));

// Extensions

/**
 * A preprocessor prefix belongs to one extension, and two claim this one, or one claims a built-in prefix.
 * @example <Package />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   preprocessor: { prefixes: ["env"] },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const duplicatePrefix = error(127, (prefix: string) => ({
  text: `The preprocessor prefix '${prefix}' is claimed twice.`,
  cure: "Load only one of the extensions. var, env, sys, fun, loc and wix are built in.",
}));

/**
 * An extension's preprocessor function threw an error. The message ends with the extension's own words.
 * @cure Check the arguments, or mend the extension.
 * @example <Property Id="RELEASE" Value="$(acme.Release(1))" />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   preprocessor: { prefixes: ["acme"], function() { throw new Error("No release is set."); } },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const functionFailed = error(236, (call: string, why: string) => `The function '${call}' failed: ${why}`);
/**
 * An extension threw an error when it was asked for a variable. The message ends with the extension's own words.
 * @cure Give the extension what it needs, or mend it.
 * @example <Property Id="RELEASE" Value="$(acme.Release)" />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   preprocessor: { prefixes: ["acme"], variable() { throw new Error("No release is set."); } },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const variableFailed = error(237, (name: string, why: string) => `Reading '${name}' failed: ${why}`);
/**
 * An extension threw an error while it handled a pragma. The message ends with the extension's own words.
 * @cure Check the pragma's arguments, or mend the extension.
 * @example <?pragma acme.stamp ?>
 * @file acme.js
 * export default {
 *   name: "acme",
 *   preprocessor: { prefixes: ["acme"], pragma() { throw new Error("No release is set."); } },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const pragmaFailed = error(333, (name: string, why: string) => `The pragma '${name}' failed: ${why}`);
/**
 * An extension threw an error while it supplied a loop's values, or while it went over the finished document.
 * @cure Mend the extension. The message ends with its own words.
 * @example <Package />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   preprocessor: { prefixes: ["acme"], finish() { throw new Error("No release is set."); } },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const hookFailed = error(9110, (hook: string, why: string) => `An extension's '${hook}' failed: ${why}`);

// Limits

/**
 * The preprocessor stops a source that keeps growing, before it takes all memory.
 * @example Five nested loops each run over a list of 100 values.
 */
export const tooMuchGrowth = error(9111, (limit: number, unit: string) => ({
  text: `Variables, loops and includes grow this source by more than ${limit.toLocaleString("en")} ${unit}.`,
  cure: "Look for a define built from itself, loops inside loops, or a file included again and again.",
}));

/**
 * The preprocessor stops a single value that keeps growing, before it takes all memory.
 * @example Each of 40 variables is defined as the one before it, twice over.
 */
export const valueTooLong = error(9112, (limit: number) => ({
  text: `Variables put more than ${limit.toLocaleString("en")} characters into this value.`,
  cure: "Look for defines that each repeat the one before.",
}));

/**
 * The preprocessor limits how deep parentheses nest, so that no input can exhaust it.
 * @example A generated `<?if?>` opens thousands of parentheses before it closes one.
 */
export const tooManyParentheses = error(9113, (limit: number) => ({
  text: `Parentheses are nested more than ${limit} deep.`,
  cure: "Split the expression.",
}));

// Traps: WiX's meaning is kept, and it is rarely what was meant.

/**
 * A word processor or a web page has curled the quotes, so they end up in the value.
 * @example <?define Edition = “Pro” ?>
 */
export const typographicQuotes = advice(9120, (target: string) => ({
  text: `This <?${target}?> has typographic quotes, which count as part of the text.`,
  cure: 'Replace them with straight quotes (").',
}));

/**
 * `<?ifdef?>` and `<?ifndef?>` take the name of a variable, and not its value.
 * @cure Write the bare name, as in `<?ifdef Edition ?>`.
 * @example
 * <?ifdef $(var.Edition) ?>
 * <?endif?>
 */
export const referenceAsName = advice(9121, (target: string, name: string, alwaysUndefined: boolean) => ({
  text: alwaysUndefined
    ? `<?${target}?> takes a name, so '$(${name})' never counts as defined here.`
    : `<?${target}?> takes a name. '$(${name})' is read as one, but WiX 3 never finds it defined.`,
  cure: `Write <?${target} ${name.replace(/^var\./, "")}?>.`,
}));

/**
 * A variable stands alone in a condition, with a value that reads as false and counts as true.
 * @cure Compare the variable with a value.
 * @example v3
 * <?define Docs = "no" ?>
 * <?if $(var.Docs) ?>
 * <?endif?>
 */
export const alwaysTrue = advice(9122, (reference: string, value: string, testsValue: boolean) => ({
  text: testsValue
    ? `${reference} alone is true although its value is '${value}': only 0, false, no and an empty value are false.`
    : `${reference} alone only tests that the variable exists, so it is true although its value is '${value}'.`,
  cure: `Compare it: ${reference} != "${value}".`,
  about: { value: reference },
}));

/**
 * In WiX's preprocessor a `not` changes how the tests after it are grouped, and here that changes the result.
 * @example
 * <?if 1 = 2 and not 1 = 2 or 1 = 1 ?>
 * <?endif?>
 */
export const notTakesTheRest = advice(9123, (expression: string) => ({
  text: `WiX groups what follows a 'not' in ${quoted(expression)}, and gets another answer than left to right.`,
  cure: "Add parentheses to say which you mean.",
}));

/**
 * The preprocessor knows only double quotes, so this value is compared with its quotes on.
 * @example
 * <?if $(sys.BUILDARCH) = 'x64' ?>
 * <?endif?>
 */
export const singleQuotes = advice(9124, (word: string) => ({
  text: `Single quotes do not quote in a condition: they are compared as part of ${word}.`,
  cure: "Use double quotes.",
  about: { value: word },
}));

/**
 * XML allows any instruction, and WiX passes over those that it does not know. This is probably a misspelt one.
 * @cure Correct the instruction's name, or remove it.
 * @example <?defin Edition = "Pro" ?>
 */
export const unknownInstruction = advice(9125, (target: string, cure: string | undefined) => ({
  text: `<?${target}?> is not a preprocessor instruction, and does nothing.`,
  cure,
  about: { value: target },
}));

/**
 * WiX 3 splits a loop's list at its semicolons without taking off the quotes.
 * @example v3
 * <?foreach Name in "one;two" ?>
 * <?endforeach?>
 */
export const quotesKeptInList = advice(9126, () => ({
  text: "In a WiX 3 source, the quotes around a foreach list become part of its first and last values.",
  cure: "Remove the quotes.",
}));

/**
 * A loop repeats elements and instructions, and drops bare text.
 * @example v3
 * <Property Id="HOSTS" Value="none">
 *   <?foreach Host in alpha;beta ?>$(var.Host)
 *   <?endforeach?></Property>
 */
export const textInLoop = advice(9127, () => ({
  text: "Text directly inside a <?foreach?> is left out, as WiX leaves it out.",
  cure: "Build the text in a variable with <?define?>, and use that after the loop.",
}));

/**
 * A `<?define?>` has no usable equals sign, so all its text is taken for the name.
 * @example <?define Edition "Pro" ?>
 */
export const oddDefineName = advice(9128, (name: string) => ({
  text: `This defines a variable whose name is ${quoted(name)}, with no value.`,
  cure: 'Write <?define Name = "value" ?>, or <?define Name = "" ?> for an empty one.',
}));

/**
 * `<?else if?>` is read as a plain `<?else?>`, so its branch is taken whatever the condition.
 * @example
 * <?ifdef Pro ?>
 * <?else if $(sys.BUILDARCH) = x64 ?>
 * <?endif?>
 */
export const conditionIgnored = advice(9129, (body: string) => ({
  text: `<?else?> takes no condition, so ${quoted(body)} is not tested.`,
  cure: "Write <?elseif ...?> as one word.",
  about: { value: body.trim() },
}));
