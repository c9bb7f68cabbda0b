// A machine as JSON. People keep these files, so every later wick must read each format that was released.

import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import type { Column, Database, Table } from "../formats/msi/database.ts";
import type { InstalledProduct } from "./items.ts";
import type { Machine } from "./machine.ts";
import { badMachineFile, laterMachineFormat } from "./messages.ts";
import { isRegistryKey, normalKey } from "./registry-keys.ts";
import { type Check, either, fields, listOf, oneOf, optional, recordOf, typed, where } from "./stored-checks.ts";

const FORMAT = 1;

interface StoredPackage {
  readonly summary: Readonly<Record<string, string | number>>;
  readonly tables: Readonly<
    Record<string, { columns: Record<string, Column["type"]>; rows: (string | number | null)[][] }>
  >;
}

type StoredProduct = Omit<InstalledProduct, "package"> & { readonly package?: StoredPackage };
type ItemOf<Name extends keyof Machine> = Machine[Name] extends Iterable<infer Item> ? Item : never;
type PlainList = "files" | "folders" | "keys" | "registry" | "environment" | "services" | "shortcuts";
type Stored = { [Name in PlainList]?: ItemOf<Name>[] } & { products?: StoredProduct[] };

const [TEXT, NUMBER, FLAG] = [typed("string"), typed("number"), typed("boolean")];
const PATH = where(
  "a full path, such as C:\\Data",
  (value) => typeof value === "string" && /^([a-z]:|\\)\\/i.test(value),
);
const KEY = where("a key, such as HKLM\\Software", (value) => typeof value === "string" && isRegistryKey(value));
const DWORD = where("a number from 0 to 4294967295", (value) => typeof value === "number" && value >>> 0 === value);
const BYTES = where(
  "pairs of hexadecimal digits",
  (value) => typeof value === "string" && value.length % 2 === 0 && !/[^\da-f]/i.test(value),
);
const VALUES: ReadonlyMap<unknown, Check> = new Map([
  ["string", TEXT],
  ["expandable", TEXT],
  ["multiString", listOf(TEXT)],
  ["dword", DWORD],
  ["qword", TEXT],
  ["binary", BYTES],
]);

const REGISTRY_VALUE: Check = (item, name) => {
  const value = VALUES.get(Object(item).type) ?? TEXT;
  return fields({ key: KEY, name: TEXT, type: oneOf(...VALUES.keys()), value })(item, name);
};

const PACKAGE = fields({
  summary: recordOf(either(TEXT, NUMBER)),
  tables: recordOf(fields({
    columns: recordOf(oneOf("string", "integer", "stream")),
    rows: listOf(listOf(either(TEXT, NUMBER, oneOf(null)))),
  })),
});

const MACHINE = fields({
  format: oneOf(FORMAT),
  ...optional({
    files: listOf(fields({
      path: PATH,
      ...optional({ size: NUMBER, version: TEXT, language: TEXT, hash: BYTES, modified: FLAG, text: TEXT }),
    })),
    folders: listOf(fields({ path: PATH })),
    keys: listOf(fields({ key: KEY })),
    registry: listOf(REGISTRY_VALUE),
    environment: listOf(fields({ scope: oneOf("user", "system"), name: TEXT, value: TEXT })),
    services: listOf(fields({ name: TEXT, ...optional({ command: TEXT, account: TEXT, running: FLAG }) })),
    shortcuts: listOf(fields({ path: PATH, target: TEXT, ...optional({ arguments: TEXT }) })),
    products: listOf(fields({
      code: TEXT,
      version: TEXT,
      ...optional({
        name: TEXT,
        upgradeCode: TEXT,
        language: TEXT,
        perUser: FLAG,
        features: recordOf(NUMBER),
        components: listOf(fields({ name: TEXT, state: NUMBER, ...optional({ guid: TEXT, keyPath: TEXT }) })),
        folders: recordOf(TEXT),
        package: PACKAGE,
      }),
    })),
  }),
});

/** A removal is silent, so it needs no table of the dialogs. */
const NOT_NEEDED =
  /^(_Validation|ActionText|BBControl|Billboard|CheckBox|ComboBox|Control\w*|Dialog|EventMapping|InstallUISequence|List(Box|View)|RadioButton|TextStyle|UIText)$/;

function storedPackage({ summary, tables }: Database): StoredPackage {
  const plain = (cell: unknown): string | number | null =>
    typeof cell === "string" || typeof cell === "number" ? cell : null;
  return {
    summary: Object.fromEntries([...summary].filter(([, value]) => plain(value) !== null)) as StoredPackage["summary"],
    tables: Object.fromEntries(
      tables.values().filter(({ name }) => !NOT_NEEDED.test(name)).map(({ name, columns, rows }) => [name, {
        columns: Object.fromEntries(columns.map((column) => [column.name, column.type])),
        rows: rows.map((row) => row.map(plain)),
      }]),
    ),
  };
}

function restoredPackage({ summary, tables }: StoredPackage): Database {
  const restored = Object.entries(tables).map(([name, stored]): [string, Table] => {
    const columns = Object.entries(stored.columns)
      .map(([name, type]): Column => ({ name, type, width: 0, key: false, nullable: true, localizable: false }));
    const fits = (cell: unknown, { type }: Column): boolean =>
      type !== "stream" && typeof cell === (type === "integer" ? "number" : "string");
    const rows = stored.rows.map((row) => columns.map((column, at) => fits(row[at], column) ? row[at] : null));
    return [name, { name, columns, rows }];
  });
  return {
    codepage: 0,
    tables: new Map(restored),
    summary: new Map(Object.entries(summary).map(([id, value]) => [Number(id), value])),
    streams: new Map(),
    storages: new Map(),
  };
}

/** A machine as JSON with an item on each line, so that two of them compare well. */
export function machineText(machine: Machine): string {
  const { files, folders, keys, registry, environment, services, shortcuts } = machine;
  const products = [...machine.products].map((each) => ({
    ...each,
    package: each.package && storedPackage(each.package),
  }));
  const lists = Object.entries({ files, folders, keys, registry, environment, services, shortcuts, products })
    .map(([name, items]) => {
      const lines = Array.from<object, string>(items, (item) => `\n    ${JSON.stringify(item)}`);
      return `  "${name}": [${lines.join(",")}${lines.length > 0 ? "\n  " : ""}]`;
    });
  return `{\n  "format": ${FORMAT},\n${lists.join(",\n")}\n}\n`;
}

function parsed(text: string, file: string): Stored {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (thrown) {
    const [, line = 0, column = 0] = /line (\d+) column (\d+)/.exec(String(thrown)) ?? [];
    const problem = "it is neither JSON nor a registry export";
    throw new Failure(badMachineFile(problem), { file, line: Number(line), column: Number(column) });
  }
  const { format } = Object(value);
  if (typeof format === "number" && format > FORMAT) throw new Failure(laterMachineFormat(format), wholeFile(file));
  const problem = MACHINE(value, "machine");
  if (problem !== undefined) throw new Failure(badMachineFile(problem), wholeFile(file));
  return value as Stored;
}

/** Adds what a stored machine holds. A file that is there already keeps the fields that are not given. */
export function importStored(machine: Machine, text: string, file: string): void {
  const stored = parsed(text, file);
  for (const each of stored.files ?? []) machine.files.put({ ...machine.files.get(each.path), ...each });
  for (const each of stored.folders ?? []) machine.folders.put(each);
  for (const { key } of stored.keys ?? []) machine.keys.put({ key: normalKey(key) });
  for (const each of stored.registry ?? []) machine.registry.put({ ...each, key: normalKey(each.key) });
  for (const each of stored.environment ?? []) machine.environment.put(each);
  for (const each of stored.services ?? []) machine.services.put(each);
  for (const each of stored.shortcuts ?? []) machine.shortcuts.put(each);
  for (const each of stored.products ?? []) {
    machine.products.put({ ...each, package: each.package && restoredPackage(each.package) });
  }
}
