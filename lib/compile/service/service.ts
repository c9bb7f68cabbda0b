import {
  CONTROL_TIMES,
  ERROR_CONTROLS,
  INTERACTIVE_BIT,
  SERVICE_CONTROL_BITS,
  SERVICE_TYPES,
  START_TYPES,
  VITAL_BIT,
} from "../../schema/system-attributes.ts";
import { type AttributeType, required, requiredIn, unsetIfIllegal, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { COMPONENT, SECURED_OBJECT, SERVICE } from "../framework/scope.ts";
import { byDialect, identifierFromName, mapped, text, yesNo } from "../framework/types.ts";
import { requireInV3 } from "../helpers/checks.ts";
import { looseId } from "../helpers/ids.ts";
import { unknownServiceTime } from "./messages.ts";

/** Separates the items of a list in a formatted cell. */
export const LIST_SEPARATOR = "[~]";
/** The list that the children of a service element add to. */
export const ITEMS: ScopeKey<string[]> = scopeKey("list of items");

/** Compiles an element's children, and gives the items that they listed. */
export function compileItems(context: ElementContext): string[] {
  const items: string[] = [];
  context.provide(ITEMS, items);
  context.compileChildren();
  return items;
}

/** An item that v3 writes as inner text and v4+ as a required attribute. */
export function itemText(context: ElementContext, attribute: string | undefined): string {
  return attribute ?? context.text.trim();
}

/** One of `meanings`. The words for drivers are in WiX's schema, but Windows Installer cannot install those. */
function notForDrivers(meanings: Readonly<Record<string, number>>, ...driverWords: string[]): AttributeType<number> {
  const type = mapped(meanings);
  return {
    ...type,
    parse(value, site): number {
      if (!driverWords.includes(value)) return type.parse(value, site);
      site.report(say.valueNotSupported(site.element, site.attribute, value));
      return type.fallback;
    },
  };
}

const strictTime = mapped<number>(CONTROL_TIMES);
const controlTime = byDialect(strictTime, {
  ...strictTime,
  parse(value, site): number {
    if (strictTime.values?.includes(value)) return strictTime.parse(value, site);
    site.report(unknownServiceTime(site.attribute, value));
    return 0;
  },
});

/**
 * @element ServiceInstall ServiceDependency
 * @example
 * <File Source="app.exe" />
 * <ServiceInstall Name="Agent" Type="ownProcess" Start="auto" ErrorControl="normal">
 *   <ServiceDependency Id="Tcpip" />
 * </ServiceInstall>
 */
const serviceInstall = element({
  name: "ServiceInstall",
  summary: "Registers the component's key file as a service.",
  parents: ["Component"],
  attributes: {
    Id: looseId,
    Name: required(unsetIfIllegal(text)),
    DisplayName: text,
    Description: text,
    EraseDescription: yesNo,
    Type: notForDrivers(SERVICE_TYPES, "kernelDriver", "systemDriver"),
    Interactive: yesNo,
    Start: requiredIn("v3", unsetIfIllegal(notForDrivers(START_TYPES, "boot", "system"))),
    ErrorControl: mapped(ERROR_CONTROLS),
    Vital: yesNo,
    LoadOrderGroup: text,
    Account: text,
    Password: text,
    Arguments: text,
  },
  compile(attributes, context): void {
    const { Id, Name, Type, Start, ErrorControl } = attributes;
    requireInV3(context, { Type, ErrorControl });
    const id = Id?.id ?? ownId(context, identifierFromName(Name, context.dialect));
    context.provide(SERVICE, { id, name: Name });
    context.provide(SECURED_OBJECT, { table: "ServiceInstall", id });
    const dependencies = compileItems(context);
    context.addRow("ServiceInstall", {
      ServiceInstall: id,
      Name,
      DisplayName: attributes.DisplayName,
      ServiceType: (Type ?? SERVICE_TYPES.ownProcess) | (attributes.Interactive ? INTERACTIVE_BIT : 0),
      StartType: Start ?? START_TYPES.demand,
      ErrorControl: (ErrorControl ?? ERROR_CONTROLS.normal) | (attributes.Vital ? VITAL_BIT : 0),
      LoadOrderGroup: attributes.LoadOrderGroup,
      Dependencies: dependencies.length === 0 ? undefined : [...dependencies, "", ""].join(LIST_SEPARATOR),
      StartName: attributes.Account,
      Password: attributes.Password,
      Arguments: attributes.Arguments,
      Component_: enclosing(context, COMPONENT).id,
      Description: attributes.EraseDescription ? LIST_SEPARATOR : attributes.Description,
    }, Id?.access);
  },
});

const serviceDependency = element({
  name: "ServiceDependency",
  summary: "A service, or group of services, that must start first.",
  parents: ["ServiceInstall"],
  attributes: { Id: required(text), Group: yesNo },
  compile({ Id, Group }, context): void {
    enclosing(context, ITEMS).push(Group ? `+${Id}` : Id);
  },
});

/**
 * @element ServiceControl ServiceArgument
 * @example
 * <ServiceControl Name="Agent" Start="install" Stop="both" Remove="uninstall">
 *   <ServiceArgument Value="--first-run" />
 * </ServiceControl>
 */
const serviceControl = element({
  name: "ServiceControl",
  summary: "Starts, stops or removes a service.",
  parents: ["Component"],
  attributes: {
    Id: requiredIn("v3", looseId),
    Name: required(text),
    Start: controlTime,
    Stop: controlTime,
    Remove: controlTime,
    Wait: yesNo,
  },
  compile({ Id, Name, Start = 0, Stop = 0, Remove = 0, Wait }, context): void {
    context.addRow("ServiceControl", {
      ServiceControl: Id?.id ?? ownId(context, identifierFromName(Name, context.dialect)),
      Name,
      Event: Start * SERVICE_CONTROL_BITS.Start | Stop * SERVICE_CONTROL_BITS.Stop |
        Remove * SERVICE_CONTROL_BITS.Remove,
      Arguments: compileItems(context).join(LIST_SEPARATOR) || undefined,
      Wait: Wait === undefined ? undefined : Number(Wait),
      Component_: enclosing(context, COMPONENT).id,
    }, Id?.access);
  },
});

const serviceArgument = element({
  name: "ServiceArgument",
  summary: "An argument to start the service with.",
  parents: ["ServiceControl"],
  text: "v3",
  attributes: { Value: v4(required(text)) },
  compile({ Value }, context): void {
    enclosing(context, ITEMS).push(itemText(context, Value));
  },
});

export const SERVICE_ELEMENTS: readonly ElementDeclaration[] = [
  serviceInstall,
  serviceDependency,
  serviceControl,
  serviceArgument,
];
