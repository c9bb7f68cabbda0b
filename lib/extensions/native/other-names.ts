import type { Reference, Row, Section } from "../../mod.ts";
import { actionId, type ActionSet, binaryId, PROCESSORS } from "./actions.ts";

/** The fields that name an action or a DLL, by table. */
const NAMING_FIELDS: Readonly<Record<string, readonly string[]>> = {
  WixAction: ["Action", "Before", "After"],
  WixSuppressAction: ["Action"],
  ActionText: ["Action"],
  CustomAction: ["Source"],
};
const NAMED_KINDS = ["CustomAction", "WixAction", "Binary"];

function namesOf(set: ActionSet): string[] {
  const actions = set.groups.flatMap((group) => group.actions);
  return PROCESSORS.flatMap((processor) => [
    binaryId(set, "v4", processor),
    ...actions.map((action) => actionId(set, action, "v4", processor)),
  ]);
}

/** Makes what sections say of an action or DLL under another WiX's name for it apply to the name in `set`. */
export function withCurrentNames(sections: readonly Section[], set: ActionSet, other: ActionSet): readonly Section[] {
  const current = namesOf(set);
  const names = new Map<unknown, string>(namesOf(other).map((name, index) => [name, current[index]]));
  // A project may bring its own under such a name.
  for (const { rows } of sections) {
    for (const { table, fields } of rows) {
      if (table === "CustomAction") names.delete(fields.Action);
      else if (table === "Binary") names.delete(fields.Name);
    }
  }
  const renamedRow = (row: Row): Row => {
    const changes = NAMING_FIELDS[row.table]?.filter((column) => names.has(row.fields[column]))
      .map((column) => [column, names.get(row.fields[column])]);
    return changes?.length ? { ...row, fields: { ...row.fields, ...Object.fromEntries(changes) } } : row;
  };
  const renamedReference = (reference: Reference): Reference =>
    NAMED_KINDS.includes(reference.kind)
      ? { ...reference, id: reference.id.replace(/[^/]+$/, (name) => names.get(name) ?? name) }
      : reference;
  return sections.map((section) => ({
    ...section,
    rows: section.rows.map(renamedRow),
    references: section.references.map(renamedReference),
  }));
}
