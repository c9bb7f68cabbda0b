import type { Database } from "../formats/msi/database.ts";
import { records } from "../schema/records.ts";
import { installerProperties } from "./installer-properties.ts";
import { columnCells } from "./sites.ts";

function namesIn(database: Database, table: string, column: string): string[] {
  return columnCells(database.tables.get(table), column).filter((cell) => typeof cell === "string");
}

function byLowerCase(names: readonly string[]): Map<string, string> {
  return new Map(names.map((name) => [name.toLowerCase(), name]));
}

/** Properties that something in the package may set while it installs. */
function assignedProperties(database: Database): string[] {
  return [
    ...namesIn(database, "Directory", "Directory"),
    ...namesIn(database, "AppSearch", "Property"),
    ...namesIn(database, "Upgrade", "ActionProperty"),
    ...namesIn(database, "Control", "Property"),
    ...namesIn(database, "ControlEvent", "Event").flatMap((event) => /^\[(.+)\]$/.exec(event)?.[1] ?? []),
    ...records(database, "CustomAction").flatMap(({ Type, Source }) => (Type & 63) === 51 ? Source ?? [] : []),
  ];
}

/** The names that a package's conditions can refer to. The large sets are gathered only when asked for. */
export class KnownNames {
  readonly #database: Database;
  readonly #values: Map<string, string>;
  readonly #assigned: Set<string>;
  readonly #declared: Set<string>;
  readonly #keys = new Map<string, Set<string>>();
  #spellings?: { readonly declared: Map<string, string>; readonly assigned: Map<string, string> };
  /** In a merge module, the `.GUID` that its identifiers end with. */
  readonly moduleSuffix: string | undefined;

  constructor(database: Database) {
    this.#database = database;
    this.#values = new Map(records(database, "Property").map(({ Property, Value }) => [Property, Value]));
    this.#assigned = new Set(assignedProperties(database));
    const listed = ["SecureCustomProperties", "AdminProperties", "MsiHiddenProperties"]
      .flatMap((list) => this.#values.get(list)?.split(";") ?? []);
    this.#declared = new Set([...this.#values.keys(), ...listed, ...installerProperties()]);
    const [moduleId] = database.tables.has("ModuleComponents") && !database.tables.get("Feature")?.rows.length
      ? namesIn(database, "ModuleSignature", "ModuleID")
      : [];
    this.moduleSuffix = moduleId?.match(/\.[^.]*$/)?.[0];
  }

  /** The Ids of all features or all components. */
  keys(table: "Feature" | "Component"): ReadonlySet<string> {
    if (!this.#keys.has(table)) this.#keys.set(table, new Set(namesIn(this.#database, table, table)));
    return this.#keys.get(table)!;
  }

  /** Every property that the package or Windows Installer names. */
  properties(): string[] {
    return [...new Set([...this.#declared, ...this.#assigned])];
  }

  /** Whether a directory, a search, a control or an action of the package gives the property a value. */
  isAssigned(name: string): boolean {
    return this.#assigned.has(name);
  }

  /** Whether the package or Windows Installer names the property. */
  has(name: string): boolean {
    return this.#declared.has(name) || this.#assigned.has(name);
  }

  /** A text as its author wrote it, which in a module is without the suffix of each name. */
  authored(text: string): string {
    return this.moduleSuffix === undefined ? text : text.replaceAll(this.moduleSuffix, "");
  }

  /** The value of a private property that nothing in the tables changes. */
  fixedValue(name: string): string | undefined {
    return /[a-z]/.test(name) && !this.#assigned.has(name) ? this.#values.get(name) : undefined;
  }

  /** For a property that is not known, the known one that differs from it only in case. */
  otherSpelling(name: string): string | undefined {
    if (this.has(name)) return undefined;
    this.#spellings ??= { declared: byLowerCase([...this.#declared]), assigned: byLowerCase([...this.#assigned]) };
    const lower = name.toLowerCase();
    // A public property may come from the command line, and is often named after the folder or action that it controls.
    return this.#spellings.declared.get(lower) ??
      (/[a-z]/.test(name) ? this.#spellings.assigned.get(lower) : undefined);
  }
}
