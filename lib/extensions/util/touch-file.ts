import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  flagBits,
  generatedSymbol,
  required,
  symbolId,
  text,
  yesNo,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED, ID_COLUMN } from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

/** The bits of a row's `Attributes`. native/touch-files.c agrees with these. */
export const TOUCH_FILE_BITS = { OnInstall: 1, OnReinstall: 2, OnUninstall: 4, is64Bit: 0x10, isVital: 0x20 } as const;

const TOUCH_FILE = {
  TouchFile: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  Path: ["s255", FORMATTED],
  Attributes: ["i2", { min: 1, max: 63 }],
} as const;

export const TOUCHED_FILES: FilledTable<typeof TOUCH_FILE> = extensionTable(
  { v3: "WixTouchFile", v4: "Wix4TouchFile" },
  TOUCH_FILE,
  () => ({ columns: TOUCH_FILE }),
);

/** @example <util:TouchFile Path="[INSTALLFOLDER]web.config" OnInstall="yes" OnReinstall="yes" /> */
const touchFile: ElementDeclaration = element({
  name: "TouchFile",
  namespaces,
  summary: "Sets the time of a file's last change to now.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Path: required(text),
    OnInstall: yesNo,
    OnReinstall: yesNo,
    OnUninstall: yesNo,
    Nonvital: yesNo,
  },
  compile({ Id, Path, Nonvital, ...given }, context): void {
    const saysWhen = (given.OnInstall ?? given.OnReinstall ?? given.OnUninstall) !== undefined;
    const times = saysWhen ? given : { OnInstall: true, OnReinstall: true };
    const { id: Component_, is64Bit } = enclosing(context, COMPONENT);
    const Attributes = flagBits({ ...times, is64Bit, isVital: !Nonvital }, TOUCH_FILE_BITS);
    const { id, access } = Id ?? generatedSymbol(context, "tf", Path, String(Attributes));
    TOUCHED_FILES.add(context, { TouchFile: id, Component_, Path, Attributes }, access);
    useUtilAction(context, "WixTouchFileDuringInstall");
  },
});

const GROUP: ActionGroup = {
  actions: [
    { id: "WixTouchFileDuringInstall", after: "InstallFiles" },
    { id: "WixTouchFileDuringUninstall", before: "RemoveFiles" },
    { id: "WixExecuteTouchFile", execute: "deferred" },
    { id: "WixRollbackTouchFile", entry: "WixExecuteTouchFile", execute: "rollback" },
  ],
};

export const FILE_TOUCHING: Subject = { elements: [touchFile], tables: [TOUCHED_FILES], groups: () => [GROUP] };
