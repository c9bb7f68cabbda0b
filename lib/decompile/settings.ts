import type { RecordOf } from "../schema/records.ts";
import { INI_ACTIONS, ODBC_REGISTRATIONS, RIGHT_SETS, RIGHTS } from "../schema/system-attributes.ts";
import type { Decompilation } from "./context.ts";
import type { KeyPaths } from "./layout.ts";
import { flags, type SourceAttributes, type SourceElement, unless, wordFor } from "./source-tree.ts";

/** Writes environment variables. */
export function describeEnvironment(context: Decompilation): void {
  for (const [component, row] of context.within("Component", "Environment", "Component_")) {
    const signs = /^[=+!*-]*/.exec(row.Name)![0];
    const Action = wordFor(/[=+!]/.exec(signs)?.[0], { set: "=", create: "+", remove: "!" });
    const value = row.Value ?? "";
    const last = Action === "create" ? null : /^\[~\](?<separator>.)(?<own>.+)$/s.exec(value);
    const part = last ?? (Action === "create" ? null : /^(?<own>.+)(?<separator>.)\[~\]$/s.exec(value));
    component.add("Environment", {
      Id: row.Environment,
      Name: row.Name.slice(signs.length),
      Value: part?.groups?.own ?? row.Value,
      Action,
      Part: part && (last ? "last" : "first"),
      Separator: unless(part?.groups?.separator, ";"),
      System: signs.includes("*"),
      Permanent: !signs.includes("-"),
    });
  }
}

/** Writes INI files, reserved space and isolated components. */
export function describeResources(context: Decompilation, keyPaths: KeyPaths): void {
  const addIniFile = (
    component: SourceElement,
    Id: string,
    row: Omit<RecordOf<"RemoveIniFile">, "RemoveIniFile">,
  ): void => {
    const [Name, ShortName] = context.names(row.FileName, "file", "IniFile", row.Component_);
    const { DirProperty: Directory, Section, Key, Value } = row;
    const Action = wordFor<number>(row.Action, INI_ACTIONS);
    component.add("IniFile", { Id, Action, Directory, Name, ShortName, Section, Key, Value });
  };
  for (const [component, row] of context.within("Component", "IniFile", "Component_")) {
    addIniFile(component, row.IniFile, row);
  }
  for (const [component, row] of context.within("Component", "RemoveIniFile", "Component_")) {
    addIniFile(component, row.RemoveIniFile, row);
  }
  for (const [component, row] of context.within("Component", "ReserveCost", "Component_")) {
    const Directory = unless(row.ReserveFolder, keyPaths.directoryOf(row.Component_));
    component.add("ReserveCost", {
      Id: row.ReserveKey,
      Directory,
      RunLocal: row.ReserveLocal,
      RunFromSource: row.ReserveSource,
    });
  }
  for (const [component, row] of context.within("Component", "IsolatedComponent", "Component_Application")) {
    component.add("IsolateComponent", { Shared: row.Component_Shared });
  }
}

/** Writes ODBC drivers, translators and data sources. */
export function describeOdbc(context: Decompilation, keyPaths: KeyPaths): void {
  const library = (row: Omit<RecordOf<"ODBCDriver">, "Driver">): SourceAttributes => (
    { Name: row.Description, File: row.File_, SetupFile: row.File_Setup }
  );
  for (const [component, row] of context.within("Component", "ODBCDriver", "Component_")) {
    context.define("ODBCDriver", row.Driver, component.add("ODBCDriver", { Id: row.Driver, ...library(row) }));
  }
  for (const [component, row] of context.within("Component", "ODBCTranslator", "Component_")) {
    component.add("ODBCTranslator", { Id: row.Translator, ...library(row) });
  }
  for (const [component, row] of context.within("Component", "ODBCDataSource", "Component_")) {
    const source = component.add("ODBCDataSource", {
      Id: row.DataSource,
      Name: row.Description,
      DriverName: row.DriverDescription,
      Registration: row.Registration === ODBC_REGISTRATIONS.machine ? "machine" : "user",
      KeyPath: keyPaths.of(row.Component_, "ODBCDataSource", row.DataSource),
    });
    context.define("ODBCDataSource", row.DataSource, source);
  }
  for (
    const [owner, { Attribute, Value }] of [
      ...context.within("ODBCDriver", "ODBCAttribute", "Driver_"),
      ...context.within("ODBCDataSource", "ODBCSourceAttribute", "DataSource_"),
    ]
  ) owner.add("Property", { Id: Attribute, Value });
}

function rightAttributes(mask: number, table: string): SourceAttributes {
  const { SpecificRightsAll, FileAllRights } = RIGHT_SETS;
  const set = [SpecificRightsAll, FileAllRights].find((bits) => (mask & bits) === bits);
  return { ...set && { [wordFor(set, RIGHT_SETS)!]: true }, ...flags(mask & ~(set ?? 0), RIGHTS[table]) };
}

/** Writes permissions into the files, folders, keys and services that they secure. */
export function describePermissions(context: Decompilation): void {
  const secured = ({ Table, LockObject }: { Table: string; LockObject: string }): SourceElement | undefined =>
    Object.hasOwn(RIGHTS, Table) || Table === "ServiceInstall" ? context.elements(Table).get(LockObject) : undefined;
  for (const row of context.take("LockPermissions")) {
    const object = row.Table === "ServiceInstall" ? undefined : secured(row);
    if (object === undefined) {
      context.leave("LockPermissions", row);
      continue;
    }
    object.add("Permission", {
      User: row.User,
      Domain: row.Domain,
      ...rightAttributes(row.Permission ?? 0, row.Table),
    });
  }
  for (const row of context.take("MsiLockPermissionsEx")) {
    const object = secured(row);
    if (object === undefined) {
      context.leave("MsiLockPermissionsEx", row);
      continue;
    }
    const permission = object.add("PermissionEx", { Id: row.MsiLockPermissionsEx, Sddl: row.SDDLText });
    context.condition(permission, row.Condition);
  }
}
