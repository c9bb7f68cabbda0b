import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { rowKey } from "../formats/msi/stream-name.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { cabinetNames, sourceFlags } from "../inspect/payload.ts";
import { SOURCE_BITS } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import { PROPERTY_LISTS } from "./properties.ts";

/** One way in which a build of the source differs from the package. */
export interface Difference {
  /** A table, or `_SummaryInformation`, `_ForceCodepage`, `_Streams` or `_Storages`. */
  readonly table: string;
  /** The key of the package's row that will be missing or changed, if it is about one. */
  readonly row?: string;
  /** Such as `Shortcut 'Readme': Hotkey is 5 and will be null`. */
  readonly text: string;
}

/** What the build reads from the files, writes from its own schema, or is reported as a whole. */
const DERIVED_TABLES = ["MsiFileHash", "_Validation"];
const DERIVED_CELLS = ["File.FileSize", "File.Version", "File.Language", "File.Sequence"];
const AUTHORED_SUMMARY = [
  "codepage",
  "title",
  "subject",
  "author",
  "keywords",
  "comments",
  "template",
  "installerVersion",
  "security",
] as const;
const SOURCE_MEANINGS = [
  [SOURCE_BITS.shortNames, "has short source names"],
  [SOURCE_BITS.compressed, "is compressed"],
  [SOURCE_BITS.adminImage, "is an administrative image"],
  [SOURCE_BITS.noElevation, "installs without elevation"],
] as const;
const LISTS: readonly Cell[] = Object.values(PROPERTY_LISTS);

function shown(value: Cell | Date | undefined): string {
  if (typeof value === "string") return `'${value.length > 60 ? `${value.slice(0, 60)}...` : value}'`;
  if (typeof value === "number") return String(value);
  return value ? "a stream" : "null";
}

/** What counts of a cell: a stream's presence, and a list of properties in any order. */
function essence(table: Table, row: readonly Cell[], position: number): unknown {
  const cell = row[position] ?? null;
  if (table.name === "Property" && LISTS.includes(row[0])) return String(cell).split(";").sort().join(";");
  return typeof cell === "object" ? cell !== null : cell;
}

function* tableDifferences(before: Table, after: Table | undefined): Generator<Omit<Difference, "table">> {
  const { name, columns } = before;
  if (after === undefined && before.rows.length === 0) yield { text: `the empty table ${name} will be missing` };
  const positions = columns.map((column) => after?.columns.findIndex(({ name }) => name === column.name) ?? -1);
  const rebuilt = new Map(
    after?.rows.map((row) => positions.map((position) => row[position] ?? null)).map((
      row,
    ) => [rowKey(before, row), row]),
  );
  for (const row of before.rows) {
    const key = rowKey(before, row);
    const other = rebuilt.get(key);
    rebuilt.delete(key);
    if (other === undefined) {
      yield { row: key, text: `${name} ${shown(key)} will be missing` };
      continue;
    }
    const changes = columns.flatMap((column, position) =>
      essence(before, row, position) === essence(before, other, position) ||
        DERIVED_CELLS.includes(`${name}.${column.name}`)
        ? []
        : [`${column.name} is ${shown(row[position])} and will be ${shown(other[position])}`]
    );
    if (changes.length > 0) yield { row: key, text: `in ${name} ${shown(key)}, ${changes.join("; ")}` };
  }
  for (const key of rebuilt.keys()) yield { text: `${name} ${shown(key)} will be added` };
}

/** How a database that was bound without its files differs from the original. */
export function differences(original: Database, rebuilt: Database): Difference[] {
  const found: Difference[] = [];
  for (const table of new Set([...original.tables.keys(), ...rebuilt.tables.keys()])) {
    const after = rebuilt.tables.get(table);
    const before = original.tables.get(table) ?? { ...after!, rows: [] };
    if (!DERIVED_TABLES.includes(table)) {
      for (const difference of tableDifferences(before, after)) found.push({ table, ...difference });
    }
  }
  for (const name of AUTHORED_SUMMARY) {
    const [before, after] = [original, rebuilt].map(({ summary }) => summary.get(SUMMARY[name]) || undefined);
    if (before === after) continue;
    found.push({
      table: "_SummaryInformation",
      text: `the summary's ${name} is ${shown(before)} and will be ${shown(after)}`,
    });
  }
  if (original.codepage !== rebuilt.codepage) {
    found.push({
      table: "_ForceCodepage",
      text: `the code page is ${original.codepage} and will be ${rebuilt.codepage}`,
    });
  }
  const [flagsBefore, flagsAfter] = [original, rebuilt].map(sourceFlags);
  for (const [bit, meaning] of SOURCE_MEANINGS) {
    if ((flagsBefore & bit) === (flagsAfter & bit)) continue;
    const text = `its summary will ${flagsAfter & bit ? "now" : "no longer"} say that it ${meaning}`;
    found.push({ table: "_SummaryInformation", text });
  }
  const numbers = new Map(records(rebuilt, "File").map((row) => [row.File, row.Sequence]));
  if (records(original, "File").some((row) => (numbers.get(row.File) ?? row.Sequence) !== row.Sequence)) {
    found.push({ table: "File", text: "the files will have other sequence numbers, which matters only to patches" });
  }
  const cabinets = cabinetNames(original);
  for (const name of original.streams.keys()) {
    if (!cabinets.includes(`#${name}`)) {
      found.push({ table: "_Streams", text: `the stream ${shown(name)} will be missing` });
    }
  }
  for (const name of original.storages.keys()) {
    if (rebuilt.storages.has(name)) continue;
    found.push({ table: "_Storages", text: `the embedded transform or package ${shown(name)} will be missing` });
  }
  return found;
}
