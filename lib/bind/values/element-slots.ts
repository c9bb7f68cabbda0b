// Joins what the compiler noted of an element's attributes with the cells that they filled.

import type { Place } from "../../diagnostics/place.ts";
import { BUILT_IN } from "../../link/built-in.ts";
import { pathFields } from "../../object/path-fields.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import type { BindJob } from "../job.ts";
import { mayHoldVariable } from "../variable-text.ts";
import type { WrittenAttribute, WrittenCell, WrittenElement } from "./filled.ts";
import { isName, type Slot, slotsOf } from "./slots.ts";

/** A slot, with the element that it is reported at. */
export interface PlacedSlot extends Slot {
  readonly place: Place;
  /** It beats a fault's own. */
  readonly cure?: string;
}

function attributeSlot({ fields, place }: WrittenAttribute): PlacedSlot {
  const { Element, Attribute: attribute, Text: text, Kind: kind, Min: min, Max: max, MayBeEmpty = false } = fields;
  const subject = `${Element}/@${attribute}`;
  return { text, subject, about: { attribute }, rule: { kind, min, max }, mayBeEmpty: MayBeEmpty, place };
}

/** Says where a name comes from that no attribute spells out. */
function defaultName(slot: Slot, cell: WrittenCell, { cells }: WrittenElement, entryPlace: Place): PlacedSlot {
  const { table, fields, place } = cell;
  if (place.file === BUILT_IN) {
    const subject = `${slot.subject} of the default ${fields.Directory}`;
    const cure = `Define <Directory Id="${fields.Directory}"> with a Name of its own.`;
    return { ...slot, subject, about: {}, place: entryPlace, cure };
  }
  if (fields.Harvested) {
    const cure = "Rename the file, or exclude it.";
    return { ...slot, subject: "A name that Files/@Include finds", about: { attribute: "Include" }, place, cure };
  }
  if (cells.some((each) => each.table === "WixPackageTag")) {
    return { ...slot, subject: "The file of SoftwareTag/@Name, by default Package/@Name,", place };
  }
  if (table !== "File" || !String(fields.Source).endsWith(slot.text)) return { ...slot, place };
  const about = { ...slot.about, otherwise: { attribute: "Source" } };
  return { ...slot, subject: `${slot.subject}, by default the end of File/@Source,`, about, place };
}

/** Whether an attribute is called like a slot's own, or like its column, as `DefaultVersion` is like `Version`. */
function isNamedLike({ about: { attribute = "" } }: Slot, slot: Slot, column: string): boolean {
  return slot.about.attribute === undefined ? attribute.endsWith(column) : attribute === slot.about.attribute;
}

function cellSlots({ cells }: WrittenElement, { linked, generation }: BindJob): [WrittenCell, Slot][] {
  return cells.flatMap((cell) => {
    const { table, column } = cell;
    const isPath = pathFields(table, linked.definitions).some(({ name }) => name === column);
    if (isPath || table === "_SummaryInformation") return [];
    const columns = (linked.definitions.get(table) ?? standardTable(table))?.columns;
    const slots = slotsOf(cell, columns?.find(({ name }) => name === column), generation === 3);
    return slots.filter(({ text }) => mayHoldVariable(text)).map((slot): [WrittenCell, Slot] => [cell, slot]);
  });
}

/** The slots of an element's cells, named after its attributes, and those of attributes that fill no cell alone. */
export function elementSlots(element: WrittenElement, job: BindJob): PlacedSlot[] {
  const { filled, entry } = job;
  const written = Map.groupBy(element.attributes.map(attributeSlot), ({ text }) => text);
  const ofCells = cellSlots(element, job);
  const namesakes = ofCells.map(([{ column }, slot]) =>
    written.get(slot.text)?.find((attribute) => isNamedLike(attribute, slot, column))
  );
  const unmatched = new Set([...written.values()].flat()).difference(new Set(namesakes));

  function attributeOf({ table }: WrittenCell, slot: Slot): PlacedSlot | undefined {
    const equal = written.get(slot.text)?.filter((each) => unmatched.has(each));
    if (!isName(slot)) return equal?.at(0);
    const name = equal?.find(isName);
    if (name !== undefined || table === "Directory" || table === "File") return name;
    // An extension may add to a name, as it does for a shortcut to an address.
    return [...unmatched].find(({ text }) => slot.text.includes(text));
  }

  const slots = ofCells.flatMap(([cell, slot], index): PlacedSlot[] => {
    const own = namesakes[index] ?? attributeOf(cell, slot);
    if (own === undefined && isName(slot)) return [defaultName(slot, cell, element, entry.place)];
    // A value that is handed down is checked where it is written.
    if (own === undefined) return filled.isNoted(slot.text, slot.rule.kind) ? [] : [{ ...slot, place: cell.place }];
    unmatched.delete(own);
    // An attribute knows its own limits, but only the cell tells what a name is used for.
    const rule = slot.rule.kind === "text" || own.rule.kind === "integer" ? own.rule : slot.rule;
    return [{ ...slot, ...own, text: slot.text, rule, mayBeEmpty: own.mayBeEmpty && slot.mayBeEmpty }];
  });
  // Other text is a path, which has been found by now, or a part of a cell. Only its being empty would go unseen.
  const needsCheck = ({ rule, text }: Slot): boolean => rule.kind !== "text" || filled.origins.trace(text).value === "";
  return [...slots, ...[...unmatched].filter(needsCheck)];
}
