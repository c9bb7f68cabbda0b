import type { Message } from "../../diagnostics/message.ts";
import { isShortName } from "../../object/names.ts";
import type { Gaps } from "../gaps.ts";
import type { BindJob } from "../job.ts";
import { elementSlots, type PlacedSlot } from "./element-slots.ts";
import { faultOf } from "./faults.ts";
import { type Fault, unfitValue, variableLeftAsText } from "./messages.ts";
import type { Traced } from "./origins.ts";
import { isName, type Slot } from "./slots.ts";

const LEFT_IN_TEXT = /!\((loc|wix|bind|bindpath)\.[^)]*\)?/i;
/** In a name, the preprocessor's variables count too. `$(loc.X)` has a message of its own. */
const LEFT_IN_NAME = /(!\((loc|wix|bind|bindpath)|\$\((wix|bind|bindpath|var|env|sys))\.[^)]*\)?/i;

const EMPTY: Fault = { reason: "it cannot be empty", cure: "Give the variable a value." };
const NO_SHORT_NAME: Fault = {
  reason: "it gets no 8.3 name, because to WiX 3 the variable itself looks like one",
  cure: "Give the variable an Id of three characters or more.",
};

function faultIn({ rule, mayBeEmpty, lacksShortName, refusalIfEmpty }: Slot, value: string): Fault | undefined {
  if (value === "" && refusalIfEmpty !== undefined) return { ...EMPTY, refusal: refusalIfEmpty };
  if (value.trim() === "" && !mayBeEmpty) return EMPTY;
  if (value === "") return undefined;
  const needsShortName = lacksShortName && value !== "." && !isShortName(value, rule.kind === "filePattern");
  return faultOf(value, rule) ?? (needsShortName ? NO_SHORT_NAME : undefined);
}

function messageAbout(slot: PlacedSlot, { value, origins }: Traced): Message | undefined {
  const { text, subject, about, cure } = slot;
  const isEscaped = [text, ...origins.flatMap((each) => [each.value, each.written ?? ""])]
    .some((each) => each.includes("!!("));
  const left = isName(slot) || !isEscaped ? (isName(slot) ? LEFT_IN_NAME : LEFT_IN_TEXT).exec(value)?.[0] : undefined;
  if (left !== undefined) return variableLeftAsText(subject, left, origins, about, cure);
  if (origins.length === 0) return undefined;
  const fault = faultIn(slot, value);
  if (fault === undefined) return undefined;
  const { piece, reason } = fault;
  const blamed = piece === undefined ? [] : origins.filter((each) => each.value.includes(piece));
  const effect = piece === undefined ? undefined : slot.effects?.[piece];
  const told = { reason: effect === undefined ? reason : `${reason}, so ${effect}`, cure: cure ?? fault.cure };
  return (fault.refusal ?? unfitValue)(subject, value, told, blamed.length > 0 ? blamed : origins, about);
}

/** Gives each value that came through variables the checks of its attribute. The rows stay as WiX makes them. */
export function checkFilledValues(job: BindJob, gaps: Gaps): void {
  const { filled, unfiltered } = job;
  for (const element of filled.elements()) {
    // One attribute may fill several cells, and one value is one fault.
    const reported = new Set<string>();
    for (const slot of elementSlots(element, job)) {
      const traced = filled.origins.trace(slot.text);
      const key = `${slot.about.attribute} ${slot.text}`;
      const isReported = reported.has(slot.about.attribute === undefined ? slot.text : key);
      if (isReported || gaps.isUnknown(traced.value) || filled.isFaulted(slot.place, traced.value)) continue;
      const message = messageAbout(slot, traced);
      if (message === undefined) continue;
      unfiltered.report(message, slot.place);
      reported.add(key).add(slot.text);
    }
  }
}
