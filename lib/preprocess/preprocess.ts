import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument } from "../xml/parse.ts";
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

/** Preprocesses a source one instruction at a time. The result is undefined after an error. */
export function* preprocessSteps(
  { file, text }: Source,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
): Generator<PreprocessStep, XmlElement | undefined> {
  if (text === undefined) options.onRead?.(file);
  const keepsWhiteSpace = (namespace: string): boolean => preprocessorRules(namespace, options.wix).keepsWhiteSpace;
  const document = diagnostics.attempt(() =>
    parseDocument(text ?? readTextFile(file, diagnostics), file, { keepsWhiteSpace })
  );
  if (document === undefined) return undefined;
  const namespace = document.nodes.find((node) => node.kind === "element")?.namespace ?? "";
  const scope = new Scope(preprocessorRules(namespace, options.wix), options, diagnostics);
  const nodes = yield* new Walk(document, namespace, scope, diagnostics).run();
  return nodes && diagnostics.attempt(() => finish(nodes, scope), wholeFile(file));
}

/** Runs steps to their end. */
export function drain<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A source's tree, with every instruction carried out and every variable replaced. Undefined after an error. */
export function preprocess(
  source: Source,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
): XmlElement | undefined {
  return drain(preprocessSteps(source, options, diagnostics));
}
