// Which rows of a table an action has to do with.

import { ABSENT, LOCAL, SOURCE, UNKNOWN } from "../../condition/facts.ts";
import type { Work } from "../script.ts";
import { isPresent, type Session } from "../session.ts";

interface Owned {
  readonly Component_: string;
}

/** Writes an action's part of the script. Undefined if it has nothing to do. */
export type Planner = (session: Session) => Work | undefined;

export function isInstalling(session: Session, component: string): boolean {
  return isPresent(session.componentPlans.get(component)?.action);
}

export function isRemoving(session: Session, component: string): boolean {
  return session.componentPlans.get(component)?.action === ABSENT;
}

/** Whether a component's files go, as they also do when it is to run from source. */
export function losesFiles(session: Session, component: string): boolean {
  const action = session.componentPlans.get(component)?.action;
  return session.componentBefore(component) === LOCAL && (action === ABSENT || action === SOURCE);
}

/** Whether REINSTALLMODE has a letter. */
export function hasMode(session: Session, letter: string): boolean {
  return (session.properties.get("REINSTALLMODE") ?? "omus").toLowerCase().includes(letter);
}

/** Whether a component is new, or else REINSTALLMODE asks for the kind of thing that a letter stands for. */
export function isWritten(session: Session, component: string, letter: string): boolean {
  return isInstalling(session, component) &&
    (!isPresent(session.componentBefore(component)) || hasMode(session, letter));
}

/** The rows of components that stay although their features go, each with the reason. */
export function stayingRows<Row extends Owned>(session: Session, rows: Iterable<Row>): { row: Row; why: string }[] {
  if (session.start.installed === undefined) return [];
  const allGoes = session.removesProduct;
  return [...rows].flatMap((row) => {
    const plan = session.componentPlans.get(row.Component_);
    if (plan?.action !== UNKNOWN || !isPresent(session.componentBefore(row.Component_))) return [];
    const holders = session.product.featuresOfComponent.get(row.Component_) ?? [];
    const isOrphan = allGoes || !holders.some((feature) => isPresent(session.featureAfter(feature)));
    return isOrphan ? [{ row, why: `${row.Component_} stays: ${plan.why}` }] : [];
  });
}

/** All these steps as one. Undefined if there are none. */
export function together(steps: readonly Work[]): Work | undefined {
  return steps.length === 0 ? undefined : (machine, changes) => steps.forEach((step) => step(machine, changes));
}
