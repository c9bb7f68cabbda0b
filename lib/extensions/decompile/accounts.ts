import { ACCESS_RIGHTS, type DecompiledElement, type Fields, type Value } from "../../mod.ts";
import {
  ACCOUNT_BITS,
  ACCOUNT_BITS_IF_NO,
  GROUP_DETAILS,
  GROUPS,
  NESTED_GROUPS,
  SHARE_PERMISSIONS,
  SHARES,
  USER_BITS,
  USER_GROUPS,
  USERS,
} from "../util/accounts/tables.ts";
import { flags, type Reading, within } from "./reading.ts";

function groupRefs(memberships: readonly Fields[], member: string, group: string, id: Value): DecompiledElement[] {
  return memberships.filter((row) => row[member] === id)
    .map((row) => ({ name: "GroupRef", attributes: { Id: row[group] } }));
}

/** Users and groups, with the groups that they join. */
export function accounts(reading: Reading): DecompiledElement[] {
  const { CreateUser, CreateGroup, ...ifNo } = ACCOUNT_BITS_IF_NO;
  const memberships = reading.take(USER_GROUPS);
  const users = reading.take(USERS).map(({ User: Id, Component_, Name, Domain, Password, Comment, Attributes }) => {
    const settings = {
      ...flags(Attributes, { ...ACCOUNT_BITS, ...USER_BITS }),
      ...flags(Attributes, { CreateUser, ...ifNo }, "no"),
    };
    const attributes = { Id, Name, Domain, Password, Comment, ...settings };
    return within("Component", Component_, "User", attributes, groupRefs(memberships, "User_", "Group_", Id));
  });
  const [details, nestings] = [GROUP_DETAILS, NESTED_GROUPS].map((table) => reading.take(table));
  const groups = reading.take(GROUPS).map(({ Group: Id, Component_, Name, Domain }) => {
    const { Comment, Attributes } = details.find(({ Group_ }) => Group_ === Id) ?? {};
    const settings = { ...flags(Attributes, ACCOUNT_BITS), ...flags(Attributes, { CreateGroup, ...ifNo }, "no") };
    const attributes = { Id, Name, Domain, Comment, ...settings };
    return within("Component", Component_, "Group", attributes, groupRefs(nestings, "Child_", "Parent_", Id));
  });
  return [...users, ...groups];
}

/** Shared folders, with who may use them. */
export function shares(reading: Reading): DecompiledElement[] {
  const permissions = reading.take(SHARE_PERMISSIONS);
  return reading.take(SHARES).map(({ FileShare: Id, ShareName: Name, Component_, Description }) => {
    const children = permissions.filter(({ FileShare_ }) => FileShare_ === Id).map(({ User_, Permissions }) => (
      { name: "FileSharePermission", attributes: { User: User_, ...flags(Permissions, ACCESS_RIGHTS.folder) } }
    ));
    return within("Component", Component_, "FileShare", { Id, Name, Description }, children);
  });
}
