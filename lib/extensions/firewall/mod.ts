import {
  type AttributeType,
  type AttributeValues,
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  type Extension,
  FILE,
  onlyIn,
  requiredIn,
  scopeKey,
  SERVICE,
  standardErrors,
  text,
} from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { distinctSymbol } from "../native/attributes.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { unsupportedElements, wixNamespaces } from "../unsupported.ts";
import { FIREWALL_STRINGS, firewallActions } from "./actions.ts";
import { EXCEPTION_ATTRIBUTES, interfaceType, TCP } from "./attributes.ts";
import { listAndAttribute, nothingToAllow } from "./messages.ts";
import { EXCEPTIONS, INBOUND, OUTBOUND } from "./table.ts";

const namespaces = wixNamespaces("FirewallExtension", "firewall");

type Exception = AttributeValues<typeof EXCEPTION_ATTRIBUTES>;

/** Each list element, with the attribute that it stands in for. */
const LISTS = { RemoteAddress: "Scope", LocalAddress: "LocalScope", InterfaceType: "InterfaceType" } as const;
type ListName = keyof typeof LISTS;
const LIST_ITEMS = scopeKey<Record<ListName, string[]>>("firewall exception");

function readLists(attributes: Exception, context: ElementContext): (name: ListName) => string | undefined {
  const items: Record<ListName, string[]> = { RemoteAddress: [], LocalAddress: [], InterfaceType: [] };
  context.provide(LIST_ITEMS, items);
  context.compileChildren();
  return (name) => {
    const single = attributes[LISTS[name]];
    if (single !== undefined && items[name].length > 0) context.report(listAndAttribute(name, LISTS[name]));
    return single ?? (items[name].join(",") || undefined);
  };
}

function programOf(attributes: Exception, context: ElementContext): string | undefined {
  const parent = context.inherited(FILE)?.id;
  for (const name of parent === undefined ? [] : ["File", "Program"] as const) {
    if (attributes[name] !== undefined) context.report(standardErrors.notInside("FirewallException", name, "File"));
  }
  if (attributes.File !== undefined && attributes.Program !== undefined) {
    context.report(standardErrors.conflicts("FirewallException", "File", "Program"));
  }
  if (attributes.File !== undefined) context.reference("File", attributes.File);
  const file = parent ?? attributes.File;
  return file === undefined ? attributes.Program : `[#${file}]`;
}

function serviceOf({ Service }: Exception, context: ElementContext): string | undefined {
  const parent = context.inherited(SERVICE)?.name;
  if (parent !== undefined && Service !== undefined) {
    context.report(standardErrors.notInside("FirewallException", "Service", context.parentName));
  } else if (parent === undefined && Service === undefined && context.parentName === "ServiceConfig") {
    context.report(standardErrors.missing("FirewallException", "Service"));
  }
  return parent ?? Service;
}

const firewallException = element({
  name: "FirewallException",
  namespaces,
  summary: "A rule of the Windows firewall.",
  parents: ["Component", "File", "v4:ServiceInstall", "v4:ServiceConfig"],
  attributes: EXCEPTION_ATTRIBUTES,
  compile(attributes, context): void {
    const { Name, Port, RemotePort, Outbound } = attributes;
    const list = readLists(attributes, context);
    const RemoteAddresses = list("RemoteAddress");
    const Program = programOf(attributes, context);
    const hasPort = Boolean(Port ?? RemotePort);
    const Protocol = attributes.Protocol ?? (hasPort ? TCP : undefined);
    if (context.dialect === "v3") {
      if (!RemoteAddresses) {
        context.report(standardErrors.missingOrChild("FirewallException", "Scope", "RemoteAddress"));
      }
      if (Program === undefined && Port === undefined) context.report(nothingToAllow());
    }
    const Component_ = enclosing(context, COMPONENT).id;
    const hashed = EXTENSION_RULES[context.wix].firewallIdHasAddresses ? [RemoteAddresses] : [];
    const { id, access } = attributes.Id ??
      distinctSymbol(context, "fex", [Name, ...hashed, Component_], [RemoteAddresses, Protocol, Port]);
    EXCEPTIONS.add(context, {
      FirewallException: id,
      Component_,
      Name,
      Program,
      Protocol,
      Port,
      RemotePort,
      RemoteAddresses,
      Description: attributes.Description,
      Action: attributes.Action,
      Enabled: attributes.Enabled,
      Grouping: attributes.Grouping,
      IcmpTypesAndCodes: attributes.IcmpTypesAndCodes,
      EdgeTraversal: attributes.EdgeTraversal,
      Attributes: attributes.IgnoreFailure ? 1 : 0,
      Profile: attributes.Profile,
      Direction: Outbound ? OUTBOUND : INBOUND,
      InterfaceTypes: list("InterfaceType"),
      LocalAddresses: list("LocalAddress"),
      ServiceName: serviceOf(attributes, context),
    }, access);
    useAction(context, firewallActions, "WixSchedFirewallExceptionsInstall");
  },
});

function listItem(name: ListName, type: AttributeType<string>, summary: string): ElementDeclaration {
  return element({
    name,
    namespaces,
    summary,
    only: name === "RemoteAddress" ? undefined : "v4",
    parents: ["FirewallException"],
    text: "v3",
    attributes: { Value: onlyIn("v4", requiredIn("v4", type)) },
    compile({ Value }, context): void {
      const value = Value ?? context.text.trim();
      if (value === "" && context.dialect === "v3") {
        context.report(standardErrors.againstSchema(`${name} is empty.`, "Write an address in it."));
      }
      enclosing(context, LIST_ITEMS)[name].push(value);
    },
  });
}

export const NATIVE: NativeExtension = {
  name: "Firewall",
  actions: firewallActions,
  tables: [EXCEPTIONS],
  strings: { texts: FIREWALL_STRINGS, cultures: (rules) => rules.firewallCultures },
};

/** WiX's Firewall extension. */
const firewall: Extension = {
  ...nativeParts(NATIVE),
  elements: [
    firewallException,
    listItem("RemoteAddress", text, "A remote address or range to which the rule applies."),
    listItem("LocalAddress", text, "A local address or range to which the rule applies."),
    listItem("InterfaceType", interfaceType, "A kind of network interface to which the rule applies."),
    ...unsupportedElements("Firewall", namespaces, "Interface").map((each) => ({
      ...each,
      parents: ["FirewallException"],
    })),
  ],
};

export default firewall;
