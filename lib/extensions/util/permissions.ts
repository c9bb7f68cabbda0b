import {
  ACCESS_RIGHTS,
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  type Fields,
  flagBits,
  required,
  SECURED_OBJECT,
  standardErrors,
  text,
  yesNo,
} from "../../mod.ts";
import { type ActionGroup, type Processor, processorFor } from "../native/actions.ts";
import { EXTENSION_RULES, SINCE_WINDOWS_2000, UNLESS_UNINSTALLING } from "../native/rules.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED, ID_COLUMN, without } from "../native/tables.ts";
import { keyWithoutRow } from "./messages.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

/** WiX v3 hands rights down only from folders, and has no column to say otherwise. */
function v3Inheritance({ Table, Attributes }: Fields): Fields {
  return Attributes === Number(Table === "CreateFolder") ? { Attributes: undefined } : {};
}

const SECURE_OBJECT = {
  SecureObject: ID_COLUMN,
  Table: ["s32", { key: true, category: "Text" }],
  Domain: ["S255", { ...FORMATTED, key: true }],
  User: ["s255", { ...FORMATTED, key: true }],
  Attributes: ["i4"],
  Permission: ["I4"],
  Component_: COMPONENT_COLUMN,
} as const;

export const SECURE_OBJECTS: FilledTable<typeof SECURE_OBJECT> = extensionTable(
  { v3: "SecureObjects", v4: "Wix4SecureObject" },
  SECURE_OBJECT,
  (rules) =>
    rules.allRightsAreInherited
      ? { columns: SECURE_OBJECT }
      : { columns: without(SECURE_OBJECT, "Attributes"), cells: v3Inheritance },
);

type Rights = Readonly<Record<string, number>>;

export const SERVICE_RIGHTS: Rights = {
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

/**
 * @element util:PermissionEx
 * @example
 * <CreateFolder>
 *   <util:PermissionEx User="Users" GenericRead="yes" GenericWrite="yes" />
 * </CreateFolder>
 */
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
const PERMISSION_ELEMENTS: readonly ElementDeclaration[] = [
  permissionEx(["File"], { ...ACCESS_RIGHTS.file, ...ACCESS_RIGHTS.sets }),
  permissionEx(["CreateFolder"], { ...ACCESS_RIGHTS.folder, ...ACCESS_RIGHTS.sets }),
  permissionEx(["v3:Registry", "RegistryKey", "RegistryValue"], ACCESS_RIGHTS.registryKey),
  permissionEx(["ServiceInstall"], SERVICE_RIGHTS),
];

const GROUPS: readonly ActionGroup[] = [
  {
    actions: [
      { id: "SchedSecureObjectsRollback", after: "UnpublishFeatures", condition: SINCE_WINDOWS_2000 },
      { id: "SchedSecureObjects", after: "InstallServices", condition: UNLESS_UNINSTALLING },
      { id: "ExecSecureObjects", execute: "deferred", hidesData: true },
      { id: "ExecSecureObjectsRollback", execute: "rollback", hidesData: true },
    ],
    errors: {
      ui: "SecureObjectsErrors",
      strings: {
        25520: "msierrSecureObjectsFailedCreateSD",
        25521: "msierrSecureObjectsFailedSet",
        25522: "msierrSecureObjectsUnknownType",
      },
    },
  },
];

const STRINGS: Readonly<Record<string, string>> = {
  msierrSecureObjectsFailedCreateSD: "Setup cannot prepare the permissions of [3]\\[4] (error [2]).",
  msierrSecureObjectsFailedSet: "Setup cannot change the permissions on [3] (error [2]).",
  msierrSecureObjectsUnknownType: "Setup cannot set permissions on an object of the kind [3] (error [2]).",
};

export const PERMISSIONS: Subject = {
  elements: PERMISSION_ELEMENTS,
  tables: [SECURE_OBJECTS],
  groups: () => GROUPS,
  strings: STRINGS,
};
