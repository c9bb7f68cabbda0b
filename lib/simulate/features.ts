import { evaluate } from "../condition/evaluate.ts";
import { ABSENT, ADVERTISED, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FEATURE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { canRunFromSource } from "./components.ts";
import { Halt, isPresent, type Plan, type Session } from "./session.ts";

type Feature = RecordOf<"Feature">;

/** The properties that ask for feature states, in the order in which Windows Installer applies them. */
export const FEATURE_PROPERTIES: readonly string[] = [
  "ADDLOCAL",
  "REMOVE",
  "ADDSOURCE",
  "ADDDEFAULT",
  "REINSTALL",
  "ADVERTISE",
  "COMPADDLOCAL",
  "COMPADDSOURCE",
  "COMPADDDEFAULT",
  "FILEADDLOCAL",
  "FILEADDSOURCE",
  "FILEADDDEFAULT",
];

interface Level {
  readonly level: number;
  /** `level 3`, with the condition that set it, if one did. */
  readonly text: string;
}

function favoured({ Attributes }: Feature): number {
  return Attributes & FEATURE_BITS.favorSource ? SOURCE : LOCAL;
}

function levelsOf(session: Session): Map<string, Level> {
  const { features, database } = session.product;
  const levels = new Map(Array.from(features, ([name, { Level }]) => [name, { level: Level, text: `level ${Level}` }]));
  for (const { Feature_, Level, Condition, place } of records(database, "Condition")) {
    const tree = session.parse(Condition, place);
    if (tree && evaluate(tree, session)) levels.set(Feature_, { level: Level, text: `level ${Level} (${Condition})` });
  }
  return levels;
}

/** Of the features that hold a component, the one that takes least space. */
function cheapestHolder(session: Session, component: string | undefined): string | undefined {
  const { featuresOfComponent, files } = session.product;
  const holders = featuresOfComponent.get(component ?? "") ?? [];
  if (holders.length < 2) return holders[0];
  const sizes = new Map<string, number>();
  for (const { Component_, FileSize } of files.values()) {
    for (const feature of featuresOfComponent.get(Component_) ?? []) {
      sizes.set(feature, (sizes.get(feature) ?? 0) + FileSize);
    }
  }
  return holders.toSorted((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0))[0];
}

/** The features that a property's list stands for. */
function featuresListed(session: Session, property: string, list: string): Feature[] {
  const { features, components, files } = session.product;
  const table = property.startsWith("COMP") ? "Component" : property.startsWith("FILE") ? "File" : "Feature";
  if (table === "Feature" && list.toUpperCase() === "ALL") return [...features.values()];
  return list.split(",").filter((item) => item !== "").map((item) => {
    const component = table === "Component"
      ? components.values().find((row) => row.ComponentId === item.toUpperCase())?.Component
      : files.get(item)?.Component_;
    const feature = features.get(table === "Feature" ? item : cheapestHolder(session, component) ?? "");
    if (feature !== undefined) return feature;
    const hint = table === "Feature" ? didYouMean(item, features.keys()) : undefined;
    const number = { Component: 2709, Feature: 2711, File: 2715 }[table];
    throw new Halt(
      `Error ${number}: ${property} names '${item}', which is not in the ${table} table. ${hint ?? ""}`.trim(),
    );
  });
}

function stateAskedBy(property: string, feature: Feature, before: number): number {
  if (property === "REMOVE") return ABSENT;
  if (property === "REINSTALL") return before === ABSENT ? UNKNOWN : before;
  if (property === "ADVERTISE") {
    return feature.Attributes & FEATURE_BITS.disallowAdvertise ? favoured(feature) : ADVERTISED;
  }
  return property.endsWith("LOCAL") ? LOCAL : property.endsWith("SOURCE") ? SOURCE : favoured(feature);
}

/** Works out `session.featurePlans`. */
class Selection {
  readonly #session: Session;
  readonly #plans: Map<string, Plan>;
  readonly #levels: Map<string, Level>;
  /** Why nothing can be done with a feature. */
  readonly #disabled = new Map<string, string>();

  constructor(session: Session) {
    this.#session = session;
    this.#plans = session.featurePlans;
    this.#levels = levelsOf(session);
    for (const [name, { Feature_Parent }] of session.product.features) {
      const { level, text } = this.#levels.get(name) as Level;
      if (level === 0) this.#disabled.set(name, `disabled by ${text}`);
      else if (this.#disabled.has(Feature_Parent ?? "")) this.#disabled.set(name, `${Feature_Parent} is disabled`);
    }
  }

  byLevel(): void {
    const installLevel = parseInt(this.#session.property("INSTALLLEVEL")) || 1;
    for (const [name, feature] of this.#session.product.features) {
      const { level, text } = this.#levels.get(name) as Level;
      const action = level > installLevel
        ? UNKNOWN
        : feature.Attributes & FEATURE_BITS.favorAdvertise
        ? ADVERTISED
        : favoured(feature);
      this.#plans.set(name, {
        action,
        why: `${text} is ${level > installLevel ? "above" : "within"} INSTALLLEVEL ${installLevel}`,
      });
    }
  }

  byProperty(property: string): void {
    const list = this.#session.property(property);
    for (const feature of featuresListed(this.#session, property, list)) {
      const action = stateAskedBy(property, feature, this.#session.featureBefore(feature.Feature));
      if (action === UNKNOWN || (property === "REINSTALL" && this.#plans.has(feature.Feature))) continue;
      this.#plans.set(feature.Feature, {
        action,
        why: list.length > 40 ? `listed in ${property}` : `${property}=${list}`,
      });
      if (action !== ABSENT && !this.#disabled.has(feature.Feature)) this.#bringParents(feature, action);
    }
  }

  byEarlierStates(states: ReadonlyMap<string, number>): void {
    for (const [name, action] of states) {
      const why = action === ABSENT ? "the older version did not have it installed" : "as in the older version";
      if (this.#session.product.features.has(name)) this.#plans.set(name, { action, why });
    }
  }

  /** Makes each plan agree with the parent's and with what is possible. */
  settle(): void {
    for (const [name, feature] of this.#session.product.features) {
      const plan = this.#agreeWithParent(feature, this.#plans.get(name) ?? { action: UNKNOWN, why: "not asked for" });
      this.#plans.set(name, this.#limit(name, plan));
    }
  }

  #parentOf({ Feature, Feature_Parent }: Feature): Feature | undefined {
    return Feature_Parent === Feature ? undefined : this.#session.product.features.get(Feature_Parent ?? "");
  }

  #bringParents(child: Feature, state: number): void {
    for (let parent = this.#parentOf(child); parent !== undefined; parent = this.#parentOf(parent)) {
      const after = this.#session.featureAfter(parent.Feature);
      if (isPresent(after) || after === state) return;
      const action = state === ADVERTISED ? stateAskedBy("ADVERTISE", parent, after) : state;
      this.#plans.set(parent.Feature, { action, why: `parent of ${child.Feature}` });
    }
  }

  #agreeWithParent(feature: Feature, plan: Plan): Plan {
    const parent = this.#parentOf(feature)?.Feature;
    if (parent === undefined) return plan;
    const after = plan.action === UNKNOWN ? this.#session.featureBefore(feature.Feature) : plan.action;
    const parentAfter = this.#session.featureAfter(parent);
    if (parentAfter === ABSENT) return after === ABSENT ? plan : { action: ABSENT, why: `${parent} is left absent` };
    const parentActs = this.#plans.get(parent)?.action !== UNKNOWN;
    const follows = (feature.Attributes & FEATURE_BITS.followParent) !== 0 &&
      (after !== ABSENT || (feature.Attributes & FEATURE_BITS.disallowAbsent) !== 0);
    return follows && parentActs && parentAfter !== after ? { action: parentAfter, why: `follows ${parent}` } : plan;
  }

  #limit(name: string, plan: Plan): Plan {
    const { product } = this.#session;
    const before = this.#session.featureBefore(name);
    const disabled = this.#disabled.get(name);
    if (disabled !== undefined) {
      return {
        action: UNKNOWN,
        why: plan.action === ABSENT && before !== ABSENT ? `${disabled}, so it is left behind` : disabled,
      };
    }
    if (plan.action === ABSENT && before === ABSENT) return { action: UNKNOWN, why: plan.why };
    const components = product.componentsOfFeature.get(name);
    if (plan.action === SOURCE && components?.every((component) => !canRunFromSource(product, component))) {
      return { action: LOCAL, why: `${plan.why}; none of its components can run from source` };
    }
    return plan;
  }
}

/** CostFinalize: the feature properties decide; without any, a first install goes by level. */
export function selectFeatures(session: Session): void {
  session.featurePlans.clear();
  const selection = new Selection(session);
  const given = FEATURE_PROPERTIES.filter((property) => session.properties.has(property));
  for (const property of given) selection.byProperty(property);
  if (given.length === 0 && session.start.installed === undefined) selection.byLevel();
  selection.settle();
}

/** MigrateFeatureStates: features of the same name take the states that they have in the older version. */
export function migrateFeatures(session: Session, states: ReadonlyMap<string, number>): void {
  const selection = new Selection(session);
  selection.byEarlierStates(states);
  selection.settle();
}
