/** Things of one kind on a machine. As on Windows, their names ignore case. */
export class Store<Item, Name extends string[] = [name: string]> implements Iterable<Item> {
  #items = new Map<string, Item>();
  readonly #nameOf: (item: Item) => Name;
  readonly #spelling: (...name: Name) => string;

  /** `spelling` gives one text for all the ways to write a name. */
  constructor(nameOf: (item: Item) => Name, spelling: (...name: Name) => string = (...name) => name.join("\0")) {
    this.#nameOf = nameOf;
    this.#spelling = spelling;
  }

  get size(): number {
    return this.#items.size;
  }

  get(...name: Name): Item | undefined {
    return this.#items.get(this.#id(name));
  }

  /** Adds an item, in place of any with its name. */
  put(item: Item): void {
    this.#items.set(this.#id(this.#nameOf(item)), item);
  }

  /** Removes an item, and says whether it was there. */
  delete(...name: Name): boolean {
    return this.#items.delete(this.#id(name));
  }

  /** Makes this hold what another holds now. */
  copyFrom(other: Store<Item, Name>): void {
    this.#items = new Map(other.#items);
  }

  [Symbol.iterator](): IterableIterator<Item> {
    return this.#items.values();
  }

  #id(name: Name): string {
    return this.#spelling(...name).toLowerCase();
  }
}
