// The children of FirewallException, each of which adds one item to a list.

import {
  type AttributeType,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  onlyIn,
  requiredIn,
  scopeKey,
  standardErrors,
  text,
} from "../../mod.ts";
import { wixNamespaces } from "../unsupported.ts";
import { type Exception, interfaceType } from "./attributes.ts";
import {
  interfacesTwice,
  interfaceTypesTwice,
  localAddressesTwice,
  remoteAddressesTwice,
  typeAfterAll,
} from "./messages.ts";

export const namespaces: readonly string[] = wixNamespaces("FirewallExtension", "firewall");

/** By element: the attribute that it stands in for, the error for having both, and what parts the items in a cell. */
const LISTS = {
  RemoteAddress: { attribute: "Scope", twice: remoteAddressesTwice, separator: "," },
  LocalAddress: { attribute: "LocalScope", twice: localAddressesTwice, separator: "," },
  InterfaceType: { attribute: "InterfaceType", twice: interfaceTypesTwice, separator: "," },
  Interface: { attribute: "Interface", twice: interfacesTwice, separator: "|" },
} as const;
type ListName = keyof typeof LISTS;
const LIST_ITEMS = scopeKey<Record<ListName, string[]>>("firewall exception");

const EVERY_TYPE = "All";

/** Compiles a rule's children, and gives the cell of each list. */
export function readLists(attributes: Exception, context: ElementContext): (name: ListName) => string | undefined {
  const items: Record<ListName, string[]> = { RemoteAddress: [], LocalAddress: [], InterfaceType: [], Interface: [] };
  context.provide(LIST_ITEMS, items);
  context.compileChildren();
  return (name) => {
    const { attribute, twice, separator } = LISTS[name];
    const single = attributes[attribute];
    if (single !== undefined && items[name].length > 0) context.report(twice());
    return single ?? (items[name].join(separator) || undefined);
  };
}

/**
 * @element firewall:RemoteAddress firewall:LocalAddress firewall:InterfaceType firewall:Interface
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080">
 *   <firewall:RemoteAddress Value="192.0.2.0/24" />
 *   <firewall:LocalAddress Value="192.0.2.1" />
 *   <firewall:InterfaceType Value="lan" />
 *   <firewall:Interface Name="Ethernet" />
 * </firewall:FirewallException>
 */
function listItem(name: ListName, attribute: string, type: AttributeType<string>, summary: string): ElementDeclaration {
  return element({
    name,
    namespaces,
    summary,
    only: name === "RemoteAddress" ? undefined : "v4",
    parents: ["FirewallException"],
    text: "v3",
    attributes: { [attribute]: onlyIn("v4", requiredIn("v4", type)) },
    overlooksAttributes: true,
    compile(attributes, context): void {
      const value = attributes[attribute] ?? context.text.trim();
      const items = enclosing(context, LIST_ITEMS)[name];
      if (value === "" && context.dialect === "v3") {
        context.report(standardErrors.againstSchema(`${name} is empty.`, "Write an address in it."));
      }
      if (name !== "InterfaceType" || !items.includes(EVERY_TYPE)) items.push(value);
      else if (value !== EVERY_TYPE) context.report(typeAfterAll());
    },
  });
}

export const LIST_ELEMENTS: readonly ElementDeclaration[] = [
  listItem("RemoteAddress", "Value", text, "A remote address or range to which the rule applies."),
  listItem("LocalAddress", "Value", text, "A local address or range to which the rule applies."),
  listItem("InterfaceType", "Value", interfaceType, "A kind of network interface to which the rule applies."),
  listItem("Interface", "Name", text, "A network interface to which the rule applies."),
];
