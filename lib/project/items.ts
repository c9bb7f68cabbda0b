import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { evaluateCondition, type Verdict } from "./condition.ts";
import { globbed, isGlob, matcherOf } from "./globs.ts";
import { itemList, type ItemSource, itemText } from "./item-lists.ts";
import { Item } from "./item.ts";
import { projectTooLarge, unsupportedInProject } from "./messages.ts";
import type { Properties } from "./properties.ts";
import { escaped, known, rawList, resolved, unescaped, withMetadata } from "./syntax.ts";

const OPERATIONS = ["Include", "Exclude", "Remove", "Update", "Condition", "Label", "KeepDuplicates"];
const UNSUPPORTED = ["KeepMetadata", "RemoveMetadata", "MatchOnMetadata"];
/** What an item counts for against the limit on a project's text. */
const CHARACTERS_PER_ITEM = 50;

/** Gives a Failure without a place the place of the element that was being evaluated. */
export function at<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Failure && thrown.place === undefined ? new Failure(thrown.reason, place) : thrown;
  }
}

/** A project's items. A type that cannot be evaluated is an error only if the build needs it. */
export class Items {
  readonly #lists = new Map<string, Item[] | Failure>();
  readonly #definitions = new Map<string, Item>();
  readonly #removals: { type: string; matches: (include: string) => boolean }[] = [];
  /** Once targets run, a type that the project never names may have been filled by MSBuild. */
  targetsRun = false;

  constructor(readonly properties: Properties) {}

  /** The items of a type that the build needs. */
  of(type: string): readonly Item[] {
    const list = this.#lists.get(type.toLowerCase()) ?? [];
    if (list instanceof Failure) throw list;
    return list;
  }

  /** The items of a type, if they are known. */
  readonly source: ItemSource = (type) => {
    const list = this.#lists.get(type.toLowerCase());
    return list instanceof Failure ? undefined : list ?? (this.targetsRun ? undefined : []);
  };

  /** Whether a Remove has named this file, even before it was there. */
  isRemoved(type: string, include: string): boolean {
    return this.#removals.some((each) => each.type === type.toLowerCase() && each.matches(include));
  }

  /** A text of an element, with its properties and its lists of items replaced. */
  expand(text: string, { place }: XmlElement, source: ItemSource = this.source): string {
    const { properties } = this;
    return at(place, () => resolved(properties.expand(text, place.file), (each) => itemText(each, source, properties)));
  }

  /** The verdict of an element's Condition. */
  holds(element: XmlElement, expand: (text: string) => string = (text) => this.expand(text, element)): Verdict {
    return at(
      element.place,
      () => evaluateCondition(attributeValue(element, "Condition") ?? "", this.properties, expand),
    );
  }

  /** Gives an item the metadata in an element's attributes and children, which may use what it has so far. */
  describe(item: Item, element: XmlElement, source: ItemSource = this.source): Item {
    const own = (name: string, type?: string): string | undefined =>
      type === undefined || type === element.name.toLowerCase() ? item.raw(name) : undefined;
    const expand = (text: string): string => this.expand(withMetadata(text, own), element, source);
    for (const { name, value } of element.attributes) if (!OPERATIONS.includes(name)) item.set(name, expand(value));
    for (const child of childElements(element)) {
      const verdict = this.holds(child, expand);
      if (verdict !== false) item.set(child.name, verdict === true ? expand(innerText(child)) : verdict);
    }
    return item;
  }

  /** Runs `work`, which changes one type. If it fails, that type is not known from then on. */
  change(type: string, work: () => void): void {
    const key = type.toLowerCase();
    if (this.#lists.get(key) instanceof Failure) return;
    if (!this.#lists.has(key)) this.#lists.set(key, []);
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof Failure) || thrown.reason.code === projectTooLarge.code) throw thrown;
      this.#lists.set(key, thrown);
    }
  }

  /** Takes an element of an ItemDefinitionGroup. */
  define(element: XmlElement): void {
    const key = element.name.toLowerCase();
    this.#definitions.set(
      key,
      this.describe(this.#definitions.get(key) ?? new Item("", this.properties.folder), element),
    );
  }

  /** Adds the items that a list names, but for those in `exclude`, and returns them. Both are expanded already. */
  add(type: string, include: string, exclude = "", place?: Place, source: ItemSource = this.source): Item[] {
    const { host, folder } = this.properties;
    const isExcluded = this.#matcher(type, exclude, place, source);
    const made = (name: string): Item => {
      this.properties.spend(CHARACTERS_PER_ITEM);
      return new Item(name, folder, place).inherit(this.#definitions.get(type.toLowerCase()));
    };
    const added = this.#entries(type, include, place, source).flatMap((entry) => {
      if (entry instanceof Item) return [made(entry.include).inherit(entry)];
      if (!isGlob(entry) || type === "BindVariable") return [made(unescaped(entry))];
      return globbed(host, folder, entry).map((each) =>
        made(each.include).set("RecursiveDir", escaped(each.recursiveDir))
      );
    }).filter((item) => !isExcluded(item.include));
    const list = this.of(type) as Item[];
    for (const item of added) list.push(item);
    return added;
  }

  /** Carries out an element of an ItemGroup. In a target, `source` gives the items of one batch. */
  apply(element: XmlElement, source: ItemSource = this.source): void {
    const { name: type, place } = element;
    const refused = UNSUPPORTED.find((name) => attributeValue(element, name));
    if (refused) throw new Failure(unsupportedInProject(`${refused} on ${type}`, "Name the items one by one."), place);
    const [include, exclude, remove, update, keepDuplicates] = [
      "Include",
      "Exclude",
      "Remove",
      "Update",
      "KeepDuplicates",
    ]
      .map((name) => attributeValue(element, name))
      .map((text) => text && at(place, () => this.properties.expand(text, place.file)));
    if (include !== undefined) {
      for (const item of this.add(type, include, exclude, place, source)) this.describe(item, element, source);
      if (/^false$/i.test(keepDuplicates ?? "")) this.#dropDuplicates(type);
    } else if (remove !== undefined) {
      const matches = this.#matcher(type, remove, place, source);
      const gone = new Set(source(type)?.filter((item) => matches(item.include)));
      if (source === this.source) this.#removals.push({ type: type.toLowerCase(), matches });
      this.#lists.set(type.toLowerCase(), this.of(type).filter((item) => !gone.has(item)));
    } else {
      // In a target MSBuild passes over Update, and changes all the items of the batch.
      const matches = this.targetsRun ? undefined : this.#matcher(type, update ?? "", place, source);
      for (const item of source(type) ?? []) if (matches?.(item.include) ?? true) this.describe(item, element, source);
    }
  }

  #dropDuplicates(type: string): void {
    const alike = Map.groupBy(this.of(type), (item) => JSON.stringify([item.include.toUpperCase(), item.metadata]));
    this.#lists.set(type.toLowerCase(), [...alike.values()].map(([first]) => first));
  }

  /** The names in a list, with their escapes, and the items of each `@(...)` in it. */
  #entries(type: string, list: string, place: Place | undefined, source: ItemSource): (string | Item)[] {
    return rawList(list).flatMap((entry): readonly (string | Item)[] => {
      const listed = itemList(entry.slice(1, -1), source, this.properties);
      const isWhole = resolved(entry, () => "") === "";
      if (isWhole && listed && listed.separator === undefined) return listed.items.filter(({ include }) => include);
      const text = resolved(entry, (each) => itemText(each, source, this.properties));
      return rawList(known(text, `This ${type} item`, place));
    });
  }

  #matcher(type: string, list: string, place: Place | undefined, source: ItemSource): (include: string) => boolean {
    const entries = this.#entries(type, list, place, source);
    return matcherOf(
      this.properties.folder,
      entries.map((each) => each instanceof Item ? escaped(each.include) : each),
    );
  }
}
