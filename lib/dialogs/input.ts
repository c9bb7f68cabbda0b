import { ABSENT, stateFrom, UNKNOWN } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FEATURE_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Session } from "../simulate/session.ts";
import { boundProperty } from "./control-state.ts";
import { chooseFeatures } from "./feature-choice.ts";
import { cannotUseControl } from "./messages.ts";
import { type Control, type DialogSet, hasCommonBit, hasOwnBit } from "./model.ts";

const TICKED = /^(1|on|yes|true)$/i;
const CLEARED = /^(0|off|no|false|)$/i;

function refuse(control: Control, why: string, cure: string): never {
  throw new Failure(cannotUseControl(control.Control, why, cure));
}

/** The values that a list or a radio group offers. Undefined for other controls. */
export function choicesOf(set: DialogSet, session: Session, control: Control): string[] | undefined {
  return set.itemsOf(control.Type, boundProperty(control, session))?.map(({ Value }) => formatText(Value, session));
}

function valueFor(set: DialogSet, session: Session, control: Control, typed: string): string {
  if (control.Type === "CheckBox") {
    if (CLEARED.test(typed)) return "";
    if (!TICKED.test(typed)) refuse(control, `cannot be '${typed}'`, "A check box is on or off.");
    const property = boundProperty(control, session);
    const own = formatText(set.tickValues.get(property) ?? "", session);
    return own || (session.product.properties.get(property) ?? "1");
  }
  const takesAnyText = control.Type === "ComboBox" && !hasOwnBit(control, "ComboList");
  const choices = takesAnyText ? undefined : choicesOf(set, session, control);
  if (choices !== undefined && !choices.includes(typed)) {
    refuse(control, `has no choice '${typed}'`, `It offers ${choices.join(", ") || "nothing"}.`);
  }
  if (hasCommonBit(control, "Integer") && !/^(-?\d+)?$/.test(typed)) {
    refuse(control, `cannot be '${typed}'`, "It takes a whole number.");
  }
  return typed;
}

/** The feature that is selected in the tree, which at first is the top one. */
export function selectedFeature(session: Session): RecordOf<"Feature"> | undefined {
  const { features } = session.product;
  return features.get(session.property("MsiSelectionTreeSelectedFeature")) ??
    features.values().find(({ Display }) => Display);
}

/** `Feature` selects a row of the tree, and `Feature=state` also changes it. */
function chooseInTree(session: Session, control: Control, typed: string): string {
  const { features } = session.product;
  const [name, word] = typed.split("=");
  const cure = "Write FEATURE=local, source, advertised or absent.";
  const feature = features.get(name);
  if (!feature?.Display) refuse(control, `shows no feature '${name}'`, didYouMean(name, features.keys()) ?? cure);
  if (word !== undefined) {
    const state = stateFrom(word) ?? UNKNOWN;
    if (state === UNKNOWN) refuse(control, `has no state '${word}'`, cure);
    if (state === ABSENT && feature.Attributes & FEATURE_BITS.disallowAbsent) {
      refuse(control, `does not offer to leave out ${name}`, "The feature's authoring forbids that.");
    }
    chooseFeatures(session, [name], state);
  }
  session.set("MsiSelectionTreeSelectedFeature", name);
  session.set("MsiSelectionTreeSelectedAction", String(session.state("&", name)));
  return typed;
}

/** Does what a user's typing or choosing does, and says what was set. Throws for what the control does not allow. */
export function enter(set: DialogSet, session: Session, control: Control, typed: string): string {
  if (control.Type === "SelectionTree") return chooseInTree(session, control, typed);
  const property = boundProperty(control, session);
  if (property === "" || ["PushButton", "Text"].includes(control.Type)) {
    refuse(control, "sets no property", "Only a box, a list, a radio group or a feature tree takes a value.");
  }
  session.set(property, valueFor(set, session, control, typed));
  return `${property} = "${session.property(property)}"`;
}
