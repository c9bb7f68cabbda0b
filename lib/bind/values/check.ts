import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import { BUILT_IN } from "../../link/built-in.ts";
import { isShortName } from "../../object/names.ts";
import { pathFields } from "../../object/path-fields.ts";
import type { ValueKind } from "../../object/value-kind.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import type { Gaps } from "../gaps.ts";
import type { BindJob } from "../job.ts";
import { mayHoldVariable } from "../variable-text.ts";
import { faultOf } from "./faults.ts";
import type { WrittenAttribute, WrittenCell, WrittenElement } from "./filled.ts";
import { type Fault, unfitValue, variableLeftAsText } from "./messages.ts";
import type { Traced } from "./origins.ts";
import { type Slot, slotsOf } from "./slots.ts";

const NAME_KINDS: ReadonlySet<ValueKind> = new Set(
  ["fileName", "filePattern", "shortName", "shortPattern", "folderName", "folderPath"],
);
const LEFT_IN_TEXT = /!\((loc|wix|bind|bindpath)\.[^)]*\)?/i;
/** In a name, the preprocessor's variables count too. `$(loc.X)` has a message of its own. */
const LEFT_IN_NAME = /(!\((loc|wix|bind|bindpath)|\$\((wix|bind|bindpath|var|env|sys))\.[^)]*\)?/i;

const EMPTY: Fault = { reason: "it cannot be empty", cure: "Give the variable a value." };
const NO_SHORT_NAME: Fault = {
  reason: "it gets no 8.3 name, because to WiX 3 the variable itself looks like one",
  cure: "Give the variable an Id of three characters or more.",
};

/** A slot, with the element that it is reported at. */
interface PlacedSlot extends Slot {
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
function withoutAttribute(slot: Slot, { table, fields, place }: WrittenCell, entryPlace: Place): PlacedSlot {
  if (place.file === BUILT_IN) {
    const subject = `${slot.subject} of the default ${fields.Directory}`;
    const cure = `Define <Directory Id="${fields.Directory}"> with a Name of its own.`;
    return { ...slot, subject, about: {}, place: entryPlace, cure };
  }
  if (fields.Harvested) {
    const cure = "Rename the file, or exclude it.";
    return { ...slot, subject: "A name that Files/@Include finds", about: { attribute: "Include" }, place, cure };
  }
  if (table !== "File" || !String(fields.Source).endsWith(slot.text)) return { ...slot, place };
  const about = { ...slot.about, otherwise: { attribute: "Source" } };
  return { ...slot, subject: `${slot.subject}, by default the end of File/@Source,`, about, place };
}

/** The slots of an element's cells, named after its attributes, and those of attributes that fill no cell alone. */
function elementSlots(
  { cells, attributes }: WrittenElement,
  { linked, entry, generation, filled }: BindJob,
): PlacedSlot[] {
  const written = attributes.map(attributeSlot);
  const unmatched = new Set(written);
  const slots: PlacedSlot[] = [];
  for (const cell of cells) {
    const { table, column } = cell;
    const isPath = pathFields(table, linked.definitions).some(({ name }) => name === column);
    if (isPath || table === "_SummaryInformation") continue;
    const columns = (linked.definitions.get(table) ?? standardTable(table))?.columns;
    for (const slot of slotsOf(cell, columns?.find(({ name }) => name === column), generation === 3)) {
      if (!mayHoldVariable(slot.text)) continue;
      const fitting = written.filter(({ text, rule }) =>
        text === slot.text && (rule.kind !== "text" || !NAME_KINDS.has(slot.rule.kind) || table === "Media")
      );
      const own = fitting.find(({ about }) => about.attribute === (slot.about.attribute ?? column)) ?? fitting.at(0);
      if (own === undefined) {
        slots.push(withoutAttribute(slot, cell, entry.place));
        continue;
      }
      unmatched.delete(own);
      // An attribute knows its own limits, but only the cell tells what a name is used for.
      const rule = slot.rule.kind === "text" || own.rule.kind === "integer" ? own.rule : slot.rule;
      slots.push({ ...slot, ...own, rule, mayBeEmpty: own.mayBeEmpty && slot.mayBeEmpty });
    }
  }
  // Other text is a path, which has been found by now, or a part of a cell. Only its being empty would go unseen.
  const needsCheck = ({ rule, text }: Slot): boolean => rule.kind !== "text" || filled.origins.trace(text).value === "";
  return [...slots, ...[...unmatched].filter(needsCheck)];
}

function faultIn({ rule, mayBeEmpty, lacksShortName }: Slot, value: string): Fault | undefined {
  if (value.trim() === "" && !mayBeEmpty) return EMPTY;
  if (value === "") return undefined;
  const needsShortName = lacksShortName && value !== "." && !isShortName(value, rule.kind === "filePattern");
  return faultOf(value, rule) ?? (needsShortName ? NO_SHORT_NAME : undefined);
}

function messageAbout(slot: PlacedSlot, { value, origins }: Traced): Message | undefined {
  const { text, subject, about, cure } = slot;
  const isName = NAME_KINDS.has(slot.rule.kind);
  const isEscaped = [text, ...origins.flatMap((each) => [each.value, each.written ?? ""])]
    .some((each) => each.includes("!!("));
  const left = isName || !isEscaped ? (isName ? LEFT_IN_NAME : LEFT_IN_TEXT).exec(value)?.[0] : undefined;
  if (left !== undefined) return variableLeftAsText(subject, left, origins, about, cure);
  if (origins.length === 0) return undefined;
  const fault = faultIn(slot, value);
  if (fault === undefined) return undefined;
  const { piece, reason } = fault;
  const blamed = piece === undefined ? [] : origins.filter((each) => each.value.includes(piece));
  const effect = piece === undefined ? undefined : slot.effects?.[piece];
  const told = { reason: effect === undefined ? reason : `${reason}, so ${effect}`, cure: cure ?? fault.cure };
  return unfitValue(subject, value, told, blamed.length > 0 ? blamed : origins, about);
}

/** Gives each value that came through variables the checks of its attribute. The rows stay as WiX makes them. */
export function checkFilledValues(job: BindJob, gaps: Gaps): void {
  const { filled, unfiltered } = job;
  for (const element of filled.elements()) {
    // One attribute may fill several cells, and one value is one fault.
    const reported = new Set<string>();
    for (const slot of elementSlots(element, job)) {
      const traced = filled.origins.trace(slot.text);
      const key = `${slot.about.attribute} ${slot.text}`;
      const isReported = reported.has(slot.about.attribute === undefined ? slot.text : key);
      if (isReported || gaps.isUnknown(traced.value) || filled.isFaulted(slot.place, traced.value)) continue;
      const message = messageAbout(slot, traced);
      if (message === undefined) continue;
      unfiltered.report(message, slot.place);
      reported.add(key).add(slot.text);
    }
  }
}
