import { NAMESPACES } from "../compile/framework/vocabulary.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Host, infoAt } from "../system/host.ts";
import { childElements, type XmlElement } from "../xml/tree.ts";
import { notASection, productCount } from "./messages.ts";
import { preprocessAsWixl, type WixlPreprocessOptions } from "./preprocess.ts";
import { descendants, valuesOf } from "./tree.ts";

/** What wixl's dialogs take for granted. */
const FIRST_UI_FILES = ["CancelDlg", "Common"];
const OWN_NAMESPACES: readonly string[] = ["", ...Object.values(NAMESPACES)];

/** wixl goes by names alone, so many of its sources declare no namespace. */
function inV3(node: XmlElement): XmlElement {
  const children = node.children.map((child) => child.kind === "element" ? inV3(child) : child);
  return { ...node, namespace: OWN_NAMESPACES.includes(node.namespace) ? NAMESPACES.v3 : node.namespace, children };
}

/** A `UI` or a `Dialog`, which may be in a file that is named after its Id. */
type Wanted = readonly [name: string, id: string | undefined];

/** What an element makes wixl look for among its own dialogs. */
function referredToBy(node: XmlElement): Wanted[] {
  if (node.name === "Publish") return [["Dialog", valuesOf(node).Dialog]];
  return node.name === "UIRef" || node.name === "DialogRef" ? [[node.name.slice(0, -3), valuesOf(node).Id]] : [];
}

/** wixl forgets these, and its package fails when it comes to show one. */
function spawnedBy(node: XmlElement): Wanted[] {
  return node.name === "Publish" && valuesOf(node).Event?.startsWith("Spawn") ? [["Dialog", valuesOf(node).Value]] : [];
}

/** The sections of the sources, and with a folder of wixl's dialogs those that the sources need, in wixl's order. */
export function loadSections(
  host: Host,
  sources: readonly string[],
  uiFolder: string | undefined,
  options: WixlPreprocessOptions,
  diagnostics: Diagnostics,
): XmlElement[] {
  const sections: XmlElement[] = [];
  const defined = new Set<string>();
  const loaded = new Set<string>();
  function load(path: string): void {
    if (loaded.has(path)) return;
    loaded.add(path);
    const tops = preprocessAsWixl(host, path, options, diagnostics).map(inV3);
    for (const section of tops.flatMap((top) => top.name === "Wix" ? childElements(top) : [top])) {
      if (section.name === "Product" || section.name === "Fragment") sections.push(section);
      else diagnostics.report(notASection(section.name), section.place);
      for (const node of descendants(section)) {
        if (node.name === "UI" || node.name === "Dialog") defined.add(`${node.name} ${valuesOf(node).Id}`);
      }
    }
  }

  function loadWanted(wantedBy: (node: XmlElement) => Wanted[]): void {
    // The list grows on the way.
    for (const section of sections) {
      for (const [name, id = ""] of descendants(section).flatMap(wantedBy)) {
        const path = `${uiFolder}/${id}.wxs`;
        if (/^\w+$/.test(id) && !defined.has(`${name} ${id}`) && infoAt(host, path)?.isFile) load(path);
      }
    }
  }

  if (uiFolder !== undefined) FIRST_UI_FILES.forEach((name) => load(`${uiFolder}/${name}.wxs`));
  sources.forEach(load);
  if (uiFolder !== undefined) [referredToBy, spawnedBy].forEach(loadWanted);
  return sections;
}

/** wixl has no linker, and every fragment is part of the product. */
export function oneProduct(sections: readonly XmlElement[]): XmlElement {
  const products = sections.filter(({ name }) => name === "Product");
  if (products.length !== 1) throw new Failure(productCount(products.length), products[1]?.place);
  return { ...products[0], children: sections.flatMap(({ children }) => children) };
}
