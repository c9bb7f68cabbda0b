import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  type Fields,
  integer,
  type Reference,
  required,
  type Section,
  SERVICE,
  standardErrors,
  text,
} from "../../mod.ts";
import { type ActionGroup, actionId, processorFor } from "../native/actions.ts";
import { anyCase } from "../native/attributes.ts";
import { rowsIn } from "../native/layout.ts";
import { EXTENSION_RULES, UNLESS_UNINSTALLING } from "../native/rules.ts";
import {
  COMPONENT_COLUMN,
  extensionTable,
  type FilledTable,
  FORMATTED,
  FORMATTED_FROM_V4,
  TEXT,
  without,
} from "../native/tables.ts";
import { serviceNameIgnored } from "./messages.ts";
import { namespaces, type Subject, useUtilAction, UTIL_NAMES } from "./subject.ts";

/** Whether a ServiceConfig row is for a service that its component installs. Older objects do not say. */
function isNewService({ NewService, ServiceName, Component_ }: Fields, { rows }: Section): boolean {
  if (NewService !== undefined) return NewService === 1;
  return rows.some(({ table, fields }) =>
    table === "ServiceInstall" && fields.Name === ServiceName && fields.Component_ === Component_
  );
}

const SERVICE_CONFIG = {
  ServiceName: ["s255", { ...FORMATTED, key: true }],
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  FirstFailureActionType: ["s32", { category: "Text" }],
  SecondFailureActionType: ["s32", { category: "Text" }],
  ThirdFailureActionType: ["s32", { category: "Text" }],
  ResetPeriodInDays: ["I4"],
  RestartServiceDelayInSeconds: ["I4"],
  ProgramCommandLine: ["S0", FORMATTED],
  RebootMessage: ["L0", FORMATTED],
  NewService: ["I2"],
} as const;

export const SERVICE_CONFIGS: FilledTable<typeof SERVICE_CONFIG> = extensionTable(
  { v3: "ServiceConfig", v4: "Wix4ServiceConfig" },
  SERVICE_CONFIG,
  () => ({
    columns: {
      ServiceName: ["s72", { ...FORMATTED_FROM_V4, key: true }],
      Component_: COMPONENT_COLUMN,
      NewService: ["i1"],
      ...without(SERVICE_CONFIG, "ServiceName", "Component_", "NewService"),
      ProgramCommandLine: ["S255", FORMATTED_FROM_V4],
      RebootMessage: ["S255", TEXT],
    },
    cells: (fields, section) => ({ NewService: Number(isNewService(fields, section)) }),
  }),
);

const failureAction = required(
  anyCase({ none: "none", restart: "restart", reboot: "reboot", runCommand: "runCommand" }),
);

const serviceConfig: ElementDeclaration = element({
  name: "ServiceConfig",
  namespaces,
  summary: "What Windows does when a service fails.",
  parents: ["Component", "ServiceInstall"],
  attributes: {
    ServiceName: text,
    FirstFailureActionType: failureAction,
    SecondFailureActionType: failureAction,
    ThirdFailureActionType: failureAction,
    ResetPeriodInDays: integer(),
    RestartServiceDelayInSeconds: integer(),
    ProgramCommandLine: text,
    RebootMessage: text,
  },
  compile(attributes, context): void {
    const installed = context.inherited(SERVICE);
    if (installed !== undefined && (attributes.ServiceName ?? installed.name) !== installed.name) {
      context.report(
        EXTENSION_RULES[context.wix].ignoresNestedServiceName
          ? serviceNameIgnored(installed.name)
          : standardErrors.notInside("ServiceConfig", "ServiceName", "ServiceInstall"),
      );
    } else if (installed === undefined && attributes.ServiceName === undefined) {
      context.report(standardErrors.missing("ServiceConfig", "ServiceName"));
    }
    const ServiceName = installed?.name ?? attributes.ServiceName ?? "";
    context.provide(SERVICE, installed ?? { id: ServiceName, name: ServiceName });
    SERVICE_CONFIGS.add(context, {
      ...attributes,
      ServiceName,
      Component_: enclosing(context, COMPONENT).id,
      NewService: installed ? 1 : 0,
    });
    useUtilAction(context, "SchedServiceConfig");
  },
});

/** A number of its own, between UnpublishFeatures and StopServices, moves no action that WiX has. */
const SERVICE_UNDO_SEQUENCE = 1853;

const GROUPS: readonly ActionGroup[] = [
  {
    actions: [
      { id: "SchedServiceConfig", after: "InstallServices", condition: UNLESS_UNINSTALLING },
      { id: "ExecServiceConfig", execute: "deferred" },
      { id: "RollbackServiceConfig", execute: "rollback" },
    ],
  },
  // WiX has no such action, and leaves another product's service as it set it.
  {
    actions: [{ id: "SchedServiceConfigRollback", after: "UnpublishFeatures", sequence: SERVICE_UNDO_SEQUENCE }],
    needs: "SchedServiceConfig",
  },
];

function serviceUndo(section: Section): Reference[] {
  const { dialect, platform } = section;
  const foreign = rowsIn(section, SERVICE_CONFIGS).find(({ fields }) => !isNewService(fields, section));
  if (foreign === undefined) return [];
  const action = { id: "SchedServiceConfigRollback" };
  const id = actionId(UTIL_NAMES, action, dialect, processorFor(dialect, platform));
  return [{ kind: "CustomAction", id, place: foreign.place }];
}

/** Links the action that puts another product's service back. Done at link time, so that older objects get it too. */
function withServiceUndo(sections: readonly Section[]): readonly Section[] {
  return sections.map((section) =>
    section.tables.length === 0 ? section : { ...section, references: [...section.references, ...serviceUndo(section)] }
  );
}

export const SERVICE_RECOVERY: Subject = {
  elements: [serviceConfig],
  tables: [SERVICE_CONFIGS],
  groups: () => GROUPS,
  complete: withServiceUndo,
};
