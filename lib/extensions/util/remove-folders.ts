import {
  type ActionContext,
  type AttributeType,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  identifier,
  isSystemDirectory,
  mapped,
  onlyIn,
  required,
  symbolId,
  text,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { distinctSymbol } from "../native/attributes.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, ID_COLUMN, without } from "../native/tables.ts";
import { systemFolderNotRemoved } from "./messages.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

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

/** A name, or text with a variable that gives one when the package is bound. */
const propertyName: AttributeType<string> = {
  ...identifier,
  parse: (value, site) => (value.includes("!(") ? text : identifier).parse(value, site),
};

const MODE_NAMES = { 1: "Install", 2: "Uninstall", 3: "Both" };

/**
 * @example
 * <Property Id="CACHEFOLDER">
 *   <RegistrySearch Root="HKLM" Key="Software\Acme" Name="Cache" Type="raw" />
 * </Property>
 * <Component>
 *   <RegistryValue Root="HKLM" Key="Software\Acme" Name="Cache" Value="[INSTALLFOLDER]cache" />
 *   <util:RemoveFolderEx Property="CACHEFOLDER" On="uninstall" />
 * </Component>
 */
const removeFolderEx: ElementDeclaration = element({
  name: "RemoveFolderEx",
  namespaces,
  summary: "Removes the folder whose path is in a property, with everything in it.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Property: required(propertyName),
    On: mapped({ install: 1, uninstall: 2, both: 3 }),
    Condition: onlyIn("v4", text),
  },
  compile({ Id, Property, On = 2, Condition }, context): void {
    if (isSystemDirectory(Property)) context.report(systemFolderNotRemoved(Property));
    const Component_ = enclosing(context, COMPONENT).id;
    const mode = EXTENSION_RULES[context.wix].removeFolderIdHasModeName ? MODE_NAMES[On] : String(On);
    const { id, access } = Id ?? distinctSymbol(context, "wrf", [Component_, Property, mode], [Condition]);
    REMOVED_FOLDERS.add(context, { RemoveFolderEx: id, Component_, Property, InstallMode: On, Condition }, access);
    useUtilAction(context, "WixRemoveFoldersEx");
  },
});

const PROTECTED_FOLDERS = `Windows System System64 ProgramFiles ProgramFiles64 CommonFiles CommonFiles64 CommonAppData
  AppData LocalAppData Personal Desktop ProgramMenu`.split(/\s+/).map((name) => `${name}Folder`);

function removeTrees({ machine, rows, property, setProperty, holds, addRow }: ActionContext): void {
  const wanted = [...rows("WixRemoveFolderEx"), ...rows("Wix4RemoveFolderEx")];
  for (const [index, { Component_, Property, InstallMode, Condition }] of wanted.entries()) {
    const root = property(String(Property)).replace(/\\?$/, "\\");
    const isProtected = PROTECTED_FOLDERS.some((name) => property(name).toLowerCase().startsWith(root.toLowerCase()));
    if (!holds(String(Condition ?? "")) || !/^[a-z]:\\[^*?]+$/i.test(root) || isProtected) continue;
    const folders = new Set(machine.filesUnder(root).map(({ path }) => path.slice(0, path.lastIndexOf("\\") + 1)));
    for (const [at, folder] of [...folders].entries()) {
      const id = `_RemoveFolderEx${index}_${at}`;
      setProperty(id, folder);
      const row = { FileKey: id, Component_: String(Component_), DirProperty: id, InstallMode: Number(InstallMode) };
      addRow("RemoveFile", { ...row, FileName: "*.*" });
    }
  }
}

const GROUPS: readonly ActionGroup[] = [
  {
    actions: [{ id: "WixRemoveFoldersEx", before: "CostInitialize", ignoresFailure: true }],
    tables: ["RemoveFile"],
    modularized: true,
  },
];

export const FOLDER_REMOVAL: Subject = {
  elements: [removeFolderEx],
  tables: [REMOVED_FOLDERS],
  groups: () => GROUPS,
  effects: { WixRemoveFoldersEx: removeTrees },
};
