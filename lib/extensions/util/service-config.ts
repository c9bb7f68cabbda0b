import {
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  integer,
  required,
  SERVICE,
  standardErrors,
  text,
} from "../../mod.ts";
import { anyCase } from "../native/attributes.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { serviceNameIgnored } from "./messages.ts";
import { namespaces, useUtilAction } from "./subject.ts";
import { SERVICE_CONFIGS } from "./tables.ts";

const failureAction = required(
  anyCase({ none: "none", restart: "restart", reboot: "reboot", runCommand: "runCommand" }),
);

export const serviceConfig: ElementDeclaration = element({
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
