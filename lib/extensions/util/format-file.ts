import {
  element,
  type ElementDeclaration,
  enclosing,
  FILE,
  onlyIn,
  required,
  type Row,
  type Section,
  text,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { withDataHidden } from "../native/library-rows.ts";
import { extensionTable, type FilledTable, ID_COLUMN } from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

const FORMAT_FILE = {
  Binary_: ["s72", { ...ID_COLUMN[1], keyTable: "Binary", keyColumn: 1 }],
  File_: ["s72", { ...ID_COLUMN[1], keyTable: "File", keyColumn: 1 }],
} as const;

export const FORMATTED_FILES: FilledTable<typeof FORMAT_FILE> = extensionTable(
  { v3: "WixFormatFile", v4: "Wix4FormatFile" },
  FORMAT_FILE,
  () => ({ columns: FORMAT_FILE }),
);

/**
 * @example
 * <Binary Id="Template" SourceFile="settings.template" />
 * <Component>
 *   <File Source="settings.ini">
 *     <util:FormatFile BinaryRef="Template" />
 *   </File>
 * </Component>
 */
const formatFile: ElementDeclaration = element({
  name: "FormatFile",
  namespaces,
  summary: "Fills its file with the text of a Binary, in which each [Property] is replaced.",
  parents: ["File"],
  attributes: { BinaryKey: onlyIn("v3", required(text)), BinaryRef: onlyIn("v4", required(text)) },
  compile({ BinaryKey = "", BinaryRef = BinaryKey }, context): void {
    FORMATTED_FILES.add(context, { Binary_: BinaryRef, File_: enclosing(context, FILE).id });
    context.reference("Binary", BinaryRef);
    useUtilAction(context, "WixSchedFormatFiles");
  },
});

const WRITING_ENTRY = "WixExecFormatFiles";

const GROUP: ActionGroup = {
  actions: [
    { id: "WixSchedFormatFiles", after: "InstallFiles" },
    { id: WRITING_ENTRY, execute: "deferred" },
    { id: "WixRollbackFormatFiles", entry: WRITING_ENTRY, execute: "rollback" },
  ],
};

/** The linker does not see a template, so any hidden property may be in it. */
function withTextHidden(sections: readonly Section[]): readonly Section[] {
  const hasSecret = sections.some(({ rows }) => rows.some((row) => row.table === "WixProperty" && row.fields.Hidden));
  if (!hasSecret) return sections;
  const hide = (row: Row): Row => row.fields.Target === WRITING_ENTRY ? withDataHidden(row) : row;
  return sections.map((section) => section.extension ? { ...section, rows: section.rows.map(hide) } : section);
}

export const FILE_FORMATTING: Subject = {
  elements: [formatFile],
  tables: [FORMATTED_FILES],
  groups: () => [GROUP],
  complete: withTextHidden,
};
