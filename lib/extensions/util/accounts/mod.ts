import type { Subject } from "../subject.ts";
import { ACCOUNT_STRINGS, accountActions } from "./actions.ts";
import { adviseOnAccounts } from "./advice.ts";
import { SHARE_ELEMENTS } from "./shares.ts";
import { GROUP_DETAILS, GROUPS, NESTED_GROUPS, SHARE_PERMISSIONS, SHARES, USER_GROUPS, USERS } from "./tables.ts";
import { ACCOUNT_ELEMENTS } from "./users-and-groups.ts";

/** Users, groups, and the shares that they have rights on. */
export const ACCOUNTS: Subject = {
  elements: [...ACCOUNT_ELEMENTS, ...SHARE_ELEMENTS],
  tables: [USERS, GROUPS, USER_GROUPS, GROUP_DETAILS, NESTED_GROUPS, SHARES, SHARE_PERMISSIONS],
  groups: accountActions,
  strings: ACCOUNT_STRINGS,
  check: adviseOnAccounts,
};
