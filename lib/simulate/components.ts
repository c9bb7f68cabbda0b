import { ABSENT, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { COMPONENT_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Product } from "./product.ts";
import { isPresent, type Plan, type Session } from "./session.ts";

type Component = RecordOf<"Component">;

/** Whether a component allows running from source, and has no file in a cabinet. */
export function canRunFromSource(product: Product, name: string): boolean {
  const attributes = product.components.get(name)?.Attributes ?? 0;
  return (attributes & (COMPONENT_BITS.sourceOnly | COMPONENT_BITS.optional)) !== 0 && !product.compressed.has(name);
}

function actionOf(session: Session, feature: string): number {
  return session.featurePlans.get(feature)?.action ?? UNKNOWN;
}

function planRemoval(session: Session, { ComponentId, Attributes }: Component, why: string): Plan {
  if (Attributes & COMPONENT_BITS.permanent) return { action: UNKNOWN, why: "permanent" };
  if (ComponentId === null) return { action: UNKNOWN, why: "without a GUID it is never removed" };
  if (session.start.heldElsewhere?.has(ComponentId)) return { action: UNKNOWN, why: "the new version holds it too" };
  return { action: ABSENT, why };
}

function planComponent(session: Session, component: Component, enabled: boolean): Plan {
  const { Component: name, Attributes, Condition } = component;
  const holders = session.product.featuresOfComponent.get(name) ?? [];
  const wasPresent = isPresent(session.componentBefore(name));
  const installing = holders.filter((feature) => isPresent(actionOf(session, feature)));
  const staying = holders.filter((feature) => isPresent(session.featureAfter(feature)));
  if (installing.length > 0) {
    if (!enabled && !wasPresent) return { action: UNKNOWN, why: `its condition is false: ${Condition}` };
    if (!enabled && Attributes & COMPONENT_BITS.transitive) {
      return planRemoval(session, component, `transitive, and now false: ${Condition}`);
    }
    const fromSource = canRunFromSource(session.product, name) &&
      ((Attributes & COMPONENT_BITS.sourceOnly) !== 0 ||
        staying.every((feature) => session.featureAfter(feature) === SOURCE));
    return { action: fromSource ? SOURCE : LOCAL, why: `with ${installing.join(", ")}` };
  }
  if (holders.length === 0) return { action: UNKNOWN, why: "in no feature" };
  const leaving = holders.filter((feature) => actionOf(session, feature) !== UNKNOWN);
  if (leaving.length === 0 || !wasPresent) return { action: UNKNOWN, why: "not asked for" };
  if (staying.length > 0) return { action: UNKNOWN, why: `still needed by ${staying.join(", ")}` };
  return planRemoval(session, component, `with ${leaving.join(", ")}`);
}

/** The components whose condition is false now. */
export function disabledComponents(session: Session): Set<string> {
  const disabled = session.product.components.values().filter((row) => !session.holds(row.Condition, row.place));
  return new Set(disabled.map((row) => row.Component));
}

/** Works out each component's action from the features that hold it. */
export function planComponents(session: Session): void {
  for (const [name, component] of session.product.components) {
    session.componentPlans.set(name, planComponent(session, component, !session.disabledComponents.has(name)));
  }
}
