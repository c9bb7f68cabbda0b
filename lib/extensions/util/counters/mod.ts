import {
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  FILE,
  required,
  text,
} from "../../../mod.ts";
import type { ActionGroup, NativeAction } from "../../native/actions.ts";
import { type ExtensionRules, SINCE_WINDOWS_2000 as condition } from "../../native/rules.ts";
import { namespaces, type Subject, useUtilAction, V3_EXECUTOR, V3_SCHEDULER } from "../subject.ts";
import { CATEGORY_ELEMENTS } from "./categories.ts";
import { perfCounterDeprecated } from "./messages.ts";
import { CATEGORIES, COUNTER_FILES, COUNTER_MANIFESTS } from "./tables.ts";

function installedFile(context: ElementContext): { Component_: string; File: string } {
  return { Component_: enclosing(context, COMPONENT).id, File: `[#${enclosing(context, FILE).id}]` };
}

/**
 * @example
 * <File Source="counters.ini">
 *   <util:PerfCounter Name="Acme" />
 * </File>
 */
const perfCounter: ElementDeclaration = element({
  name: "PerfCounter",
  namespaces,
  summary: "Registers the performance counters that its .ini file describes. Deprecated.",
  parents: ["File"],
  attributes: { Name: required(text) },
  compile({ Name }, context): void {
    context.report(perfCounterDeprecated());
    COUNTER_FILES.add(context, { ...installedFile(context), Name });
    useUtilAction(context, "ConfigurePerfmonInstall");
  },
});

/**
 * @example
 * <File Source="counters.man">
 *   <util:PerfCounterManifest ResourceFileDirectory="[INSTALLFOLDER]" />
 * </File>
 */
const perfCounterManifest: ElementDeclaration = element({
  name: "PerfCounterManifest",
  namespaces,
  summary: "Registers its file as a manifest of performance counters.",
  parents: ["File"],
  attributes: { ResourceFileDirectory: text },
  compile({ ResourceFileDirectory }, context): void {
    COUNTER_MANIFESTS.add(context, { ...installedFile(context), ResourceFileDirectory });
    useUtilAction(context, "ConfigurePerfmonManifestRegister");
  },
});

/** The actions that load and unload the texts of counters. Each is the other's rollback. */
function textActions(install: string, uninstall: string, stem: string, hidesData: boolean): NativeAction[] {
  const [register, unregister] = [`Register${stem}`, `Unregister${stem}`];
  const inScript = { ...V3_EXECUTOR, hidesData };
  return [
    { id: install, ...V3_SCHEDULER, after: "WriteRegistryValues", condition },
    { id: uninstall, ...V3_SCHEDULER, before: "RemoveRegistryValues", condition },
    { id: register, ...inScript, execute: "deferred" },
    { id: unregister, ...inScript, execute: "deferred" },
    { id: `Rollback${register}`, ...inScript, entry: unregister, execute: "rollback" },
    { id: `Rollback${unregister}`, ...inScript, entry: register, execute: "rollback" },
  ];
}

const CATEGORY_ACTIONS: ActionGroup = {
  actions: textActions("InstallPerfCounterData", "UninstallPerfCounterData", "PerfCounterData", true),
  errors: {
    ui: "PerCounterDataErrorsText",
    strings: { 26253: "msierrInstallPerfCounterData", 26254: "msierrUninstallPerfCounterData" },
  },
};

const FILE_ACTIONS: ActionGroup = {
  actions: textActions("ConfigurePerfmonInstall", "ConfigurePerfmonUninstall", "Perfmon", false),
  errors: {
    ui: "ConfigurePerfmonErrorsText",
    strings: { 26251: "msierrPERFMONFailedRegisterDLL", 26252: "msierrPERFMONFailedUnregisterDLL" },
  },
};

function manifestActions({ quietExecEntry: entry }: ExtensionRules): ActionGroup {
  return {
    actions: [
      { id: "ConfigurePerfmonManifestRegister", ...V3_SCHEDULER, after: "InstallFiles", condition },
      { id: "ConfigurePerfmonManifestUnregister", ...V3_SCHEDULER, after: "RemoveRegistryValues", condition },
      { id: "RegisterPerfmonManifest", entry, execute: "deferred" },
      { id: "UnregisterPerfmonManifest", entry, execute: "deferred", ignoresFailure: true },
      { id: "RollbackRegisterPerfmonManifest", entry, execute: "rollback", ignoresFailure: true },
      { id: "RollbackUnregisterPerfmonManifest", entry, execute: "rollback" },
    ],
  };
}

/** Performance counters, in each of the three ways that Windows registers them. */
export const COUNTERS: Subject = {
  elements: [...CATEGORY_ELEMENTS, perfCounter, perfCounterManifest],
  tables: [CATEGORIES, COUNTER_FILES, COUNTER_MANIFESTS],
  groups: (rules) => [CATEGORY_ACTIONS, FILE_ACTIONS, manifestActions(rules)],
  strings: {
    msierrInstallPerfCounterData: "Setup cannot register the performance counters of [3] (error [2]).",
    msierrUninstallPerfCounterData: "Setup cannot remove the performance counters of [3] (error [2]).",
    msierrPERFMONFailedRegisterDLL: "Setup cannot register the performance counters of [3] (error [2]).",
    msierrPERFMONFailedUnregisterDLL: "Setup cannot remove the performance counters of [3] (error [2]).",
  },
};
