import {
  COMPONENT,
  element,
  type ElementContext,
  enclosing,
  type Extension,
  FILE,
  SERVICE,
  standardErrors,
} from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { distinctSymbol } from "../native/attributes.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { FIREWALL_STRINGS, firewallActions } from "./actions.ts";
import { DEFER_TO_USER, type Exception, EXCEPTION_ATTRIBUTES, EXCEPTION_BITS, TCP, UDP } from "./attributes.ts";
import { LIST_ELEMENTS, namespaces, readLists } from "./lists.ts";
import { deferredInService, deferredProtocol, nothingToAllow } from "./messages.ts";
import { EXCEPTIONS, INBOUND, OUTBOUND } from "./table.ts";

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

/** The firewall asks the user only about a rule for a program that nothing else narrows. */
function checkDeferral(attributes: Exception, program: string | undefined, context: ElementContext): void {
  if (![undefined, TCP, UDP].includes(attributes.Protocol)) context.report(deferredProtocol());
  if (program === undefined) context.report(standardErrors.missing("FirewallException", "Program"));
  for (const name of ["Port", "RemotePort", "LocalScope", "Scope", "Profile", "Service"] as const) {
    if (attributes[name] === undefined) continue;
    context.report(standardErrors.conflicts("FirewallException", name, "EdgeTraversal", "deferToUser"));
  }
  if (context.inherited(SERVICE) !== undefined) context.report(deferredInService(context.parentName));
}

/**
 * @example
 * <File Source="app.exe">
 *   <firewall:FirewallException Name="Acme Server" Scope="localSubnet" />
 * </File>
 */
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
    if (attributes.EdgeTraversal === DEFER_TO_USER) checkDeferral(attributes, Program, context);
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
      Attributes: (attributes.IgnoreFailure ? EXCEPTION_BITS.IgnoreFailure : 0) | (attributes.OnUpdate ?? 0),
      Profile: attributes.Profile,
      Direction: Outbound ? OUTBOUND : INBOUND,
      InterfaceTypes: list("InterfaceType"),
      LocalAddresses: list("LocalAddress"),
      ServiceName: serviceOf(attributes, context),
      Interfaces: list("Interface"),
      LocalAppPackageId: attributes.LocalAppPackageId,
      LocalUserAuthorizedList: attributes.LocalUserAuthorizedList,
      LocalUserOwner: attributes.LocalUserOwner,
      RemoteMachineAuthorizedList: attributes.RemoteMachineAuthorizedList,
      RemoteUserAuthorizedList: attributes.RemoteUserAuthorizedList,
      SecureFlags: attributes.IPSecSecureFlags,
    }, access);
    useAction(context, firewallActions, "WixSchedFirewallExceptionsInstall");
  },
});

export const NATIVE: NativeExtension = {
  name: "Firewall",
  actions: firewallActions,
  tables: [EXCEPTIONS],
  strings: { texts: FIREWALL_STRINGS, cultures: (rules) => rules.firewallCultures },
};

/** WiX's Firewall extension. */
const firewall: Extension = {
  ...nativeParts(NATIVE),
  elements: [firewallException, ...LIST_ELEMENTS],
};

export default firewall;
