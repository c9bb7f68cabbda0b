import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  FILE,
  type Row,
  type Section,
  text,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { rowsIn } from "../native/layout.ts";
import { type ExtensionRules, SINCE_WINDOWS_2000 } from "../native/rules.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED } from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction, V3_SCHEDULER } from "./subject.ts";
import { XML_FILE_FLAGS, XML_FILES } from "./xml/tables.ts";

const EVENT_MANIFEST = {
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  File: ["s255", { ...FORMATTED, key: true }],
  MessageFile: ["S0", FORMATTED],
  ParameterFile: ["S0", FORMATTED],
  ResourceFile: ["S0", FORMATTED],
} as const;

/** The columns that only objects have, with the attribute of the manifest's providers that each one sets. */
const PATHS = { MessageFile: "messageFileName", ParameterFile: "parameterFileName", ResourceFile: "resourceFileName" };

export const EVENT_MANIFESTS: FilledTable<typeof EVENT_MANIFEST> = extensionTable(
  { v3: "EventManifest", v4: "Wix4EventManifest" },
  EVENT_MANIFEST,
  () => ({
    columns: { Component_: EVENT_MANIFEST.Component_, File: ["s72", EVENT_MANIFEST.File[1]] },
    cells: () => Object.fromEntries(Object.keys(PATHS).map((column) => [column, undefined])),
  }),
);

/**
 * @example
 * <File Source="events.man">
 *   <util:EventManifest MessageFile="[INSTALLFOLDER]app.dll" ResourceFile="[INSTALLFOLDER]app.dll" />
 * </File>
 */
const eventManifest: ElementDeclaration = element({
  name: "EventManifest",
  namespaces,
  summary: "Registers its file as an event manifest.",
  parents: ["File"],
  attributes: { MessageFile: text, ParameterFile: text, ResourceFile: text },
  compile(attributes, context): void {
    const File = `[#${enclosing(context, FILE).id}]`;
    EVENT_MANIFESTS.add(context, { Component_: enclosing(context, COMPONENT).id, File, ...attributes });
    useUtilAction(context, "ConfigureEventManifestRegister");
  },
});

function manifestEdits({ fields, place }: Row, table: string): Row[] {
  const { Component_, File } = fields;
  const fileId = String(File).slice("[#".length, -1);
  const Flags = XML_FILE_FLAGS.Action.bulkSetValue | XML_FILE_FLAGS.switches.PreserveModifiedDate;
  return Object.entries(PATHS).filter(([column]) => fields[column]).map(([column, Name]) => {
    const ElementPath = `/*/*/*/*[\\[]@${Name}[\\]]`;
    const XmlFile = `Config_${fileId}${column}`;
    return { table, fields: { XmlFile, File, ElementPath, Name, Value: fields[column], Flags, Component_ }, place };
  });
}

/** Turns the paths into XmlFile rows. It is done at link time, so that older objects get them too. */
function withManifestEdits(section: Section): Section {
  const table = XML_FILES.inObjects[section.dialect];
  const edits = rowsIn(section, EVENT_MANIFESTS).flatMap((row) => manifestEdits(row, table.name));
  if (edits.length === 0) return section;
  const tables = [...section.tables.filter(({ name }) => name !== table.name), table];
  return { ...section, tables, rows: [...section.rows, ...edits] };
}

function actions({ quietExecEntry: entry }: ExtensionRules): ActionGroup {
  const condition = SINCE_WINDOWS_2000;
  return {
    actions: [
      { id: "ConfigureEventManifestUnregister", ...V3_SCHEDULER, after: "RemoveRegistryValues", condition },
      { id: "ConfigureEventManifestRegister", ...V3_SCHEDULER, after: "SchedXmlFile", condition },
      { id: "RegisterEventManifest", entry, execute: "deferred" },
      { id: "UnregisterEventManifest", entry, execute: "deferred", ignoresFailure: true },
      { id: "RollbackRegisterEventManifest", entry, execute: "rollback", ignoresFailure: true },
      { id: "RollbackUnregisterEventManifest", entry, execute: "rollback" },
    ],
  };
}

export const MANIFESTS: Subject = {
  elements: [eventManifest],
  tables: [EVENT_MANIFESTS],
  groups: (rules) => [actions(rules)],
  complete: (sections) => sections.map(withManifestEdits),
};
