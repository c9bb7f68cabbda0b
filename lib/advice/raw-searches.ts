// A raw registry search puts `#` before a DWORD, so its property is never a number.

import { printCondition } from "../condition/print.ts";
import type { Comparison, Operand } from "../condition/syntax.ts";
import type { Database } from "../formats/msi/database.ts";
import { LOCATOR_BITS, LOCATOR_TYPES } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import * as messages from "./messages.ts";
import type { Finding, Subject } from "./subject.ts";

/** Numbers that Windows keeps as strings. The build number is how a package tells Windows 10 and 11 apart. */
const WINDOWS_STRINGS = /\\Windows NT\\CurrentVersion\\(CurrentBuild|CurrentBuildNumber|ReleaseId)$/i;

type ValueType = "string" | "dword" | "unknown";

function pathOf({ Key, Name }: { readonly Key: string; readonly Name: string | null }): string {
  return `${Key.replace(/\\+$/, "")}\\${Name ?? ""}`.toLowerCase();
}

/** The type of each value that the package itself writes. */
function writtenTypes(database: Database): Map<string, ValueType> {
  return new Map(
    records(database, "Registry").map((row) => {
      return [pathOf(row), /^#[^#%x]/.test(row.Value ?? "") ? "dword" : "string"];
    }),
  );
}

function rawLocators(database: Database): Map<string, RecordOf<"RegLocator">> {
  const raw = records(database, "RegLocator").filter(({ Type }) =>
    ((Type ?? 0) & ~LOCATOR_BITS.is64Bit) === LOCATOR_TYPES.raw
  );
  return new Map(raw.map((locator) => [locator.Signature_, locator]));
}

/** Whether an operand is a text that starts as a DWORD does. */
function hasSign(operand: Operand): boolean {
  return operand.kind === "literal" && operand.value.startsWith("#");
}

/** Finds the result of a raw registry search compared with a number. */
export class RawSearchCheck {
  readonly #searches = new Map<string, RecordOf<"RegLocator">[]>();
  #written?: ReadonlyMap<string, ValueType>;

  constructor(readonly subject: Subject) {
    const locators = rawLocators(subject.database);
    for (const { Property, Signature_ } of records(subject.database, "AppSearch")) {
      const locator = locators.get(Signature_);
      if (locator !== undefined) this.#searches.set(Property, [...this.#searches.get(Property) ?? [], locator]);
    }
  }

  /** The findings among all comparisons of one condition. */
  check(comparisons: readonly Comparison[]): Finding[] {
    if (this.#searches.size === 0) return [];
    // `A = 1 OR A = "#1"` takes the number from the command line and the DWORD from the registry.
    const alsoWithSign = new Set(
      comparisons.flatMap(({ left, right }) =>
        hasSign(left) || hasSign(right) ? [left, right].map(printCondition) : []
      ),
    );
    return comparisons.flatMap((comparison) => this.#withoutSign(comparison, alsoWithSign) ?? []);
  }

  #withoutSign(comparison: Comparison, alsoWithSign: ReadonlySet<string>): Finding | undefined {
    const { left, right, comparator } = comparison;
    const [property, number] = left.kind === "property" ? [left, right] : [right, left];
    if (property.kind !== "property" || alsoWithSign.has(property.name)) return undefined;
    if (number.kind !== "integer" && number.kind !== "literal") return undefined;
    const types = this.#searches.get(property.name)?.map((locator) => this.#typeOf(locator)) ?? [];
    // Quotes say that the author expects a string, and only the package's own DWORD proves that wrong.
    const isSuspect = number.kind === "integer"
      ? types.some((type) => type !== "string")
      : types.includes("dword") && /^\d+$/.test(number.value) && !/^(><|>>)$/.test(comparator);
    if (!isSuspect) return undefined;
    const name = this.subject.names.authored(property.name);
    const signed = `"#${number.value}"`;
    const cure = property === left ? `${name} ${comparator} ${signed}` : `${signed} ${comparator} ${name}`;
    return {
      at: comparison,
      message: (condition) => messages.rawSearchAsNumber(condition, name, printCondition(number), cure),
    };
  }

  #typeOf(locator: RecordOf<"RegLocator">): ValueType {
    const path = pathOf(locator);
    this.#written ??= writtenTypes(this.subject.database);
    return this.#written.get(path) ?? (WINDOWS_STRINGS.test(path) ? "string" : "unknown");
  }
}
