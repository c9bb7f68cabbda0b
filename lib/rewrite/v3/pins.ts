// What the v3 build generated, by the element that it came from.

import type { Place } from "../../diagnostics/place.ts";
import { absolutePath } from "../../system/absolute-path.ts";
import { addTo } from "../../system/collections.ts";
import type { Host } from "../../system/host.ts";
import type { Case } from "./conversion.ts";
import { equals } from "./variables.ts";

/**
 * `Id` and `Guid` are written out. A `link` is an element whose fragment must stay in the `entry`'s package, and a
 * `workingFolder` a shortcut whose working folder is only a property.
 */
export type PinKind = "Id" | "Guid" | "link" | "entry" | "workingFolder";

function turnOf({ via }: Place): string[] {
  if (via === undefined) return [];
  const [, name, value] = via.kind === "foreach" ? /^(\S+) = (.*)$/s.exec(via.detail ?? "") ?? [] : [];
  return [...turnOf(via.place), ...name === undefined ? [] : [equals(`$(var.${name})`, value)]];
}

export class Pins {
  readonly #cases = new Map<string, Case[]>();

  constructor(readonly host: Host) {}

  get size(): number {
    return this.#cases.size;
  }

  add(kind: PinKind, place: Place, value = ""): void {
    const conditions = turnOf(place);
    const isKnown = this.at(kind, place).some((each) =>
      each.value === value && `${each.conditions}` === `${conditions}`
    );
    if (!isKnown) addTo(this.#cases, this.#key(kind, place), { conditions, value });
  }

  /** The value for each turn of the loops around an element. */
  at(kind: PinKind, place: Place): readonly Case[] {
    return this.#cases.get(this.#key(kind, place)) ?? [];
  }

  #key(kind: PinKind, { file, line, column }: Place): string {
    return `${kind} ${line} ${column} ${absolutePath(this.host, file)}`;
  }
}
