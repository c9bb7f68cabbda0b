// What is kept of a log is bounded, so that one of any length can be read. docs/limits.md lists these.

/** The bytes of a line that are read. */
export const LONGEST_LINE = 1 << 16;
/** The characters that are kept of a line that sets no property. */
export const LONGEST_PROSE = 4096;
/** Properties, their changes, states and actions that are kept of one run of msiexec. */
const MOST_ITEMS = 200_000;
const MOST_CHARACTERS = 16_000_000;
/** Entries in each short list: earlier runs, nested installs, ignored failures, actions that were rolled back. */
export const LONGEST_LIST = 1000;

/** The room that is left for what a log says. */
export class Allowance {
  #items = MOST_ITEMS;
  #characters = MOST_CHARACTERS;
  /** Whether something has been left out. */
  exceeded = false;

  /** Takes room for one item that was cut from this line, if there is any. A piece of a string keeps all of it. */
  admits(line: string): boolean {
    const fits = this.#items > 0 && this.#characters >= line.length;
    if (fits) {
      this.#items--;
      this.#characters -= line.length;
    } else this.exceeded = true;
    return fits;
  }
}
