// The rules that hold tables to their own description in _Validation.

import type { SourcePart } from "../../diagnostics/span.ts";
import { typeCode } from "../../formats/msi/column-type.ts";
import type { Cell } from "../../formats/msi/database.ts";
import { cellStreamName, rowKey } from "../../formats/msi/stream-name.ts";
import { NULL_GUID } from "../../object/section.ts";
import { actionType } from "../../schema/attributes.ts";
import { isIdentifier } from "../../schema/names.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import { CATEGORIES, FORMATTED_CATEGORIES, isFullPath } from "../categories.ts";
import { type CheckedColumn, checkedColumns } from "../column-rules.ts";
import { doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import { referencesIn, type Subject } from "../subject.ts";
import { checkDescription } from "./column-descriptions.ts";

/** How sure a finding is, what is wrong with the cell, and the cure. */
type Problem = readonly [report: typeof error, text: string, cure: string];
type Row = readonly Cell[];

const STREAM_NAME_LENGTH = 62;
const SOURCE_TABLES = new Map([[0x00, "Binary"], [0x10, "File"], [0x20, "Directory"]]);
const TABLES_BY_SIGN = new Map<string, "File" | "Component">([["#", "File"], ["!", "File"], ["$", "Component"]]);
const TYPES_WITHOUT_SOURCE_ROW = [7, 19, 23, 37, 38, 39];

function valuesIn(subject: Subject, table: string, column: number): ReadonlySet<Cell> {
  return subject.once(`values of ${table} ${column}`, () => {
    const values = new Set<Cell>();
    for (const row of subject.database.tables.get(table)?.rows ?? []) values.add(row[column - 1]);
    return values;
  });
}

function dangling(tables: readonly string[]): Problem {
  return [
    error,
    `is no key of ${tables.join(" or ")}, so the installer will not find it`,
    "Add that row, or correct the reference.",
  ];
}

function malformed(expected: string): Problem {
  return [error, `is not ${expected}, so the installer may misread or refuse it`, "Correct the value."];
}

function formattedProblem(subject: Subject, text: string): Problem | undefined {
  if (!text.includes("[")) return undefined;
  for (const reference of referencesIn(text)) {
    const table = TABLES_BY_SIGN.get(reference[0]);
    if (table === undefined || subject.row(table, reference.slice(1))) continue;
    return [
      doubt,
      `has [${reference}], which is no ${table} and so becomes empty`,
      "Correct the Id, or write [\\[] for a bracket.",
    ];
  }
  const unescaped = text.replace(/\[\\.\]/gs, "");
  if (unescaped.lastIndexOf("[") < unescaped.lastIndexOf("]") || !unescaped.includes("[")) return undefined;
  return [
    doubt,
    "has a [ that is never closed, so nothing after it is resolved",
    "Close it, or write [\\[] for a bracket.",
  ];
}

/** The categories that depend on other cells or tables. */
function contextProblem(
  subject: Subject,
  { table, category }: CheckedColumn,
  text: string,
  row: Row,
): Problem | undefined {
  if (category === "customsource") {
    const type = actionType({ Type: Number(row[table.columns.findIndex(({ name }) => name === "Type")]) });
    const source = SOURCE_TABLES.get(type & 0x30);
    if (TYPES_WITHOUT_SOURCE_ROW.includes(type)) return undefined;
    if (source === undefined) {
      return isIdentifier(text.replace(/^%/, "")) ? undefined : malformed("the name of a property");
    }
    return valuesIn(subject, source, 1).has(text) ? undefined : dangling([source]);
  }
  if (category === "shortcut" && !text.includes("[") && !subject.row("Feature", text)) {
    return malformed("a feature's Id or a path that starts with a [property]");
  }
  if (category === "path" ? !isFullPath(text) : category === "paths" && !text.split(";").every(isFullPath)) {
    return [doubt, "is not a full path, so it depends on the current folder", "Start it with a [DIRECTORY]."];
  }
  return FORMATTED_CATEGORIES.has(category) ? formattedProblem(subject, text) : undefined;
}

/** The test for one column's cells, with everything that they share looked up once. */
function cellTest(subject: Subject, checked: CheckedColumn): (cell: Cell, row: Row) => Problem | undefined {
  const { table, column, nullable, category, keyTables, keyColumn, min, max, set } = checked;
  const [accepts, expected] = CATEGORIES.get(category) ?? [];
  const isKey = (cell: Cell): boolean => keys.some((values) => values.has(cell));
  const keys = table.rows.length === 0 ? [] : keyTables.map((name) => valuesIn(subject, name, keyColumn));
  const isModule = subject.identity.kind === "module";
  return (cell, row) => {
    if (cell === null || cell === "") return nullable ? undefined : [error, "needs a value", "Give it one."];
    if (typeof cell === "object" || (isModule && cell === NULL_GUID)) return undefined;
    if (set?.includes(String(cell))) return undefined;
    // A set is one more way to be valid, beside a range or a category.
    if (set && (min ?? max ?? null) === null && category === "") return malformed(`one of ${set.join(", ")}`);
    if (typeof cell === "number") {
      if ((max ?? Infinity) < (min ?? -Infinity)) return undefined;
      if (cell < (min ?? cell) || cell > (max ?? cell)) return malformed(`from ${min ?? "any"} to ${max ?? "any"}`);
      return keys.length === 0 || isKey(cell) ? undefined : dangling(keyTables);
    }
    // A file's version may instead be the key of its companion.
    if (category === "version" && isKey(cell)) return undefined;
    if (category === "defaultdir" && (row[1] === null || row[1] === row[0])) {
      return isIdentifier(cell) ? undefined : malformed("the name of a property, as a root's source must be");
    }
    if (accepts && !accepts(cell)) return malformed(expected as string);
    if (keys.length > 0 && category !== "version" && !isKey(cell)) return dangling(keyTables);
    if (column.width > 0 && cell.length > column.width) {
      return [
        warning,
        `has ${cell.length} characters and the column holds ${column.width}, so editors and patch tools may cut it`,
        `Shorten it by ${cell.length - column.width}.`,
      ];
    }
    return contextProblem(subject, checked, cell, row);
  };
}

/** The attribute that is named like the column, or else whatever has the cell's text. */
function cellPart(column: string, cell: Cell): SourcePart {
  const attribute = column.replace(/_$/, "");
  if (cell === null || typeof cell === "object") return { attribute };
  // A file name's short half is mostly generated.
  return { attribute, value: String(cell).replace(/^[^|]{1,12}\|/, "") };
}

function* checkCells(subject: Subject): Generator<Fault> {
  const unlisted = new Set<string>();
  for (const checked of checkedColumns(subject)) {
    const { table, column, position } = checked;
    // Microsoft's rule passes over this table, and WiX's breaks its own description.
    if (table.name === "_Validation") continue;
    if (!checked.listed) unlisted.add(table.name);
    yield* checkDescription(subject, checked);
    const test = cellTest(subject, checked);
    for (let index = 0; index < table.rows.length; index++) {
      const row = table.rows[index];
      const problem = test(row[position], row);
      if (problem === undefined) continue;
      const [report, text, cure] = problem;
      const value = row[position] === null ? "" : ` '${String(row[position]).slice(0, 100)}'`;
      const where = `${table.name}.${column.name}${value} in the row '${rowKey(table, row).slice(0, 200)}'`;
      const place = table.places?.[index];
      const fault = report({ place }, `${where} ${text}.`, cure);
      yield place === undefined ? fault : { ...fault, about: cellPart(column.name, row[position]) };
    }
  }
  // A patch does not describe this table, and often none of the others that it adds.
  if (unlisted.size === 0 || subject.database.tables.has("PatchPackage")) return;
  yield doubt(
    undefined,
    `_Validation does not describe every column of ${[...unlisted].join(", ")}, so other tools cannot check them.`,
    "Add a _Validation row for each column.",
  );
}

export const CELL_RULES: Rules = {
  /**
   * A value does not fit what the `_Validation` table says of its column. Text that is too long is the most common
   * case.
   * @cure Correct or shorten the value that the finding names.
   * @example <Environment Name="ACME_HOME" Value="[INSTALLFOLDER" />
   */
  ICE03: {
    requires: "Each cell fits its column: null, range, set, category, length and foreign key",
    on: "both",
    check: checkCells,
  },
  /**
   * The `_Validation` table describes a column that its table does not have.
   * @cure Add the column, or remove its row from `_Validation`.
   * @example A table was imported from an older package, in which it has fewer columns.
   */
  ICE06: {
    requires: "Each column that `_Validation` lists for a table is in that table",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("_Validation")) {
        if (subject.database.tables.get(row.Table)?.columns.some(({ name }) => name === row.Column) !== false) continue;
        yield (standardTable(row.Table)?.columns.some(({ name }) => name === row.Column) ? error : warning)(
          row,
          `${row.Table} lacks the column ${row.Column}, so queries for it will fail.`,
          "Add the column, or remove its _Validation row.",
        );
      }
    },
  },
  /**
   * A stream is named after its table and key, and only the start of that name is stored.
   * @cure Shorten the keys, or make them differ earlier.
   * @example A package that another tool wrote has two Binary rows whose long names differ only at their ends.
   */
  ICE29: {
    requires: "Stream names differ in their first 62 characters",
    on: "both",
    *check(subject) {
      const seen = new Set<string>();
      for (const { table, position } of checkedColumns(subject).filter(({ column }) => column.type === "stream")) {
        for (const [index, row] of table.rows.entries()) {
          const name = row[position] === null ? "" : cellStreamName(table, row);
          if (name.length < STREAM_NAME_LENGTH || seen.size < seen.add(name.slice(0, STREAM_NAME_LENGTH)).size) {
            continue;
          }
          yield error(
            { place: table.places?.[index] },
            `The stream '${name}' starts like another, and only one of them can be stored.`,
            "Shorten the key.",
          );
        }
      }
    },
  },
  /**
   * A column that refers to another table's key is declared with another type or width than that key.
   * @cure Give the column the key's `Type` and `Width`.
   * @example
   * <Component>
   *   <File Source="app.exe" />
   * </Component>
   * <CustomTable Id="Sites">
   *   <Column Id="Component_" Type="string" Width="50" PrimaryKey="yes" KeyTable="Component"
   *     KeyColumn="1" />
   * </CustomTable>
   * <EnsureTable Id="Sites" />
   */
  ICE32: {
    requires: "A foreign key column has the type and width of the key it refers to",
    on: "both",
    *check(subject) {
      for (const { table, column, keyTables, keyColumn, listed } of checkedColumns(subject)) {
        for (const name of listed ? keyTables : []) {
          const key = subject.database.tables.get(name)?.columns[keyColumn - 1];
          if (key === undefined || typeCode(key).toLowerCase() === typeCode(column).toLowerCase()) continue;
          yield error(
            { place: table.places?.[0] },
            `${table.name}.${column.name} is ${typeCode(column)} and refers to ${name}.${key.name}, which is ${
              typeCode(key)
            }, so keys may not fit or match.`,
            "Give the column the key's type and width.",
          );
        }
      }
    },
  },
};
