// The last look at converted sources: whatever v4 does not have is marked, so that nothing passes in silence.

import type { ElementDeclaration } from "../../compile/framework/element.ts";
import { ELEMENTS } from "../../compile/elements.ts";
import { parentsIn } from "../../compile/framework/vocabulary.ts";
import { childTags, isContent, type Tag } from "../../xml/markup.ts";
import { get, localNameOf } from "../edit.ts";
import { onlyNamespaceConverted } from "../messages.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf, namespaceOf } from "./namespaces.ts";

/** What the declarations say of an element in v4, wherever it stands. */
interface CurrentVocabulary {
  declarationsOf(tag: Tag): ElementDeclaration[];
  takesId(tag: Tag): boolean;
}

export function vocabularyOf({ guidance }: Conversion): CurrentVocabulary {
  const current = [...ELEMENTS, ...guidance.extensions.flatMap(({ elements = [] }) => elements)]
    .filter((each) => parentsIn(each, "v4").length > 0 && (each.refusal === undefined || each.skipped));
  const byName = Map.groupBy(current, ({ name }) => name);
  const declarationsOf = (tag: Tag): ElementDeclaration[] =>
    (byName.get(localNameOf(tag)) ?? []).filter(({ namespaces }) =>
      namespaces?.includes(namespaceOf(tag)) ?? !kindOf(tag).includes(":")
    );
  return { declarationsOf, takesId: (tag) => declarationsOf(tag).some(({ attributes }) => "Id" in attributes) };
}

function faultIn(tag: Tag, { attributes, skipped }: ElementDeclaration): string | undefined {
  if (skipped) return undefined;
  const isKnown = (name: string): boolean => Object.hasOwn(attributes, name) && attributes[name].only !== "v3";
  const unknown = tag.attributes.find(({ name }) => !/:|^xmlns$/.test(name) && !isKnown(name));
  if (unknown !== undefined) return `${tag.name} has no attribute ${unknown.name} in v4`;
  const missing = Object.entries(attributes).find(([name, { required, requiredIn }]) =>
    isKnown(name) && (required || requiredIn === "v4") && get(tag, name) === undefined
  );
  return missing && `${tag.name} needs the attribute ${missing[0]} in v4`;
}

export function markLeftovers(conversion: Conversion): void {
  const { declarationsOf } = vocabularyOf(conversion);
  const { all } = conversion.sources.diagnostics;
  const marked = new Set(all.filter(({ level }) => level === "error").map(({ place }) => JSON.stringify(place)));
  function visit(tag: Tag): void {
    if (marked.has(JSON.stringify(conversion.sources.placeOf(tag)))) return;
    const declarations = declarationsOf(tag);
    if (declarations.length === 0) {
      if (kindOf(tag).includes(":") && !tag.children.some(isContent)) {
        conversion.report(tag, onlyNamespaceConverted(tag.name));
      } else {conversion.mark(
          tag,
          `wick does not know ${tag.name} in v4`,
          "Convert it by hand, or with WiX's own converter.",
        );}
      return;
    }
    const faults = declarations.map((each) => faultIn(tag, each));
    if (faults.every(Boolean)) conversion.mark(tag, faults[0]!, "'wick explain' lists what the element takes.");
    childTags(tag).forEach(visit);
  }
  for (const { root } of conversion.sources.files) if (!kindOf(root).startsWith("wxl:")) childTags(root).forEach(visit);
}
