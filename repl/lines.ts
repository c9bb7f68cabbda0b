/** Stands for Ctrl-C in place of a line. */
export const CANCELLED: unique symbol = Symbol("cancelled");

/** A line, a cancellation, or undefined at the end of the input. */
export type Line = string | typeof CANCELLED | undefined;

/** Lines as they arrive, from a terminal or a pipe. A paste arrives as several at once, so they can be looked ahead at. */
export class LineQueue {
  /** The next line is last. */
  #ready: (string | typeof CANCELLED)[] = [];
  #arrived: (string | typeof CANCELLED)[] = [];
  #ended = false;
  #wake?: () => void;

  add(line: string | typeof CANCELLED): void {
    this.#arrived.push(line);
    this.#wake?.();
  }

  end(): void {
    this.#ended = true;
    this.#wake?.();
  }

  /** Whether a line can be had without waiting. */
  get hasLine(): boolean {
    return this.#ready.length + this.#arrived.length > 0;
  }

  async next(): Promise<Line> {
    while (!this.hasLine && !this.#ended) {
      const { promise, resolve } = Promise.withResolvers<void>();
      this.#wake = resolve;
      await promise;
    }
    if (this.#ready.length === 0) [this.#ready, this.#arrived] = [this.#arrived.reverse(), []];
    return this.#ready.pop();
  }

  /** Returns lines that were read too early. */
  putBack(lines: readonly string[]): void {
    for (const line of lines.toReversed()) this.#ready.push(line);
  }
}

/** Where the REPL's input comes from. */
export interface LineSource {
  readonly lines: LineQueue;
  /** Whether a person is typing. */
  readonly interactive: boolean;
  /** Called before each line is taken. */
  prompt(text: string): void;
  /** Called with each whole input, before it runs. */
  accept(input: string): void;
  close(): void;
}
