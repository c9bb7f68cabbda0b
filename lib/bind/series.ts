import type { ByteSource } from "../formats/byte-source.ts";
import type { CabinetPlan } from "../pack/plan.ts";
import type { Payloads } from "./payloads.ts";

function contentsOf({ level, members }: CabinetPlan): string {
  return JSON.stringify([level, members]);
}

/** What the binds of one source in several cultures share, so that each payload is read and packed once. */
export class BindSeries {
  /** Those of the first bind. */
  payloads?: Payloads;
  readonly #cabinets = new Map<string, ByteSource>();

  /** A cabinet for each plan. `pack` gets the plans whose contents no earlier bind has packed. */
  async cabinets(
    plans: readonly CabinetPlan[],
    pack: (plans: readonly CabinetPlan[]) => Promise<readonly ByteSource[]>,
  ): Promise<ByteSource[]> {
    const fresh = plans.filter((plan) => !this.#cabinets.has(contentsOf(plan)));
    const packed = fresh.length > 0 ? await pack(fresh) : [];
    fresh.forEach((plan, index) => this.#cabinets.set(contentsOf(plan), packed[index]));
    return plans.map((plan) => this.#cabinets.get(contentsOf(plan))!);
  }
}
