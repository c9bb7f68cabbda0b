// Wraps a user's extension so that its hooks throw nothing but a Failure, and return only what their types promise.
// The built-in extensions run bare: a fault in one of them is wick's own.

import type { PreprocessorExtension } from "../preprocess/extension.ts";
import type { ActionContext } from "../simulate/action-effect.ts";
import { Culprit, RESULT } from "./blame.ts";
import type { AmendableTables, Extension } from "./extension.ts";
import { guardAttribute, guardElement } from "./guard-elements.ts";
import {
  ANYTHING,
  arrayOf,
  checked,
  IMMEDIATE,
  optional,
  orNothing,
  type Shape,
  TEXT,
  withCheckedCalls,
} from "./shape.ts";
import {
  BYTES,
  DECOMPILED_ELEMENTS,
  LIBRARY_SOURCES,
  LOCALIZATIONS,
  MESSAGE,
  REPORT,
  rowsBesides,
  sectionsAfter,
  XML_ELEMENT,
} from "./shapes.ts";

function guardPreprocessor(hooks: PreprocessorExtension, culprit: Culprit): PreprocessorExtension {
  function attempt<Result>(shape: Shape, work: () => Result): Result {
    try {
      return checked(work(), shape, RESULT);
    } catch (thrown) {
      throw culprit.explanation(thrown);
    }
  }
  const answer = optional(TEXT);
  return {
    prefixes: hooks.prefixes,
    variable: (...args) => attempt(answer, () => hooks.variable?.(...args)),
    function: (...args) => attempt(answer, () => hooks.function?.(...args)),
    pragma: (...args) => attempt(answer, () => hooks.pragma?.(...args)),
    foreach: (...args) => attempt(optional(arrayOf(IMMEDIATE)), () => hooks.foreach?.(...args) ?? undefined),
    finish: (...args) => attempt(optional(XML_ELEMENT), () => hooks.finish?.(...args) ?? undefined),
  };
}

/** The extension as the driver may trust it. `file` is its module, if it was named by a path. */
export function guard(extension: Extension, file?: string): Extension {
  const { name, preprocessor, elements, attributes, library, prepare } = extension;
  const culprit = new Culprit(name, file);

  async function attempt<Result>(hook: string, shape: Shape, work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return checked(await work(), shape, RESULT);
    } catch (thrown) {
      throw culprit.failure(`'${hook}'`, thrown);
    }
  }

  const guarded: Extension = {
    name,
    preprocessor: preprocessor ? guardPreprocessor(preprocessor, culprit) : undefined,
    elements: (elements || []).map((declaration) => guardElement(declaration, culprit)),
    attributes: (attributes || []).map((declaration) => guardAttribute(declaration, culprit)),
    localizations: (cultures, target) =>
      attempt("localizations", LOCALIZATIONS, async () => await extension.localizations?.(cultures, target) ?? []),
    file: (file) => attempt("file", optional(BYTES), () => extension.file?.(file)),
    amend(tables, context): Promise<void> {
      const checkedTables: AmendableTables = {
        rows: tables.rows,
        replace(table, rows): void {
          const before = new Set(tables.rows(checked(table, TEXT, "replace's table")));
          tables.replace(table, checked(rows, rowsBesides(before), "replace's rows"));
        },
      };
      const checkedContext = withCheckedCalls(context, { report: REPORT });
      return attempt("amend", ANYTHING, () => extension.amend?.(checkedTables, checkedContext));
    },
    check: (database, reporter) =>
      attempt("check", ANYTHING, () => extension.check?.(database, withCheckedCalls(reporter, { report: REPORT }))),
    decompile: (context) =>
      attempt("decompile", DECOMPILED_ELEMENTS, async () => await extension.decompile?.(context) ?? []),
    simulate: Object.fromEntries(
      Object.entries(extension.simulate || {}).map(([entry, effect]) => [entry, (context: ActionContext): void => {
        try {
          checked(effect(context), IMMEDIATE, RESULT);
        } catch (thrown) {
          throw culprit.failure(`the effect of ${entry}`, thrown);
        }
      }]),
    ),
    explainMissing(kind, id) {
      try {
        return checked(extension.explainMissing?.(kind, id), orNothing(MESSAGE), RESULT) || undefined;
      } catch (thrown) {
        throw culprit.failure("'explainMissing'", thrown);
      }
    },
  };
  // The driver saves work if no extension has these two.
  if (library) {
    guarded.library = (target) =>
      attempt("library", LIBRARY_SOURCES, async () => await library.call(extension, target) ?? []);
  }
  if (prepare) {
    guarded.prepare = (sections, target) =>
      attempt("prepare", sectionsAfter(sections), () => prepare.call(extension, sections, target));
  }
  return guarded;
}
