// What the preprocessor and the XML reader of v4 take otherwise than those of v3.

import type { Piece, Tag } from "../../xml/markup.ts";
import { instructionOf, nodesIn, withSpaceKept } from "../edit.ts";
import { behaviourChanges } from "../messages.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";

const EXPRESSION_TOKEN = /"[^"]*"|\$\((?:[^()]|\([^()]*\))*\)|[<>!~=]+|[()]|[^\s"$<>!~=()]+/g;
const FALSE_IN_V4 = /^(0|false|no|)$/i;

/** In v3 a variable alone is true whatever its value. Compared with itself, it still is. */
function keepLoneVariablesTrue(conversion: Conversion, node: Piece): void {
  const { target, body } = instructionOf(node);
  const tokens = [...body.matchAll(EXPRESSION_TOKEN)];
  const isOperator = (at: number): boolean => /^[<>!~=]/.test(tokens[at]?.[0] ?? "");
  const lone = tokens.filter(([token], at) => {
    if (!token.startsWith("$(") || isOperator(at - 1) || isOperator(at + 1)) return false;
    const values = conversion.sources.variables.valuesOf(token);
    return values.length === 0 || values.some((value) => FALSE_IN_V4.test(value));
  });
  if (lone.length === 0) return;
  const compared = lone.reduceRight(
    (text, { 0: token, index }) => `${text.slice(0, index)}${token} = ${text.slice(index)}`,
    body,
  );
  node.raw = `<?${target} ${compared}?>`;
}

function convertInstruction(conversion: Conversion, node: Piece): void {
  const { target, body } = instructionOf(node);
  if (target === "if" || target === "elseif") keepLoneVariablesTrue(conversion, node);
  else if (/^ifn?def$/.test(target) && /^\$\(.*\)\s*$/s.test(body)) {
    const outcome = target === "ifdef" ? "false" : "true";
    node.raw = `<?if "${body.trim().slice(2, -1)}" ${target === "ifdef" ? "=" : "!="} "" ?>`;
    const what = `In v3 <?${target} ${body.trim()}?> is always ${outcome}, so it became a condition that is too.`;
    conversion.report(
      node,
      behaviourChanges(what, `To test the variable, write <?${target} ${body.trim().slice(2, -1)}?>.`),
    );
  } else if (target === "foreach" && /\sin\s+".*"\s*$/s.test(body)) {
    conversion.mark(
      node,
      "v3 keeps the quotes around this list, and v4 removes them",
      "Check the first and last item.",
    );
  }
}

/** v3 keeps the tabs and line ends in an attribute of a source. */
function keepSpaces(tag: Tag): void {
  for (const attribute of tag.attributes) {
    if (/[\t\r\n]/.test(attribute.raw) && !kindOf(tag).startsWith("wxl:")) attribute.raw = withSpaceKept(attribute.raw);
  }
}

function withoutDollarLoc(raw: string): string {
  return raw.replace(/\$\$|\$\(loc\./g, (found) => found === "$$" ? found : "!(loc.");
}

export function convertPreprocessing(conversion: Conversion): void {
  for (const node of conversion.sources.files.flatMap(({ whole }) => nodesIn(whole))) {
    if (node.kind === "element") {
      keepSpaces(node);
      for (const attribute of node.attributes) attribute.raw = withoutDollarLoc(attribute.raw);
    } else if (node.kind !== "comment") {
      node.raw = withoutDollarLoc(node.raw);
      if (node.kind === "instruction") convertInstruction(conversion, node);
    }
  }
}
