import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  type Fields,
  integer,
  required,
  type Section,
  SERVICE,
  standardErrors,
  text,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { anyCase } from "../native/attributes.ts";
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
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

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
      NewService: ["i1", { min: 0, max: 1 }],
      ...without(SERVICE_CONFIG, "ServiceName", "Component_", "NewService"),
      ResetPeriodInDays: ["I4", { category: "Integer", min: 0 }],
      RestartServiceDelayInSeconds: ["I4", { category: "Integer", min: 0 }],
      ProgramCommandLine: ["S255", FORMATTED_FROM_V4],
      RebootMessage: ["S255", TEXT],
    },
    cells: (fields, section) => ({ NewService: Number(isNewService(fields, section)) }),
  }),
);

const failureAction = required(
  anyCase({ none: "none", restart: "restart", reboot: "reboot", runCommand: "runCommand" }),
);

/**
 * @example in ServiceInstall
 * <util:ServiceConfig FirstFailureActionType="restart" SecondFailureActionType="restart"
 *   ThirdFailureActionType="none" RestartServiceDelayInSeconds="60" />
 */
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

const ACTIONS: ActionGroup = {
  actions: [
    { id: "SchedServiceConfig", after: "InstallServices", condition: UNLESS_UNINSTALLING },
    { id: "ExecServiceConfig", execute: "deferred" },
    { id: "RollbackServiceConfig", execute: "rollback" },
  ],
};

export const SERVICE_RECOVERY: Subject = {
  elements: [serviceConfig],
  tables: [SERVICE_CONFIGS],
  groups: () => [ACTIONS],
};
