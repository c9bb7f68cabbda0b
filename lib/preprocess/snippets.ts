// Pieces of source on their own, as typed at a prompt. They follow the later WiX's rules, which accept both spellings.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { parseDocument } from "../xml/parse.ts";
import { attributeValue, type XmlElement, type XmlNode } from "../xml/tree.ts";
import { expand } from "./expand.ts";
import { evaluate } from "./expression.ts";
import type { PreprocessOptions, PreprocessStep, Skipped } from "./options.ts";
import { preprocessorRules } from "./rules.ts";
import { Scope } from "./scope.ts";
import { Walk } from "./walk.ts";

const TYPED: Place = { file: "<input>", line: 1, column: 1 };

function snippetScope(options: PreprocessOptions, diagnostics: Diagnostics): Scope {
  return new Scope(preprocessorRules("", options.wix), options, diagnostics);
}

/** A text with its `$(...)` replaced. Undefined after an error. */
export function expandText(
  text: string,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
  place: Place = TYPED,
): string | undefined {
  return diagnostics.attempt(() => expand(text, snippetScope(options, diagnostics), place), place);
}

/** The truth of what an `<?if?>` holds. Undefined after an error. */
export function evaluateExpression(
  expression: string,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
  place: Place = TYPED,
): boolean | undefined {
  return diagnostics.attempt(() => evaluate(expression, snippetScope(options, diagnostics), place), place);
}

/** Preprocesses any run of elements, text and instructions. Prefixes such as `util:` need no declaration. */
export function* snippetSteps(
  text: string,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
  file: string = TYPED.file,
): Generator<PreprocessStep, readonly XmlNode[] | undefined> {
  const prefixes = Array.from(text.matchAll(/[<\s](\w+):\w/g), ([, prefix]) => prefix);
  const namespaces = Object.fromEntries(prefixes.map((name) => [name, `http://wixtoolset.org/schemas/v4/wxs/${name}`]));
  const body = text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/./g, " "));
  const document = diagnostics.attempt(() => parseDocument(body, file, { fragment: true, namespaces }));
  if (document === undefined) return undefined;
  const scope = snippetScope(options, diagnostics);
  const nodes = yield* new Walk(document, "", scope, diagnostics).run();
  return scope.errorCount > 0 ? undefined : nodes;
}

/** Among what `onSkip` gathered, each element with this Id, with the branch that left it out. */
export function findSkipped(skipped: readonly Skipped[], id: string): Skipped[] {
  // An Id may start with an access modifier.
  return skippedWhere(skipped, (element) => attributeValue(element, "Id")?.split(" ").at(-1) === id);
}

/** Among what `onSkip` gathered, each element that fits, with the branch that left it out. */
export function skippedWhere(skipped: readonly Skipped[], fits: (element: XmlElement) => boolean): Skipped[] {
  const found = new Map<XmlElement, Skipped>();
  const search = (element: XmlElement, { branch }: Skipped): void => {
    if (fits(element)) found.set(element, { element, branch });
    for (const child of element.children) if (child.kind === "element") search(child, { element: child, branch });
  };
  for (const outer of skipped) search(outer.element, outer);
  return [...found.values()];
}
