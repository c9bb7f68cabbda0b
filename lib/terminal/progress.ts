import { isTerminal, write } from "./terminal.ts";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** The bar's text. */
export function renderProgress(doneBytes: number, totalBytes: number): string {
  const share = totalBytes === 0 ? 1 : Math.min(1, doneBytes / totalBytes);
  const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(0);
  const bar = "=".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH);
  return `Packing [${bar}] ${Math.floor(share * 100)}% ${megabytes(doneBytes)}/${megabytes(totalBytes)} MB`;
}

/** A bar on standard error. It shows only on a terminal, and only once a build has proved long. */
export class ProgressBar {
  #nextDraw = isTerminal("stderr") ? performance.now() + QUIET_MILLISECONDS : Infinity;
  #shown = false;

  update(doneBytes: number, totalBytes: number): void {
    if (performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.#shown = true;
    write(CLEAR_LINE + renderProgress(doneBytes, totalBytes), "stderr");
  }

  clear(): void {
    if (this.#shown) write(CLEAR_LINE, "stderr");
    this.#shown = false;
  }
}
