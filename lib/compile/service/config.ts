import type { Access } from "../../object/section.ts";
import { CONFIG_EVENTS } from "../../schema/system-attributes.ts";
import { type AttributeType, type AttributeValues, orEmpty, required, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { COMPONENT, SERVICE } from "../framework/scope.ts";
import { flagBits, identifierFromName, integer, text } from "../framework/types.ts";
import { capitalized, yesNoFlags } from "../helpers/attribute-types.ts";
import { looseId } from "../helpers/ids.ts";
import { unreliableConfigV3, unreliableConfigV4 } from "./messages.ts";
import { compileItems, ITEMS, itemText, LIST_SEPARATOR } from "./service.ts";

type Words = Readonly<Record<string, string>>;

export const FAILURE_ACTIONS: Words = { none: "0", restartService: "1", restartComputer: "2", runCommand: "3" };

/** The privileges that have a short word. */
export const PRIVILEGES: Words = {
  ...Object.fromEntries(
    `assignPrimaryToken audit backup changeNotify createGlobal createPagefile createPermanent createSymbolicLink
    createToken debug enableDelegation impersonate increaseBasePriority increaseQuota increaseWorkingSet loadDriver
    lockMemory machineAccount manageVolume profileSingleProcess relabel remoteShutdown restore security shutdown
    syncAgent systemEnvironment systemProfile takeOwnership tcb timeZone trustedCredManAccess undock unsolicitedInput`
      .split(/\s+/).map((word) => [word, `Se${capitalized(word)}Privilege`]),
  ),
  systemTime: "SeSystemtimePrivilege",
  modifySystemTime: "SeSystemtimePrivilege",
  modifyTimeZone: "SeTimeZonePrivilege",
  trustedComputerBase: "SeTcbPrivilege",
  trustedCredentialManagerAccess: "SeTrustedCredManAccessPrivilege",
};

/** What ServiceConfig can set: each makes a row, with this ConfigType and this ending on its key. */
export const SETTINGS = {
  DelayedAutoStart: { type: 3, suffix: ".DS", words: { no: "0", yes: "1" } },
  FailureActionsWhen: { type: 4, suffix: ".FA", words: { failedToStop: "0", failedToStopOrReturnedError: "1" } },
  ServiceSid: { type: 5, suffix: ".SS", words: { none: "0", unrestricted: "1", restricted: "3" } },
  RequiredPrivilege: { type: 6, suffix: ".RP", words: {} },
  PreShutdownDelay: { type: 7, suffix: ".PD", words: {} },
} as const;

function meaningOf(words: Words, word: string): string {
  return Object.hasOwn(words, word) ? words[word] : word;
}

/** One of some words, or formatted text that gives the value at install time. */
function wordOrFormatted(words: Words): AttributeType<string> {
  const description = `${Object.keys(words).join(", ")} or formatted text`;
  return { description, fallback: "0", parse: (value) => meaningOf(words, value) };
}

const TARGET = { Id: looseId, ServiceName: text, ...yesNoFlags(CONFIG_EVENTS) };

/** What the rows of both configuration elements share. */
interface Target {
  readonly id: string;
  readonly access?: Access;
  readonly fields: { readonly Name: string; readonly Event: number; readonly Component_: string };
}

function target(attributes: AttributeValues<typeof TARGET>, context: ElementContext): Target {
  const { Id, ServiceName } = attributes;
  const element = context.node.name;
  context.report((context.dialect === "v3" ? unreliableConfigV3 : unreliableConfigV4)(element));
  const service = context.inherited(SERVICE);
  if (service !== undefined && ServiceName !== undefined) {
    context.report(say.illegalWhenNested(element, "ServiceName", "ServiceInstall"));
  } else if (!(service?.name ?? ServiceName)) {
    context.report(say.expectedAttribute(element, "ServiceName"));
  }
  const Name = service?.name ?? ServiceName ?? "";
  const Event = flagBits(attributes, CONFIG_EVENTS);
  if (Event === 0) context.report(say.expectedAttributes(element, Object.keys(CONFIG_EVENTS)));
  const fields = { Name, Event, Component_: enclosing(context, COMPONENT).id };
  return { id: Id?.id ?? ownId(context, identifierFromName(Name, context.dialect)), access: Id?.access, fields };
}

/**
 * @element ServiceConfig RequiredPrivilege
 * @example in ServiceInstall
 * <ServiceConfig OnInstall="yes" DelayedAutoStart="yes">
 *   <RequiredPrivilege Name="SeChangeNotifyPrivilege" />
 * </ServiceConfig>
 */
const serviceConfig = element({
  name: "ServiceConfig",
  summary: "Changes a service's settings, with Windows Installer 5.0 and later.",
  parents: ["Component", "ServiceInstall"],
  attributes: {
    ...TARGET,
    DelayedAutoStart: wordOrFormatted(SETTINGS.DelayedAutoStart.words),
    FailureActionsWhen: wordOrFormatted(SETTINGS.FailureActionsWhen.words),
    ServiceSid: wordOrFormatted(SETTINGS.ServiceSid.words),
    PreShutdownDelay: orEmpty(text),
  },
  compile(attributes, context): void {
    const { id, access, fields } = target(attributes, context);
    const values = { ...attributes, RequiredPrivilege: compileItems(context).join(LIST_SEPARATOR) };
    const names = Object.keys(SETTINGS) as (keyof typeof SETTINGS)[];
    const given = names.filter((name) => values[name]);
    if (given.length === 0) context.report(say.expectedAttributes("ServiceConfig", names));
    for (const name of given) {
      const { type, suffix } = SETTINGS[name];
      const row = { MsiServiceConfig: id + suffix, ...fields, ConfigType: type, Argument: values[name] };
      context.addRow("MsiServiceConfig", row, access);
    }
  },
});

const requiredPrivilege = element({
  name: "RequiredPrivilege",
  summary: "A privilege that the service keeps: a word such as backup, or a name such as SeBackupPrivilege.",
  parents: ["ServiceConfig"],
  text: "v3",
  attributes: { Name: v4(required(text)) },
  compile({ Name }, context): void {
    enclosing(context, ITEMS).push(meaningOf(PRIVILEGES, itemText(context, Name)));
  },
});

const DELAYS: ScopeKey<string[]> = scopeKey("list of delays");

/**
 * @element ServiceConfigFailureActions Failure
 * @example in ServiceInstall
 * <ServiceConfigFailureActions OnInstall="yes" ResetPeriod="86400">
 *   <Failure Action="restartService" Delay="60000" />
 * </ServiceConfigFailureActions>
 */
const failureActions = element({
  name: "ServiceConfigFailureActions",
  summary: "What Windows does when a service fails, with Windows Installer 5.0 and later.",
  parents: ["Component", "ServiceInstall"],
  attributes: { ...TARGET, ResetPeriod: integer(), RebootMessage: orEmpty(text), Command: orEmpty(text) },
  compile(attributes, context): void {
    const { id, access, fields } = target(attributes, context);
    const delays: string[] = [];
    context.provide(DELAYS, delays);
    const actions = compileItems(context);
    // A lone separator leaves the service's present value as it is.
    const { ResetPeriod, RebootMessage = LIST_SEPARATOR, Command = LIST_SEPARATOR } = attributes;
    context.addRow("MsiServiceConfigFailureActions", {
      MsiServiceConfigFailureActions: id,
      ...fields,
      ResetPeriod,
      RebootMessage,
      Command,
      Actions: actions.join(LIST_SEPARATOR) || undefined,
      DelayActions: delays.join(LIST_SEPARATOR) || undefined,
    }, access);
  },
});

const failure = element({
  name: "Failure",
  summary: "The answer to the first, second or a later failure, after a delay in milliseconds.",
  parents: ["ServiceConfigFailureActions"],
  attributes: { Action: required(wordOrFormatted(FAILURE_ACTIONS)), Delay: required(text) },
  compile({ Action, Delay }, context): void {
    enclosing(context, ITEMS).push(Action);
    enclosing(context, DELAYS).push(Delay);
  },
});

export const SERVICE_CONFIG_ELEMENTS: readonly ElementDeclaration[] = [
  serviceConfig,
  requiredPrivilege,
  failureActions,
  failure,
];
