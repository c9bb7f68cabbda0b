import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import { type Membership, NULL_GUID, type Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { FEATURE_BITS } from "../schema/attributes.ts";
import { addTo } from "../system/collections.ts";
import type { MergeFeatures } from "./linked.ts";
import * as messages from "./messages.ts";
import type { LinkRules } from "./rules.ts";

const MAX_FEATURE_DEPTH = 16;

/** The cells that name the feature through which a component is advertised. */
const BACKLINKS: readonly (readonly [table: string, column: string])[] = [
  ["Class", "Feature_"],
  ["Extension", "Feature_"],
  ["MsiAssembly", "Feature_"],
  ["PublishComponent", "Feature_"],
  ["Shortcut", "Target"],
  ["TypeLib", "Feature_"],
];

type Parents = ReadonlyMap<string, readonly Membership[]>;

function parentsOf(childKind: Membership["childKind"], memberships: readonly Membership[]): Parents {
  const parents = new Map<string, Membership[]>();
  for (const member of memberships) {
    const counts = member.parentKind !== "Product" || childKind === "Feature";
    if (member.childKind === childKind && counts) addTo(parents, member.childId, member);
  }
  return parents;
}

function reportRivals(rivals: readonly Membership[], diagnostics: Diagnostics): void {
  const name = ({ parentId }: Membership): string => parentId === "" ? "the product" : `'${parentId}'`;
  const [first, ...others] = rivals;
  for (const other of others) {
    const child = `${other.childKind}:${other.childId}`;
    diagnostics.report(messages.twoPrimaryParents(child, name(first), name(other), first.place), other.place);
  }
}

function checkOnePrimary(parents: Parents, diagnostics: Diagnostics): void {
  for (const list of parents.values()) {
    if (list.length > 1) reportRivals(list.filter(({ primary }) => primary), diagnostics);
  }
}

/** The feature that says it is primary, else the first linked. */
function primaryOf(parents: readonly Membership[]): { feature: string; guessed: boolean } {
  const claimed = parents.find(({ primary }) => primary);
  return { feature: (claimed ?? parents[0]).parentId, guessed: claimed === undefined && parents.length > 1 };
}

function nestFeatures(tables: TableSet, parents: Parents, rules: LinkRules, diagnostics: Diagnostics): void {
  for (const list of parents.values()) reportRivals(list, diagnostics);
  const parentOf = (id: string): string | undefined => parents.get(id)?.[0].parentId || undefined;
  tables.update("Feature", ({ Feature, Attributes }, place) => {
    const chain = [Feature];
    for (let id = parentOf(Feature); id !== undefined && chain.length <= MAX_FEATURE_DEPTH; id = parentOf(id)) {
      chain.push(id);
      if (id !== Feature) continue;
      diagnostics.report(messages.referenceLoop(chain.map((link) => `Feature:${link}`).join(" -> ")), place);
      return undefined;
    }
    if (chain.length > MAX_FEATURE_DEPTH && rules.limitsFeatureDepth) {
      diagnostics.report(messages.featuresTooDeep(Feature), place);
    }
    if (chain.length === 1 && Number(Attributes) & FEATURE_BITS.followParent) {
      diagnostics.report(messages.rootFollowsParent(Feature), place);
    }
    return chain.length > 1 ? { Feature_Parent: chain[1] } : undefined;
  });
}

/** The components of the entry section, and those with any reference, even from a group that no feature uses. */
function componentsInUse(linked: readonly Section[]): Set<string> {
  const own = linked[0].rows.filter(({ table }) => table === "Component").map(({ fields }) => String(fields.Component));
  return new Set(own.concat(linked.flatMap(({ references, memberships }) => [
    ...references.filter(({ kind }) => kind === "Component").map(({ id }) => id),
    ...memberships.filter(({ childKind }) => childKind === "Component").map(({ childId }) => childId),
  ])));
}

function reportOrphans(
  tables: TableSet,
  linked: readonly Section[],
  parents: Parents,
  rules: LinkRules,
  diagnostics: Diagnostics,
): void {
  const orphans = tables.rows("Component").filter(({ fields }) => !parents.has(fields.Component));
  if (orphans.length === 0) return;
  const allowed = rules.allowsFeaturelessComponents ? componentsInUse(linked) : new Set();
  for (const { fields: { Component }, place } of orphans) {
    const message = allowed.has(Component) ? messages.componentNeverInstalled : messages.orphanedComponent;
    diagnostics.report(message(Component), place);
  }
}

function fillBacklinks(tables: TableSet, parents: Parents, orphansReported: boolean, diagnostics: Diagnostics): void {
  const warned = new Set<string>();
  for (const [table, column] of BACKLINKS) {
    tables.updateAny(table, (fields, place) => {
      const component = String(fields.Component_);
      const list = parents.get(component);
      if (fields[column] !== NULL_GUID) return undefined;
      if (list === undefined) {
        if (!orphansReported) diagnostics.report(messages.advertisedWithoutFeature(component, table), place);
        return undefined;
      }
      const { feature, guessed } = primaryOf(list);
      if (guessed && !warned.has(component)) {
        warned.add(component);
        diagnostics.report(messages.guessedPrimaryFeature(component, feature), place);
      }
      return { [column]: feature };
    });
  }
}

function placeMerges(tables: TableSet, parents: Parents, diagnostics: Diagnostics): Map<string, MergeFeatures> {
  const placed = new Map<string, MergeFeatures>();
  for (const { fields: { WixMerge }, place } of tables.rows("WixMerge")) {
    const list = parents.get(WixMerge);
    if (list === undefined) {
      diagnostics.report(messages.mergeWithoutFeature(WixMerge), place);
      continue;
    }
    const { feature, guessed } = primaryOf(list);
    if (guessed) diagnostics.report(messages.guessedModuleFeature(WixMerge, feature), place);
    placed.set(WixMerge, { primary: feature, all: list.map(({ parentId }) => parentId), place });
  }
  return placed;
}

/** Turns flattened memberships into the feature tree, FeatureComponents or ModuleComponents, and backlinks. */
export function connectFeatures(
  tables: TableSet,
  linked: readonly Section[],
  memberships: readonly Membership[],
  rules: LinkRules,
  diagnostics: Diagnostics,
): Map<string, MergeFeatures> {
  const [entry] = linked;
  const components = parentsOf("Component", memberships);
  const faultsBefore = diagnostics.faultCount;
  reportOrphans(tables, linked, components, rules, diagnostics);
  const orphansReported = diagnostics.faultCount > faultsBefore;
  const signature = tables.rows("ModuleSignature").at(0)?.fields;
  if (traitsOf(entry).componentsJoin === "signature" && signature !== undefined) {
    const { ModuleID, Language } = signature;
    for (const [Component, [{ place }, again]] of components) {
      if (again !== undefined) diagnostics.report(messages.componentTwiceInModule(Component), again.place);
      tables.add("ModuleComponents", { Component, ModuleID, Language }, place);
    }
    return new Map();
  }
  for (const [Component_, list] of components) {
    for (const { parentId, place } of list) tables.add("FeatureComponents", { Feature_: parentId, Component_ }, place);
  }
  const merges = parentsOf("Merge", memberships);
  checkOnePrimary(components, diagnostics);
  checkOnePrimary(merges, diagnostics);
  nestFeatures(tables, parentsOf("Feature", memberships), rules, diagnostics);
  fillBacklinks(tables, components, orphansReported, diagnostics);
  return placeMerges(tables, merges, diagnostics);
}
