import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { matchingFiles } from "../system/wildcards.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument } from "../xml/parse.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { evaluateCondition, type Verdict } from "./condition.ts";
import { fileAbove, fullPath } from "./functions.ts";
import { missingFile, notAProject, unsupportedInProject } from "./messages.ts";
import { known, Properties, splitList } from "./properties.ts";

/** An item's element, with the group around it. Items are evaluated after all properties, as in MSBuild. */
export interface ItemElement {
  readonly element: XmlElement;
  readonly group: XmlElement;
  /** Set inside a Choose whose outcome is unknown. */
  readonly doubt?: string;
  /** The properties that it saw, where a target has since changed them. */
  properties?: Properties;
}

/** The imports of MSBuild, the compilers and WiX, whose work wick does itself or does not need. */
const TOOL_PROPERTY = /\$\((MSBuild(Extensions|Tools|Bin|SDKs)Path\w*|Wix\w*TargetsPath|VC?S?T\w+Path|UserRootDir)\)/i;
const TOOL_FILE = /^(wix\d*|wix\.ca|WixToolset\.\w+|Microsoft\.[\w.]+)\.(props|targets)$/i;

/** Gives a Failure without a place the place of the element that was being evaluated. */
export function at<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Failure && thrown.place === undefined ? new Failure(thrown.reason, place) : thrown;
  }
}

/** An MSBuild file with its imports, evaluated as far as its properties. */
export class ProjectFile {
  readonly properties: Properties;
  readonly itemElements: ItemElement[] = [];
  /** The Target and UsingTask elements, in the order that they were read. */
  readonly targets: XmlElement[] = [];
  /** The elements that name an SDK, here and in the imports. */
  readonly sdkElements: XmlElement[] = [];
  readonly initialTargets: string[] = [];
  /** How many targets precede WiX's own, which replace those of the same name. */
  targetsBeforeWix?: number;
  readonly filesRead: Set<string> = new Set();
  /** Whether it is in the SDK style, with default items. */
  readonly sdk: boolean;
  readonly #diagnostics: Diagnostics;

  /** `path` starts at the root. */
  constructor(
    readonly host: Host,
    readonly path: string,
    fixed: Readonly<Record<string, string>>,
    diagnostics: Diagnostics,
  ) {
    this.#diagnostics = diagnostics;
    const properties = new Properties(host, path, fixed);
    this.properties = properties;
    const root = this.#open(path);
    this.sdk = this.sdkElements.length > 0;
    properties.fill("OS", "Windows_NT");
    this.#importAbove("Directory.Build.props");
    // WiX's SDK, unlike .NET's, leaves Platform empty for the project to give it a default.
    if (this.sdk && /\.wixproj$/i.test(path)) properties.fill("Configuration", "Debug");
    else if (this.sdk) this.#fillConfiguration();
    this.#read(root);
    if (this.sdk) this.targetsBeforeWix ??= this.targets.length;
    this.#fillConfiguration();
    this.#importAbove("Directory.Build.targets");
  }

  /** The verdict of an element's Condition. */
  holds(element: XmlElement, properties: Properties = this.properties): Verdict {
    const condition = attributeValue(element, "Condition") ?? "";
    return at(element.place, () => evaluateCondition(condition, properties, element.place.file));
  }

  /** A text of an element, with its properties replaced. */
  expand(text: string, { place }: XmlElement, properties: Properties = this.properties): string {
    return at(place, () => properties.expand(text, place.file));
  }

  #fillConfiguration(): void {
    this.properties.fill("Configuration", "Debug");
    this.properties.fill("Platform", /\.vcxproj$/i.test(this.path) ? "Win32" : "AnyCPU");
  }

  #open(path: string): XmlElement {
    this.filesRead.add(path);
    const { nodes } = parseDocument(readTextFile(this.host, path, this.#diagnostics), path);
    const [root] = nodes.filter((node) => node.kind === "element");
    if (root.name !== "Project") throw new Failure(notAProject(root.name), root.place);
    const namesSdk = (element: XmlElement): boolean =>
      element.name === "Sdk" || Boolean(attributeValue(element, "Sdk"));
    this.sdkElements.push(...[root, ...childElements(root)].filter(namesSdk));
    this.initialTargets.push(...splitList(attributeValue(root, "InitialTargets") ?? ""));
    return root;
  }

  #importAbove(name: string): void {
    const path = fileAbove(this.host, name, this.properties.folder);
    const wanted = this.properties.flag(`Import${name.replaceAll(".", "")}`) ?? true;
    if (path !== undefined && wanted && !this.filesRead.has(path)) this.#read(this.#open(path));
  }

  #read(parent: XmlElement, outerDoubt?: string): void {
    for (const element of childElements(parent)) {
      const { name, place } = element;
      if (name === "ItemGroup" || name === "ItemDefinitionGroup") {
        for (const item of childElements(element)) {
          this.itemElements.push({ element: item, group: element, doubt: outerDoubt });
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
    if (/WixTargetsPath|(^|[\\/])(wix\d*|Sdk)\.targets$/i.test(written)) this.targetsBeforeWix ??= this.targets.length;
    if (attributeValue(element, "Sdk") || TOOL_PROPERTY.test(written) || TOOL_FILE.test(nameOf(written))) return;
    const verdict = this.holds(element);
    if (verdict === false) return;
    const value = typeof verdict === "string" ? verdict : doubt + this.expand(written, element);
    for (const name of splitList(known(value, "This import", element.place))) {
      const pattern = fullPath(folderOf(element.place.file), name);
      for (
        const path of /[*?]/.test(name)
          ? matchingFiles(this.host, pattern)
          : [new PathFinder(this.host).find(pattern)?.path]
      ) {
        if (path === undefined) throw new Failure(missingFile("imported file", pattern), element.place);
        if (!this.filesRead.has(path)) this.#read(this.#open(path));
      }
    }
  }
}
