import { element, type ElementDeclaration, type Extension, SECTION_PARENTS } from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { nativeParts } from "../native/parts.ts";
import { unsupportedElements, unsupportedSymbols } from "../unsupported.ts";
import { namespaces, UTIL_STRINGS, utilActions } from "./actions.ts";
import { closeApplication } from "./close-application.ts";
import { UTIL_EFFECTS } from "./effects.ts";
import { eventManifest, eventSource } from "./events.ts";
import { internetShortcut, removeFolderEx } from "./files.ts";
import { withImpliedRows } from "./implied-rows.ts";
import { PERMISSION_ELEMENTS } from "./permissions.ts";
import { serviceConfig } from "./service-config.ts";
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
    compile: (_, context) => useAction(context, utilActions, action),
  });
}

const UNSUPPORTED = `BroadcastSettingChange ComponentSearch ComponentSearchRef DirectorySearch DirectorySearchRef
  ExitEarlyWithSuccess FailWhenDeferred FileSearch FileSearchRef FileShare FileSharePermission FormatFile Group GroupRef
  PerfCounter PerfCounterManifest PerformanceCategory PerformanceCounter ProductSearch ProductSearchRef
  QueryWindowsDirectories QueryWindowsDriverInfo QueryWindowsSuiteInfo RegistrySearch RegistrySearchRef RemoveRegistryKey
  RestartResource TouchFile User WaitForEvent WaitForEventDeferred WindowsFeatureSearch WindowsFeatureSearchRef XmlConfig
  XmlFile`;

const UNSUPPORTED_SYMBOLS =
  /^WIX_(DIR|SUITE|WDDM|DWM)_|^Wix4?(BroadcastSetting|ExitEarly|FailWhenDeferred|QueryOs[DI]|UnelevatedShell|WaitForEvent)/;

/** WiX's Util extension. */
const util: Extension = {
  ...nativeParts({
    name: "Util",
    actions: utilActions,
    tables: UTIL_TABLES,
    strings: { texts: UTIL_STRINGS, cultures: (rules) => rules.utilCultures },
    complete: withImpliedRows,
  }),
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
    eventManifest,
    eventSource,
    internetShortcut,
    removeFolderEx,
    serviceConfig,
    ...PERMISSION_ELEMENTS,
    ...unsupportedElements("Util", namespaces, UNSUPPORTED),
  ],
  simulate: UTIL_EFFECTS,
  explainMissing: unsupportedSymbols("Util", UNSUPPORTED_SYMBOLS),
};

export default util;
