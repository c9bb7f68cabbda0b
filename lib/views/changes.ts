import { describeData } from "../machine/registry-data.ts";
import type { Changes } from "../simulate/simulation.ts";
import type { Cell } from "./layout.ts";

/** A table for each kind of thing that has changed: its titles, and its rows. */
export function changeTables(changes: Changes): { titles: string[]; rows: Cell[][] }[] {
  const row = ({ change, why }: { change: string; why?: string }, ...cells: string[]): Cell[] => [
    change,
    ...cells,
    ...why === undefined ? [] : [["dim", why] as const],
  ];
  return [
    { titles: ["File", "Path"], rows: changes.files.map((each) => row(each, each.path)) },
    {
      titles: ["Registry", "Name", "Value"],
      rows: changes.registry.map((each) => row(each, `${each.key}\\${each.name || "(default)"}`, describeData(each))),
    },
    {
      titles: ["Environment", "Name", "Value"],
      rows: changes.environment.map((each) => row(each, `${each.name} (${each.scope})`, each.value)),
    },
    {
      titles: ["Service", "Name", "Command"],
      rows: changes.services.map((each) => row(each, each.name, each.command ?? "")),
    },
    {
      titles: ["Shortcut", "Path", "Target"],
      rows: changes.shortcuts.map((each) => row(each, each.path, each.target)),
    },
  ];
}
