import { error, type Wording } from "../../mod.ts";

function listAndAttribute(child: string, attribute: string): Wording {
  return {
    text: `FirewallException has both the attribute '${attribute}' and ${child} elements.`,
    cure: "Remove the attribute or the elements.",
    about: { attribute, isName: true },
  };
}

export const remoteAddressesTwice = error(6401, () => listAndAttribute("RemoteAddress", "Scope"));
export const interfacesTwice = error(6402, () => listAndAttribute("Interface", "Interface"));
export const interfaceTypesTwice = error(6404, () => listAndAttribute("InterfaceType", "InterfaceType"));
export const localAddressesTwice = error(6406, () => listAndAttribute("LocalAddress", "LocalScope"));
export const typeAfterAll = error(6405, () => ({
  text: "An earlier InterfaceType has already named all kinds of interface.",
  cure: "Remove that one or this one.",
}));
export const deferredInService = error(314, (parent: string) => ({
  text: `FirewallException/@EdgeTraversal cannot be 'deferToUser' inside a ${parent}.`,
  cure: "Choose another value, or move the rule into a File.",
  about: { attribute: "EdgeTraversal" },
}));
export const deferredProtocol = error(347, () => ({
  text: "A rule that leaves edge traversal to the user can only be for TCP or UDP.",
  cure: "Make Protocol tcp or udp, or leave it out.",
  about: { attribute: "Protocol" },
}));
export const nothingToAllow = error(6403, () => ({
  text: "FirewallException names neither a program nor a port.",
  cure: "Put it inside a File, or add File, Program or Port.",
}));
