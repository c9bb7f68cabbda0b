import {
  ACCESS_RIGHTS,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  flagBits,
  generatedSymbol,
  identifier,
  required,
  requiredIn,
  type ScopeKey,
  scopeKey,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../../mod.ts";
import { referToRow } from "../../native/tables.ts";
import { namespaces, useUtilAction } from "../subject.ts";
import { SHARE_PERMISSIONS, SHARES, USERS } from "./tables.ts";

const SHARE: ScopeKey<{ readonly id: string; hasPermission: boolean }> = scopeKey("util share");

/**
 * @element util:FileShare util:FileSharePermission
 * @example
 * <util:User Id="Everyone" Name="Everyone" />
 * <Component Id="Reports" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *   <CreateFolder />
 *   <util:FileShare Name="Reports">
 *     <util:FileSharePermission User="Everyone" Read="yes" GenericRead="yes" />
 *   </util:FileShare>
 * </Component>
 */
const fileShare: ElementDeclaration = element({
  name: "FileShare",
  namespaces,
  summary: "Shares its component's folder on the network.",
  parents: ["Component"],
  attributes: { Id: requiredIn("v3", symbolId), Name: required(text), Description: text },
  compile({ Id, Name: ShareName, Description }, context): void {
    const { id: Component_, directory: Directory_ } = enclosing(context, COMPONENT);
    const { id, access } = Id ?? generatedSymbol(context, "ufs", Component_, ShareName);
    SHARES.add(context, { FileShare: id, ShareName, Component_, Description, Directory_ }, access);
    useUtilAction(context, "ConfigureSmbInstall");
    const share = { id, hasPermission: false };
    context.provide(SHARE, share);
    context.compileChildren();
    if (!share.hasPermission) context.report(standardErrors.missingChild("FileShare", "FileSharePermission"));
  },
});

const RIGHT_ATTRIBUTES: object = Object.fromEntries(Object.keys(ACCESS_RIGHTS.folder).map((name) => [name, yesNo]));

const fileSharePermission: ElementDeclaration = element({
  name: "FileSharePermission",
  namespaces,
  summary: "What the account of a User element may do through the share.",
  parents: ["FileShare"],
  attributes: { User: required(identifier), ...RIGHT_ATTRIBUTES },
  compile({ User, ...granted }, context): void {
    const share = enclosing(context, SHARE);
    share.hasPermission = true;
    const Permissions = flagBits<string>(granted, ACCESS_RIGHTS.folder);
    if (Permissions === ACCESS_RIGHTS.folder.GenericRead) context.report(standardErrors.onlyGenericRead());
    SHARE_PERMISSIONS.add(context, { FileShare_: share.id, User_: User, Permissions });
    referToRow(context, USERS, User);
  },
});

export const SHARE_ELEMENTS: readonly ElementDeclaration[] = [fileShare, fileSharePermission];
