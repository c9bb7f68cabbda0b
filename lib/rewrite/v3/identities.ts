// Ids and GUIDs that v4 would generate otherwise than v3 did are written out.

import { COMPONENT_NAMESPACE } from "../../bind/component-guids.ts";
import { identifierFromName } from "../../compile/framework/types.ts";
import { lowerInvariant, nameBasedGuid } from "../../object/names.ts";
import { nameOf } from "../../system/windows-path.ts";
import type { Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { guidChanges, guidFromOneBuild, idChanges } from "../messages.ts";
import { branchesBeyond } from "./branches.ts";
import type { Case, Conversion } from "./conversion.ts";
import { vocabularyOf } from "./leftovers.ts";
import { kindOf } from "./namespaces.ts";
import { joinedKey } from "./registry.ts";
import { equals, hasVariable } from "./variables.ts";

const { get, set } = edit;

const ROOT_NUMBERS: Readonly<Record<string, string>> = { HKMU: "-1", HKCR: "0", HKCU: "1", HKLM: "2", HKU: "3" };

/** What the build gave an element. Nothing, if it gave several values that no loop tells apart. */
function pinned(conversion: Conversion, kind: "Id" | "Guid", tag: Tag): readonly Case[] {
  const cases = conversion.guidance.pins.at(kind, conversion.sources.placeOf(tag));
  return new Set(cases.map(({ conditions }) => conditions.join())).size === cases.length ? cases : [];
}

/** An Id for the turns of a loop that the build did not take, made of the loop's variables. */
function idForOtherTurns([{ conditions, value }]: readonly Case[]): string {
  return [value.slice(0, 11), ...conditions.map((condition) => condition.split(" ")[0])].join("_");
}

function writePinnedId(conversion: Conversion, tag: Tag): boolean {
  const cases = pinned(conversion, "Id", tag);
  if (cases.length > 0) {
    set(tag, "Id", conversion.choose(tag, `${edit.localNameOf(tag)}Id`, cases, idForOtherTurns(cases)));
  }
  return cases.length > 0;
}

/** The part of a path that names the file. Variables for folders end in a separator, by custom. */
function writtenName(path: string): string {
  return nameOf(path).replace(/^.*\$\([\w. -]*(Dir|DIR)\)(?=.)/, "");
}

/** v3 names a file after itself. */
function writeFileId(conversion: Conversion, tag: Tag): void {
  const written = get(tag, "Name") ?? get(tag, "Source");
  if (written === undefined) return;
  const name = writtenName(written);
  if (!hasVariable(name) && !name.includes("!(")) return set(tag, "Id", identifierFromName(name));
  const cases = conversion.sources.variables.expansionsOf(name)
    .map(({ text, conditions }) => ({ conditions, text, value: identifierFromName(nameOf(text)) }));
  if (cases.length === 0) {
    if (writePinnedId(conversion, tag)) return;
    if (/^\$\(var\.[^)]+\.Target(Path|FileName)\)$/.test(name)) {
      return set(tag, "Id", name.replace(/Path\)$/, "FileName)"));
    }
    return conversion.report(tag, idChanges(written));
  }
  if (cases.every(({ text, value }) => text === value)) return set(tag, "Id", name);
  const isOne = !conversion.sources.isRepeated(tag) && new Set(cases.map(({ value }) => value)).size === 1;
  set(tag, "Id", isOne ? cases[0].value : conversion.choose(tag, "FileId", cases, name));
}

export function writeIds(conversion: Conversion): void {
  const takesId = vocabularyOf(conversion).takesId;
  for (const tag of conversion.all()) {
    if (get(tag, "Id") !== undefined) continue;
    if (kindOf(tag) === "File") writeFileId(conversion, tag);
    else if (takesId(tag)) writePinnedId(conversion, tag);
  }
}

/** `ROOT\key\name` of a value, as it is written. */
function pathOf(value: Tag): string {
  let [root, key]: (string | undefined)[] = [];
  const around: Tag[] = [];
  for (let tag = value; kindOf(tag).startsWith("Registry"); tag = tag.parent!) around.unshift(tag);
  for (const tag of around) [root, key] = [root ?? get(tag, "Root"), joinedKey(key, get(tag, "Key"))];
  return `${root}\\${key}\\${get(value, "Name") ?? ""}`;
}

/** The registry elements that can be a component's key path: none if that is a file, and several if a conditional decides. */
function keyValuesOf(component: Tag): Tag[] {
  const offers = edit.nodesIn(component).filter((node) => node.kind === "element")
    .filter((tag) => /^(File|RegistryValue|util:EventSource|dependency:Provides)$/.test(kindOf(tag)));
  const explicit = offers.filter((tag) => get(tag, "KeyPath") === "yes" || kindOf(tag) === "dependency:Provides");
  const implicit = offers.filter((tag) => get(tag, "KeyPath") !== "no" || kindOf(tag.parent!) === "RegistryKey");
  const candidates = explicit.length > 0 ? explicit : implicit;
  const certain = candidates.findIndex((tag) => branchesBeyond(tag, component).length === 0);
  return candidates.slice(0, certain < 0 ? undefined : certain + 1).filter((tag) => kindOf(tag) !== "File");
}

/** The conditions for a component being 64-bit; undefined if it never is. */
function wideConditions(conversion: Conversion, component: Tag): string[] | undefined {
  const { oldBitness } = conversion.guidance;
  const win64 = get(component, "Win64") ?? (oldBitness && (oldBitness === "always64" ? "yes" : "no"));
  if (win64 === undefined) return ['$(sys.BUILDARCH) != "x86"'];
  return hasVariable(win64) ? [equals(win64, "yes")] : win64 === "yes" ? [] : undefined;
}

/** v3's GUID for each registry path and bitness that the sources can give a component. Another path gets a new one. */
function registryGuids(conversion: Conversion, component: Tag, path: string): Case[] {
  const wide = wideConditions(conversion, component);
  return conversion.sources.variables.expansionsOf(path).flatMap(({ text, conditions }) => {
    if (text.includes("!(")) return [];
    const name = lowerInvariant(text.replace(/^\w+/, (root) => ROOT_NUMBERS[root]));
    const guid = (bits: string): string => nameBasedGuid(COMPONENT_NAMESPACE, bits + name);
    const narrow = { conditions, value: guid("") };
    return wide === undefined ? [narrow] : [{ conditions: [...conditions, ...wide], value: guid("64") }, narrow];
  });
}

export function writeGuids(conversion: Conversion): void {
  for (const tag of conversion.all("Component")) {
    const written = get(tag, "Guid") ?? "*";
    const guids = conversion.sources.variables.valuesOf(written);
    if (!guids.includes("*")) continue;
    let cases = pinned(conversion, "Guid", tag);
    if (cases.length > 0) conversion.report(tag, guidFromOneBuild());
    else {
      const values = keyValuesOf(tag);
      const paths = new Set(values.map((value) => kindOf(value) === "RegistryValue" ? pathOf(value) : ""));
      if (paths.size === 1 && !paths.has("")) cases = registryGuids(conversion, tag, pathOf(values[0]));
      if (paths.size > 0 && cases.length === 0) conversion.report(tag, guidChanges());
    }
    if (cases.length === 0) continue;
    const generating = written === "*" ? [] : [equals(written, "*")];
    const guarded = cases.map(({ conditions, value }) => ({ conditions: [...generating, ...conditions], value }));
    set(tag, "Guid", conversion.choose(tag, `${get(tag, "Id") ?? "Component"}Guid`, guarded, written));
  }
}
