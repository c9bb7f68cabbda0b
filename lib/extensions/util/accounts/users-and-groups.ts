import {
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  flagBits,
  generatedSymbol,
  identifier,
  onlyIn,
  required,
  requiredIn,
  type ScopeKey,
  scopeKey,
  SECTION_PARENTS,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../../mod.ts";
import { EXTENSION_RULES } from "../../native/rules.ts";
import { referToRow } from "../../native/tables.ts";
import { namespaces, useUtilAction } from "../subject.ts";
import { attributeNeedsComponent, membershipNeedsComponent } from "./messages.ts";
import {
  ACCOUNT_BITS,
  ACCOUNT_BITS_IF_NO,
  GROUP_DETAILS,
  GROUPS,
  NESTED_GROUPS,
  USER_BITS,
  USER_GROUPS,
  USERS,
} from "./tables.ts";

type Given = Readonly<Record<string, unknown>>;

/** The Id of the enclosing `User` or `Group`. */
const MEMBER: ScopeKey<string> = scopeKey("util member");

const PARENTS = ["Component", ...SECTION_PARENTS];
const NEEDS_WIX_6 = "WiX creates and nests groups from version 6 on. Build with --wix 6 or later.";

function namesGiven(attributes: Given): string[] {
  return Object.keys(attributes).filter((name) => attributes[name] !== undefined);
}

/** Checks the attributes that say what to do with an account, and returns the bits that users and groups share. */
function accountBits(context: ElementContext, settings: Given): number {
  const { name } = context.node;
  if (context.parentName !== "Component") {
    // WiX overlooks this one.
    const misplaced = namesGiven(settings).filter((attribute) => attribute !== "RemoveComment");
    for (const attribute of misplaced) context.report(attributeNeedsComponent(name, attribute));
  }
  if (settings.Comment !== undefined && settings.RemoveComment) {
    context.report(standardErrors.conflicts(name, "Comment", "RemoveComment"));
  }
  const denied = Object.fromEntries(
    namesGiven(settings).map((attribute) => [attribute, settings[attribute] === false]),
  );
  return flagBits<string>(settings, ACCOUNT_BITS) | flagBits<string>(denied, ACCOUNT_BITS_IF_NO);
}

/** @example <util:User Name="agent" Password="[AGENTPASSWORD]" LogonAsService="yes" PasswordNeverExpires="yes" /> */
const user: ElementDeclaration = element({
  name: "User",
  namespaces,
  summary: "In a component, creates a user account or gives it rights and groups. Elsewhere it only names one.",
  parents: PARENTS,
  attributes: {
    Id: requiredIn("v3", symbolId),
    Name: required(text),
    Domain: text,
    Password: text,
    Comment: onlyIn("v4", text),
    RemoveComment: onlyIn("v4", yesNo),
    CreateUser: yesNo,
    FailIfExists: yesNo,
    UpdateIfExists: yesNo,
    RemoveOnUninstall: yesNo,
    Vital: yesNo,
    Disabled: yesNo,
    CanNotChangePassword: yesNo,
    PasswordExpired: yesNo,
    PasswordNeverExpires: yesNo,
    LogonAsService: yesNo,
    LogonAsBatchJob: yesNo,
  },
  compile({ Id, Name, Domain, Password, ...settings }, context): void {
    const Component_ = context.inherited(COMPONENT)?.id;
    const { id, access } = Id ?? generatedSymbol(context, "usr", Component_, Name);
    const Attributes = accountBits(context, settings) | flagBits(settings, USER_BITS);
    USERS.add(context, { User: id, Component_, Name, Domain, Password, Comment: settings.Comment, Attributes }, access);
    if (Component_ !== undefined) useUtilAction(context, "ConfigureUsers");
    context.provide(MEMBER, id);
  },
});

/** Refuses, as WiX 4 and 5 do, all of a group but its name. */
function refuseGroupCreation(context: ElementContext, settings: Given): void {
  if (context.parentName === "Component") {
    return context.report(standardErrors.unknownChild("Component", "Group", NEEDS_WIX_6));
  }
  for (const name of namesGiven(settings)) context.report(standardErrors.unknownAttribute("Group", name, NEEDS_WIX_6));
}

/**
 * @element util:Group util:GroupRef
 * @example
 * <util:Group Id="Operators" Name="Backup Operators" />
 * <Component Id="Account" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *   <util:User Name="agent">
 *     <util:GroupRef Id="Operators" />
 *   </util:User>
 * </Component>
 */
const group: ElementDeclaration = element({
  name: "Group",
  namespaces,
  summary: "Names a group of users. In a component, from WiX 6 on, it also creates the group.",
  parents: ["v4:Component", ...SECTION_PARENTS],
  attributes: {
    Id: requiredIn("v3", symbolId),
    Name: required(text),
    Domain: text,
    Comment: onlyIn("v4", text),
    RemoveComment: onlyIn("v4", yesNo),
    CreateGroup: onlyIn("v4", yesNo),
    FailIfExists: onlyIn("v4", yesNo),
    UpdateIfExists: onlyIn("v4", yesNo),
    RemoveOnUninstall: onlyIn("v4", yesNo),
    Vital: onlyIn("v4", yesNo),
  },
  compile({ Id, Name, Domain, ...settings }, context): void {
    const Component_ = context.inherited(COMPONENT)?.id;
    const { id, access } = Id ?? generatedSymbol(context, "ugr", Component_, Domain, Name);
    GROUPS.add(context, { Group: id, Component_, Name, Domain }, access);
    context.provide(MEMBER, id);
    if (!EXTENSION_RULES[context.wix].createsGroups) return refuseGroupCreation(context, settings);
    const Attributes = accountBits(context, settings);
    GROUP_DETAILS.add(context, { Group_: id, Comment: settings.Comment, Attributes }, access);
    if (Component_ !== undefined) useUtilAction(context, "Wix6ConfigureGroups");
  },
});

const groupRef: ElementDeclaration = element({
  name: "GroupRef",
  namespaces,
  summary: "Makes its user, or from WiX 6 on its group, a member of a group.",
  parents: ["User", "v4:Group"],
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    const member = enclosing(context, MEMBER);
    referToRow(context, GROUPS, Id);
    if (context.parentName === "User") {
      if (context.inherited(COMPONENT) === undefined) context.report(membershipNeedsComponent());
      USER_GROUPS.add(context, { User_: member, Group_: Id });
    } else if (EXTENSION_RULES[context.wix].createsGroups) {
      NESTED_GROUPS.add(context, { Parent_: Id, Child_: member });
      useUtilAction(context, "Wix6AddGroupMembership");
    } else {
      context.report(standardErrors.unknownChild("Group", "GroupRef", NEEDS_WIX_6));
    }
  },
});

export const ACCOUNT_ELEMENTS: readonly ElementDeclaration[] = [user, group, groupRef];
