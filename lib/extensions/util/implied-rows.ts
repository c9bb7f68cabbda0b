import type { Reference, Row, Section } from "../../mod.ts";
import { actionId, processorFor } from "../native/actions.ts";
import { fillsTable } from "../native/layout.ts";
import type { ExtensionTable } from "../native/tables.ts";
import { UTIL_NAMES } from "./subject.ts";
import { INTERNET_SHORTCUTS, isNewService, SERVICE_CONFIGS } from "./tables.ts";

// These are added at link time, so that objects from before they existed get them too.

const ON_UNINSTALL = 2;

function rowsOf(section: Section, { inObjects }: ExtensionTable): Row[] {
  const { name } = inObjects[section.dialect];
  return fillsTable(section, name) ? section.rows.filter(({ table }) => table === name) : [];
}

/** The row has its shortcut's Id, unless the project has taken that. */
function shortcutRemoval({ fields, place, access }: Row, taken: ReadonlySet<unknown>): Row {
  const { InternetShortcut: id, Component_, Directory_: DirProperty, Name, FileName = Name } = fields;
  const FileKey = taken.has(id) ? `${id}.shortcut` : id;
  const removal = { FileKey, Component_, FileName, DirProperty, InstallMode: ON_UNINSTALL };
  return { table: "RemoveFile", fields: removal, place, access };
}

function serviceUndo(section: Section): Reference[] {
  const { dialect, platform } = section;
  const foreign = rowsOf(section, SERVICE_CONFIGS).find(({ fields }) => !isNewService(fields, section));
  if (foreign === undefined) return [];
  const action = { id: "SchedServiceConfigRollback" };
  const id = actionId(UTIL_NAMES, action, dialect, processorFor(dialect, platform));
  return [{ kind: "CustomAction", id, place: foreign.place }];
}

/** Adds the RemoveFile row of each InternetShortcut, and the action that puts another product's service back. */
export function withImpliedRows(sections: readonly Section[]): readonly Section[] {
  const taken = new Set<unknown>();
  for (const { rows } of sections) {
    for (const { table, fields } of rows) if (table === "RemoveFile") taken.add(fields.FileKey);
  }
  return sections.map((section) =>
    section.tables.length === 0 ? section : {
      ...section,
      rows: [...section.rows, ...rowsOf(section, INTERNET_SHORTCUTS).map((row) => shortcutRemoval(row, taken))],
      references: [...section.references, ...serviceUndo(section)],
    }
  );
}
