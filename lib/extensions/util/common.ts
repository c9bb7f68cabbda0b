import { element, type ElementDeclaration, SECTION_PARENTS } from "../../mod.ts";
import { commonGroups } from "./actions.ts";
import { UTIL_EFFECTS } from "./effects.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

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
  ],
  groups: commonGroups,
  effects: UTIL_EFFECTS,
};
