import type { ActionGroup, NativeAction } from "../../native/actions.ts";
import { type ExtensionRules, SINCE_WINDOWS_2000 as condition } from "../../native/rules.ts";
import { V3_EXECUTOR, V3_SCHEDULER } from "../subject.ts";

/** The strings of these actions, under WiX's Ids. */
export const ACCOUNT_STRINGS: Readonly<Record<string, string>> = {
  msierrUSRFailedUserCreate: "Setup cannot create or change the user account [3] (error [2]).",
  msierrUSRFailedUserCreatePswd: "The password of the user account [3] does not meet the password rules (error [2]).",
  msierrUSRFailedUserGroupAdd: "Setup cannot add the user account [3] to a group (error [2]).",
  msierrUSRFailedUserCreateExists: "The user account [3] exists already (error [2]).",
  msierrUSRFailedGrantLogonAsService: "Setup cannot give the user account [3] its right to log on (error [2]).",
  msierrGRPFailedGroupCreate: "Setup cannot create or change the group [3] (error [2]).",
  msierrGRPFailedGroupGroupAdd: "Setup cannot add the group [3] to another group (error [2]).",
  msierrGRPFailedGroupCreateExists: "The group [3] exists already (error [2]).",
  msierrSMBFailedCreate: "Setup cannot share the folder [3] (error [2]).",
  msierrSMBFailedDrop: "Setup cannot stop sharing the folder [3] (error [2]).",
};

const HIDDEN = { ...V3_EXECUTOR, hidesData: true };

function userActions({ dialect }: ExtensionRules): ActionGroup {
  const rollbackEntry = dialect === "v3" ? "RemoveUser" : "CreateUserRollback";
  return {
    actions: [
      { id: "ConfigureUsers", ...V3_SCHEDULER, before: "InstallFiles", condition },
      { id: "CreateUser", ...HIDDEN, execute: "deferred" },
      { id: "CreateUserRollback", ...HIDDEN, entry: rollbackEntry, execute: "rollback" },
      { id: "RemoveUser", ...HIDDEN, execute: "commit", ignoresFailure: true },
    ],
    errors: {
      ui: "ConfigureUsersErrorText",
      strings: {
        26401: "msierrUSRFailedUserCreate",
        26402: "msierrUSRFailedUserCreatePswd",
        26403: "msierrUSRFailedUserGroupAdd",
        26404: "msierrUSRFailedUserCreateExists",
        26405: "msierrUSRFailedGrantLogonAsService",
      },
    },
  };
}

/** Each action, and its twin for a domain's groups, which runs as the installing user. */
function withDomainTwins(...actions: NativeAction[]): NativeAction[] {
  return actions.flatMap(({ id: entry, ...action }) => [
    { ...action, id: `Wix6${entry}`, entry },
    { ...action, id: `Wix6${entry.replace("Group", "DomainGroup")}`, entry, impersonates: true },
  ]);
}

const GROUP_ACTIONS: ActionGroup = {
  actions: [
    { id: "Wix6ConfigureGroups", entry: "ConfigureGroups", before: "InstallFiles", condition },
    ...withDomainTwins(
      { id: "CreateGroup", execute: "deferred" },
      { id: "CreateGroupRollback", execute: "rollback" },
      { id: "RemoveGroup", execute: "commit", ignoresFailure: true },
    ),
  ],
  errors: {
    ui: "ConfigureGroupsErrorText",
    strings: { 26421: "msierrGRPFailedGroupCreate", 26423: "msierrGRPFailedGroupCreateExists" },
  },
};

const NESTING_ACTIONS: ActionGroup = {
  actions: withDomainTwins(
    { id: "AddGroupMembership", execute: "deferred" },
    { id: "AddGroupMembershipRollback", execute: "rollback" },
    { id: "RemoveGroupMembership", execute: "deferred" },
    { id: "RemoveGroupMembershipRollback", execute: "rollback" },
  ),
  errors: { ui: "ConfigureGroupMembershipErrorText", strings: { 26422: "msierrGRPFailedGroupGroupAdd" } },
};

const SHARE_ACTIONS: ActionGroup = {
  actions: [
    { id: "ConfigureSmbInstall", ...V3_SCHEDULER, after: "InstallFiles", condition },
    { id: "ConfigureSmbUninstall", ...V3_SCHEDULER, after: "RemoveFiles", condition },
    { id: "CreateSmb", ...HIDDEN, execute: "deferred" },
    { id: "CreateSmbRollback", ...HIDDEN, entry: "DropSmb", execute: "rollback", ignoresFailure: true },
    { id: "DropSmb", ...HIDDEN, execute: "deferred" },
    { id: "DropSmbRollback", ...HIDDEN, entry: "CreateSmb", execute: "rollback", ignoresFailure: true },
  ],
  errors: { ui: "ConfigureSmbErrorsText", strings: { 26301: "msierrSMBFailedCreate", 26302: "msierrSMBFailedDrop" } },
};

export function accountActions(rules: ExtensionRules): ActionGroup[] {
  return [userActions(rules), SHARE_ACTIONS, ...rules.dialect === "v3" ? [] : [GROUP_ACTIONS, NESTING_ACTIONS]];
}
