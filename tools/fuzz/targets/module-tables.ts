import { memorySource } from "../../../lib/formats/byte-source.ts";
import type { Cell, Column, Table } from "../../../lib/formats/msi/database.ts";
import { readDatabase } from "../../../lib/formats/msi/read.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { standardTable } from "../../../lib/schema/standard-tables.ts";
import { AWKWARD_TEXTS, choicesFrom, pick, SEED_SAMPLE } from "../choices.ts";
import type { Random } from "../mutate.ts";
import { mergeModule, sampleModule } from "../sample-module.ts";

const MODULE = readDatabase(memorySource(await sampleModule()), "part.msm", () => {});
const TABLES = [...MODULE.tables.values()];
const NAMES = TABLES.flatMap(({ name, columns }) => [name, ...columns.map((column) => column.name)]);
const TEXTS = TABLES.filter(({ name }) => name !== "_Validation").flatMap(({ rows }) => rows.flat())
  .filter((cell) => typeof cell === "string");
/** Tables that no module should have rows in. */
const PACKAGE_TABLES = ["Media", "Feature", "MsiFileHash", "Upgrade", "MsiAssembly", "Control", "Condition"] as const;
const LINK_TABLES = ["WixMerge", "WixAction", "WixMediaTemplate", "WixInstanceTransforms", "_SummaryInformation"];
const BUILD_FIELDS = ["Source", "DiskId", "CompressionLevel", "Layout", "PatchGroup", "MultiInstance", "SourceFile"];

function cellFor({ type }: Column, random: Random): Cell {
  if (random(4) === 0) return null;
  if (type === "stream") return memorySource(Uint8Array.of(1));
  if (type === "integer") return pick([0, 1, 2, 3, -1, 1033, 32767], random);
  return pick(pick([AWKWARD_TEXTS, TEXTS, NAMES], random), random) || null;
}

function withColumn(table: Table, at: number, change: Partial<Column>): Table {
  return { ...table, columns: table.columns.with(at, { ...table.columns[at], ...change }) };
}

function withNewCells(table: Table, at: number, random: Random): Table {
  const rows = table.rows.map((row) => row.with(at, cellFor(table.columns[at], random)));
  return withColumn({ ...table, rows }, at, { nullable: true });
}

/** Each changes a table, at one of its columns. */
const DAMAGES: readonly ((table: Table, at: number, random: Random) => Table)[] = [
  withNewCells,
  (table, at, random) => {
    const changed = random(table.rows.length);
    const column = table.columns[at];
    const rows = table.rows.map((row, index) => index === changed ? row.with(at, cellFor(column, random)) : row);
    return withColumn({ ...table, rows }, at, { nullable: true });
  },
  (table, at, random) => {
    const [type, width] = pick([["string", 0], ["integer", 2], ["stream", 0]] as const, random);
    return withNewCells(withColumn(table, at, { type, width, localizable: false }), at, random);
  },
  (table, at, random) =>
    withColumn(table, at, { name: pick(pick([NAMES, AWKWARD_TEXTS, BUILD_FIELDS], random), random) }),
  (table, at) => withColumn(table, at, { key: !table.columns[at].key }),
  ({ name, columns, rows }, at) => ({
    name,
    columns: columns.toSpliced(at, 1),
    rows: rows.map((row) => row.toSpliced(at, 1)),
  }),
  (table, _, random) => ({ ...table, rows: table.rows.toSpliced(random(table.rows.length), 1) }),
  (table, _, random) => ({ ...table, rows: [...table.rows, table.columns.map((column) => cellFor(column, random))] }),
  (table, _, random) => ({ ...table, name: pick(pick([NAMES, LINK_TABLES, PACKAGE_TABLES], random), random) }),
  (_table, _at, random) => {
    const { name, columns } = standardTable(pick(PACKAGE_TABLES, random));
    const lax = columns.map((column) => ({ ...column, nullable: true }));
    return { name, columns: lax, rows: [columns.map((column) => cellFor(column, random))] };
  },
];

export default {
  name: "module-tables",
  samples: (): Uint8Array[] => [SEED_SAMPLE],
  async run(bytes: Uint8Array): Promise<void> {
    const random = choicesFrom(bytes);
    const tables = new Map(MODULE.tables);
    for (let left = 1 + random(2); left > 0; left--) {
      const table = pick([...tables.values()].filter(({ columns }) => columns.length > 0), random);
      const damaged = pick(DAMAGES, random)(table, random(table.columns.length), random);
      if (random(2) === 0) tables.delete(table.name);
      tables.set(damaged.name, damaged);
    }
    const summary = new Map([...MODULE.summary].filter(() => random(40) > 0));
    const streams = random(40) > 0 ? MODULE.streams : new Map();
    await mergeModule(databaseBytes({ ...MODULE, tables, summary, streams }));
  },
};
