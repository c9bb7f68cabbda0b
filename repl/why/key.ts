import { formatText } from "../../lib/condition/formatted.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { records } from "../../lib/schema/records.ts";
import type { RegistryChange, Simulation } from "../../lib/simulate/simulation.ts";
import { type Cell, printLine } from "../../lib/views/layout.ts";
import { excerpt, type Inquiry, placeCell, printLastRun, printPart, removalsIn, searchResult } from "./inquiry.ts";
import { keyOf, type NamedRow, rowsOf } from "./rows.ts";
import { stateRows } from "./states.ts";

const ROOTS: Readonly<Record<string, string>> = {
  hkey_local_machine: "hklm",
  hkey_current_user: "hkcu",
  hkey_classes_root: "hkcr",
  hkey_users: "hku",
};

/** What the names with a meaning of their own do, in the Registry table and in RemoveRegistry. */
const WHOLE_KEY: Readonly<Record<string, string>> = {
  "Registry +": "creates the key",
  "Registry -": "removes the key on uninstall",
  "Registry *": "creates the key, and removes it on uninstall",
  "RemoveRegistry -": "removes the key on install",
};

/** Whether text starts with a registry root, as regedit, PowerShell or WiX writes it. */
export function isKey(text: string): boolean {
  return /^(Computer\\)?(HK(LM|CU|CR|U|MU)|HKEY_(LOCAL_MACHINE|CURRENT_USER|CLASSES_ROOT|USERS)):?(\\|$)/i.test(text);
}

/** The rows of any table that name a key. */
function keyRows(database: Database): NamedRow[] {
  const namesKeys = [...database.tables.values()]
    .filter(({ columns }) => ["Root", "Key"].every((wanted) => columns.some(({ name }) => name === wanted)));
  return namesKeys.flatMap(rowsOf);
}

/** Every key that the package names, as it is written there. */
export function keysIn(database: Database): string[] {
  return [...new Set(keyRows(database).map(keyOf))];
}

/** One spelling for each key, ending in a backslash. Both views of the registry come to the same. */
function plainKey(key: string, { facts }: Inquiry): string {
  const perMachine = facts.property("ALLUSERS") !== "";
  const [root, ...parts] = key.toLowerCase().replace(/^computer\\/, "").split("\\").filter((part) =>
    part !== "" && part !== "wow6432node"
  );
  const short = ROOTS[root.replace(":", "")] ?? root.replace(":", "");
  const path = [short === "hkmu" ? perMachine ? "hklm" : "hkcu" : short, ...parts, ""].join("\\");
  return path.replace(/^hk(lm|cu)\\software\\classes\\/, "hkcr\\");
}

function wholeKeyAction({ table, cells }: NamedRow): string | undefined {
  if (table.name.endsWith("RemoveRegistryKeyEx")) return "removes the key";
  return cells.Value ? undefined : WHOLE_KEY[`${table.name} ${cells.Name}`];
}

/** The rows at or below a key or at a value, and those that remove a key above it. */
function rowsAtKey(inquiry: Inquiry, typed: string): NamedRow[] {
  const wanted = plainKey(typed, inquiry);
  const spellings = (text: string): string[] =>
    [text, formatText(text, inquiry.facts)].map((each) => plainKey(each, inquiry));
  return keyRows(inquiry.database).filter((row) =>
    spellings(`${keyOf(row)}\\${row.cells.Name ?? ""}`).some((path) => path.startsWith(wanted)) ||
    (wholeKeyAction(row)?.includes("removes") && spellings(keyOf(row)).some((key) => wanted.startsWith(key)))
  );
}

function describeRow(row: NamedRow, { database }: Inquiry): Cell[] {
  const { table, cells: { Name, Value, Component_, Signature_ }, place } = row;
  const whole = wholeKeyAction(row);
  const path = whole === undefined ? `${keyOf(row)}\\${Name ?? "(default)"}` : keyOf(row);
  if (table.name === "RegLocator") {
    const filled = records(database, "AppSearch").filter((search) => search.Signature_ === Signature_);
    const purpose = filled.map(({ Property }) => Property).join(", ") || `the search ${Signature_}`;
    return [placeCell(place), path, `is searched for ${purpose}`];
  }
  const single = table.name === "Registry"
    ? `writes "${excerpt(String(Value ?? ""))}"`
    : table.name === "RemoveRegistry"
    ? "removes the value on install"
    : `names it in ${table.name}`;
  return [placeCell(place), path, `${Component_ ? `Component:${Component_} ` : ""}${whole ?? single}`];
}

/** Prints the rows that write, remove or search a key. */
export function printKeyRows(inquiry: Inquiry, typed: string): boolean {
  const rows = rowsAtKey(inquiry, typed).map((row) => describeRow(row, inquiry));
  printPart(inquiry, `The package's rows for ${typed}:`, rows);
  return rows.length > 0;
}

function changesAt(run: Simulation, inquiry: Inquiry, typed: string): RegistryChange[] {
  const wanted = plainKey(typed, inquiry);
  return run.registry.filter(({ key, name }) => plainKey(`${key}\\${name}`, inquiry).startsWith(wanted));
}

/** Whether a row names the key, or the last simulation changed it, as an older version's removal may. */
export function isKnownKey(inquiry: Inquiry, typed: string): boolean {
  const { simulation } = inquiry.workspace;
  const runs = simulation ? [simulation, ...removalsIn(simulation)] : [];
  return rowsAtKey(inquiry, typed).length > 0 || runs.some((run) => changesAt(run, inquiry, typed).length > 0);
}

function changesIn(run: Simulation, inquiry: Inquiry, typed: string): Cell[][] {
  const wanted = plainKey(typed, inquiry);
  const changes = changesAt(run, inquiry, typed).map(({ key, name, change, value, why }): Cell[] => [
    `${key}\\${name || "(default)"}`,
    change,
    [typeof value === "number" ? value : `"${excerpt(String(value))}"`, why].filter((part) => part !== undefined).join(
      "  ",
    ),
  ]);
  const searches = run.searches
    .filter(({ lookedAt }) => lookedAt.some((where) => isKey(where) && plainKey(where, inquiry).startsWith(wanted)))
    .map((search): Cell[] => [`the search for ${search.property}`, "", searchResult(search)]);
  const owners = rowsAtKey(inquiry, typed).flatMap(({ cells }) => cells.Component_ ? String(cells.Component_) : []);
  return [
    ...changes,
    ...searches,
    ...[...new Set(owners)].flatMap((name) => stateRows("Component", run.components, name)),
  ];
}

/** `:why` for a registry key or value. */
export function explainKey(inquiry: Inquiry, typed: string): void {
  if (!printKeyRows(inquiry, typed)) printLine(`No row of the package names ${typed} as it stands.`);
  printLastRun(inquiry, (run) => changesIn(run, inquiry, typed), "not touched");
}
