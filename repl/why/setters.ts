// Everything in the tables that gives a property a value.

import type { Place } from "../../lib/diagnostics/place.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import {
  ACTION_KIND,
  actionType,
  LOCATOR_BITS,
  LOCATOR_TYPES,
  rootName,
  UPGRADE_BITS,
} from "../../lib/schema/attributes.ts";
import { COMMON_BITS } from "../../lib/schema/control-types.ts";
import { longName } from "../../lib/schema/names.ts";
import { type RecordOf, records } from "../../lib/schema/records.ts";
import { excerpt } from "./inquiry.ts";
import { rowsOf, rowTitle } from "./rows.ts";
import { type Scheduling, schedulingsOf } from "./schedule.ts";

/** One way in which a property gets a value. */
export interface Setter {
  readonly property: string;
  readonly by: string;
  readonly value: string;
  readonly when: readonly Pick<Scheduling, "when" | "condition" | "sequence">[];
  readonly place?: Place;
}

/** Tables of extensions whose action puts its result in the row's `Property`. */
const SETS_ITS_PROPERTY = /CloseApplication$|DotNetCheck$/;
/** Where the dialogs usually stand among the sequence numbers: just before ExecuteAction. */
const DIALOG_SEQUENCE = 1299;
const RAW_PREFIXES = 'as stored: a DWORD 16 is "#16"';

const known = new WeakMap<Database, ReadonlyMap<string, readonly Setter[]>>();

/** Where each search looks, by its signature. */
function locators(database: Database): Map<string, string> {
  const files = new Map(records(database, "Signature").map((row) => [row.Signature, longName(row.FileName)]));
  const found = new Map<string, string>();
  const add = (signature: string, where: string): void => {
    const text = files.has(signature) ? `the file ${files.get(signature)}, by ${where}` : where;
    found.set(signature, found.has(signature) ? `${found.get(signature)}, or ${text}` : text);
  };
  for (const row of records(database, "CompLocator")) add(row.Signature_, `the folder of component ${row.ComponentId}`);
  for (const { Signature_, Root, Key, Name, Type } of records(database, "RegLocator")) {
    const view = (Type ?? 0) & LOCATOR_BITS.is64Bit ? 64 : 32;
    const isRaw = ((Type ?? 0) & ~LOCATOR_BITS.is64Bit) === LOCATOR_TYPES.raw;
    const value = `${rootName(Root)}\\${Key}\\${Name ?? "(default)"} (${view}-bit view)`;
    add(Signature_, isRaw ? `${value}, ${RAW_PREFIXES}` : `the path in ${value}`);
  }
  for (const { Signature_, FileName, Section, Key } of records(database, "IniLocator")) {
    add(Signature_, `${Key} under [${Section}] in ${longName(FileName)}`);
  }
  for (const { Signature_, Parent, Path } of records(database, "DrLocator")) {
    const folder = Path === null ? "a folder" : `the folder ${Path}`;
    add(Signature_, Parent === null ? folder : `${folder} under what the search ${Parent} finds`);
  }
  return found;
}

function describeUpgrade({ UpgradeCode, VersionMin, VersionMax, Attributes }: RecordOf<"Upgrade">): string {
  const bounds = [
    VersionMin && `${Attributes & UPGRADE_BITS.minInclusive ? ">=" : ">"} ${VersionMin}`,
    VersionMax && `${Attributes & UPGRADE_BITS.maxInclusive ? "<=" : "<"} ${VersionMax}`,
  ].filter(Boolean).join(" and ");
  return `the codes of installed versions ${bounds && `${bounds} `}of ${UpgradeCode}`;
}

function* dialogSetters(database: Database): Generator<Setter> {
  const inDialogs = (condition?: string | null): Setter["when"] => [
    {
      when: "in the dialogs",
      condition: condition === "1" ? undefined : condition ?? undefined,
      sequence: DIALOG_SEQUENCE,
    },
  ];
  const defaults = new Map(records(database, "Property").map((row) => [row.Property, row.Value]));
  for (const { Dialog_, Control, Type, Property, Attributes, place } of records(database, "Control")) {
    if (Property === null) continue;
    const by = `${Type} ${Dialog_}/${Control}`;
    const isIndirect = ((Attributes ?? 0) & COMMON_BITS.Indirect) !== 0;
    // An indirect control's property holds the name of the one that it sets.
    const property = isIndirect ? defaults.get(Property) : Property;
    const value = `the user's choice${isIndirect ? `, since ${Property} names it` : ""}`;
    if (property !== undefined) yield { property, by, value, when: inDialogs(), place };
  }
  for (const { Dialog_, Control_, Event, Argument, Condition, place } of records(database, "ControlEvent")) {
    const property = /^\[([^[\]]+)\]$/.exec(Event)?.[1];
    const value = Argument === "{}" ? "unset" : `"${excerpt(Argument)}"`;
    if (property) yield { property, by: `pressing ${Dialog_}/${Control_}`, value, when: inDialogs(Condition), place };
  }
}

function* allSetters(database: Database): Generator<Setter> {
  const schedule = Map.groupBy(schedulingsOf(database), ({ action }) => action);
  const installing = (action: string): Scheduling[] =>
    (schedule.get(action) ?? []).filter(({ table }) => !/Admin|Adv/.test(table ?? ""));
  for (const { Property: property, Value, place } of records(database, "Property")) {
    if (Value) {
      yield {
        property,
        by: "its default",
        value: `"${excerpt(Value)}"`,
        when: [{ when: "at the start", sequence: 0 }],
        place,
      };
    }
  }
  for (const row of records(database, "Upgrade")) {
    const by = "FindRelatedProducts";
    yield { property: row.ActionProperty, by, value: describeUpgrade(row), when: installing(by), place: row.place };
  }
  const searches = locators(database);
  for (const { Property: property, Signature_, place } of records(database, "AppSearch")) {
    const value = searches.get(Signature_) ?? `nothing: the search ${Signature_} has no place to look`;
    yield { property, by: "AppSearch", value, when: installing("AppSearch"), place };
  }
  for (const { Directory: property, Directory_Parent: parent, place } of records(database, "Directory")) {
    const value = `the directory's path${parent ? ` under ${parent}` : ""}, unless it is set already`;
    yield { property, by: "CostFinalize", value, when: installing("CostFinalize"), place };
  }
  for (const row of records(database, "CustomAction")) {
    const { Action, Source: property, Target, place } = row;
    const isSetter = actionType(row) === ACTION_KIND.setProperty || actionType(row) === ACTION_KIND.setDirectory;
    if (!isSetter || property === null) continue;
    const when = schedule.get(Action) ?? [{ when: "not scheduled" }];
    yield { property, by: `action ${Action}`, value: Target ? `"${excerpt(Target)}"` : "unset", when, place };
  }
  for (const table of database.tables.values().filter(({ name }) => SETS_ITS_PROPERTY.test(name))) {
    for (const row of rowsOf(table)) {
      const { cells: { Property: property }, place } = row;
      if (typeof property === "string") {
        yield { property, by: rowTitle(row), value: "what its action finds", when: [], place };
      }
    }
  }
  yield* dialogSetters(database);
}

/** The setters of each property, in about the order in which they act. */
export function settersOf(database: Database): ReadonlyMap<string, readonly Setter[]> {
  const rank = ({ when }: Setter): number => {
    const sequence = when[0]?.sequence ?? -1;
    return sequence < 0 ? Number.MAX_SAFE_INTEGER : sequence;
  };
  const setters = known.get(database) ??
    Map.groupBy([...allSetters(database)].sort((a, b) => rank(a) - rank(b)), ({ property }) => property);
  known.set(database, setters);
  return setters;
}
