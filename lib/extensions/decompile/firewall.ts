import type { DecompiledElement, Fields, Value } from "../../mod.ts";
import { ALL_PROFILES, EXCEPTION_ATTRIBUTES, EXCEPTION_BITS } from "../firewall/attributes.ts";
import { EXCEPTIONS, OUTBOUND } from "../firewall/table.ts";
import { fieldWord, fileIn, type Reading, unless, within } from "./reading.ts";

function items(reading: Reading, name: string, attribute: string, cell: Value, separator = ","): DecompiledElement[] {
  return (cell?.toString().split(separator) ?? []).map((item) =>
    reading.saying({ name, attributes: {} }, attribute, item)
  );
}

function exception(reading: Reading, row: Fields): DecompiledElement {
  const { IgnoreFailure, doNothing, enableOnly } = EXCEPTION_BITS;
  // What has no word is a number or a `[Property]`, and is written as it is.
  const spelt = (name: keyof typeof EXCEPTION_ATTRIBUTES, cell: Value): Fields => (
    { [name]: reading.word(EXCEPTION_ATTRIBUTES[name], cell) ?? cell }
  );
  const Scope = reading.word(EXCEPTION_ATTRIBUTES.Scope, row.RemoteAddresses);
  const LocalScope = reading.word(EXCEPTION_ATTRIBUTES.LocalScope, row.LocalAddresses);
  // The attribute keeps its word's small letter, and the element does not.
  const InterfaceType = /^[a-z]\w*$/.exec(String(row.InterfaceTypes ?? ""))?.[0];
  const File = fileIn(row.Program);
  const alwaysHasProfile = reading.rules.firewallPrefix !== "Wix5";
  return within("Component", row.Component_, "FirewallException", {
    Id: row.FirewallException,
    Name: row.Name,
    Description: row.Description,
    File,
    Program: File === undefined && row.Program,
    Port: row.Port,
    RemotePort: row.RemotePort,
    ...spelt("Protocol", row.Protocol),
    ...spelt("Profile", alwaysHasProfile ? unless(row.Profile, ALL_PROFILES) : row.Profile),
    Scope,
    LocalScope,
    InterfaceType,
    Outbound: row.Direction === OUTBOUND,
    IgnoreFailure: (Number(row.Attributes) & IgnoreFailure) !== 0,
    OnUpdate: fieldWord(row.Attributes, { doNothing, enableOnly }),
    ...spelt("Action", row.Action),
    ...spelt("EdgeTraversal", row.EdgeTraversal),
    ...spelt("Enabled", row.Enabled),
    ...spelt("IPSecSecureFlags", row.SecureFlags),
    Service: row.ServiceName,
    Grouping: row.Grouping,
    IcmpTypesAndCodes: row.IcmpTypesAndCodes,
    LocalAppPackageId: row.LocalAppPackageId,
    LocalUserAuthorizedList: row.LocalUserAuthorizedList,
    LocalUserOwner: row.LocalUserOwner,
    RemoteMachineAuthorizedList: row.RemoteMachineAuthorizedList,
    RemoteUserAuthorizedList: row.RemoteUserAuthorizedList,
  }, [
    ...Scope ? [] : items(reading, "RemoteAddress", "Value", row.RemoteAddresses),
    ...LocalScope ? [] : items(reading, "LocalAddress", "Value", row.LocalAddresses),
    ...InterfaceType ? [] : items(reading, "InterfaceType", "Value", row.InterfaceTypes),
    ...items(reading, "Interface", "Name", row.Interfaces, "|"),
  ]);
}

/** The firewall's rules. */
export function exceptions(reading: Reading): DecompiledElement[] {
  return reading.take(EXCEPTIONS).map((row) => exception(reading, row));
}
