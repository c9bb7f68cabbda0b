// How an extension tells the simulator what the functions of its DLL do.

import type { Cell } from "../formats/msi/database.ts";
import type { MachineShortcut } from "../machine/items.ts";
import type { Machine } from "../machine/machine.ts";

/** What an immediate custom action can see and do in a simulation. */
export interface ActionContext {
  /** The machine as it is now, to look at. */
  readonly machine: Machine;
  /** A table's rows by column name; none if the package lacks it. */
  rows(table: string): Record<string, Cell>[];
  property(name: string): string;
  setProperty(name: string, value: string): void;
  format(text: string): string;
  /** Whether a condition is true or blank. */
  holds(condition: string): boolean;
  /** Adds a row to a standard table for the rest of this run. A column that is left out is null. */
  addRow(table: string, fields: Readonly<Record<string, string | number>>): void;
  /** Has the script make a shortcut, if this component is being installed. */
  addShortcut(component: string, shortcut: MachineShortcut): void;
  /** Notes a guess, which the result lists. */
  assume(text: string): void;
}

/** By the name of a DLL's function, what an immediate action that calls it does. */
export type ActionEffects = Readonly<Record<string, (context: ActionContext) => void>>;
