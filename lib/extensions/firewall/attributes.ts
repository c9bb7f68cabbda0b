import {
  type AttributeSite,
  type AttributeType,
  type AttributeValues,
  byDialect,
  identifier,
  integer,
  mapped,
  onlyIn,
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
export const UDP = "17";
export const ALL_PROFILES = "2147483647";

const namedProtocol = anyCase({ tcp: TCP, udp: UDP });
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

export const DEFER_TO_USER = "3";

/** The bits of the `Attributes` column. The last two name the COM interface that WiX's DLL must ask for. */
export const EXCEPTION_BITS = { IgnoreFailure: 1, doNothing: 2, enableOnly: 4, needsRule2: 8, needsRule3: 16 } as const;

export const SECURE_FLAGS = {
  none: "0",
  noEncapsulation: "1",
  withIntegrity: "2",
  negotiateEncryption: "3",
  encrypt: "4",
} as const;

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
  EdgeTraversal: onlyIn(
    "v4",
    orProperty(anyCase({ deny: "0", allow: "1", deferToApp: "2", deferToUser: DEFER_TO_USER })),
  ),
  Enabled: onlyIn("v4", orProperty(yesNo)),
  Grouping: onlyIn("v4", text),
  IcmpTypesAndCodes: onlyIn("v4", text),
  InterfaceType: onlyIn("v4", interfaceAttribute),
  LocalScope: onlyIn("v4", scope),
  RemotePort: onlyIn("v4", text),
  Service: onlyIn("v4", text),
  Interface: onlyIn("v4", text),
  OnUpdate: onlyIn("v4", anyCase({ doNothing: EXCEPTION_BITS.doNothing, enableOnly: EXCEPTION_BITS.enableOnly })),
  IPSecSecureFlags: onlyIn("v4", orProperty(anyCase(SECURE_FLAGS))),
  LocalAppPackageId: onlyIn("v4", text),
  LocalUserAuthorizedList: onlyIn("v4", text),
  LocalUserOwner: onlyIn("v4", text),
  RemoteMachineAuthorizedList: onlyIn("v4", text),
  RemoteUserAuthorizedList: onlyIn("v4", text),
} as const;

export type Exception = AttributeValues<typeof EXCEPTION_ATTRIBUTES>;
