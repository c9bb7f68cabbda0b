import { type PackageFile, packageFiles } from "../../lib/inspect/directories.ts";
import { records } from "../../lib/schema/records.ts";
import type { Simulation } from "../../lib/simulate/simulation.ts";
import { type Cell, printLine } from "../../lib/views/layout.ts";
import { type Inquiry, printLastRun } from "./inquiry.ts";
import { printReaders } from "./readers.ts";
import { printComponentCondition, stateRows } from "./states.ts";

/** Whether typed text is a file's name, its path, or the last parts of that. Case and the kind of slash are ignored. */
export function endsPath(path: string, typed: string): boolean {
  const plain = (text: string): string => `\\${text.toLowerCase().replace(/[/\]]/g, "\\")}`;
  return plain(path).endsWith(plain(typed));
}

/** Where the file goes, as far as the prompt knows its folder. */
function pathOf({ facts }: Inquiry, { directory, name, path }: PackageFile): string {
  const folder = facts.property(directory);
  return folder ? folder + name : path;
}

/** The files that a name or a path stands for. */
export function filesNamed(inquiry: Inquiry, typed: string): { id: string; path: string }[] {
  const name = typed.replace(/^.*[\\/\]]/, "").toLowerCase();
  return packageFiles(inquiry.database).filter((file) => file.name.toLowerCase() === name)
    .filter((file) =>
      [file.path, pathOf(inquiry, file), `[${file.directory}]${file.name}`].some((path) => endsPath(path, typed))
    )
    .map((file) => ({ id: file.row.File, path: pathOf(inquiry, file) }));
}

/** The chain of causes: the file goes with its component, and that with its features. */
function changesIn(run: Simulation, inquiry: Inquiry, file: PackageFile): Cell[][] {
  const { row } = file;
  // A RemoveFile row, or an older version, may reach the same path under another name.
  const path = pathOf(inquiry, file).toLowerCase();
  const changes = run.files.filter((each) => each.name === row.File || each.path.toLowerCase() === path)
    .map((each): Cell[] => [each.path, each.change, each.why ?? ""]);
  const holders = records(inquiry.database, "FeatureComponents").filter(({ Component_ }) =>
    Component_ === row.Component_
  );
  return [
    ...changes.length > 0 ? changes : [[`File:${row.File}`, "not touched"]],
    ...stateRows("Component", run.components, row.Component_),
    ...holders.flatMap(({ Feature_ }) => stateRows("Feature", run.features, Feature_)),
  ];
}

/** `:why` for a file, by its Id. */
export function explainFile(inquiry: Inquiry, id: string): void {
  const file = packageFiles(inquiry.database).find(({ row }) => row.File === id);
  if (file !== undefined) {
    const { Version, Component_ } = file.row;
    const version = !Version
      ? ""
      : /^\d/.test(Version)
      ? `, version ${Version}`
      : `, as a companion of File:${Version}`;
    printLine(`It goes to ${pathOf(inquiry, file)}${version}.`);
    printComponentCondition(inquiry, Component_, "Its component is installed only if:");
  }
  printReaders(inquiry, `File:${id}`);
  if (file !== undefined) printLastRun(inquiry, (run) => changesIn(run, inquiry, file), "not touched");
}
