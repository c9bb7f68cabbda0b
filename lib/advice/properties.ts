// Properties that a condition reads and that nothing sets.

import { installerProperties } from "../condition/installer-properties.ts";
import { columnCells } from "../condition/sites.ts";
import type { Span } from "../condition/syntax.ts";
import type { Database } from "../formats/msi/database.ts";
import { ACTION_BITS, ACTION_MASKS } from "../schema/attributes.ts";
import { SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import { records } from "../schema/records.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { RESERVED_PROPERTIES } from "../validate/facts/reserved-properties.ts";
import * as messages from "./messages.ts";
import { areOfOneSeries, isOneSlipFrom } from "./slips.ts";
import type { Finding, Subject } from "./subject.ts";

/** Windows Installer's rarer names, which neither of the two lists has. */
const RARER_PROPERTIES = `MSIARPSETTINGSIDENTIFIER MSICLIENTUSESEXTERNALUI MSIDEPLOYMENTCOMPLIANT MSIDISABLEEEUI
  MSIDISABLERMRESTART MSIRMSHUTDOWN MSIUNINSTALLSUPERSEDEDCOMPONENTS MsiARM MsiARM64 MsiTrueAdminUser`.split(/\s+/);

/** Pairs of names that a build compares, so that thousands of unknown names among thousands of known stay cheap. */
const MOST_COMPARISONS = 1_000_000;

/** The names that code may set: the words of inline scripts, and the cells of extensions' and custom tables. */
function namesGivenToCode(database: Database): Set<unknown> {
  const names = new Set<unknown>();
  const values = new Map(records(database, "Property").map(({ Property, Value }) => [Property, Value]));
  for (const { Type, Source, Target } of records(database, "CustomAction")) {
    if ((Type & ACTION_MASKS.code) < ACTION_BITS.jscript) continue;
    for (const [word] of `${Target} ${values.get(Source ?? "")}`.matchAll(/\w+/g)) names.add(word);
  }
  for (const { name, columns, rows } of database.tables.values()) {
    if (standardTable(name) !== undefined) continue;
    columns.forEach((column, position) => {
      if (!column.name.includes("Condition")) rows.forEach((row) => names.add(row[position]));
    });
  }
  return names;
}

/** The names to compare with, as their authors wrote them. */
interface Vocabulary {
  readonly standard: ReadonlySet<string>;
  readonly known: readonly string[];
  /** A public property may come from the command line, and is often named after the folder or action it controls. */
  readonly controlled: ReadonlySet<string>;
  readonly givenToCode: ReadonlySet<unknown>;
}

function vocabularyOf({ database, names }: Subject): Vocabulary {
  // Of the reserved names, the short ones are plain words, such as SCRIPT and DATABASE.
  const reserved = [...RESERVED_PROPERTIES].filter((name) => name.length > "DATABASE".length);
  const standard = new Set([...installerProperties(), ...reserved, ...RARER_PROPERTIES]);
  const own = names.properties().map((name) => names.authored(name));
  const controlled = [
    ...columnCells(database.tables.get("Directory"), "Directory"),
    ...columnCells(database.tables.get("CustomAction"), "Action"),
  ].map((id) => names.authored(String(id))).filter((id) => /[a-z]/.test(id) && !standard.has(id));
  return {
    standard,
    known: [...new Set([...own, ...standard])],
    controlled: new Set(controlled),
    givenToCode: namesGivenToCode(database),
  };
}

/** Finds a property that nothing sets, where it is likely that another was meant. */
export class PropertyCheck {
  #vocabulary?: Vocabulary;
  #comparisons = 0;
  readonly #verdicts = new Map<string, Finding["message"] | undefined>();

  constructor(readonly subject: Subject) {}

  check(name: string, at: Span): Finding | undefined {
    if (this.subject.names.has(name) || this.subject.mayLack("Property", name)) return undefined;
    if (!this.#verdicts.has(name)) this.#verdicts.set(name, this.#judge(name));
    const message = this.#verdicts.get(name);
    return message && { at, message };
  }

  #judge(stored: string): Finding["message"] | undefined {
    this.#vocabulary ??= vocabularyOf(this.subject);
    const { standard, givenToCode } = this.#vocabulary;
    const name = this.subject.names.authored(stored);
    if (givenToCode.has(stored) || givenToCode.has(name)) return undefined;
    if (standard.has(name) && name !== stored) {
      if (SYSTEM_DIRECTORIES.has(name)) return () => messages.folderUnsetInModule(name);
      return (condition) => messages.propertyUnsetInModule(condition, name);
    }
    if (standard.has(name) || RESERVED_PROPERTIES.has(name)) return undefined;
    return this.#comparisons < MOST_COMPARISONS ? this.#nearName(name, this.#vocabulary) : undefined;
  }

  #nearName(name: string, { known, standard, controlled }: Vocabulary): Finding["message"] | undefined {
    this.#comparisons += known.length;
    const isPublic = !/[a-z]/.test(name);
    const candidates = known.filter((other) =>
      Math.abs(other.length - name.length) <= 1 && other !== name && !(isPublic && controlled.has(other))
    );
    const inOtherCase = candidates.find((other) => other.toLowerCase() === name.toLowerCase());
    if (inOtherCase !== undefined) return (condition) => messages.propertyInOtherCase(condition, name, inOtherCase);
    const near = candidates.find((other) =>
      isOneSlipFrom(name, other) && (standard.has(other) || !areOfOneSeries(name, other))
    );
    return near === undefined ? undefined : (condition) => messages.misspeltProperty(condition, name, near);
  }
}
