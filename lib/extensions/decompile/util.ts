// Util's elements that each make one row.

import { ACCESS_RIGHTS, type DecompiledElement, type Fields } from "../../mod.ts";
import { BITS as CLOSING_BITS, CLOSE_APPLICATIONS } from "../util/close-application.ts";
import { FORMATTED_FILES } from "../util/format-file.ts";
import { INTERNET_SHORTCUTS } from "../util/internet-shortcuts.ts";
import { SECURE_OBJECTS, SERVICE_RIGHTS } from "../util/permissions.ts";
import { FOLDER_REMOVAL, REMOVED_FOLDERS } from "../util/remove-folders.ts";
import { KEY_MODES, KEY_ROOTS, REMOVED_KEYS } from "../util/remove-keys.ts";
import { RESOURCE_KINDS, RESTART_RESOURCES } from "../util/restart-resource.ts";
import { SERVICE_CONFIGS } from "../util/service-config.ts";
import { TOUCH_FILE_BITS, TOUCHED_FILES } from "../util/touch-file.ts";
import { flags, type Reading, unless, within, wordFor, type Writer } from "./reading.ts";

function closeApplications(reading: Reading): DecompiledElement[] {
  return reading.take(CLOSE_APPLICATIONS).map((row) => {
    const { CloseApplication: Id, Target, Description, Property, Sequence, Timeout, TerminateExitCode } = row;
    const { terminates, RebootPrompt, ...messages } = flags(row.Attributes, CLOSING_BITS);
    const attributes = {
      Id,
      Target,
      Description,
      Property,
      Sequence,
      ...messages,
      RebootPrompt: terminates ? RebootPrompt : !RebootPrompt && "no",
      TerminateProcess: terminates && (TerminateExitCode ?? 0),
      Timeout: Timeout === undefined ? undefined : Math.round(Number(Timeout) / 1000),
    };
    return reading.saying({ name: "CloseApplication", attributes }, "Condition", row.Condition);
  });
}

function removedFolders(reading: Reading): DecompiledElement[] {
  return reading.take(REMOVED_FOLDERS).map(({ RemoveFolderEx: Id, Component_, Property, InstallMode, Condition }) => {
    const On = unless(reading.word(FOLDER_REMOVAL.elements![0].attributes.On, InstallMode), "uninstall");
    return within("Component", Component_, "RemoveFolderEx", { Id, Property, On, Condition });
  });
}

function removedKeys(reading: Reading): DecompiledElement[] {
  return reading.take(REMOVED_KEYS).map(
    ({ RemoveRegistryKeyEx: Id, Component_, Root, Key, InstallMode, Condition }) => {
      const words = { Root: wordFor(Root, KEY_ROOTS), On: unless(wordFor(InstallMode, KEY_MODES), "uninstall") };
      return within("Component", Component_, "RemoveRegistryKey", { Id, Key, ...words, Condition });
    },
  );
}

function internetShortcuts(reading: Reading): DecompiledElement[] {
  const rows = reading.take(INTERNET_SHORTCUTS);
  const removals = new Set(rows.flatMap(({ InternetShortcut: id }) => [id, `${id}.shortcut`].map(String)));
  const names = new Set(rows.map(({ Name }) => Name));
  reading.context.take(
    "RemoveFile",
    ({ FileKey, FileName }) => removals.has(String(FileKey)) && names.has(String(FileName).split("|").at(-1)),
  );
  return rows.map(({ InternetShortcut: Id, Component_, Directory_, Name, Target, Attributes, IconFile, IconIndex }) =>
    within("Component", Component_, "InternetShortcut", {
      Id,
      Directory: Directory_,
      Name: String(Name).replace(/\.(lnk|url)$/, ""),
      Type: Attributes === 1 ? "url" : undefined,
      Target,
      IconFile,
      IconIndex: unless(IconIndex, 0),
    })
  );
}

function serviceConfigs(reading: Reading): DecompiledElement[] {
  return reading.take(SERVICE_CONFIGS).map(({ ServiceName, Component_, NewService, ...failures }) => {
    const service = reading.context.rows("ServiceInstall")
      .find((row) => NewService === 1 && row.Name === ServiceName && row.Component_ === Component_);
    return service === undefined
      ? within("Component", Component_, "ServiceConfig", { ServiceName, ...failures })
      : within("ServiceInstall", service.ServiceInstall, "ServiceConfig", failures);
  });
}

const RIGHTS_BY_TABLE: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  File: ACCESS_RIGHTS.file,
  CreateFolder: ACCESS_RIGHTS.folder,
  Registry: ACCESS_RIGHTS.registryKey,
  ServiceInstall: SERVICE_RIGHTS,
};

function rightsOf({ Table, Permission }: Fields): Fields {
  const single = Object.hasOwn(RIGHTS_BY_TABLE, String(Table)) ? RIGHTS_BY_TABLE[String(Table)] : {};
  const named = Object.values(single).reduce((all, bit) => all | bit, 0);
  // A set of rights is named only for the bits that no single right has.
  const sets = Object.entries(ACCESS_RIGHTS.sets).filter(([, bits]) => bits & ~named & Number(Permission));
  return flags(Permission, { ...single, ...Object.fromEntries(sets) });
}

function permissions(reading: Reading): DecompiledElement[] {
  return reading.take(SECURE_OBJECTS).map((row) => {
    const { SecureObject, Table, Domain, User, Attributes, Component_ } = row;
    const isFolder = Table === "CreateFolder";
    const inherits = unless(Attributes, Number(reading.rules.allRightsAreInherited || isFolder));
    const attributes = { User, Domain, Inheritable: inherits === 0 ? "no" : inherits === 1, ...rightsOf(row) };
    return within(String(Table), isFolder ? `${SecureObject}/${Component_}` : SecureObject, "PermissionEx", attributes);
  });
}

function restartResources(reading: Reading): DecompiledElement[] {
  return reading.take(RESTART_RESOURCES).map(({ RestartResource: Id, Component_, Resource, Attributes }) =>
    within("Component", Component_, "RestartResource", {
      Id,
      [wordFor(Attributes, RESOURCE_KINDS) ?? "Path"]: Resource,
    })
  );
}

function touchedFiles(reading: Reading): DecompiledElement[] {
  return reading.take(TOUCHED_FILES).map(({ TouchFile: Id, Component_, Path, Attributes }) => {
    const { OnInstall = "no", OnReinstall, OnUninstall, isVital } = flags(Attributes, TOUCH_FILE_BITS);
    const isUsual = OnInstall === true && OnReinstall && !OnUninstall;
    const times = isUsual ? {} : { OnInstall, OnReinstall, OnUninstall };
    return within("Component", Component_, "TouchFile", { Id, Path, ...times, Nonvital: !isVital });
  });
}

function formattedFiles(reading: Reading): DecompiledElement[] {
  return reading.take(FORMATTED_FILES).map(({ Binary_, File_ }) =>
    within("File", File_, "FormatFile", { [reading.isV3 ? "BinaryKey" : "BinaryRef"]: Binary_ })
  );
}

export const UTIL_WRITERS: readonly Writer[] = [
  closeApplications,
  removedFolders,
  removedKeys,
  internetShortcuts,
  serviceConfigs,
  permissions,
  restartResources,
  touchedFiles,
  formattedFiles,
];
