import { FAILURE_ACTIONS, PRIVILEGES, SETTINGS } from "../compile/service/config.ts";
import { LIST_SEPARATOR } from "../compile/service/service.ts";
import { CONFIG_EVENTS } from "../schema/system-attributes.ts";
import * as service from "../schema/system-attributes.ts";
import type { Decompilation } from "./context.ts";
import { flags, type SourceElement, unless, wordFor } from "./source-tree.ts";

function items(list: string | null): string[] {
  return list?.split(LIST_SEPARATOR) ?? [];
}

/** Adds a configuration element to the service that it is for, if its component installs that. */
function addConfiguration(
  context: Decompilation,
  component: SourceElement,
  name: string,
  Id: string,
  row: { readonly Name: string; readonly Event: number; readonly Component_: string },
): SourceElement {
  const installed = context.elements("service").get(`${row.Component_} ${row.Name}`);
  return (installed ?? component).add(name, {
    Id,
    ServiceName: !installed && row.Name,
    ...flags(row.Event, CONFIG_EVENTS),
  });
}

function describeConfiguration(context: Decompilation): void {
  const elements = new Map<string, SourceElement>();
  for (const [component, row] of context.within("Component", "MsiServiceConfig", "Component_")) {
    const [name, setting] = Object.entries(SETTINGS).find(([, { type }]) => type === row.ConfigType) ?? [];
    if (name === undefined || setting === undefined || row.Argument === null) {
      context.leave("MsiServiceConfig", row);
      continue;
    }
    const key = row.MsiServiceConfig;
    const id = key.endsWith(setting.suffix) ? key.slice(0, -setting.suffix.length) : key;
    const group = [id, row.Name, row.Event, row.Component_].join("\0");
    const element = elements.get(group) ?? addConfiguration(context, component, "ServiceConfig", id, row);
    elements.set(group, element);
    if (name !== "RequiredPrivilege") {
      element.attributes[name] = wordFor<string>(row.Argument, setting.words) ?? row.Argument;
      continue;
    }
    for (const item of items(row.Argument)) context.say(element.add(name), "Name", wordFor(item, PRIVILEGES) ?? item);
  }

  for (const [component, row] of context.within("Component", "MsiServiceConfigFailureActions", "Component_")) {
    const id = row.MsiServiceConfigFailureActions;
    const element = addConfiguration(context, component, "ServiceConfigFailureActions", id, row);
    Object.assign(element.attributes, {
      ResetPeriod: row.ResetPeriod,
      RebootMessage: unless(row.RebootMessage ?? "", LIST_SEPARATOR),
      Command: unless(row.Command ?? "", LIST_SEPARATOR),
    });
    const delays = items(row.DelayActions);
    items(row.Actions).forEach((action, index) =>
      element.add("Failure", { Action: wordFor(action, FAILURE_ACTIONS) ?? action, Delay: delays[index] })
    );
  }
}

/** Writes services, their configuration and their control. */
export function describeServices(context: Decompilation): void {
  for (const [component, row] of context.within("Component", "ServiceInstall", "Component_")) {
    const erased = row.Description === LIST_SEPARATOR;
    const element = component.add("ServiceInstall", {
      Id: row.ServiceInstall,
      Name: row.Name,
      DisplayName: row.DisplayName,
      Description: !erased && row.Description,
      EraseDescription: erased,
      Type: wordFor<number>(row.ServiceType & ~service.INTERACTIVE_BIT, service.SERVICE_TYPES),
      Interactive: (row.ServiceType & service.INTERACTIVE_BIT) !== 0,
      Start: wordFor<number>(row.StartType, service.START_TYPES),
      ErrorControl: wordFor<number>(row.ErrorControl & ~service.VITAL_BIT, service.ERROR_CONTROLS),
      Vital: (row.ErrorControl & service.VITAL_BIT) !== 0,
      LoadOrderGroup: row.LoadOrderGroup,
      Account: row.StartName,
      Password: row.Password,
      Arguments: row.Arguments,
    });
    for (const item of items(row.Dependencies).filter(Boolean)) {
      element.add("ServiceDependency", { Id: item.replace(/^\+/, ""), Group: item.startsWith("+") });
    }
    context.define("ServiceInstall", row.ServiceInstall, element);
    context.define("service", `${row.Component_} ${row.Name}`, element);
  }
  describeConfiguration(context);

  for (const [component, row] of context.within("Component", "ServiceControl", "Component_")) {
    const element = component.add("ServiceControl", { Id: row.ServiceControl, Name: row.Name });
    for (const [action, bit] of Object.entries(service.SERVICE_CONTROL_BITS)) {
      element.attributes[action] = wordFor<number>(
        (row.Event & service.CONTROL_TIMES.both * bit) / bit,
        service.CONTROL_TIMES,
      );
    }
    element.attributes.Wait = wordFor(row.Wait, { no: 0, yes: 1 });
    for (const item of items(row.Arguments)) context.say(element.add("ServiceArgument"), "Value", item);
  }
}
