import { evaluate } from "../condition/evaluate.ts";
import { factsFrom } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import { canBeTrue } from "../condition/satisfiable.ts";
import { operandsOf } from "../condition/syntax.ts";
import { ACTION_KIND, actionType, EXIT_SEQUENCES } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import { addTo } from "../system/collections.ts";
import { authoredState } from "./control-state.ts";
import { changesDialog, type Control, type ControlEvent, type Dialog, type DialogSet } from "./model.ts";

/** An event that opens or closes a dialog. */
export interface Route {
  readonly event: ControlEvent;
  /** The dialogs that it may open: several if a property names the dialog. */
  readonly targets: readonly string[];
  /** A property names the dialog, and no table gives that property a value. */
  readonly isOpenEnded: boolean;
  /** Why no user can ever take it. */
  readonly blocked?: string;
}

/** A way in which a dialog opens without a button. */
export interface Entry {
  readonly dialog: string;
  readonly how: string;
  readonly condition?: string;
  /** The installation goes on only when this dialog returns. */
  readonly holdsUpInstall: boolean;
}

/** How a package's dialogs hang together, whatever the properties are. */
export interface RouteMap {
  readonly entries: readonly Entry[];
  readonly routes: ReadonlyMap<string, readonly Route[]>;
  /** The dialogs that a user may get to see, nearest to an entry first. */
  readonly reached: ReadonlySet<string>;
}

const OPENING_EVENTS = ["NewDialog", "SpawnDialog", "SpawnWaitDialog", "SelectionBrowse"];
/** Windows Installer knows these dialogs by name. */
const RESERVED_NAMES = ["FilesInUse", "MsiRMFilesInUse", "FirstRun"];

function truthOf(condition: string | null): "always" | "never" | "maybe" {
  const { tree, fault } = parseCondition(condition ?? "");
  if (fault || tree === undefined) return "maybe";
  const isConstant = operandsOf(tree).every(({ kind }) => kind === "integer" || kind === "literal");
  if (isConstant) return evaluate(tree, factsFrom([])) ? "always" : "never";
  return canBeTrue(tree) ? "maybe" : "never";
}

function whyUnusable(dialog: Dialog, control: Control): string | undefined {
  const mayGet = (action: string, attribute: string): boolean =>
    control.conditions.some((row) => row.Action === action && truthOf(row.Condition) !== "never") ||
    control.subscriptions.some((row) => row.Attribute === attribute);
  const { visible, enabled } = authoredState(control);
  if (!enabled && !mayGet("Enable", "Enabled")) return "the control is never enabled";
  // Escape and the close box press the cancel control, seen or not.
  if (visible || mayGet("Show", "Visible") || dialog.Control_Cancel === control.Control) return undefined;
  return "the control is never shown";
}

/** The events of a control that a later one always wins over, with that one. */
function overruled(control: Control): Map<ControlEvent, ControlEvent> {
  const losers = new Map<ControlEvent, ControlEvent>();
  const latest = new Map<string, ControlEvent>();
  for (const event of control.events.filter(changesDialog).toReversed()) {
    const condition = truthOf(event.Condition) === "always" ? "1" : event.Condition?.trim() ?? "";
    const winner = latest.get("1") ?? latest.get(condition);
    if (winner === undefined) latest.set(condition, event);
    else if ((winner.Ordering ?? 0) > (event.Ordering ?? 0)) losers.set(event, winner);
  }
  return losers;
}

/** The values that tables give to each `[Property]`. */
function knownValues({ database }: DialogSet): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const table of ["Property", "RadioButton", "ComboBox", "ListBox", "ListView", "CheckBox"] as const) {
    for (const row of records(database, table)) addTo(values, `[${row.Property}]`, row.Value ?? "");
  }
  for (const { Event, Argument } of records(database, "ControlEvent")) addTo(values, Event, Argument);
  for (const action of records(database, "CustomAction")) {
    if (actionType(action) === ACTION_KIND.setProperty) addTo(values, `[${action.Source}]`, action.Target ?? "");
  }
  return values;
}

function routesFrom(set: DialogSet, dialog: Dialog, values: ReadonlyMap<string, readonly string[]>): Route[] {
  return dialog.controls.flatMap((control) => {
    const unusable = control.events.length > 0 ? whyUnusable(dialog, control) : undefined;
    const losers = overruled(control);
    return control.events.flatMap((event): Route[] => {
      const { Event, Argument, Condition } = event;
      const opens = OPENING_EVENTS.includes(Event) || (Event === "DoAction" && set.dialogs.has(Argument));
      if (!opens && Event !== "EndDialog") return [];
      const names = !opens ? [] : Argument.includes("[") ? values.get(Argument) ?? [Argument] : [Argument];
      const winner = losers.get(event);
      // A wait dialog opens while its condition is false.
      const isNever = Event !== "SpawnWaitDialog" && truthOf(Condition) === "never";
      return [{
        event,
        targets: [...new Set(names)].filter((name) => set.dialogs.has(name)),
        isOpenEnded: names.some((name) => name.includes("[")),
        blocked: unusable ?? (isNever ? "its condition is never true" : undefined) ??
          (winner && `${winner.Event} ${winner.Argument} has a higher order`),
      }];
    });
  });
}

function entriesOf({ database, dialogs }: DialogSet): Entry[] {
  const endings = new Map<number, string>(Object.entries(EXIT_SEQUENCES).map(([name, number]) => [number, name]));
  const order = (sequence: number): number => sequence > 0 ? sequence : 0x10000 - sequence;
  const scheduled = (["InstallUISequence", "AdminUISequence"] as const).flatMap((table) =>
    records(database, table).map((row) => ({ ...row, Sequence: row.Sequence ?? 0 }))
      .filter(({ Action, Sequence }) => dialogs.has(Action) && (Sequence > 0 || endings.has(Sequence)))
      .filter(({ Condition }) => truthOf(Condition) !== "never")
      .sort((a, b) => order(a.Sequence) - order(b.Sequence))
      .map(({ Action, Sequence, Condition }): Entry => ({
        dialog: Action,
        how: `${table} ${Sequence > 0 ? `at ${Sequence}` : `on ${endings.get(Sequence)}`}` +
          (Condition ? `, if ${Condition}` : ""),
        condition: Condition ?? undefined,
        holdsUpInstall: Sequence > 0,
      }))
  );
  const forErrors = records(database, "Property").filter((row) => row.Property === "ErrorDialog");
  const reserved = [...forErrors.map((row) => row.Value), ...RESERVED_NAMES].filter((name) => dialogs.has(name));
  return [...scheduled, ...reserved.map((dialog) => ({ dialog, how: "Windows Installer", holdsUpInstall: false }))];
}

/** Finds every route. One counts as open unless it is certain that it is not. */
export function mapRoutes(set: DialogSet): RouteMap {
  const values = knownValues(set);
  const routes = new Map(Array.from(set.dialogs, ([name, dialog]) => [name, routesFrom(set, dialog, values)]));
  const entries = entriesOf(set);
  const reached = new Set(entries.map(({ dialog }) => dialog));
  let reachesAll = false;
  // A set's iterator also visits what is added on the way.
  for (const name of reached) {
    for (const { targets, isOpenEnded, blocked } of routes.get(name) ?? []) {
      if (blocked !== undefined || reachesAll) continue;
      reachesAll = isOpenEnded;
      for (const target of isOpenEnded ? set.dialogs.keys() : targets) reached.add(target);
    }
  }
  return { entries, routes, reached };
}
