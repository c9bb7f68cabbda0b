import { decidingValues } from "../condition/explain.ts";
import { formatText } from "../condition/formatted.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { Halt, type Session } from "../simulate/session.ts";
import { authoredState, boundProperty, type ControlState, holdingConditions, stateUnder } from "./control-state.ts";
import { applyEvent, type Effect } from "./events.ts";
import { enter, selectedFeature } from "./input.ts";
import { cannotUseControl } from "./messages.ts";
import { changesDialog, type Control, type ControlEvent, type Dialog, type DialogSet } from "./model.ts";

/** An event that was considered, a value that was entered, or a ControlCondition that changed a control. */
export interface Happening {
  readonly what: string;
  readonly outcome: "fires" | "skipped" | "overruled";
  readonly condition?: string;
  /** The values that decided the condition. */
  readonly why?: string;
  readonly effect?: string;
  readonly place?: Place;
}

/** How the dialogs ended: with the argument of an EndDialog, or with an error. */
export interface Ending {
  readonly how: string;
  readonly halt?: Halt;
}

/** A dialog that is open. */
export interface Page {
  readonly dialog: Dialog;
  readonly states: Map<Control, ControlState>;
  /** Undoes all that was changed since the dialog opened. */
  readonly reset: () => void;
  /** The argument of an EndDialog that waits for a child dialog to close. */
  closing?: string;
}

function restorer<Value>(map: Map<string, Value>): () => void {
  const saved = [...map];
  return () => {
    map.clear();
    for (const [key, value] of saved) map.set(key, value);
  };
}

/** A user's way through modal dialogs, from one that a sequence shows until that one ends. It changes the session. */
export class DialogWalk {
  ending?: Ending;
  /** Each is a child of the one before. */
  readonly #pages: Page[] = [];
  #happenings: Happening[] = [];

  constructor(readonly set: DialogSet, readonly session: Session, first: string) {
    this.jumpTo(first);
  }

  /** The dialog in front. */
  get page(): Page {
    return this.#pages[this.#pages.length - 1];
  }

  /** Shows a dialog in place of all that are open, whatever the routes are. */
  jumpTo(name: string): void {
    if (!this.set.dialogs.has(name)) {
      const cure = didYouMean(name, this.set.dialogs.keys()) ?? "Name a row of the Dialog table.";
      throw new Failure(cannotUseControl(name, "is not a dialog of this package", cure));
    }
    this.#open(name, 0);
  }

  /** Presses a button, or ticks or clears a check box. */
  press(name: string): Happening[] {
    const control = this.#usable(name);
    if (control.Type === "CheckBox") {
      return this.fill(name, this.session.property(boundProperty(control, this.session)) === "" ? "on" : "off");
    }
    if (control.Type !== "PushButton") {
      throw new Failure(cannotUseControl(name, `is a ${control.Type}`, "Only a button or a check box can be pressed."));
    }
    if (control.events.some(({ Event }) => Event === "SelectionBrowse") && !selectedFeature(this.session)?.Directory_) {
      throw new Failure(cannotUseControl(name, "is disabled", "Select a feature that has a ConfigurableDirectory."));
    }
    return this.#record(() => this.#publish(control));
  }

  /** Gives a control a value, and publishes its events. */
  fill(name: string, value: string): Happening[] {
    const control = this.#usable(name);
    return this.#record(() => {
      this.#happenings.push({ what: enter(this.set, this.session, control, value), outcome: "fires" });
      this.#publish(control);
    });
  }

  #usable(name: string): Control {
    const { dialog, states } = this.page;
    const control = dialog.controls.find(({ Control }) => Control === name);
    if (control === undefined) {
      const cure = didYouMean(name, dialog.controls.map(({ Control }) => Control)) ?? "Name one of its controls.";
      throw new Failure(cannotUseControl(name, `is not on ${dialog.Dialog}`, cure));
    }
    const { visible, enabled } = states.get(control) as ControlState;
    if (visible && enabled) return control;
    const [state, action] = visible ? ["disabled", "Enable"] : ["hidden", "Show"];
    const needs = control.conditions.filter(({ Action }) => Action === action).map(({ Condition }) => Condition);
    const cure = needs.length > 0 ? `It needs: ${needs.join(", or ")}` : "No condition changes that.";
    throw new Failure(cannotUseControl(name, `is ${state}`, cure));
  }

  #record(work: () => void): Happening[] {
    this.#happenings = [];
    try {
      work();
      if (this.ending === undefined) this.#applyConditions();
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      this.ending = { how: "Error", halt: thrown };
    }
    return this.#happenings;
  }

  /** Opens a dialog above `depth` others. */
  #open(name: string, depth: number): void {
    const dialog = this.set.dialogs.get(name);
    if (dialog === undefined) throw new Halt(`Error 2803: there is no dialog '${name}'.`);
    const { properties, folders, featurePlans, componentPlans } = this.session;
    const restorers = [restorer(properties), restorer(folders), restorer(featurePlans), restorer(componentPlans)];
    const states = new Map(dialog.controls.map((control) => [control, authoredState(control)]));
    this.#pages.splice(depth, Infinity, { dialog, states, reset: () => restorers.forEach((restore) => restore()) });
    this.#applyConditions();
  }

  #applyConditions(): void {
    const { states } = this.page;
    for (const [control, before] of states) {
      const after = stateUnder(control, this.session, before);
      states.set(control, after);
      const changes = [
        after.visible !== before.visible && (after.visible ? "Show" : "Hide"),
        after.enabled !== before.enabled && (after.enabled ? "Enable" : "Disable"),
      ];
      for (const { Action, Condition, place } of holdingConditions(control, this.session)) {
        if (!changes.includes(Action)) continue;
        const what = `${Action} ${control.Dialog_}.${control.Control}`;
        this.#happenings.push({ what, outcome: "fires", condition: Condition, place });
      }
    }
  }

  /** Each condition sees what the events before it did. Dialogs open and close after the last event. */
  #publish({ events }: Control): void {
    const { session, page } = this;
    const isBlank = ({ Condition }: ControlEvent): boolean => !Condition?.trim();
    const fallback = events.findLast(isBlank);
    let anyHeld = false;
    let next: { readonly name: string; readonly replaces: boolean; readonly at: number } | undefined;
    for (const event of [...events.filter((each) => !isBlank(each)), ...events.filter(isBlank)]) {
      const { Event, Condition, place } = event;
      const tree = session.parse(Condition, place);
      // An event without a condition is for when no other holds.
      const holds: boolean = tree ? session.holds(Condition) : !anyHeld && event === fallback;
      anyHeld ||= holds;
      const argument = formatText(event.Argument, session);
      const why = tree ? decidingValues(tree, session) : holds ? "" : "it has no condition, and another event fires";
      const about = { what: `${Event} ${argument}`, condition: Condition ?? undefined, why, place };
      const fires = Event === "SpawnWaitDialog" ? !holds : holds;
      const at = this.#happenings.push({ ...about, outcome: fires ? "fires" : "skipped" }) - 1;
      if (!fires) continue;
      const opens = changesDialog(event) || Event === "SelectionBrowse" ||
        (Event === "DoAction" && this.set.dialogs.has(argument));
      if (opens && next) this.#overrule(next.at);
      if (opens) next = { name: argument, replaces: Event === "NewDialog", at };
      const { text, blocks } = opens && Event !== "SelectionBrowse" ? {} as Effect : this.#apply(event, argument);
      this.#happenings[at] = { ...this.#happenings[at], effect: text };
      if (blocks) break;
    }
    if (next?.replaces && page.closing !== undefined) this.#overrule(next.at);
    if (next && !next.replaces) this.#open(next.name, this.#pages.length);
    else if (page.closing !== undefined) this.#close();
    else if (next) this.#open(next.name, this.#pages.length - 1);
  }

  #apply({ Event, place }: ControlEvent, argument: string): Effect {
    if (Event === "SpawnWaitDialog") return { text: "the wait is taken to end" };
    if (Event === "SelectionBrowse") return this.#browseSelection();
    if (Event === "EndDialog") this.page.closing = argument;
    if (Event === "Reset") this.page.reset();
    try {
      return Event === "EndDialog" || Event === "Reset" ? {} : applyEvent(this.session, Event, argument);
    } catch (thrown) {
      throw thrown instanceof Halt ? new Halt(thrown.reason, thrown.place ?? place) : thrown;
    }
  }

  /** The tree's property names the folder of the selected feature. */
  #browseSelection(): Effect {
    const property = this.page.dialog.controls.find(({ Type }) => Type === "SelectionTree")?.Property;
    return property ? applyEvent(this.session, `[${property}]`, selectedFeature(this.session)?.Directory_ ?? "") : {};
  }

  #overrule(at: number): void {
    this.#happenings[at] = { ...this.#happenings[at], outcome: "overruled" };
  }

  #close(): void {
    for (let how = this.page.closing; how !== undefined; how = this.page.closing) {
      if (how === "Exit" || this.#pages.length === 1) {
        this.ending = { how };
        return;
      }
      this.#pages.pop();
    }
  }
}
