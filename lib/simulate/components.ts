import { ABSENT, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { COMPONENT_BITS, keyPathTable } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import { titleOf } from "./installed.ts";
import type { Product } from "./product.ts";
import { higherVersionPresent } from "./resources/file-rules.ts";
import { keyPathExists, keyPathOf, type OtherClients, otherClients } from "./resources/registration.ts";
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

function planRemoval(session: Session, component: Component, why: string, others: OtherClients): Plan {
  const { ComponentId, Attributes } = component;
  if (Attributes & COMPONENT_BITS.permanent) return { action: UNKNOWN, why: "permanent" };
  if (ComponentId === null) return { action: UNKNOWN, why: "without a GUID it is never removed" };
  const other = others(ComponentId, keyPathOf(session, component));
  if (other === undefined) return { action: ABSENT, why };
  const isSuccessor = other.code === session.properties.get("UPGRADINGPRODUCTCODE");
  return { action: UNKNOWN, why: `${isSuccessor ? "the new version" : titleOf(other)} holds it too` };
}

/** Why a component that is wanted is left as it is found. This is decided now, whatever is removed later. */
function reasonToLeave(session: Session, component: Component): string | undefined {
  if (component.Attributes & COMPONENT_BITS.neverOverwrite && keyPathExists(session, component)) {
    return "it is NeverOverwrite, and its key path was there at CostFinalize";
  }
  const keyFile = keyPathTable(component) === "File" ? session.product.files.get(component.KeyPath ?? "") : undefined;
  const higher = keyFile && higherVersionPresent(session, keyFile);
  return higher && `its key file had the higher version ${higher} at CostFinalize`;
}

function planComponent(session: Session, component: Component, others: OtherClients): Plan {
  const { Component: name, Attributes, Condition } = component;
  const enabled = !session.disabledComponents.has(name);
  const holders = session.product.featuresOfComponent.get(name) ?? [];
  const wasPresent = isPresent(session.componentBefore(name));
  const installing = holders.filter((feature) => isPresent(actionOf(session, feature)));
  const staying = holders.filter((feature) => isPresent(session.featureAfter(feature)));
  if (installing.length > 0) {
    if (!enabled && !wasPresent) return { action: UNKNOWN, why: `its condition is false: ${Condition}` };
    if (!enabled && Attributes & COMPONENT_BITS.transitive) {
      return planRemoval(session, component, `transitive, and now false: ${Condition}`, others);
    }
    const wasLeftOut = !wasPresent && session.start.installed?.components.has(name) &&
      installing.every((feature) => isPresent(session.featureBefore(feature)));
    if (wasLeftOut && Condition !== null && (Attributes & COMPONENT_BITS.transitive) === 0) {
      return { action: UNKNOWN, why: `its condition was false at the install, and it is not transitive: ${Condition}` };
    }
    const fromSource = canRunFromSource(session.product, name) &&
      ((Attributes & COMPONENT_BITS.sourceOnly) !== 0 ||
        staying.every((feature) => session.featureAfter(feature) === SOURCE));
    const left = fromSource ? undefined : reasonToLeave(session, component);
    if (left !== undefined) return { action: UNKNOWN, why: left, adopted: true };
    return { action: fromSource ? SOURCE : LOCAL, why: `with ${installing.join(", ")}` };
  }
  if (holders.length === 0) return { action: UNKNOWN, why: "in no feature" };
  const leaving = holders.filter((feature) => actionOf(session, feature) !== UNKNOWN);
  if (leaving.length === 0 || !wasPresent) return { action: UNKNOWN, why: "not asked for" };
  if (staying.length > 0) return { action: UNKNOWN, why: `still needed by ${staying.join(", ")}` };
  return planRemoval(session, component, `with ${leaving.join(", ")}`, others);
}

/** The components whose condition is false now. */
export function disabledComponents(session: Session): Set<string> {
  const disabled = session.product.components.values().filter((row) => !session.holds(row.Condition, row.place));
  return new Set(disabled.map((row) => row.Component));
}

/** Works out each component's action from the features that hold it. */
export function planComponents(session: Session): void {
  const others = otherClients(session);
  for (const [name, component] of session.product.components) {
    session.componentPlans.set(name, planComponent(session, component, others));
  }
}
