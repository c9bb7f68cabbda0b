import { GENERIC_READ, RIGHT_SETS, RIGHTS } from "../../schema/system-attributes.ts";
import { required, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { SECURED_OBJECT } from "../framework/scope.ts";
import { symbolId, text } from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { conditionOf } from "../helpers/inner-text.ts";
import { grantedDespiteNo, onlyGenericRead } from "./messages.ts";

const PARENTS = ["CreateFolder", "File", "v3:Registry", "RegistryKey", "RegistryValue"];

/** The access mask. In v4+ a later `no` takes back what a set of rights gave. */
function accessMask(attributes: Readonly<Record<string, unknown>>, table: string, context: ElementContext): number {
  let mask = 0;
  for (const [name, value] of Object.entries(attributes)) {
    const bits = RIGHT_SETS[name] ?? RIGHTS[table][name];
    if (bits === undefined) {
      context.report(say.unexpectedAttribute("Permission", name, `It is not a right of a ${context.parentName}.`));
    } else if (value || name in RIGHT_SETS) mask |= bits;
    else if (context.dialect === "v4") mask &= ~bits;
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (!value && (mask & (RIGHT_SETS[name] ?? RIGHTS[table][name])) !== 0) context.report(grantedDespiteNo(name));
  }
  return mask;
}

/**
 * @example
 * <CreateFolder>
 *   <Permission User="Administrators" GenericAll="yes" />
 *   <Permission User="Everyone" GenericRead="yes" Read="yes" />
 * </CreateFolder>
 */
const permission = element({
  name: "Permission",
  summary: "Grants a user rights on a file, folder or registry key, replacing the rights it would inherit.",
  parents: PARENTS,
  attributes: {
    User: required(text),
    Domain: text,
    ...yesNoFlags(Object.assign({}, ...Object.values(RIGHTS), RIGHT_SETS)) as object,
  },
  compile({ User, Domain, ...rights }, context): void {
    const { table, id } = enclosing(context, SECURED_OBJECT);
    const Permission = accessMask(rights, table, context);
    if (Permission === GENERIC_READ) context.report(onlyGenericRead());
    context.addRow("LockPermissions", { LockObject: id, Table: table, Domain, User, Permission });
  },
});

const CONDITIONS: ScopeKey<string[]> = scopeKey("permission's conditions");

/**
 * @example
 * <CreateFolder>
 *   <PermissionEx Sddl="D:(A;OICI;FA;;;BA)(A;OICI;FR;;;BU)" />
 * </CreateFolder>
 */
const permissionEx = element({
  name: "PermissionEx",
  summary: "Sets a security descriptor, with Windows Installer 5.0 and later.",
  parents: [...PARENTS, "ServiceInstall"],
  attributes: { Id: symbolId, Sddl: required(text), Condition: v4(text) },
  compile({ Id, Sddl, Condition }, context): void {
    const { table, id } = enclosing(context, SECURED_OBJECT);
    const conditions: string[] = [];
    context.provide(CONDITIONS, conditions);
    context.compileChildren();
    if (conditions.length > 1) context.report(say.tooManyChildren("PermissionEx", "Condition"));
    context.addRow("MsiLockPermissionsEx", {
      MsiLockPermissionsEx: Id?.id ??
        ownId(context, context.dialect === "v3" ? id : context.generateId("pme", id, table, Sddl)),
      LockObject: id,
      Table: table,
      SDDLText: Sddl,
      Condition: Condition ?? conditions[0],
    }, Id?.access);
  },
});

const condition = element({
  name: "Condition",
  summary: "When the security descriptor applies.",
  only: "v3",
  parents: ["PermissionEx"],
  text: "v3",
  attributes: {},
  compile(_, context): void {
    const text = conditionOf(context);
    if (text === undefined) context.report(say.conditionExpected("Condition"));
    else enclosing(context, CONDITIONS).push(text);
  },
});

export const PERMISSION_ELEMENTS: readonly ElementDeclaration[] = [permission, permissionEx, condition];
