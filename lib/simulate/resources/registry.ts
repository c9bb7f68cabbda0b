// WriteRegistryValues and RemoveRegistryValues.

import { formatText } from "../../condition/formatted.ts";
import type { RegistryData } from "../../machine/items.ts";
import { dataFromCell } from "../../machine/registry-data.ts";
import { keyIn32BitView, lineage, normalKey } from "../../machine/registry-keys.ts";
import { COMPONENT_BITS, rootName } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import type { Work } from "../script.ts";
import type { Session } from "../session.ts";
import type { Change } from "../simulation.ts";
import { isInstalling, isRemoving, isWritten, stayingRows, together } from "./rows.ts";

type Row = RecordOf<"Registry">;
type KeyRow = Pick<Row, "Root" | "Key" | "Name" | "Component_" | "place">;

/** The key that a program of this width reaches. 32-bit Windows has one view. */
export function keyInView(session: Session, key: string, is64Bit: boolean): string {
  return is64Bit || !session.properties.has("VersionNT64") ? key : keyIn32BitView(key);
}

/** The key and the name that a row stands for. */
export function locationOf(session: Session, { Root, Key, Name, Component_ }: KeyRow): { key: string; name: string } {
  const own = session.properties.has("ALLUSERS") ? "HKLM" : "HKCU";
  const named = rootName(Root);
  const root = named === "HKMU" ? own : named === "HKCR" ? `${own}\\Software\\Classes` : named;
  const is64Bit = ((session.product.components.get(Component_)?.Attributes ?? 0) & COMPONENT_BITS.is64Bit) !== 0;
  const key = keyInView(session, normalKey(`${root}\\${formatText(Key, session)}`), is64Bit);
  return { key, name: formatText(Name ?? "", session) };
}

/** For a row that is about its key and no value: `+` makes the key, `-` removes it with all below, and `*` does both. */
export function keySign({ Name, Value }: Row): string | undefined {
  return Value !== null ? undefined : Name === null ? "" : /^[-+*]$/.test(Name) ? Name : undefined;
}

function about({ Component_, place }: KeyRow): Pick<Change, "component" | "place"> {
  return { component: Component_, place };
}

/** A list with `[~]` at just one end is added to the list that is there. */
function sideOf(text: string): "append" | "prepend" | undefined {
  const [first, last] = [text.startsWith("\0"), text.endsWith("\0")];
  return first === last ? undefined : first ? "append" : "prepend";
}

function othersIn(present: RegistryData | undefined, own: readonly string[]): string[] {
  return present?.type === "multiString" ? present.value.filter((each) => !own.includes(each)) : [];
}

function writing(session: Session, row: Row): Work[] {
  const { key, name } = locationOf(session, row);
  const sign = keySign(row);
  if (sign === "-" || !isWritten(session, row.Component_, /^HK(CU|U)\\/.test(key) ? "u" : "m")) return [];
  if (sign !== undefined) return [(machine) => machine.keys.put({ key })];
  const text = formatText(row.Value ?? "", session);
  return [(machine, changes) => {
    const [present, side] = [machine.registry.get(key, name), sideOf(text)];
    let data = dataFromCell(text);
    if (data.type === "multiString" && side !== undefined) {
      const others = othersIn(present, data.value);
      data = { ...data, value: side === "append" ? [...others, ...data.value] : [...data.value, ...others] };
    }
    machine.registry.put({ key, name, ...data });
    changes.registry.push({ key, name, ...data, change: present ? "reinstall" : "install", ...about(row) });
  }];
}

export function writeRegistryValues(session: Session): Work | undefined {
  const rows = session.product.registry.values().filter((row) => isInstalling(session, row.Component_));
  return together([...rows.flatMap((row) => writing(session, row))]);
}

function removingValue(session: Session, row: KeyRow, text = ""): Work {
  const { key, name } = locationOf(session, row);
  return (machine, changes) => {
    const present = machine.registry.get(key, name);
    if (present === undefined) return;
    const others = sideOf(text) === undefined ? [] : othersIn(present, text.split("\0"));
    if (others.length > 0) machine.registry.put({ key, name, type: "multiString", value: others });
    else machine.registry.delete(key, name);
    const gone = others.length > 0 ? dataFromCell(text) : present;
    changes.registry.push({ key, name, type: gone.type, value: gone.value, change: "remove", ...about(row) });
  };
}

/** All trees go in one pass over the registry. */
function removingTrees(session: Session, rows: readonly KeyRow[]): Work[] {
  const byKey = new Map(rows.map((row) => [locationOf(session, row).key.toLowerCase(), row]));
  if (byKey.size === 0) return [];
  return [(machine, changes) => {
    for (const value of machine.deleteKeys([...byKey.keys()])) {
      const row = lineage(value.key).map((key) => byKey.get(key)).find(Boolean) ?? rows[0];
      changes.registry.push({ ...value, change: "remove", why: "its key is removed whole", ...about(row) });
    }
  }];
}

function keeping(session: Session, row: Row, why: string): Work {
  const { key, name } = locationOf(session, row);
  return (machine, changes) => {
    const present = keySign(row) === undefined ? machine.registry.get(key, name) : undefined;
    if (present !== undefined) changes.registry.push({ ...present, change: "keep", why, ...about(row) });
  };
}

export function removeRegistryValues(session: Session): Work | undefined {
  const { registry } = session.product;
  const own = [...registry.values().filter((row) => isRemoving(session, row.Component_))];
  const listed = session.rows("RemoveRegistry").filter((row) => isInstalling(session, row.Component_));
  const emptied = own.filter((row) => keySign(row) === "").map((row) => locationOf(session, row).key);
  return together([
    ...own.filter((row) => keySign(row) === undefined)
      .map((row) => removingValue(session, row, formatText(row.Value ?? "", session))),
    ...emptied.map((key): Work => (machine) => void machine.keys.delete(key)),
    ...listed.filter(({ Name }) => Name !== "-").map((row) => removingValue(session, row)),
    ...removingTrees(session, [
      ...own.filter((row) => keySign(row) === "-" || keySign(row) === "*"),
      ...listed.filter(({ Name }) => Name === "-"),
    ]),
    ...stayingRows(session, registry.values()).map(({ row, why }) => keeping(session, row, why)),
  ]);
}
