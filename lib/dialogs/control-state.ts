import { evaluate } from "../condition/evaluate.ts";
import type { Facts } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import type { RecordOf } from "../schema/records.ts";
import { type Control, hasCommonBit } from "./model.ts";

/** How a control stands on its page. */
export interface ControlState {
  readonly visible: boolean;
  readonly enabled: boolean;
}

/** The state that the control's attributes give it. */
export function authoredState(control: Control): ControlState {
  return { visible: hasCommonBit(control, "Hidden"), enabled: hasCommonBit(control, "Disabled") };
}

/** Whether a condition holds. One that is blank or not valid does not. */
export function isTrue(condition: string | null, facts: Facts): boolean {
  const { tree, fault } = parseCondition(condition ?? "");
  return !fault && tree !== undefined && evaluate(tree, facts);
}

/** The control's ControlCondition rows that hold. */
export function holdingConditions(control: Control, facts: Facts): RecordOf<"ControlCondition">[] {
  return control.conditions.filter(({ Condition }) => isTrue(Condition, facts));
}

/** A condition that stops holding undoes nothing, so the state before counts. */
export function stateUnder(
  control: Control,
  facts: Facts,
  before: ControlState = authoredState(control),
): ControlState {
  let { visible, enabled } = before;
  for (const { Action } of holdingConditions(control, facts)) {
    if (Action === "Show" || Action === "Hide") visible = Action === "Show";
    if (Action === "Enable" || Action === "Disable") enabled = Action === "Enable";
  }
  return { visible, enabled };
}

/** The property that the control shows and sets, or "". An indirect control names a property that holds its name. */
export function boundProperty(control: Control, facts: Facts): string {
  const name = control.Property ?? "";
  return name !== "" && hasCommonBit(control, "Indirect") ? facts.property(name) : name;
}
