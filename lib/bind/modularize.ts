import { SUMMARY } from "../formats/msi/summary.ts";
import type { Fields, Value } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { isStandardAction } from "../schema/actions.ts";
import type { Modularization, TableDefinition } from "../schema/definition.ts";
import { isIdentifier } from "../schema/names.ts";
import { UNMODULARIZED_PROPERTIES } from "../schema/properties.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { summaryValue } from "./identity.ts";
import type { BindRules } from "./rules.ts";

const IN_FORMATTED = /(?<=\[[#$!]?)[A-Za-z_][\w.]*(?=\])/g;
const IN_CONDITION = /"[^"]*"|%?[A-Za-z_][\w.]*/g;
const OPERATOR = /^(NOT|AND|OR|XOR|EQV|IMP)$/i;
const EVENTS_THAT_NAME = new Set([
  "CheckExistingTargetPath",
  "CheckTargetPath",
  "DoAction",
  "NewDialog",
  "SelectionBrowse",
  "SetTargetPath",
  "SpawnDialog",
  "SpawnWaitDialog",
]);

/** Adds a module's GUID to the identifiers that must not clash with those of the package it is merged into. */
export class Modularizer {
  readonly #suffix: string;
  readonly #suppressed: ReadonlySet<string>;

  constructor(tables: TableSet, readonly rules: BindRules) {
    const guid = summaryValue(tables, SUMMARY.packageCode) ?? "";
    this.#suffix = `.${guid.replace(/[{}]/g, "").replaceAll("-", "_").toUpperCase()}`;
    const rows = tables.rows("WixSuppressModularization");
    this.#suppressed = new Set(rows.map(({ fields }) => fields.WixSuppressModularization));
  }

  /** One identifier, with the suffix unless it is standard or suppressed. */
  readonly identifier = (id: string): string => this.#isShared(id) ? id : id + this.#suffix;

  /** Modularizes every cell of every table. */
  apply(tables: TableSet, custom: ReadonlyMap<string, TableDefinition>): void {
    for (const table of tables.all.keys()) {
      const columns = ((custom.get(table) ?? standardTable(table))?.columns ?? []).map((column) => ({
        name: column.name,
        kind: this.rules.modularization(column),
      }));
      tables.updateAny(table, (fields) => {
        const isList = table === "Property" && this.rules.modularizedLists.includes(String(fields.Property));
        const changes: Record<string, Value> = {};
        for (const { name, kind } of columns) {
          const value = fields[name];
          const how = isList && name === "Value" ? "semicolonDelimited" : kind;
          if (how === undefined || how === "none" || typeof value !== "string" || value === "") continue;
          changes[name] = this.#cell(value, how, fields);
        }
        return changes;
      });
    }
  }

  #isShared(id: string): boolean {
    return this.#suppressed.has(id) || UNMODULARIZED_PROPERTIES.has(id) || isStandardAction(id);
  }

  #cell(value: string, kind: Modularization, row: Fields): string {
    const asColumnIf = (names: boolean): string =>
      this.#cell(value, names && isIdentifier(value) ? "column" : "property", row);
    switch (kind) {
      case "column":
        // WiX fails on formatted text here, which some extensions' columns may hold.
        return isIdentifier(value) ? this.identifier(value) : this.#cell(value, "property", row);
      case "property":
        return value.replace(IN_FORMATTED, this.identifier);
      case "condition":
        return value.replace(
          IN_CONDITION,
          (word) => /^["%]/.test(word) || OPERATOR.test(word) ? word : this.identifier(word),
        );
      case "companionFile":
        return /^\d/.test(value) ? value : this.identifier(value);
      case "icon":
        return this.#isShared(value) ? value : value.replace(/(\.[^.]*)?$/, (extension) => this.#suffix + extension);
      case "semicolonDelimited":
        return value.split(";")
          .map((item) => item !== "" || this.rules.modularizesEmptyItems ? this.identifier(item) : item)
          .join(";");
      case "controlEventArgument":
        return asColumnIf(EVENTS_THAT_NAME.has(String(row.Event)));
      case "controlText":
        return asColumnIf(row.Type === "Bitmap" || row.Type === "Icon");
    }
  }
}
