import { ABSENT, ADVERTISED, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { planComponents } from "../simulate/components.ts";
import { migrateFeatures } from "../simulate/features.ts";
import { Halt, isPresent, type Session } from "../simulate/session.ts";

/** The features that an event's argument stands for. */
export function featuresNamed({ product }: Session, name: string): string[] {
  if (product.features.has(name)) return [name];
  if (name.toUpperCase() === "ALL") return [...product.features.keys()];
  throw new Halt(`Error 2711: '${name}' is not in the Feature table.`);
}

/** Asks for a state for these features, or to have them installed again. Parents and children follow. */
export function chooseFeatures(session: Session, names: readonly string[], state: number | "again"): void {
  if (!session.costed) throw new Halt("Error 2731: features cannot be chosen before CostFinalize.");
  const { features } = session.product;
  const actions = new Map<string, number>();
  for (const name of names) {
    const before = session.featureBefore(name);
    if (state === "again") actions.set(name, isPresent(before) ? before : UNKNOWN);
    else actions.set(name, state === before ? UNKNOWN : state);
    if (state === "again" || state === ABSENT) continue;
    let parent = features.get(name)?.Feature_Parent ?? "";
    while (features.has(parent) && !actions.has(parent) && session.featureAfter(parent) === ABSENT) {
      actions.set(parent, state === session.featureBefore(parent) ? UNKNOWN : state);
      parent = features.get(parent)?.Feature_Parent ?? "";
    }
  }
  migrateFeatures(session, actions);
  planComponents(session);
}

/** The choice of features as the properties that carry it to the execute sequence. */
export function featureLists(session: Session): [property: string, list: string][] {
  const plans = [...session.featurePlans];
  const listOf = (test: (action: number, before: number) => boolean): string =>
    plans.filter(([name, { action }]) => test(action, session.featureBefore(name))).map(([name]) => name).join(",");
  const changingTo = (state: number): string => listOf((action, before) => action === state && before !== state);
  // With no list at all, a first install would choose by level again.
  const wantsNothing = !session.start.installed && plans.every(([, { action }]) => action === UNKNOWN);
  return [
    ["ADDLOCAL", changingTo(LOCAL)],
    ["ADDSOURCE", changingTo(SOURCE)],
    ["ADVERTISE", changingTo(ADVERTISED)],
    ["REMOVE", wantsNothing ? listOf(() => true) : changingTo(ABSENT)],
    ["REINSTALL", listOf((action, before) => action === before && isPresent(action))],
  ];
}
