import type { Extension } from "../../mod.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { unsupportedElements, unsupportedSymbols } from "../unsupported.ts";
import { CLOSING } from "./close-application.ts";
import { COMMON } from "./common.ts";
import { EVENTS } from "./events.ts";
import { WEB_SHORTCUTS } from "./internet-shortcuts.ts";
import { PERMISSIONS } from "./permissions.ts";
import { FOLDER_REMOVAL } from "./remove-folders.ts";
import { SERVICE_RECOVERY } from "./service-config.ts";
import { namespaces, type Subject, UTIL_NAMES } from "./subject.ts";

const SUBJECTS: readonly Subject[] = [
  COMMON,
  CLOSING,
  FOLDER_REMOVAL,
  WEB_SHORTCUTS,
  SERVICE_RECOVERY,
  PERMISSIONS,
  EVENTS,
];

const UNSUPPORTED = `BroadcastSettingChange ComponentSearch ComponentSearchRef DirectorySearch DirectorySearchRef
  ExitEarlyWithSuccess FailWhenDeferred FileSearch FileSearchRef FileShare FileSharePermission FormatFile Group GroupRef
  PerfCounter PerfCounterManifest PerformanceCategory PerformanceCounter ProductSearch ProductSearchRef
  QueryWindowsDirectories QueryWindowsDriverInfo QueryWindowsSuiteInfo RegistrySearch RegistrySearchRef RemoveRegistryKey
  RestartResource TouchFile User WaitForEvent WaitForEventDeferred WindowsFeatureSearch WindowsFeatureSearchRef XmlConfig
  XmlFile`;

const UNSUPPORTED_SYMBOLS =
  /^WIX_(DIR|SUITE|WDDM|DWM)_|^Wix4?(BroadcastSetting|ExitEarly|FailWhenDeferred|QueryOs[DI]|UnelevatedShell|WaitForEvent)/;

export const NATIVE: NativeExtension = {
  name: "Util",
  actions: (rules) => ({ ...UTIL_NAMES, groups: SUBJECTS.flatMap(({ groups }) => groups?.(rules) ?? []) }),
  tables: SUBJECTS.flatMap(({ tables = [] }) => tables),
  strings: {
    texts: Object.fromEntries(SUBJECTS.flatMap(({ strings = {} }) => Object.entries(strings))),
    cultures: (rules) => rules.utilCultures,
  },
  complete: (sections, rules) => SUBJECTS.reduce((sofar, { complete }) => complete?.(sofar, rules) ?? sofar, sections),
};

/** WiX's Util extension. */
const util: Extension = {
  ...nativeParts(NATIVE),
  elements: [
    ...SUBJECTS.flatMap(({ elements = [] }) => elements),
    ...unsupportedElements("Util", namespaces, UNSUPPORTED),
  ],
  simulate: Object.fromEntries(SUBJECTS.flatMap(({ effects = {} }) => Object.entries(effects))),
  explainMissing: unsupportedSymbols("Util", UNSUPPORTED_SYMBOLS),
};

export default util;
