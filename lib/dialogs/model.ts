import type { Database } from "../formats/msi/database.ts";
import { COMMON_BITS, CONTROL_TYPES } from "../schema/control-types.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { DIALOG_BITS } from "../schema/ui-attributes.ts";
import { addTo } from "../system/collections.ts";

export type ControlEvent = RecordOf<"ControlEvent">;

/** A control with the rows that refer to it. */
export type Control = RecordOf<"Control"> & {
  /** In the order in which they are published. */
  readonly events: readonly ControlEvent[];
  readonly conditions: readonly RecordOf<"ControlCondition">[];
  readonly subscriptions: readonly RecordOf<"EventMapping">[];
};

export type Dialog = RecordOf<"Dialog"> & { readonly controls: readonly Control[] };

/** One choice of a list or a radio group. */
export interface Item {
  readonly Order: number;
  readonly Value: string;
  readonly Text: string | null;
}

function grouped<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) addTo(groups, keyOf(row), row);
  return groups;
}

function byControl<Row extends { Dialog_: string; Control_: string }>(rows: readonly Row[]): Map<string, Row[]> {
  return grouped(rows, (row) => `${row.Dialog_}\0${row.Control_}`);
}

function byProperty<Row extends Item & { Property: string }>(rows: Row[]): Map<string, Row[]> {
  return grouped(rows.sort((a, b) => a.Order - b.Order), (row) => row.Property);
}

/** The tables of a package's user interface, indexed once. */
export class DialogSet {
  readonly dialogs: ReadonlyMap<string, Dialog>;
  readonly textStyles: ReadonlyMap<string, RecordOf<"TextStyle">>;
  readonly uiTexts: ReadonlyMap<string, string | null>;
  /** What a ticked box sets its property to. */
  readonly tickValues: ReadonlyMap<string, string | null>;
  readonly radioButtons: ReadonlyMap<string, readonly RecordOf<"RadioButton">[]>;
  readonly #items: ReadonlyMap<string, ReadonlyMap<string, readonly Item[]>>;

  constructor(readonly database: Database) {
    const events = byControl(records(database, "ControlEvent").sort((a, b) => (a.Ordering ?? 0) - (b.Ordering ?? 0)));
    const conditions = byControl(records(database, "ControlCondition"));
    const subscriptions = byControl(records(database, "EventMapping"));
    const controls = grouped(
      records(database, "Control").map((row): Control => {
        const key = `${row.Dialog_}\0${row.Control}`;
        return {
          ...row,
          events: events.get(key) ?? [],
          conditions: conditions.get(key) ?? [],
          subscriptions: subscriptions.get(key) ?? [],
        };
      }),
      (control) => control.Dialog_,
    );
    this.dialogs = new Map(
      records(database, "Dialog").map((row) => [row.Dialog, { ...row, controls: controls.get(row.Dialog) ?? [] }]),
    );
    this.textStyles = new Map(records(database, "TextStyle").map((row) => [row.TextStyle, row]));
    this.uiTexts = new Map(records(database, "UIText").map((row) => [row.Key, row.Text]));
    this.tickValues = new Map(records(database, "CheckBox").map((row) => [row.Property, row.Value]));
    this.radioButtons = byProperty(records(database, "RadioButton"));
    this.#items = new Map<string, ReadonlyMap<string, readonly Item[]>>([
      ["RadioButtonGroup", this.radioButtons],
      ["ComboBox", byProperty(records(database, "ComboBox"))],
      ["ListBox", byProperty(records(database, "ListBox"))],
      ["ListView", byProperty(records(database, "ListView"))],
    ]);
  }

  /** The choices that a control of this type offers for a property. Undefined if the type has no list. */
  itemsOf(type: string, property: string): readonly Item[] | undefined {
    const lists = this.#items.get(type);
    return lists && (lists.get(property) ?? []);
  }
}

/** Whether a bit that all controls have is set. `Hidden` and `Disabled` are set for a visible and an enabled one. */
export function hasCommonBit(control: Control, name: keyof typeof COMMON_BITS): boolean {
  return ((control.Attributes ?? 0) & COMMON_BITS[name]) !== 0;
}

/** Whether the control's type has an attribute of this name, and it is set. */
export function hasOwnBit(control: Control, name: string): boolean {
  return ((control.Attributes ?? 0) & (CONTROL_TYPES.get(control.Type)?.bits?.[name] ?? 0)) !== 0;
}

/** Whether the sequence waits for the dialog. */
export function isModal({ Attributes }: Dialog): boolean {
  return ((Attributes ?? DIALOG_BITS.Modeless) & DIALOG_BITS.Modeless) !== 0;
}

/** Of these events of one control, the installer publishes only the last that holds. */
export function changesDialog({ Event }: ControlEvent): boolean {
  return Event === "NewDialog" || Event === "SpawnDialog";
}
