import type { XmlElement } from "../../xml/tree.ts";
import { required } from "../framework/attribute.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { text } from "../framework/types.ts";
import { NAMESPACES } from "../framework/vocabulary.ts";
import { applyRules, type Draft } from "./rules.ts";

/** The elements of WiX v2 that v3 has no spelling for. */
export const V2_ELEMENTS: readonly ElementDeclaration[] = [
  element({
    name: "FragmentRef",
    summary: "Links the fragment of this Id.",
    parents: [...SECTION_PARENTS, "Feature", "FeatureRef", "UI"],
    attributes: { Id: required(text) },
    compile: ({ Id }, context) => context.reference("WixFragment", Id),
  }),
];

/** The warnings that v3 gives for what is the normal spelling in v2. */
export const DEPRECATIONS: ReadonlySet<number> = new Set([1054, 1069, 1078, 1080, 1085, 1088, 1090, 1111, 1130]);

/** Rewrites a WiX v2 tree as the v3 tree that means the same. Every node keeps its place. */
export function upgradeV2(node: XmlElement, parent?: XmlElement): XmlElement {
  const children = node.children.map((child) => child.kind === "element" ? upgradeV2(child, node) : child);
  if (node.namespace !== NAMESPACES.v2) return { ...node, children };
  const own = node.attributes.filter(({ namespace }) => namespace === "");
  const draft: Draft = {
    name: node.name,
    namespace: NAMESPACES.v3,
    attributes: new Map(own.map(({ name, value }) => [name, value])),
    children,
    original: node,
    parent,
  };
  applyRules(draft);
  const failedAs = (value: string): true | undefined =>
    own.find((each) => each.failed && value.includes(each.value))?.failed;
  const attributes = [
    ...Array.from(draft.attributes, ([name, value]) => ({ name, namespace: "", value, failed: failedAs(value) })),
    ...node.attributes.filter(({ namespace }) => namespace !== ""),
  ];
  return { ...node, name: draft.name, namespace: draft.namespace, attributes, children: draft.children };
}
