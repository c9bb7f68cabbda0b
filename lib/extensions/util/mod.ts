import type { Extension } from "../../mod.ts";
import { reportBundleSearches, withWixSearches } from "../native/bundle-searches.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { ACCOUNTS } from "./accounts/mod.ts";
import { BUNDLE_SEARCHES } from "./bundle-searches.ts";
import { CLOSING } from "./close-application.ts";
import { COMMANDS } from "./commands.ts";
import { COUNTERS } from "./counters/mod.ts";
import { MANIFESTS } from "./event-manifest.ts";
import { EVENTS } from "./events.ts";
import { FILE_FORMATTING } from "./format-file.ts";
import { WEB_SHORTCUTS } from "./internet-shortcuts.ts";
import { PERMISSIONS } from "./permissions.ts";
import { QUERIES } from "./queries.ts";
import { FOLDER_REMOVAL } from "./remove-folders.ts";
import { KEY_REMOVAL } from "./remove-keys.ts";
import { RESTARTS } from "./restart-resource.ts";
import { SERVICE_RECOVERY } from "./service-config.ts";
import { SIGNALS } from "./signals.ts";
import { type Subject, UTIL_NAMES } from "./subject.ts";
import { FILE_TOUCHING } from "./touch-file.ts";
import { XML_EDITS } from "./xml/mod.ts";

const SUBJECTS: readonly Subject[] = [
  COMMANDS,
  QUERIES,
  SIGNALS,
  RESTARTS,
  KEY_REMOVAL,
  BUNDLE_SEARCHES,
  CLOSING,
  FOLDER_REMOVAL,
  WEB_SHORTCUTS,
  SERVICE_RECOVERY,
  PERMISSIONS,
  ACCOUNTS,
  COUNTERS,
  EVENTS,
  MANIFESTS,
  XML_EDITS,
  FILE_TOUCHING,
  FILE_FORMATTING,
];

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

const parts = nativeParts(NATIVE);

/** WiX's Util extension. */
const util: Extension = {
  ...parts,
  prepare: (sections, target) => parts.prepare!(sections.map(withWixSearches), target),
  elements: SUBJECTS.flatMap(({ elements = [] }) => elements),
  simulate: Object.fromEntries(SUBJECTS.flatMap(({ effects = {} }) => Object.entries(effects))),
  amend: reportBundleSearches,
  check(database, reporter): void {
    for (const { check } of [parts, ...SUBJECTS]) check?.(database, reporter);
  },
};

export default util;
