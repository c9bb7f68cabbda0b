import { element, type ElementDeclaration, SECTION_PARENTS } from "../../mod.ts";
import { commonGroups, UTIL_STRINGS } from "./actions.ts";
import { closeApplication } from "./close-application.ts";
import { UTIL_EFFECTS } from "./effects.ts";
import { internetShortcut, removeFolderEx } from "./files.ts";
import { withImpliedRows } from "./implied-rows.ts";
import { PERMISSION_ELEMENTS } from "./permissions.ts";
import { serviceConfig } from "./service-config.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";
import { UTIL_TABLES } from "./tables.ts";

/** WiX v4's way to link an action. WiX v3 uses `CustomActionRef` or `PropertyRef`. */
function actionElement(name: string, action: string, summary: string): ElementDeclaration {
  return element({
    name,
    namespaces,
    summary,
    only: "v4",
    parents: SECTION_PARENTS,
    attributes: {},
    compile: (_, context) => useUtilAction(context, action),
  });
}

export const COMMON: Subject = {
  elements: [
    actionElement(
      "BroadcastEnvironmentChange",
      "WixBroadcastEnvironmentChange",
      "Tells programs that the environment changed.",
    ),
    actionElement(
      "CheckRebootRequired",
      "WixCheckRebootRequired",
      "Asks for a restart if a deferred action wanted one.",
    ),
    actionElement("QueryNativeMachine", "WixQueryNativeMachine", "Sets WIX_NATIVE_MACHINE."),
    actionElement("QueryWindowsWellKnownSIDs", "WixQueryOsWellKnownSID", "Sets the WIX_ACCOUNT_ properties."),
    closeApplication,
    internetShortcut,
    removeFolderEx,
    serviceConfig,
    ...PERMISSION_ELEMENTS,
  ],
  tables: UTIL_TABLES,
  groups: commonGroups,
  strings: UTIL_STRINGS,
  effects: UTIL_EFFECTS,
  complete: withImpliedRows,
};
