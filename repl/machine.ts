import type { Database } from "../lib/formats/msi/database.ts";
import { loadMachine } from "../lib/machine/files.ts";
import { copyOf, Machine } from "../lib/machine/machine.ts";
import { readProduct } from "../lib/simulate/product.ts";
import { sameRelease } from "../lib/simulate/scene.ts";
import type { Simulation, SimulationOptions } from "../lib/simulate/simulation.ts";
import type { Host } from "../lib/system/host.ts";

/** The machine that lasts from one simulation to the next. */
export class LastingMachine {
  now: Machine = new Machine();
  /** As it was before the loaded release came, with the user's edits since. */
  #earlier: Machine = new Machine();

  /** The registry exports that it has taken in. */
  readonly exports: string[] = [];

  /** Lays registry exports or stored machines over it. */
  load(host: Host, paths: readonly string[]): void {
    this.now = loadMachine(host, paths, this.now);
    this.#earlier = loadMachine(host, paths, this.#earlier);
    this.exports.push(...paths.filter((path) => /\.reg$/i.test(path)));
  }

  /** Changes it as the user asks. */
  edit(change: (machine: Machine) => void): void {
    this.now = copyOf(this.now);
    change(this.now);
    change(this.#earlier);
  }

  reset(): void {
    this.now = new Machine();
    this.#earlier = new Machine();
  }

  /** What a run starts on. One that needs the product to be absent takes back its install. */
  startFor(database: Database, { scenario, from, before }: SimulationOptions, isMatrix: boolean): Machine {
    const isInstalled = sameRelease(this.now, readProduct(database)) !== undefined;
    if (!isInstalled) this.#earlier = copyOf(this.now);
    const startsOver = isMatrix || scenario === "install" || from !== undefined || Boolean(before?.size);
    return startsOver ? this.#earlier : this.now;
  }

  keep({ machine }: Simulation): void {
    this.now = machine;
  }
}
