import { required } from "../../compile/framework/attribute.ts";
import { enclosing } from "../../compile/framework/context.ts";
import { element, type ElementDeclaration } from "../../compile/framework/element.ts";
import { COMPONENT, SECURED_OBJECT } from "../../compile/framework/scope.ts";
import { flagBits, text, yesNo } from "../../compile/framework/types.ts";
import { yesNoFlags } from "../../compile/helpers/attribute-types.ts";
import { onlyGenericRead } from "../../compile/system/messages.ts";
import { RIGHT_SETS, RIGHTS } from "../../schema/system-attributes.ts";
import { processorFor, useAction } from "../native/actions.ts";
import { namespaces, utilActions } from "./actions.ts";
import { keyWithoutRow } from "./messages.ts";
import { SECURE_OBJECTS } from "./tables.ts";

type Rights = Readonly<Record<string, number>>;

const SERVICE_RIGHTS: Rights = {
  ...Object.fromEntries(Object.entries(RIGHTS.File).filter(([, bits]) => bits >>> 16 !== 0)),
  ServiceQueryConfig: 0x1,
  ServiceChangeConfig: 0x2,
  ServiceQueryStatus: 0x4,
  ServiceEnumerateDependents: 0x8,
  ServiceStart: 0x10,
  ServiceStop: 0x20,
  ServicePauseContinue: 0x40,
  ServiceInterrogate: 0x80,
  ServiceUserDefinedControl: 0x100,
};

function permissionEx(parents: readonly string[], rights: Rights): ElementDeclaration {
  return element({
    name: "PermissionEx",
    namespaces,
    summary: "Sets one account's rights on its parent, and keeps the rights of all others.",
    parents,
    attributes: { User: required(text), Domain: text, Inheritable: yesNo, ...yesNoFlags(rights) as object },
    compile({ User, Domain, Inheritable, ...granted }, context): void {
      const { table, id } = enclosing(context, SECURED_OBJECT);
      const component = enclosing(context, COMPONENT);
      const Permission = flagBits<string>(granted, rights);
      if (id === "") context.report(keyWithoutRow(context.parentName));
      if (Permission === rights.GenericRead) context.report(onlyGenericRead());
      // By default WiX v3 hands rights down only from folders.
      const inherits = Inheritable ?? (context.dialect === "v4" || table === "CreateFolder");
      SECURE_OBJECTS.add(context, {
        SecureObject: id,
        Table: table,
        Domain,
        User,
        Attributes: inherits ? 1 : 0,
        Permission,
        Component_: component.id,
      });
      // WiX v3 has one action for 32-bit components and one for 64-bit ones.
      const wide = context.platform === "arm64" ? "arm64" : "x64";
      const processor = context.dialect === "v4"
        ? processorFor("v4", context.platform)
        : component.is64Bit
        ? wide
        : "x86";
      useAction(context, utilActions, "SchedSecureObjects", processor);
    },
  });
}

/** One declaration for each kind of parent, since each has its own rights. */
export const PERMISSION_ELEMENTS: readonly ElementDeclaration[] = [
  permissionEx(["File"], { ...RIGHTS.File, ...RIGHT_SETS }),
  permissionEx(["CreateFolder"], { ...RIGHTS.CreateFolder, ...RIGHT_SETS }),
  permissionEx(["v3:Registry", "RegistryKey", "RegistryValue"], RIGHTS.Registry),
  permissionEx(["ServiceInstall"], SERVICE_RIGHTS),
];
