import {
  ACCESS_RIGHTS,
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  flagBits,
  required,
  SECURED_OBJECT,
  standardErrors,
  text,
  yesNo,
} from "../../mod.ts";
import { type Processor, processorFor } from "../native/actions.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { keyWithoutRow } from "./messages.ts";
import { namespaces, useUtilAction } from "./subject.ts";
import { SECURE_OBJECTS } from "./tables.ts";

type Rights = Readonly<Record<string, number>>;

const SERVICE_RIGHTS: Rights = {
  ...Object.fromEntries(Object.entries(ACCESS_RIGHTS.file).filter(([, bits]) => bits >>> 16 !== 0)),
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

function securingProcessor({ wix, dialect, platform }: ElementContext, is64Bit: boolean): Processor {
  if (!EXTENSION_RULES[wix].securesByComponentBitness) return processorFor(dialect, platform);
  if (!is64Bit) return "x86";
  return platform === "arm64" ? "arm64" : "x64";
}

function permissionEx(parents: readonly string[], rights: Rights): ElementDeclaration {
  const rightAttributes: object = Object.fromEntries(Object.keys(rights).map((name) => [name, yesNo]));
  return element({
    name: "PermissionEx",
    namespaces,
    summary: "Sets one account's rights on its parent, and keeps the rights of all others.",
    parents,
    attributes: { User: required(text), Domain: text, Inheritable: yesNo, ...rightAttributes },
    compile({ User, Domain, Inheritable, ...granted }, context): void {
      const { table, id } = enclosing(context, SECURED_OBJECT);
      const component = enclosing(context, COMPONENT);
      const Permission = flagBits<string>(granted, rights);
      if (id === "") context.report(keyWithoutRow(context.parentName));
      if (Permission === rights.GenericRead) context.report(standardErrors.onlyGenericRead());
      const inherits = Inheritable ?? (EXTENSION_RULES[context.wix].allRightsAreInherited || table === "CreateFolder");
      SECURE_OBJECTS.add(context, {
        SecureObject: id,
        Table: table,
        Domain,
        User,
        Attributes: inherits ? 1 : 0,
        Permission,
        Component_: component.id,
      });
      useUtilAction(context, "SchedSecureObjects", securingProcessor(context, component.is64Bit));
    },
  });
}

/** One declaration for each kind of parent, since each has its own rights. */
export const PERMISSION_ELEMENTS: readonly ElementDeclaration[] = [
  permissionEx(["File"], { ...ACCESS_RIGHTS.file, ...ACCESS_RIGHTS.sets }),
  permissionEx(["CreateFolder"], { ...ACCESS_RIGHTS.folder, ...ACCESS_RIGHTS.sets }),
  permissionEx(["v3:Registry", "RegistryKey", "RegistryValue"], ACCESS_RIGHTS.registryKey),
  permissionEx(["ServiceInstall"], SERVICE_RIGHTS),
];
