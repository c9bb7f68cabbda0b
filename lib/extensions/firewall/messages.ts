import { error, type Wording } from "../../mod.ts";

function listAndAttribute(child: string, attribute: string): Wording {
  return {
    text: `FirewallException has both the attribute '${attribute}' and ${child} elements.`,
    cure: "Remove the attribute or the elements.",
    about: { attribute, isName: true },
  };
}

/**
 * `Scope` and `RemoteAddress` both say whom the rule lets in.
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080" Scope="any">
 *   <firewall:RemoteAddress Value="192.0.2.1" />
 * </firewall:FirewallException>
 */
export const remoteAddressesTwice = error(6401, () => listAndAttribute("RemoteAddress", "Scope"));
/**
 * The attribute names one network interface and the elements name several. A rule takes one or the other.
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080" Interface="Ethernet">
 *   <firewall:Interface Name="Wi-Fi" />
 * </firewall:FirewallException>
 */
export const interfacesTwice = error(6402, () => listAndAttribute("Interface", "Interface"));
/**
 * The attribute names one kind of interface and the elements name several. A rule takes one or the other.
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080" InterfaceType="lan">
 *   <firewall:InterfaceType Value="wireless" />
 * </firewall:FirewallException>
 */
export const interfaceTypesTwice = error(6404, () => listAndAttribute("InterfaceType", "InterfaceType"));
/**
 * `LocalScope` and `LocalAddress` both say on which of the machine's addresses the rule holds.
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080" LocalScope="any">
 *   <firewall:LocalAddress Value="192.0.2.1" />
 * </firewall:FirewallException>
 */
export const localAddressesTwice = error(6406, () => listAndAttribute("LocalAddress", "LocalScope"));
/**
 * The kind `all` cannot be in a list with other kinds of interface.
 * @example
 * <firewall:FirewallException Name="Acme" Port="8080">
 *   <firewall:InterfaceType Value="all" />
 *   <firewall:InterfaceType Value="lan" />
 * </firewall:FirewallException>
 */
export const typeAfterAll = error(6405, () => ({
  text: "An earlier InterfaceType has already named all kinds of interface.",
  cure: "Remove that one or this one.",
}));
/**
 * A rule that leaves edge traversal to the user is for a program, and cannot be for a service.
 * @example in ServiceInstall <firewall:FirewallException Name="Acme" Program="app.exe" EdgeTraversal="deferToUser" />
 */
export const deferredInService = error(314, (parent: string) => ({
  text: `FirewallException/@EdgeTraversal cannot be 'deferToUser' inside a ${parent}.`,
  cure: "Choose another value, or move the rule into a File.",
  about: { attribute: "EdgeTraversal" },
}));
/**
 * Windows Firewall asks the user about edge traversal for TCP and UDP only.
 * @example in File <firewall:FirewallException Name="Acme" Protocol="1" EdgeTraversal="deferToUser" />
 */
export const deferredProtocol = error(347, () => ({
  text: "A rule that leaves edge traversal to the user can only be for TCP or UDP.",
  cure: "Make Protocol tcp or udp, or leave it out.",
  about: { attribute: "Protocol" },
}));
/**
 * A firewall rule opens a port or lets a program through, and this one does neither.
 * @example v3 <firewall:FirewallException Id="Web" Name="Acme" Scope="any" />
 */
export const nothingToAllow = error(6403, () => ({
  text: "FirewallException names neither a program nor a port.",
  cure: "Put it inside a File, or add File, Program or Port.",
}));
