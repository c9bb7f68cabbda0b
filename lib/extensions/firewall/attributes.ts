import {
  type AttributeSite,
  type AttributeType,
  byDialect,
  identifier,
  integer,
  mapped,
  onlyIn,
  refused,
  required,
  symbolId,
  text,
  yesNo,
} from "../../mod.ts";
import { anyCase } from "../native/attributes.ts";

// Each type reads as the text that the firewall's COM interface takes.

/** From WiX v5 on, most attributes may be `[Property]`, whose value reaches the firewall as it is. */
function orProperty(type: AttributeType<string | number | boolean>): AttributeType<string> {
  const spell = (value: string | number | boolean): string => String(typeof value === "string" ? value : Number(value));
  return {
    ...type,
    description: `${type.description}, or a [Property]`,
    fallback: "",
    parse: (value, site) => site.dialect === "v4" && /\[.+\]/.test(value) ? value : spell(type.parse(value, site)),
  };
}

export const TCP = "6";
export const ALL_PROFILES = "2147483647";

const namedProtocol = anyCase({ tcp: TCP, udp: "17" });
const protocol = orProperty({
  ...namedProtocol,
  description: "tcp, udp, or in v4+ a number",
  parse: (value: string, site: AttributeSite): string | number =>
    (site.dialect === "v4" && /^\d+$/.test(value) ? integer(0, 255) : namedProtocol).parse(value, site),
});

const V3_SCOPES = { any: "*", localSubnet: "LocalSubnet" };
const scope = orProperty(
  anyCase({ ...V3_SCOPES, DNS: "dns", DHCP: "dhcp", WINS: "wins", defaultGateway: "DefaultGateway" }),
);

export const interfaceType: AttributeType<string> = orProperty(
  anyCase({ all: "All", lan: "Lan", remoteAccess: "RemoteAccess", wireless: "Wireless" }),
);

/** WiX capitalizes the word of an `InterfaceType` element, but not that of the attribute. */
const interfaceAttribute = orProperty(
  anyCase({ all: "all", lan: "lan", remoteAccess: "remoteAccess", wireless: "wireless" }),
);

const notYet = onlyIn(
  "v4",
  refused("This attribute is not supported yet. Leave it out, or add the rule in a custom action."),
);

/** The attributes of `FirewallException`. */
export const EXCEPTION_ATTRIBUTES = {
  Id: symbolId,
  Name: required(text),
  Description: text,
  File: identifier,
  Program: text,
  Port: text,
  Protocol: protocol,
  Profile: orProperty(anyCase({ domain: "1", private: "2", public: "4", all: ALL_PROFILES })),
  Scope: byDialect(mapped(V3_SCOPES), scope),
  Outbound: yesNo,
  IgnoreFailure: yesNo,
  Action: onlyIn("v4", orProperty(anyCase({ block: "0", allow: "1" }))),
  EdgeTraversal: onlyIn("v4", orProperty(anyCase({ deny: "0", allow: "1", deferToApp: "2", deferToUser: "3" }))),
  Enabled: onlyIn("v4", orProperty(yesNo)),
  Grouping: onlyIn("v4", text),
  IcmpTypesAndCodes: onlyIn("v4", text),
  InterfaceType: onlyIn("v4", interfaceAttribute),
  LocalScope: onlyIn("v4", scope),
  RemotePort: onlyIn("v4", text),
  Service: onlyIn("v4", text),
  Interface: notYet,
  IPSecSecureFlags: notYet,
  LocalAppPackageId: notYet,
  LocalUserAuthorizedList: notYet,
  LocalUserOwner: notYet,
  OnUpdate: notYet,
  RemoteMachineAuthorizedList: notYet,
  RemoteUserAuthorizedList: notYet,
} as const;
