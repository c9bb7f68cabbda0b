import { evaluate } from "../condition/evaluate.ts";
import { factsFrom } from "../condition/facts.ts";
import { formatText as format } from "../condition/formatted.ts";
import { parseCondition } from "../condition/parse.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { evaluateExpression } from "../preprocess/snippets.ts";
import { DISK } from "../system/disk.ts";

/**
 * Values by name, spelt as in a condition: `INSTALLDIR` is a property, `%PATH` an environment variable,
 * and `&Server` a feature's state.
 */
export type Values = Readonly<Record<string, string>>;

/**
 * Evaluates a Windows Installer condition. A blank one gives undefined, and bad syntax throws a {@linkcode Failure}.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { evaluateCondition } from "../mod.ts";
 *
 * assertEquals(evaluateCondition("NOT Installed AND &Server = 3", { "&Server": "3" }), true);
 * assertEquals(evaluateCondition('"100" < "21"'), true);
 * ```
 */
export function evaluateCondition(condition: string, values: Values = {}): boolean | undefined {
  const { tree, fault } = parseCondition(condition);
  if (fault !== undefined) throw new Failure(fault.message);
  return tree && evaluate(tree, factsFrom(Object.entries(values)));
}

/**
 * Fills in formatted text as Windows Installer does.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { formatText } from "../mod.ts";
 *
 * assertEquals(formatText("[INSTALLDIR]app.exe{ [ARGS]}", { INSTALLDIR: "C:\\App\\" }), "C:\\App\\app.exe");
 * ```
 */
export function formatText(text: string, values: Values = {}): string {
  return format(text, factsFrom(Object.entries(values)));
}

/**
 * Evaluates the expression of an `<?if ?>`. Bad syntax or an undefined variable throws a {@linkcode Failure}.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { evaluatePreprocessorCondition } from "../mod.ts";
 *
 * assertEquals(evaluatePreprocessorCondition("$(Sku) ~= ENT and $(Build) > 9", { Sku: "Ent", Build: "10" }), true);
 * ```
 */
export function evaluatePreprocessorCondition(expression: string, defines: Values = {}): boolean {
  const diagnostics = new Diagnostics();
  const result = evaluateExpression(expression, { host: DISK, defines }, diagnostics);
  const problem = diagnostics.all.find(({ level }) => level === "error");
  if (problem !== undefined) throw new Failure(problem);
  return result === true;
}
