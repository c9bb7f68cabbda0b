import type { Place } from "../diagnostics/place.ts";
import { matchingFiles } from "../system/wildcards.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { fullPath } from "./functions.ts";
import type { ItemElement, ProjectFile } from "./project-file.ts";
import { known, type Properties, splitList, unescaped } from "./properties.ts";

/** One item of a project. */
export class Item {
  readonly #metadata = new Map<string, string>();

  constructor(readonly include: string, readonly place?: Place) {}

  /** A metadata value that the build needs. */
  text(name: string): string {
    return unescaped(this.#needed(name)).trim();
  }

  /** A metadata switch that the build needs. */
  flag(name: string): boolean {
    return /^(true|on|yes)$/i.test(this.text(name));
  }

  /** A metadata list that the build needs. */
  list(name: string): string[] {
    return splitList(this.#needed(name));
  }

  /** A metadata value with its escapes, which may be unknown. */
  raw(name: string): string {
    return this.#metadata.get(name.toLowerCase()) ?? "";
  }

  /** Takes the metadata that an element gives as attributes and children. */
  read(element: XmlElement, project: ProjectFile, properties?: Properties): this {
    for (const { name, value } of element.attributes) {
      this.#metadata.set(name.toLowerCase(), project.expand(value, element, properties));
    }
    for (const child of childElements(element)) {
      const verdict = project.holds(child, properties);
      const value = verdict === true ? project.expand(innerText(child), child, properties) : verdict;
      if (value !== false) this.#metadata.set(child.name.toLowerCase(), value);
    }
    return this;
  }

  #needed(name: string): string {
    return known(this.raw(name), `The metadata ${name}`, this.place);
  }
}

function applies({ element, group, doubt = "", properties }: ItemElement, project: ProjectFile): boolean {
  const outer = project.holds(group, properties);
  const inner = outer !== false && project.holds(element, properties);
  if (inner === false) return false;
  known(`${doubt}${outer}${inner}`, `This ${element.name} item`, element.place);
  return true;
}

/** The items of one type, in order, after `defaults`. Wildcards give full paths. */
export function itemsOf(project: ProjectFile, type: string, defaults: readonly string[] = []): Item[] {
  const { folder } = project.properties;
  const key = (name: string): string => fullPath(folder, name).toUpperCase();
  const named = ({ element, properties }: ItemElement, attribute: string): string[] => {
    const value = project.expand(attributeValue(element, attribute) ?? "", element, properties);
    return splitList(known(value, `This ${type} item`, element.place))
      .flatMap((name) =>
        /[*?]/.test(name) && type !== "BindVariable" ? matchingFiles(project.host, fullPath(folder, name)) : [name]
      );
  };
  const mine = project.itemElements.filter((each) =>
    each.element.name.toLowerCase() === type.toLowerCase() && applies(each, project)
  );
  const definitions = mine.filter(({ group }) => group.name === "ItemDefinitionGroup");
  let items = defaults.map((name) => new Item(name));
  for (const entry of mine) {
    const { element, properties } = entry;
    const [removed, updated, excluded] = ["Remove", "Update", "Exclude"].map((name) =>
      new Set(named(entry, name).map(key))
    );
    if (removed.size > 0) items = items.filter((item) => !removed.has(key(item.include)));
    if (updated.size > 0) {
      for (const item of items) if (updated.has(key(item.include))) item.read(element, project, properties);
    }
    for (const name of named(entry, "Include").filter((each) => !excluded.has(key(each)))) {
      items.push(
        [...definitions, entry].reduce(
          (item, from) => item.read(from.element, project, from.properties),
          new Item(name, element.place),
        ),
      );
    }
  }
  return items;
}
