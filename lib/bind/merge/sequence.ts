// How mergemod.dll numbers one sequence table, as it shows in its results.

const LAST_NUMBER = 32767;

/** A row of a module's sequence table: an action with a number, or one that goes beside another. */
export interface ModuleAction {
  readonly name: string;
  readonly number?: number;
  readonly base?: string;
  readonly after?: boolean;
}

/** A sequence table after a merge. */
export interface Numbering {
  /** The number of each action, the package's included. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The module's relative actions that the package has already. They stay where it has them. */
  readonly known: readonly string[];
  /** Those that have no place: the module lacks their base, or that is not in the running order, or numbers ran out. */
  readonly lost: readonly string[];
}

/** Actions that share a number, or one relative action, which has none yet. */
interface Slot {
  readonly names: readonly string[];
  readonly number?: number;
}

function slotsOf(numbers: Iterable<readonly [string, number]>): Required<Slot>[] {
  return [...Map.groupBy(numbers, ([, number]) => number)].filter(([number]) => number > 0)
    .map(([number, actions]) => ({ number, names: actions.map(([name]) => name) }));
}

/** The relative actions by the index of the slot that they precede: nearest to a numbered action first, then by row. */
function gapsOf(slots: readonly Slot[], actions: readonly ModuleAction[]): Map<number, ModuleAction[]> {
  const slotOf = new Map(slots.flatMap(({ names }, at) => names.map((name) => [name, at])));
  const gapOf = new Map<ModuleAction, number>();
  const rowOf = new Map(actions.map((action, row) => [action, row]));
  const relatives = Map.groupBy(actions.filter(({ number }) => number === undefined), ({ base }) => base);
  let bases = actions.filter(({ name, number }) => number !== undefined && slotOf.has(name));
  while (bases.length > 0) {
    bases = bases.flatMap((base) => {
      const slot = slotOf.get(base.name);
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

/** Takes, again and again, the first action of a gap that has no other to wait for. */
function inOrder(gap: readonly ModuleAction[], own: ReadonlyMap<string, number>): Slot[] {
  const waiting = new Map(gap.map(({ name }) => [name, 0]));
  const pairs = gap.filter(({ base }) => waiting.has(base!) && !own.has(base!))
    .map(({ name, base, after }) => after ? { first: base!, second: name } : { first: name, second: base! });
  for (const { second } of pairs) waiting.set(second, waiting.get(second)! + 1);
  const followers = Map.groupBy(pairs, ({ first }) => first);
  const ordered: Slot[] = [];
  while (waiting.size > 0) {
    const [name] = waiting.entries().find(([, count]) => count === 0)!;
    waiting.delete(name);
    for (const { second } of followers.get(name) ?? []) waiting.set(second, waiting.get(second)! - 1);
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

/** Numbers a module's actions, given in the order of its rows, among the package's `own`. */
export function numberActions(own: ReadonlyMap<string, number>, actions: readonly ModuleAction[]): Numbering {
  const added = actions.flatMap(({ name, number }) =>
    number === undefined || own.has(name) ? [] : [[name, number] as const]
  );
  // At the same number, the module's action goes first.
  const numbered = [...slotsOf(added), ...slotsOf(own)].sort((a, b) => a.number - b.number);
  const gaps = gapsOf(numbered, actions);
  const slots = [...numbered, undefined].flatMap((slot, at) => inOrder(gaps.get(at) ?? [], own).concat(slot ?? []));
  const fitting = [true, false].map((stayRound) => numberSlots(slots, stayRound))
    .find((numbers) => numbers.every((number) => number <= LAST_NUMBER));
  const numbers = new Map([...own, ...added]);
  fitting?.forEach((number, at) => slots[at].names.forEach((name) => numbers.set(name, number)));
  const relatives = actions.filter(({ number }) => number === undefined).map(({ name }) => name);
  return {
    numbers,
    known: relatives.filter((name) => own.has(name)),
    lost: relatives.filter((name) => !numbers.has(name)),
  };
}
