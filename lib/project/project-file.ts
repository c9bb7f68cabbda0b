import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument } from "../xml/parse.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { evaluateCondition, type Verdict } from "./condition.ts";
import { globbed, isGlob } from "./globs.ts";
import { itemText } from "./item-lists.ts";
import { at, Items } from "./items.ts";
import { missingFile, notAProject, unsupportedInProject } from "./messages.ts";
import { fullPath } from "./paths.ts";
import { Properties } from "./properties.ts";
import { known, rawList, splitList, unescaped, unknownPart } from "./syntax.ts";
import { Toolset } from "./toolset.ts";

/** An item's element, with the group around it. Items are evaluated after all properties, as in MSBuild. */
interface ItemElement {
  readonly element: XmlElement;
  readonly group: XmlElement;
  /** Set inside a Choose whose outcome is unknown. */
  readonly doubt?: string;
  readonly precedesTargets: boolean;
}

/** An MSBuild file with its imports, evaluated. */
export class ProjectFile {
  readonly properties: Properties;
  /** The Target and UsingTask elements, in the order that they were read. */
  readonly targets: XmlElement[] = [];
  readonly initialTargets: string[] = [];
  defaultTargets: readonly string[] = [];
  /** The elements that have removed items, of those ahead of the tools' targets. */
  readonly earlyRemovals: XmlElement[] = [];
  readonly filesRead: Set<string> = new Set();
  /** What stands in for the files of MSBuild, the compilers and WiX. */
  readonly toolset: Toolset = new Toolset(this);
  readonly #itemElements: ItemElement[] = [];
  readonly #diagnostics: Diagnostics;
  #items?: Items;

  /** `path` starts at the root. */
  constructor(
    readonly host: Host,
    readonly path: string,
    fixed: Readonly<Record<string, string>>,
    diagnostics: Diagnostics,
  ) {
    this.#diagnostics = diagnostics;
    this.properties = new Properties(host, path, fixed);
    this.toolset.begin();
    this.import(path);
    this.toolset.end();
  }

  /** Whether it is in the SDK style, with default items. */
  get sdk(): boolean {
    return this.toolset.sdks.length > 0;
  }

  get items(): Items {
    this.#items ??= this.#evaluateItems();
    return this.#items;
  }

  /** The verdict of an element's Condition, before there are items. */
  holds(element: XmlElement): Verdict {
    const condition = attributeValue(element, "Condition") ?? "";
    return at(element.place, () => evaluateCondition(condition, this.properties, (text) => this.expand(text, element)));
  }

  /** A text of an element, with its properties replaced. */
  expand(text: string, { place }: XmlElement): string {
    return at(place, () => this.properties.expand(text, place.file));
  }

  /** Reads a file, unless it has been read. */
  import(path: string): void {
    if (this.filesRead.has(path)) return;
    this.filesRead.add(path);
    const { nodes } = parseDocument(readTextFile(this.host, path, this.#diagnostics), path);
    const [root] = nodes.filter((node) => node.kind === "element");
    if (root.name !== "Project") throw new Failure(notAProject(root.name), root.place);
    const list = (name: string): string[] => splitList(this.expand(attributeValue(root, name) ?? "", root));
    for (const name of list("TreatAsLocalProperty")) this.properties.override(name, this.properties.get(name));
    this.initialTargets.push(...list("InitialTargets"));
    if (path === this.path) this.defaultTargets = list("DefaultTargets");
    const sdks = [root, ...childElements(root)].filter(({ name }) => name === "Project" || name === "Sdk");
    const hasSdk = this.toolset.use(sdks);
    if (hasSdk) this.toolset.readProps();
    this.#read(root);
    if (hasSdk) this.toolset.readTargets();
  }

  #evaluateItems(): Items {
    const items = new Items(this.properties);
    const evaluate = (kind: string, work: (element: XmlElement) => void): void => {
      for (
        const { element, group, doubt = "", precedesTargets } of this.#itemElements.filter((each) =>
          each.group.name === kind
        )
      ) {
        items.change(element.name, () => {
          const outer = items.holds(group);
          const inner = outer !== false && items.holds(element);
          if (inner === false) return;
          known(`${doubt}${outer}${inner}`, `This ${element.name} item`, element.place);
          const count = items.of(element.name).length;
          at(element.place, () => work(element));
          if (precedesTargets && items.of(element.name).length < count) this.earlyRemovals.push(element);
        });
      }
    };
    evaluate("ItemDefinitionGroup", (element) => items.define(element));
    this.toolset.addDefaultItems(items);
    evaluate("ItemGroup", (element) => items.apply(element));
    this.toolset.addItemsOfProperties(items);
    this.properties.itemList = (expression) => itemText(expression, items.source, this.properties);
    return items;
  }

  #read(parent: XmlElement, outerDoubt?: string): void {
    for (const element of childElements(parent)) {
      const { name, place } = element;
      if (name === "ItemGroup" || name === "ItemDefinitionGroup") {
        const precedesTargets = !this.toolset.hasReadTargets;
        for (const item of childElements(element)) {
          this.#itemElements.push({ element: item, group: element, doubt: outerDoubt, precedesTargets });
        }
      } else if (name === "Target" || name === "UsingTask") this.targets.push(element);
      else if (name === "Choose") this.#choose(element, outerDoubt);
      else if (name === "Import") this.#import(element, outerDoubt);
      else if (name === "PropertyGroup" || name === "ImportGroup") {
        const verdict = this.holds(element);
        const doubt = typeof verdict === "string" ? verdict : outerDoubt;
        if (verdict === false) continue;
        if (name === "ImportGroup") this.#read(element, doubt);
        else for (const property of childElements(element)) this.#setProperty(property, doubt);
      } else if (name !== "Sdk" && name !== "ProjectExtensions") {
        throw new Failure(
          unsupportedInProject(`the element <${name}> here`, "Check its spelling and its parent."),
          place,
        );
      }
    }
  }

  #setProperty(element: XmlElement, doubt?: string): void {
    const verdict = this.holds(element);
    if (verdict === false) return;
    const value = typeof verdict === "string" ? verdict : doubt ?? this.expand(innerText(element), element);
    this.properties.set(element.name, value, element.place);
  }

  #choose(choose: XmlElement, doubt?: string): void {
    for (const branch of childElements(choose)) {
      const verdict = this.holds(branch);
      if (typeof verdict === "string") doubt = verdict;
      if (verdict !== false) this.#read(branch, doubt);
      if (verdict === true) return;
    }
  }

  #import(element: XmlElement, doubt = ""): void {
    const written = attributeValue(element, "Project") ?? "";
    const expanded = this.expand(written, element);
    const folder = folderOf(element.place.file);
    const find = (name: string): string | undefined => {
      const found = new PathFinder(this.host).find(fullPath(folder, unescaped(name)));
      return found?.info.isFile ? found.path : undefined;
    };
    if (this.toolset.use([element])) return this.toolset.import(nameOf(written));
    if (this.toolset.standsIn(written, unknownPart(expanded) ? undefined : find(expanded.trim()), element.place)) {
      return;
    }
    const verdict = this.holds(element);
    if (verdict === false) return;
    const value = typeof verdict === "string" ? verdict : doubt + expanded;
    for (const name of rawList(known(value, "This import", element.place))) {
      const paths = isGlob(name) ? globbed(this.host, folder, name).map(({ include }) => include) : [name];
      for (const path of paths) {
        const found = find(path);
        if (found === undefined) throw new Failure(missingFile("imported file", fullPath(folder, path)), element.place);
        this.import(found);
      }
    }
  }
}
