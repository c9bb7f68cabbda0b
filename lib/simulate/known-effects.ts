import { formatText } from "../condition/formatted.ts";
import { type RecordOf, rowsOf } from "../schema/records.ts";
import { standardTable } from "../schema/standard-tables.ts";
import type { ActionContext } from "./action-effect.ts";
import { isInstalling } from "./resources/rows.ts";
import { putShortcut } from "./resources/shortcuts.ts";
import type { Session } from "./session.ts";

function contextOf(session: Session, { Action: name, place }: RecordOf<"CustomAction">): ActionContext {
  return {
    machine: session.machine,
    rows: (table) => rowsOf(session.product.database, table),
    property: (property) => session.property(property),
    setProperty: (property, value) => session.set(property, value),
    format: (text) => formatText(text, session),
    holds: (condition) => session.holds(condition, place),
    addRow(table, fields): void {
      const blanks = standardTable(table)?.columns.map((
        { name, nullable, type },
      ) => [name, nullable ? null : type === "integer" ? 0 : ""]);
      session.addRow(table, { ...Object.fromEntries(blanks ?? []), ...fields, place });
    },
    addShortcut(component, shortcut): void {
      if (!isInstalling(session, component)) return;
      const work = putShortcut(shortcut, { component, place });
      session.script.add({ name, kind: "standard", place, work });
    },
    assume: (text) => session.assume("action", name, text),
  };
}

/** Runs a DLL action as its extension describes it, and says what it has set. Undefined if none describes it. */
export function runKnownEffect(session: Session, action: RecordOf<"CustomAction">): string[] | undefined {
  const { actionEffects = {} } = session.start;
  const entry = action.Target ?? "";
  if (!Object.hasOwn(actionEffects, entry)) return undefined;
  const before = session.settings.length;
  actionEffects[entry](contextOf(session, action));
  return session.settings.slice(before).map(({ name, value }) => `${name} = "${value}"`);
}
