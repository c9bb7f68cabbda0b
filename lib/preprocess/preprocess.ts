import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseSoFar } from "../xml/parse.ts";
import type { XmlElement, XmlNode } from "../xml/tree.ts";
import { hookFailed, noRootLeft } from "./messages.ts";
import type { PreprocessOptions, PreprocessStep, Source } from "./options.ts";
import { preprocessorRules } from "./rules.ts";
import { Scope } from "./scope.ts";
import { Walk } from "./walk.ts";

export type {
  Branch,
  Change,
  PreprocessOptions,
  PreprocessStep,
  Skipped,
  Source,
  Variable,
  Variables,
} from "./options.ts";

function finish(nodes: readonly XmlNode[], scope: Scope): XmlElement {
  const roots = nodes.filter((node) => node.kind === "element");
  if (roots.length !== 1) throw new Failure(noRootLeft(roots.length), roots[0]?.place);
  let [root] = roots;
  for (const extension of scope.options.extensions ?? []) {
    root = scope.call(root.place, (why) => hookFailed("finish", why), (context) => {
      const result = extension.finish?.(root, context) ?? root;
      if (result.kind !== "element") throw new TypeError("it returned something other than an element.");
      return result;
    });
  }
  return root;
}

/** Stands for the tree of a source that has given nothing. */
function nothingFrom(file: string): XmlElement {
  return {
    kind: "element",
    name: "",
    namespace: "",
    attributes: [],
    children: [],
    place: wholeFile(file),
    broken: true,
  };
}

/** Preprocesses a source one instruction at a time. After an error, the tree says which of its parts are unsound. */
export function* preprocessSteps(
  { file, text }: Source,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
): Generator<PreprocessStep, XmlElement> {
  const keepsWhiteSpace = (namespace: string): boolean => preprocessorRules(namespace, options.wix).keepsWhiteSpace;
  const document = diagnostics.attempt(() =>
    parseSoFar(text ?? readTextFile(options.host, file, diagnostics), file, { keepsWhiteSpace })
  );
  if (document === undefined) return nothingFrom(file);
  const namespace = document.nodes.find((node) => node.kind === "element")?.namespace ?? "";
  const scope = new Scope(preprocessorRules(namespace, options.wix), options, diagnostics);
  const nodes = yield* new Walk(document, namespace, scope, diagnostics).run();
  if (scope.errorCount === 0) {
    return diagnostics.attempt(() => finish(nodes, scope), wholeFile(file)) ?? nothingFrom(file);
  }
  // An extension would have turned the tree into the one that the compiler is meant to see.
  const isUnfinished = options.extensions?.some((extension) => extension.finish !== undefined);
  return (isUnfinished ? undefined : nodes.find((node) => node.kind === "element")) ?? nothingFrom(file);
}

/** Runs steps to their end. */
export function drain<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A source's tree, with every instruction carried out and every variable replaced. */
export function preprocess(
  source: Source,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
): XmlElement {
  return drain(preprocessSteps(source, options, diagnostics));
}
