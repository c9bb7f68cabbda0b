import {
  type ActionContext,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  generatedSymbol,
  identifier,
  integer,
  isLongName,
  required,
  type Row,
  type Section,
  standardErrors,
  symbolId,
  text,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { anyCase } from "../native/attributes.ts";
import { rowsIn } from "../native/layout.ts";
import { SINCE_WINDOWS_2000 } from "../native/rules.ts";
import {
  COMPONENT_COLUMN,
  extensionTable,
  type FilledTable,
  FORMATTED,
  ID_COLUMN,
  TEXT,
  without,
} from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

const INTERNET_SHORTCUT = {
  InternetShortcut: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  Directory_: ["s72", { category: "Identifier", keyTable: "Directory", keyColumn: 1, modularize: "column" }],
  Name: ["l255", FORMATTED],
  Target: ["l0", FORMATTED],
  Attributes: ["i2"],
  IconFile: ["S0", FORMATTED],
  IconIndex: ["I4"],
  /** `Name` as its RemoveFile row has it. */
  FileName: ["S0"],
} as const;

export const INTERNET_SHORTCUTS: FilledTable<typeof INTERNET_SHORTCUT> = extensionTable(
  { v3: "WixInternetShortcut", v4: "Wix4InternetShortcut" },
  INTERNET_SHORTCUT,
  (rules) => ({
    columns: {
      [`${rules.keyColumnPrefix}InternetShortcut`]: ID_COLUMN,
      ...without(INTERNET_SHORTCUT, "InternetShortcut", "FileName"),
      Name: ["s72", { ...TEXT, modularize: "property" }],
      Target: ["l0", TEXT],
      IconFile: ["L0", rules.formatsShortcutIcon ? FORMATTED : TEXT],
    },
    cells: ({ IconIndex = 0 }) => ({ IconIndex, FileName: undefined }),
  }),
);

/**
 * @example
 * <util:InternetShortcut Name="Acme on the web" Directory="ProgramMenuFolder"
 *   Target="https://example.com/" />
 */
const internetShortcut: ElementDeclaration = element({
  name: "InternetShortcut",
  namespaces,
  summary: "A .lnk or .url file that opens an address.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Name: required(text),
    Target: required(text),
    Directory: identifier,
    Type: anyCase({ link: "lnk", url: "url" }),
    IconFile: text,
    IconIndex: integer(),
  },
  compile({ Id, Name, Target, Directory, Type = "lnk", IconFile, IconIndex }, context): void {
    if (!isLongName(`${Name.replace(/\[.*?\]|!\(.*?\)/g, "")}.${Type}`)) {
      context.report(standardErrors.notAFileName("InternetShortcut", "Name", Name));
    }
    const component = enclosing(context, COMPONENT);
    const Directory_ = Directory ?? component.directory;
    const { id, access } = Id ?? generatedSymbol(context, "uis", component.id, Directory_, Name, Target);
    const name = `${Name}.${Type}`;
    context.reference("Directory", Directory_);
    INTERNET_SHORTCUTS.add(context, {
      InternetShortcut: id,
      Component_: component.id,
      Directory_,
      Name: name,
      FileName: context.fileNameCell(name, undefined, "file", Directory_, name),
      Target,
      Attributes: Type === "url" ? 1 : 0,
      IconFile,
      IconIndex,
    }, access);
    useUtilAction(context, "WixSchedInternetShortcuts");
  },
});

const ON_UNINSTALL = 2;

/** The row has its shortcut's Id, unless the project has taken that. */
function shortcutRemoval({ fields, place, access }: Row, taken: ReadonlySet<unknown>): Row {
  const { InternetShortcut: id, Component_, Directory_: DirProperty, Name, FileName = Name } = fields;
  const FileKey = taken.has(id) ? `${id}.shortcut` : id;
  const removal = { FileKey, Component_, FileName, DirProperty, InstallMode: ON_UNINSTALL };
  return { table: "RemoveFile", fields: removal, place, access };
}

/** Adds the RemoveFile row of each InternetShortcut. Done at link time, so that older objects get it too. */
function withRemovals(sections: readonly Section[]): readonly Section[] {
  const taken = new Set<unknown>();
  for (const { rows } of sections) {
    for (const { table, fields } of rows) if (table === "RemoveFile") taken.add(fields.FileKey);
  }
  return sections.map((section) =>
    section.tables.length === 0 ? section : {
      ...section,
      rows: [...section.rows, ...rowsIn(section, INTERNET_SHORTCUTS).map((row) => shortcutRemoval(row, taken))],
    }
  );
}

function scheduleShortcuts({ rows, property, format, addShortcut }: ActionContext): void {
  for (const row of [...rows("WixInternetShortcut"), ...rows("Wix4InternetShortcut")]) {
    const path = property(String(row.Directory_)) + format(String(row.Name));
    addShortcut(String(row.Component_), { path, target: format(String(row.Target)) });
  }
}

const GROUPS: readonly ActionGroup[] = [
  {
    actions: [
      { id: "WixSchedInternetShortcuts", before: "RemoveFolders", condition: SINCE_WINDOWS_2000 },
      {
        id: "WixRollbackInternetShortcuts",
        execute: "rollback",
        before: "WixCreateInternetShortcuts",
        condition: SINCE_WINDOWS_2000,
      },
      {
        id: "WixCreateInternetShortcuts",
        execute: "deferred",
        after: "CreateShortcuts",
        condition: SINCE_WINDOWS_2000,
      },
    ],
    tables: ["CreateFolder"],
  },
];

export const WEB_SHORTCUTS: Subject = {
  elements: [internetShortcut],
  tables: [INTERNET_SHORTCUTS],
  groups: () => GROUPS,
  effects: { WixSchedInternetShortcuts: scheduleShortcuts },
  complete: withRemovals,
};
