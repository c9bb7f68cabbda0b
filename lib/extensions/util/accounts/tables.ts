import type { Dialect } from "../../../mod.ts";
import {
  COMPONENT_COLUMN,
  extensionTable,
  type FilledTable,
  FORMATTED,
  ID_COLUMN,
  TEXT,
  without,
} from "../../native/tables.ts";

// Objects have WiX's own columns. Where v3's differ from the later ones, they have those of both.

/** The bits of `Attributes` that a user or a group gets from an attribute that is `yes`. */
export const ACCOUNT_BITS = { FailIfExists: 0x10, UpdateIfExists: 0x20, RemoveComment: 0x800 } as const;

/** The further bits that a user gets from `yes`. */
export const USER_BITS = {
  PasswordNeverExpires: 0x1,
  CanNotChangePassword: 0x2,
  PasswordExpired: 0x4,
  Disabled: 0x8,
  LogonAsService: 0x40,
  LogonAsBatchJob: 0x80,
} as const;

/** The bits that an attribute sets by being `no`. */
export const ACCOUNT_BITS_IF_NO = {
  RemoveOnUninstall: 0x100,
  CreateUser: 0x200,
  CreateGroup: 0x200,
  Vital: 0x400,
} as const;

const OPTIONAL_TEXT = ["S255", FORMATTED] as const;
const ATTRIBUTES = ["I4", { min: 0, max: 65535 }] as const;

const ACCOUNT = {
  Component_: ["S72", { ...COMPONENT_COLUMN[1], ...TEXT }],
  Name: ["s255", FORMATTED],
  Domain: OPTIONAL_TEXT,
} as const;

const USER_TABLE = { v3: "User", v4: "Wix4User" };
const GROUP_TABLE = { v3: "Group", v4: "Wix4Group" };
const SHARE_TABLE = { v3: "FileShare", v4: "Wix4FileShare" };

type KeyColumn = readonly ["s72", typeof ID_COLUMN[1] & { keyTable?: string; keyColumn?: number }];

function keyOf(table: Record<Dialect, string>, dialect: Dialect): KeyColumn {
  return ["s72", { ...ID_COLUMN[1], keyTable: table[dialect], keyColumn: 1 }];
}

const USER = {
  User: ID_COLUMN,
  ...ACCOUNT,
  Password: OPTIONAL_TEXT,
  Comment: OPTIONAL_TEXT,
  Attributes: ATTRIBUTES,
} as const;

export const USERS: FilledTable<typeof USER> = extensionTable(
  USER_TABLE,
  USER,
  ({ dialect }) => ({ columns: dialect === "v3" ? without(USER, "Comment") : USER }),
);

const GROUP = { Group: ID_COLUMN, ...ACCOUNT } as const;

export const GROUPS: FilledTable<typeof GROUP> = extensionTable(GROUP_TABLE, GROUP, () => ({ columns: GROUP }));

const USER_GROUP = { User_: ID_COLUMN, Group_: ID_COLUMN } as const;

export const USER_GROUPS: FilledTable<typeof USER_GROUP> = extensionTable(
  { v3: "UserGroup", v4: "Wix4UserGroup" },
  USER_GROUP,
  ({ dialect }) => ({ columns: { User_: keyOf(USER_TABLE, dialect), Group_: keyOf(GROUP_TABLE, dialect) } }),
);

const GROUP_DETAIL = { Group_: keyOf(GROUP_TABLE, "v4"), Comment: OPTIONAL_TEXT, Attributes: ATTRIBUTES } as const;

/** What WiX 6 added to each group. No v3 source fills this table or the next. */
export const GROUP_DETAILS: FilledTable<typeof GROUP_DETAIL> = extensionTable(
  { v3: "WixGroupDetail", v4: "Wix6Group" },
  GROUP_DETAIL,
  () => ({ columns: GROUP_DETAIL }),
);

const NESTED_GROUP = { Parent_: keyOf(GROUP_TABLE, "v4"), Child_: keyOf(GROUP_TABLE, "v4") } as const;

export const NESTED_GROUPS: FilledTable<typeof NESTED_GROUP> = extensionTable(
  { v3: "WixGroupGroup", v4: "Wix6GroupGroup" },
  NESTED_GROUP,
  () => ({ columns: NESTED_GROUP }),
);

const SHARE = {
  FileShare: ID_COLUMN,
  ShareName: ["s255", { category: "Formatted" }],
  Component_: COMPONENT_COLUMN,
  Description: ["S255", TEXT],
  Directory_: ["s72", { category: "Identifier", keyTable: "Directory", keyColumn: 1, modularize: "column" }],
  // WiX v3 has these two, and fills neither.
  User_: ["S72", { category: "Identifier", keyTable: "User", keyColumn: 1, modularize: "column" }],
  Permissions: ["I4"],
} as const;

export const SHARES: FilledTable<typeof SHARE> = extensionTable(
  SHARE_TABLE,
  SHARE,
  ({ dialect }) => ({ columns: dialect === "v3" ? SHARE : without(SHARE, "User_", "Permissions") }),
);

const SHARE_PERMISSION = { FileShare_: ID_COLUMN, User_: ID_COLUMN, Permissions: ["i4"] } as const;

export const SHARE_PERMISSIONS: FilledTable<typeof SHARE_PERMISSION> = extensionTable(
  { v3: "FileSharePermissions", v4: "Wix4FileSharePermissions" },
  SHARE_PERMISSION,
  ({ dialect }) => ({
    columns: {
      ...SHARE_PERMISSION,
      FileShare_: keyOf(SHARE_TABLE, dialect),
      User_: dialect === "v3" ? ID_COLUMN : keyOf(USER_TABLE, dialect),
    },
  }),
);
