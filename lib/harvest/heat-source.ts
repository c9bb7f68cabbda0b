import { NAMESPACES } from "../compile/framework/vocabulary.ts";
import { compareByCulture } from "../object/culture-order.ts";
import { XmlWriter } from "../xml/write.ts";
import type { HeatComponent, HeatDirectory } from "./heat-names.ts";
import type { HeatOptions } from "./heat-options.ts";

function byId<Item extends { readonly id: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareByCulture(a.id, b.id));
}

function withDescendants(directory: HeatDirectory): HeatDirectory[] {
  return [directory, ...directory.directories.flatMap(withDescendants)];
}

/** Whether a template's own TARGETDIR takes the place of a reference to it. */
function isInTemplate(top: HeatDirectory, { template = "fragment" }: HeatOptions): boolean {
  return template !== "fragment" && top.id.toUpperCase() === "TARGETDIR";
}

/** Whether the template, as heat writes it, may have components that its product or module does not take in. */
export function leavesComponentsOut(top: HeatDirectory, options: HeatOptions): boolean {
  const { template, componentGroup, oneFragment } = options;
  if (componentGroup !== undefined) return false;
  if (template !== "module") return template === "product";
  return !isInTemplate(top, options) && (oneFragment === true || top.components.length > 0);
}

/** Lays a harvest out as heat does, because transforms match on that layout. */
class Layout {
  readonly #xml: XmlWriter;
  readonly top: HeatDirectory;
  readonly #isInTemplate: boolean;

  constructor(top: HeatDirectory, readonly options: HeatOptions) {
    this.#isInTemplate = isInTemplate(top, options);
    const components = top.components.map((component) => ({ ...component, directory: "TARGETDIR" }));
    this.top = this.#isInTemplate ? { ...top, id: "TARGETDIR", components } : top;
    this.#xml = new XmlWriter({ indent: options.indent ?? 4 });
  }

  write(): string {
    const { top, options: { hashing, template = "fragment", oneFragment, componentGroup } } = this;
    const xmlns = NAMESPACES[hashing === "v4" ? "v4" : "v3"];
    this.#xml.open("Wix", { xmlns });
    if (template === "product") this.#product();
    if (template === "module") this.#module();
    if (!this.#isInTemplate) this.#fragment(top.id, () => this.#contents(top, oneFragment));
    if (componentGroup !== undefined) this.#group(componentGroup);
    this.#ownFragments();
    return this.#xml.toString();
  }

  #guid(): string {
    if (!this.options.guidsNow) return "PUT-GUID-HERE";
    const guid = crypto.randomUUID().toUpperCase();
    return this.options.bareGuids ? guid : `{${guid}}`;
  }

  #component({ id, file }: HeatComponent, Directory?: string): void {
    const Guid = this.options.autoGuids ? "*" : this.#guid();
    this.#xml.open("Component", { Id: id, Directory, Guid, KeyPath: file ? undefined : "yes" });
    if (file === undefined) this.#xml.element("CreateFolder");
    else this.#xml.element("File", { Id: file.id, KeyPath: "yes", Source: file.source });
    this.#xml.close();
  }

  #fragment(directory: string, contents: () => void): void {
    const standard = this.options.hashing === "v4" && directory === "TARGETDIR";
    this.#xml.open("Fragment").open(standard ? "StandardDirectory" : "DirectoryRef", { Id: directory });
    contents();
    this.#xml.close().close();
  }

  /** A directory's components and subdirectories: all the way down, or only those that get no fragment of their own. */
  #contents(directory: HeatDirectory, whole = false): void {
    if (whole || this.options.componentGroup === undefined) {
      for (const component of directory.components) this.#component(component);
    }
    for (const child of directory.directories) {
      this.#xml.open("Directory", { Id: child.id, Name: child.name });
      if (whole) this.#contents(child, true);
      this.#xml.close();
    }
  }

  #group(Id: string): void {
    this.#xml.open("Fragment").open("ComponentGroup", { Id });
    for (const component of withDescendants(this.top).flatMap((directory) => directory.components)) {
      if (this.options.oneFragment) this.#xml.element("ComponentRef", { Id: component.id });
      else this.#component(component, component.directory);
    }
    this.#xml.close().close();
  }

  /** The directories whose contents are split into fragments. What stands right in the reference stays there. */
  #splitDirectories(): HeatDirectory[] {
    return this.options.oneFragment ? [] : withDescendants(this.top).slice(this.#isInTemplate ? 0 : 1);
  }

  #ownFragments(): void {
    const inner = this.#splitDirectories();
    const components = this.options.componentGroup === undefined ? inner.flatMap((each) => each.components) : [];
    for (const component of byId(components)) this.#fragment(component.directory, () => this.#component(component));
    const directories = inner.flatMap((parent) => parent.directories.map(({ id, name }) => ({ id, name, parent })));
    for (const { id, name, parent } of byId(directories)) {
      this.#fragment(parent.id, () => this.#xml.element("Directory", { Id: id, Name: name }));
    }
  }

  #targetDirectory(): void {
    this.#xml.open("Directory", { Id: "TARGETDIR", Name: "SourceDir" });
    if (this.#isInTemplate && this.options.oneFragment) this.#contents(this.top, true);
    this.#xml.close();
  }

  #groupReference(): void {
    const { componentGroup: Id } = this.options;
    if (Id !== undefined) this.#xml.element("ComponentGroupRef", { Id });
  }

  #product(): void {
    this.#xml.open("Product", {
      Id: this.#guid(),
      Language: 1033,
      Manufacturer: "PUT-COMPANY-NAME-HERE",
      Name: "PUT-PRODUCT-NAME-HERE",
      UpgradeCode: this.#guid(),
      Version: "1.0.0.0",
    }).element("Package", { Compressed: "yes", InstallerVersion: 200 });
    this.#targetDirectory();
    this.#xml.open("Feature", { Id: "ProductFeature", Level: 1, Title: "PUT-FEATURE-TITLE-HERE" });
    this.#groupReference();
    this.#xml.close().element("Media", { Id: 1, Cabinet: "product.cab", EmbedCab: "yes" }).close();
  }

  #module(): void {
    this.#xml.open("Module", { Id: "PUT-MODULE-NAME-HERE", Language: 1033, Version: "1.0.0.0" })
      .element("Package", { Id: this.#guid(), InstallerVersion: 200, Manufacturer: "PUT-COMPANY-NAME-HERE" });
    this.#groupReference();
    for (const { id } of this.#splitDirectories().flatMap(({ components }) => components)) {
      this.#xml.element("ComponentRef", { Id: id });
    }
    this.#targetDirectory();
    this.#xml.close();
  }
}

/** The .wxs text for a named tree. */
export function heatSource(top: HeatDirectory, options: HeatOptions): string {
  return new Layout(top, options).write();
}
