import { ELEMENTS } from "../compile/elements.ts";
import { SEQUENCE_TABLES, type SequenceTable, STANDARD_ACTIONS, type StandardAction } from "../schema/actions.ts";
import { EXIT_SEQUENCES, UPGRADE_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import { type SourceAttributes, SourceElement, unless, wordFor } from "./source-tree.ts";

/** A row of a sequence table, or of a module's. */
type Step = RecordOf<SequenceTable> & { readonly BaseAction?: string | null; readonly After?: number | null };

/** Standard actions with a default number that must be given one all the same. */
const ALWAYS_PLACED = ["InstallExecute", "InstallExecuteAgain"];
/** Tables that the build adds empty, after it has chosen the actions. */
const ADDED_LATE = ["Component", "File"];

function factsOf(table: SequenceTable, action: string): StandardAction | undefined {
  return Object.hasOwn(STANDARD_ACTIONS[table], action) ? STANDARD_ACTIONS[table][action] : undefined;
}

/** Whether the build schedules a standard action unasked. */
function isAutomatic(context: Decompilation, facts: StandardAction, emptyTablesCount: boolean): boolean {
  const by = context.isV3 ? facts.scheduledBy : facts.scheduledByV4 ?? facts.scheduledBy;
  if (by === "always") return !context.subject.isModule;
  return (by ?? []).some((name) => {
    if (name.startsWith("Upgrade(")) {
      return context.rows("Upgrade").some((row) => row.Attributes & UPGRADE_BITS.migrateFeatures);
    }
    const table = context.database.tables.get(name);
    return table !== undefined && (table.rows.length > 0 || (emptyTablesCount && !ADDED_LATE.includes(name)));
  });
}

/** Places actions by a neighbour where that gives the same number: runs after an action, and runs up to one. */
function neighbours(steps: readonly Step[], isFree: (step: Step) => boolean): Map<Step, SourceAttributes> {
  const byNumber = Map.groupBy(steps, (step) => step.Sequence ?? 0);
  const alone = (number: number): Step | undefined =>
    number > 0 && byNumber.get(number)?.length === 1 ? byNumber.get(number)![0] : undefined;
  const placed = new Map<Step, SourceAttributes>();
  for (const [order, offset, attribute] of [[steps, -1, "After"], [steps.toReversed(), 1, "Before"]] as const) {
    for (const step of order) {
      const neighbour = alone(step.Sequence ?? 0) && alone((step.Sequence ?? 0) + offset);
      if (
        neighbour && isFree(step) && !placed.has(step) && (!isFree(neighbour) || placed.get(neighbour)?.[attribute])
      ) {
        placed.set(step, { [attribute]: neighbour.Action });
      }
    }
  }
  return placed;
}

function position(step: Step, facts: StandardAction | undefined): SourceAttributes {
  const { Action, Sequence, BaseAction, After } = step;
  if (BaseAction) return { [After === 0 ? "Before" : "After"]: BaseAction };
  if (Sequence !== null && Sequence < 0) return { OnExit: wordFor(Sequence, EXIT_SEQUENCES) };
  return { Sequence: ALWAYS_PLACED.includes(Action) ? Sequence : unless(Sequence, facts?.sequence) };
}

function describeSequence(context: Decompilation, table: SequenceTable): SourceElement {
  const sequence = new SourceElement(table.replace("Advt", "Advertise"));
  const standard = new Set(ELEMENTS.filter(({ parents }) => parents.includes(sequence.name)).map(({ name }) => name));
  const source = context.subject.isModule ? `Module${table}` as const : table;
  const elementFor = ({ Action, Sequence, BaseAction }: Step): SourceElement | undefined => {
    if (!Sequence && !BaseAction) return undefined;
    if (standard.has(Action) && Action !== "Custom" && Action !== "Show") return new SourceElement(Action);
    const isCustom = context.elements("CustomAction").has(Action) || context.subject.libraryActions?.has(Action);
    if (isCustom) return new SourceElement("Custom", { Action });
    const shown = standard.has("Show") && context.elements("Dialog").has(Action);
    return shown ? new SourceElement("Show", { Dialog: Action }) : undefined;
  };
  const rows: readonly Step[] = context.take(source);
  const elements = new Map<Step, SourceElement>();
  for (const step of rows.toSorted((a, b) => (a.Sequence ?? Infinity) - (b.Sequence ?? Infinity) || 0)) {
    const element = elementFor(step);
    if (element === undefined) context.leave(source, step);
    else elements.set(step, element);
  }

  const byUpgrade = table === "InstallExecuteSequence" && context.elements("MajorUpgrade").size > 0;
  const relative = !context.subject.isModule && !context.subject.numbered;
  const placed = neighbours([...elements.keys()], ({ Action }) => relative && !factsOf(table, Action));
  for (const [step, element] of elements) {
    if (byUpgrade && step.Action === "RemoveExistingProducts") continue;
    const facts = factsOf(table, step.Action);
    const condition = !context.isV3 && facts?.unconditionalInV4 ? undefined : facts?.condition;
    const usual = facts?.sequence === step.Sequence && (condition ?? null) === step.Condition;
    // Whether an empty table brings in actions depends on the version of WiX, so v4+ source spells them out.
    if (usual && isAutomatic(context, facts, context.isV3)) continue;
    Object.assign(element.attributes, placed.get(step) ?? position(step, facts));
    context.say(sequence.adopt(element), "Condition", step.Condition);
  }
  const present = new Set(elements.keys().map((step) => step.Action));
  for (const [action, facts] of Object.entries(STANDARD_ACTIONS[table])) {
    if (!present.has(action) && isAutomatic(context, facts, true)) sequence.add(action, { Suppress: true });
  }
  return sequence;
}

/** Writes what each sequence has beyond the standard actions that the build adds. */
export function describeSequences(context: Decompilation): void {
  for (const table of SEQUENCE_TABLES) {
    const sequence = describeSequence(context, table);
    if (sequence.children.length > 0) context.root.adopt(sequence);
  }
}
