// An order that is not transitive has no one right result, so the same result takes the same algorithm: the
// introsort of .NET's List.Sort.

type Compare<Item> = (a: Item, b: Item) => number;

const MOST_FOR_INSERTION = 16;

class Sorter<Item> {
  constructor(readonly items: Item[], readonly compare: Compare<Item>) {}

  /** Sorts from `first` to `last`, both included. */
  sort(first: number, last: number, depthLeft: number): void {
    const count = last - first + 1;
    if (count < 2) return;
    if (count === 2) return this.#orderTwo(first, last);
    if (count === 3) return this.#orderThree(first, first + 1, last);
    if (count <= MOST_FOR_INSERTION) return this.#insertEach(first, last);
    if (depthLeft === 0) return this.#sortByHeap(first, count);
    const pivot = this.#partition(first, last);
    this.sort(pivot + 1, last, depthLeft - 1);
    this.sort(first, pivot - 1, depthLeft - 1);
  }

  #swap(a: number, b: number): void {
    [this.items[a], this.items[b]] = [this.items[b], this.items[a]];
  }

  #isBefore(a: number, b: number): boolean {
    return this.compare(this.items[a], this.items[b]) < 0;
  }

  #orderTwo(a: number, b: number): void {
    if (this.#isBefore(b, a)) this.#swap(a, b);
  }

  #orderThree(a: number, b: number, c: number): void {
    this.#orderTwo(a, b);
    this.#orderTwo(a, c);
    this.#orderTwo(b, c);
  }

  #insertEach(first: number, last: number): void {
    for (let next = first + 1; next <= last; next++) {
      for (let at = next; at > first && this.#isBefore(at, at - 1); at--) this.#swap(at, at - 1);
    }
  }

  /** Parts the items around the median of the first, the middle and the last, and gives its position. */
  #partition(first: number, last: number): number {
    const middle = first + ((last - first) >> 1);
    this.#orderThree(first, middle, last);
    const pivot = last - 1;
    this.#swap(middle, pivot);
    let left = first;
    let right = pivot;
    while (left < right) {
      left++;
      while (this.#isBefore(left, pivot)) left++;
      right--;
      while (right > first && this.#isBefore(pivot, right)) right--;
      if (left < right) this.#swap(left, right);
    }
    this.#swap(left, pivot);
    return left;
  }

  #sortByHeap(first: number, count: number): void {
    for (let node = (count >> 1) - 1; node >= 0; node--) this.#sink(first, node, count);
    for (let size = count - 1; size > 0; size--) {
      this.#swap(first, first + size);
      this.#sink(first, 0, size);
    }
  }

  #sink(first: number, start: number, size: number): void {
    for (let node = start; 2 * node + 1 < size;) {
      let child = 2 * node + 1;
      if (child + 1 < size && this.#isBefore(first + child, first + child + 1)) child++;
      if (!this.#isBefore(first + node, first + child)) return;
      this.#swap(first + node, first + child);
      node = child;
    }
  }
}

/** Sorts in place as .NET does, even where `compare` runs in circles. */
export function sortAsDotNet<Item>(items: Item[], compare: Compare<Item>): void {
  new Sorter(items, compare).sort(0, items.length - 1, 2 * (32 - Math.clz32(items.length)));
}
