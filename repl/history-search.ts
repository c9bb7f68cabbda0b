/** Ctrl-R: a search back through the history that narrows as its text grows. Case is ignored. */
export class HistorySearch {
  #text = "";
  /** The entry that is shown; -1 before any has fitted. */
  #index = -1;
  #fails = false;

  /** `entries` has the newest first. */
  constructor(readonly entries: readonly string[]) {}

  /** The last entry that fitted. It stays while the search fails. */
  get entry(): string | undefined {
    return this.entries[this.#index];
  }

  /** Where the text stands in the entry. */
  get offset(): number {
    return Math.max(0, this.entry?.toLowerCase().indexOf(this.#text.toLowerCase()) ?? 0);
  }

  get prompt(): string {
    return `${this.#fails ? "no match for" : "search"} '${this.#text}'> `;
  }

  type(characters: string): void {
    this.#text += characters;
    this.#findFrom(Math.max(0, this.#index));
  }

  /** Takes back one character, and starts again from the newest entry. */
  erase(): void {
    this.#text = Array.from(this.#text).slice(0, -1).join("");
    this.#findFrom(0);
  }

  /** Goes on to the next older entry that fits and is not the same again. */
  older(): void {
    this.#findFrom(this.#index + 1, this.entries.slice(0, this.#index + 1));
  }

  #findFrom(start: number, seen: readonly string[] = []): void {
    const wanted = this.#text.toLowerCase();
    const found = this.entries.findIndex((entry, index) =>
      index >= start && entry.toLowerCase().includes(wanted) && !seen.includes(entry)
    );
    this.#fails = found < 0;
    if (found >= 0) this.#index = found;
  }
}
