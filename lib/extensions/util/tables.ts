import type { Fields, Section, TableSpec } from "../../mod.ts";
import {
  COMPONENT_COLUMN,
  type ExtensionTable,
  extensionTable,
  type FilledTable,
  FORMATTED,
  FORMATTED_FROM_V4,
  ID_COLUMN,
} from "../native/tables.ts";

// Each table's columns in objects, and then how WiX's differ from those.

const TEXT = { category: "Text" } as const;
const USER_TEXT = { ...TEXT, modularize: "property" } as const;

function without(spec: TableSpec, ...names: string[]): TableSpec {
  return Object.fromEntries(Object.entries(spec).filter(([name]) => !names.includes(name)));
}

const CLOSE_APPLICATION = {
  CloseApplication: ID_COLUMN,
  Target: ["l0", FORMATTED],
  Description: ["L0", FORMATTED],
  Condition: ["L0", { category: "Condition", modularize: "condition" }],
  Attributes: ["i4"],
  Sequence: ["I4"],
  Property: ["S72", { category: "Identifier", modularize: "property", modularizeV4: "column" }],
  TerminateExitCode: ["I4"],
  Timeout: ["I4"],
} as const;

export const CLOSE_APPLICATIONS: FilledTable<typeof CLOSE_APPLICATION> = extensionTable(
  { v3: "WixCloseApplication", v4: "Wix4CloseApplication" },
  CLOSE_APPLICATION,
  (rules) => ({
    columns: {
      [`${rules.keyColumnPrefix}CloseApplication`]: ID_COLUMN,
      ...without(CLOSE_APPLICATION, "CloseApplication"),
      Description: ["S0", FORMATTED],
      Condition: ["S0", CLOSE_APPLICATION.Condition[1]],
      Property: ["S72", { category: "Identifier", modularize: "property" }],
    },
  }),
);

const REMOVED_FOLDER = {
  RemoveFolderEx: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  Property: ["s72", { category: "Identifier", modularize: "property", modularizeV4: "column" }],
  InstallMode: ["i2", { min: 1, max: 3 }],
  Condition: ["S0", { category: "Condition", modularize: "condition" }],
} as const;

export const REMOVED_FOLDERS: FilledTable<typeof REMOVED_FOLDER> = extensionTable(
  { v3: "WixRemoveFolderEx", v4: "Wix4RemoveFolderEx" },
  REMOVED_FOLDER,
  (rules) => ({
    columns: {
      [`${rules.keyColumnPrefix}RemoveFolderEx`]: ID_COLUMN,
      ...without(REMOVED_FOLDER, "RemoveFolderEx", "Condition"),
      ...rules.removeFolderHasCondition ? { Condition: REMOVED_FOLDER.Condition } : {},
    },
  }),
);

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
      Name: ["s72", USER_TEXT],
      Target: ["l0", TEXT],
      IconFile: ["L0", rules.formatsShortcutIcon ? FORMATTED : TEXT],
    },
    cells: ({ IconIndex = 0 }) => ({ IconIndex, FileName: undefined }),
  }),
);

const EVENT_MANIFEST = {
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  File: ["s255", { ...FORMATTED, key: true }],
  MessageFile: ["S0", FORMATTED],
  ParameterFile: ["S0", FORMATTED],
  ResourceFile: ["S0", FORMATTED],
} as const;

export const EVENT_MANIFESTS: FilledTable<typeof EVENT_MANIFEST> = extensionTable(
  { v3: "EventManifest", v4: "Wix4EventManifest" },
  EVENT_MANIFEST,
  () => ({
    columns: { Component_: EVENT_MANIFEST.Component_, File: ["s72", EVENT_MANIFEST.File[1]] },
  }),
);

/** WiX v3 hands rights down only from folders, and has no column to say otherwise. */
function v3Inheritance({ Table, Attributes }: Fields): Fields {
  return Attributes === Number(Table === "CreateFolder") ? { Attributes: undefined } : {};
}

const SECURE_OBJECT = {
  SecureObject: ID_COLUMN,
  Table: ["s32", { key: true, category: "Text" }],
  Domain: ["S255", { ...FORMATTED, key: true }],
  User: ["s255", { ...FORMATTED, key: true }],
  Attributes: ["i4"],
  Permission: ["I4"],
  Component_: COMPONENT_COLUMN,
} as const;

export const SECURE_OBJECTS: FilledTable<typeof SECURE_OBJECT> = extensionTable(
  { v3: "SecureObjects", v4: "Wix4SecureObject" },
  SECURE_OBJECT,
  (rules) =>
    rules.allRightsAreInherited
      ? { columns: SECURE_OBJECT }
      : { columns: without(SECURE_OBJECT, "Attributes"), cells: v3Inheritance },
);

/** Whether a ServiceConfig row is for a service that its component installs. Older objects do not say. */
export function isNewService({ NewService, ServiceName, Component_ }: Fields, { rows }: Section): boolean {
  if (NewService !== undefined) return NewService === 1;
  return rows.some(({ table, fields }) =>
    table === "ServiceInstall" && fields.Name === ServiceName && fields.Component_ === Component_
  );
}

const SERVICE_CONFIG = {
  ServiceName: ["s255", { ...FORMATTED, key: true }],
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  FirstFailureActionType: ["s32", { category: "Text" }],
  SecondFailureActionType: ["s32", { category: "Text" }],
  ThirdFailureActionType: ["s32", { category: "Text" }],
  ResetPeriodInDays: ["I4"],
  RestartServiceDelayInSeconds: ["I4"],
  ProgramCommandLine: ["S0", FORMATTED],
  RebootMessage: ["L0", FORMATTED],
  NewService: ["I2"],
} as const;

export const SERVICE_CONFIGS: FilledTable<typeof SERVICE_CONFIG> = extensionTable(
  { v3: "ServiceConfig", v4: "Wix4ServiceConfig" },
  SERVICE_CONFIG,
  () => ({
    columns: {
      ServiceName: ["s72", { ...FORMATTED_FROM_V4, key: true }],
      Component_: COMPONENT_COLUMN,
      NewService: ["i1"],
      ...without(SERVICE_CONFIG, "ServiceName", "Component_", "NewService"),
      ProgramCommandLine: ["S255", FORMATTED_FROM_V4],
      RebootMessage: ["S255", TEXT],
    },
    cells: (fields, section) => ({ NewService: Number(isNewService(fields, section)) }),
  }),
);

export const UTIL_TABLES: readonly ExtensionTable[] = [
  CLOSE_APPLICATIONS,
  INTERNET_SHORTCUTS,
  REMOVED_FOLDERS,
  SECURE_OBJECTS,
  SERVICE_CONFIGS,
];
