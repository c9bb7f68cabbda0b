import { LONGEST_LIST } from "./limits.ts";

const HOUR = 3_600_000;
const MOST_NAMES = 5 * LONGEST_LIST;

/** Gives each stretch of time to the one action that began last, so InstallFinalize is not charged for its script. */
export class Stopwatch {
  /** Milliseconds by action. */
  readonly spent: Map<string, number> = new Map();
  total = 0;
  #now?: number;
  #running?: string;
  #unbooked = 0;

  /** A line's time of day, in milliseconds. */
  tick(time: number): void {
    let passed = time - (this.#now ?? time);
    // Midnight, or one o'clock on Wine's 12-hour clock. Client and server may also be a little out of step.
    for (let turns = 0; turns < 2 && passed < -2 * HOUR; turns++) passed += 12 * HOUR;
    // A late line from before midnight.
    if (passed > 22 * HOUR || (passed < 0 && passed > -HOUR / 2)) return;
    this.#now = time;
    this.total += Math.max(passed, 0);
    this.#unbooked += Math.max(passed, 0);
  }

  /** Ends the running action's stretch. Without a name, no other starts. */
  switchTo(name?: string): void {
    const running = this.#running;
    if (running !== undefined && this.#unbooked > 0 && (this.spent.size < MOST_NAMES || this.spent.has(running))) {
      this.spent.set(running, (this.spent.get(running) ?? 0) + this.#unbooked);
    }
    this.#running = name;
    this.#unbooked = 0;
  }
}
