// How mergemod.dll numbers one sequence table, as it shows in its results.

const LAST_NUMBER = 32767;

/** A row of a module's sequence table: an action with a number, or one that goes beside another. */
export interface ModuleAction {
  readonly name: string;
  readonly number?: number;
  readonly base?: string;
  readonly after?: boolean;
}

/** The actions that a merge has not put where the module wants them. */
export interface Leftovers {
  /** The module's relative actions that the package has already. They stay where it has them. */
  readonly known: readonly string[];
  /** Those that have no place: the module lacks their base, or that is not in the running order, or numbers ran out. */
  readonly lost: readonly string[];
}

/** Actions that share a number, or one relative action, which has none yet. */
interface Slot {
  readonly names: readonly string[];
  number?: number;
  /** Its index in the running order, if it is in that. */
  position?: number;
}

/** The relative actions by the index of the slot that they precede: nearest to a numbered action first, then by row. */
function gapsOf(
  positionOf: (name: string) => number | undefined,
  actions: readonly ModuleAction[],
): Map<number, ModuleAction[]> {
  const gapOf = new Map<ModuleAction, number>();
  const rowOf = new Map(actions.map((action, row) => [action, row]));
  const relatives = Map.groupBy(actions.filter(({ number }) => number === undefined), ({ base }) => base);
  let bases = actions.filter(({ name, number }) => number !== undefined && positionOf(name) !== undefined);
  while (bases.length > 0) {
    bases = bases.flatMap((base) => {
      const slot = positionOf(base.name);
      const beside = relatives.get(base.name) ?? [];
      relatives.delete(base.name);
      return beside.map((action) => ({ action, gap: slot === undefined ? gapOf.get(base)! : slot + +!!action.after }));
    }).sort((a, b) => rowOf.get(a.action)! - rowOf.get(b.action)!).map(({ action, gap }) => {
      gapOf.set(action, gap);
      return action;
    });
  }
  return Map.groupBy(gapOf.keys(), (action) => gapOf.get(action)!);
}

function insertDescending(numbers: number[], number: number): void {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] > number) low = middle + 1;
    else high = middle;
  }
  numbers.splice(low, 0, number);
}

/** Takes, again and again, the first action of a gap that has no other to wait for. */
function inOrder(gap: readonly ModuleAction[], own: ReadonlySet<string>): Slot[] {
  const waiting = new Map(gap.map(({ name }) => [name, 0]));
  const pairs = gap.filter(({ base }) => waiting.has(base!) && !own.has(base!))
    .map(({ name, base, after }) => after ? { first: base!, second: name } : { first: name, second: base! });
  for (const { second } of pairs) waiting.set(second, waiting.get(second)! + 1);
  const followers = Map.groupBy(pairs, ({ first }) => first);
  const ordered: Slot[] = [];
  const names = [...waiting.keys()];
  const rankOf = new Map(names.map((name, rank) => [name, rank]));
  // The first is last, where taking it costs nothing.
  const ready = names.filter((name) => waiting.get(name) === 0).map((name) => rankOf.get(name)!).reverse();
  while (ready.length > 0) {
    const name = names[ready.pop()!];
    for (const { second } of followers.get(name) ?? []) {
      waiting.set(second, waiting.get(second)! - 1);
      if (waiting.get(second) === 0) insertDescending(ready, rankOf.get(second)!);
    }
    // An action that the package has uses up a number here, and stays where it is.
    ordered.push({ names: own.has(name) ? [] : [name] });
  }
  return ordered;
}

/** The largest power of ten that divides a positive number. */
function roundness(number: number): number {
  return number % 10 === 0 ? 10 * roundness(number / 10) : 1;
}

/** A slot that is crowded out moves by steps as round as its number, and takes along those that it overtakes. */
function numberSlots(slots: readonly Slot[], stayRound: boolean): number[] {
  let last = 0;
  let shift = 0;
  let step = 1;
  return slots.map(({ number }) => {
    if (number === undefined) {
      last++;
      return last;
    }
    if (number > last) {
      shift = 0;
      step = 1;
    } else if (number + shift <= last) {
      if (stayRound) step = Math.max(step, roundness(number));
      shift = step * Math.ceil((last + 1 - number) / step);
    }
    last = number + shift;
    return last;
  });
}

/** One sequence table, which takes in the actions of one module after another. */
export class Sequence {
  /** Those with a positive number, in their order. */
  #running: Slot[] = [];
  readonly #slotOf = new Map<string, Slot>();

  /** `numbers` are those of the package's own actions. */
  constructor(numbers: ReadonlyMap<string, number>) {
    this.#insert(numbers);
  }

  /** The number that an action has by now, if it is there. */
  numberOf(action: string): number | undefined {
    return this.#slotOf.get(action)?.number;
  }

  /** Numbers a module's actions, given in the order of its rows. */
  add(actions: readonly ModuleAction[]): Leftovers {
    const own = new Set(actions.map(({ name }) => name).filter((name) => this.#slotOf.has(name)));
    const added = actions.flatMap(({ name, number }) =>
      number === undefined || own.has(name) ? [] : [[name, number] as const]
    );
    const relatives = actions.filter(({ number }) => number === undefined).map(({ name }) => name);
    if (added.length > 0 || relatives.length > 0) {
      this.#insert(added);
      this.#renumber(this.#withRelatives(actions, own));
    }
    return {
      known: relatives.filter((name) => own.has(name)),
      lost: relatives.filter((name) => !this.#slotOf.has(name)),
    };
  }

  /** At the same number, these go before the actions that are there. */
  #insert(numbers: Iterable<readonly [string, number]>): void {
    const slots = [...Map.groupBy(numbers, ([, number]) => number)]
      .map(([number, actions]): Slot => ({ number, names: actions.map(([name]) => name) }));
    for (const slot of slots) this.#file(slot);
    this.#running = slots.filter(({ number }) => number! > 0).concat(this.#running)
      .sort((a, b) => a.number! - b.number!);
  }

  #file(slot: Slot): void {
    for (const name of slot.names) this.#slotOf.set(name, slot);
  }

  #withRelatives(actions: readonly ModuleAction[], own: ReadonlySet<string>): Slot[] {
    const running = this.#running;
    running.forEach((slot, position) => {
      slot.position = position;
    });
    const gaps = gapsOf((name) => this.#slotOf.get(name)?.position, actions);
    const pieces: Slot[][] = [];
    let start = 0;
    for (const [end, gap] of [...gaps].sort(([a], [b]) => a - b)) {
      pieces.push(running.slice(start, end), inOrder(gap, own));
      start = end;
    }
    return pieces.flat().concat(running.slice(start));
  }

  #renumber(slots: readonly Slot[]): void {
    const fits = (numbers: number[]): boolean => numbers.every((number) => number <= LAST_NUMBER);
    const round = numberSlots(slots, true);
    const numbers = fits(round) ? round : numberSlots(slots, false);
    if (fits(numbers)) {
      slots.forEach((slot, at) => {
        if (slot.number === undefined) this.#file(slot);
        slot.number = numbers[at];
      });
      this.#running = slots.filter(({ names }) => names.length > 0);
      return;
    }
    // Nothing moves, so actions with one number share a slot from now on.
    const kept = this.#running.flatMap(({ names, number }) => names.map((name) => [name, number!] as const));
    this.#running = [];
    this.#insert(kept);
  }
}
