// v3 orders the actions that are scheduled against the same one by name, and v4 as it meets them. Within a section
// the old order is written out, by scheduling each against its old neighbour. The proof reports any other change.

import { compareByCulture } from "../../object/culture-order.ts";
import type { Tag } from "../../xml/markup.ts";
import { get, set } from "../edit.ts";
import { branchesBeyond, standingOf } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

interface Step {
  readonly tag: Tag;
  readonly name: string;
  readonly sequence: string;
  readonly section: Tag;
}

const SETTER_SEQUENCES: Readonly<Record<string, string>> = {
  execute: "InstallExecuteSequence",
  ui: "InstallUISequence",
};

function stepOf(tag: Tag): Step {
  const parent = tag.parent!;
  const name = get(tag, "Action") ?? `Set${get(tag, "Id")}`;
  if (kindOf(tag) === "Custom") return { tag, name, sequence: kindOf(parent), section: parent.parent! };
  return { tag, name, sequence: SETTER_SEQUENCES[get(tag, "Sequence") ?? ""] ?? "both", section: parent };
}

/** Whether a step is in every build of its section, so that others can lean on it. */
function isFirm({ tag, name, section }: Step): boolean {
  return branchesBeyond(tag, section).length === 0 && !standingOf(tag).inLoop && !hasVariable(name) &&
    get(tag, "Overridable") !== "yes";
}

function chain(steps: readonly Step[], side: "After" | "Before"): void {
  const anchored = steps.filter(({ tag }) => get(tag, side) !== undefined);
  const groups = Map.groupBy(anchored, ({ tag, sequence }) => `${sequence}/${get(tag, side)}`);
  // From the anchor outwards.
  const inOldOrder = (group: readonly Step[]): Step[] =>
    group.toSorted((a, b) => (side === "After" ? 1 : -1) * compareByCulture(a.name, b.name));
  function outermost(start: Step): Step {
    const passed = new Set<Step>();
    let step = start;
    while (!passed.has(step)) {
      passed.add(step);
      step = inOldOrder(groups.get(`${step.sequence}/${step.name}`) ?? [step]).at(-1)!;
    }
    return step;
  }
  for (const group of groups.values()) {
    if (group.every((step, at) => at === 0 || compareByCulture(group[at - 1].name, step.name) <= 0)) continue;
    const ordered = inOldOrder(group);
    for (const [at, { tag }] of ordered.entries()) if (at > 0) set(tag, side, outermost(ordered[at - 1]).name);
  }
}

export function keepActionOrder(conversion: Conversion): void {
  const steps = conversion.all("Custom", "SetProperty").map(stepOf).filter(isFirm);
  for (const own of Map.groupBy(steps, ({ section }) => section).values()) {
    chain(own, "After");
    chain(own, "Before");
  }
}
