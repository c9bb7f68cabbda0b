import { type Fields, flagBits } from "../../mod.ts";
import type { ExtensionRules } from "../native/rules.ts";
import {
  COMPONENT_COLUMN,
  extensionTable,
  type FilledTable,
  FORMATTED,
  FORMATTED_FROM_V4,
  ID_COLUMN,
  type Layout,
} from "../native/tables.ts";
import { ALL_PROFILES, EXCEPTION_BITS } from "./attributes.ts";

export const INBOUND = 1;
export const OUTBOUND = 2;

const OPTIONAL = ["S0", FORMATTED] as const;

/** The columns of what Windows 8 added to a rule. */
const RULE3_COLUMNS = {
  LocalAppPackageId: OPTIONAL,
  LocalUserAuthorizedList: OPTIONAL,
  LocalUserOwner: OPTIONAL,
  RemoteMachineAuthorizedList: OPTIONAL,
  RemoteUserAuthorizedList: OPTIONAL,
  SecureFlags: OPTIONAL,
} as const;

const IN_OBJECTS = {
  FirewallException: ID_COLUMN,
  Name: ["l0", FORMATTED],
  RemoteAddresses: OPTIONAL,
  Port: OPTIONAL,
  Protocol: OPTIONAL,
  Program: OPTIONAL,
  Attributes: ["i4"],
  Profile: OPTIONAL,
  Component_: COMPONENT_COLUMN,
  Description: ["L0", FORMATTED],
  Direction: ["i2"],
  Action: OPTIONAL,
  EdgeTraversal: OPTIONAL,
  Enabled: OPTIONAL,
  Grouping: OPTIONAL,
  IcmpTypesAndCodes: OPTIONAL,
  InterfaceTypes: OPTIONAL,
  LocalAddresses: OPTIONAL,
  RemotePort: OPTIONAL,
  ServiceName: OPTIONAL,
  Interfaces: OPTIONAL,
  ...RULE3_COLUMNS,
} as const;

const EARLY_COLUMNS = {
  Name: ["L255", FORMATTED],
  RemoteAddresses: ["s0", FORMATTED],
  Port: OPTIONAL,
  Protocol: ["I1"],
  Program: ["S255", FORMATTED],
  Attributes: ["I4"],
  Profile: ["i4"],
  Component_: COMPONENT_COLUMN,
  Description: ["S255", FORMATTED_FROM_V4],
} as const;

/** What WiX 5 writes in a text column for a number that is not given. */
const NOT_SET = "-2147483648";
const NUMBERS_AS_TEXT = ["Protocol", "Profile", "Action", "EdgeTraversal", "Enabled", "SecureFlags"];

const DEFERRED_TRAVERSALS: readonly unknown[] = ["2", "3"];

function wix5Cells(fields: Fields): Fields {
  const needsRule2 = DEFERRED_TRAVERSALS.includes(fields.EdgeTraversal);
  const needsRule3 = Object.keys(RULE3_COLUMNS).some((name) => (fields[name] ?? NOT_SET) !== NOT_SET);
  return {
    ...Object.fromEntries(NUMBERS_AS_TEXT.map((name) => [name, fields[name] ?? NOT_SET])),
    Attributes: Number(fields.Attributes) | flagBits<string>({ needsRule2, needsRule3 }, EXCEPTION_BITS),
  };
}

const LAYOUTS: Readonly<Record<ExtensionRules["firewallPrefix"], Layout>> = {
  Wix: {
    columns: { WixFirewallException: ID_COLUMN, ...EARLY_COLUMNS },
    cells: ({ Profile = ALL_PROFILES, Direction }) => ({
      Profile,
      Direction: Direction === INBOUND ? undefined : Direction,
      // Older objects spell out what the DLL does by itself.
      EdgeTraversal: undefined,
    }),
  },
  Wix4: {
    name: "Wix4FirewallException",
    columns: { Wix4FirewallException: ID_COLUMN, ...EARLY_COLUMNS, Direction: ["I1"] },
    cells: ({ Profile = ALL_PROFILES }) => ({ Profile }),
  },
  Wix5: {
    columns: {
      Wix5FirewallException: ID_COLUMN,
      ...EARLY_COLUMNS,
      RemoteAddresses: OPTIONAL,
      Protocol: OPTIONAL,
      Profile: OPTIONAL,
      Direction: ["i1"],
      Action: OPTIONAL,
      EdgeTraversal: OPTIONAL,
      Enabled: OPTIONAL,
      Grouping: OPTIONAL,
      IcmpTypesAndCodes: OPTIONAL,
      Interfaces: OPTIONAL,
      InterfaceTypes: OPTIONAL,
      LocalAddresses: OPTIONAL,
      RemotePort: OPTIONAL,
      // WiX declares a width of 256. A column's type has eight bits for it, and those are 0.
      ServiceName: OPTIONAL,
      ...RULE3_COLUMNS,
    },
    cells: wix5Cells,
  },
};

export const EXCEPTIONS: FilledTable<typeof IN_OBJECTS> = extensionTable(
  { v3: "WixFirewallException", v4: "Wix5FirewallException" },
  IN_OBJECTS,
  (rules) => LAYOUTS[rules.firewallPrefix],
);
