// The numbers and bits of the tables for services, INI files, data sources and permissions.

/** ServiceInstall.ServiceType */
export const SERVICE_TYPES = { ownProcess: 0x10, shareProcess: 0x20 } as const;

/** ServiceInstall.StartType */
export const START_TYPES = { auto: 2, demand: 3, disabled: 4 } as const;

/** ServiceInstall.ErrorControl */
export const ERROR_CONTROLS = { ignore: 0, normal: 1, critical: 3 } as const;

/** Added to ServiceInstall.ServiceType. */
export const INTERACTIVE_BIT = 0x100;

/** Added to ServiceInstall.ErrorControl. */
export const VITAL_BIT = 0x8000;

/** When a ServiceControl acts: multiplied by the bit of what it does. */
export const CONTROL_TIMES = { install: 0x1, uninstall: 0x10, both: 0x11 } as const;

/** What a ServiceControl does. */
export const SERVICE_CONTROL_BITS = { Start: 1, Stop: 2, Remove: 8 } as const;

/** MsiServiceConfig.Event */
export const CONFIG_EVENTS = { OnInstall: 1, OnUninstall: 2, OnReinstall: 4 } as const;

/** IniFile.Action */
export const INI_ACTIONS = { addLine: 0, createLine: 1, removeLine: 2, addTag: 3, removeTag: 4 } as const;

/** ODBCDataSource.Registration */
export const ODBC_REGISTRATIONS = { machine: 0, user: 1 } as const;

type Rights = Readonly<Record<string, number>>;

/** Alone, it is the number that Windows Installer stores for null. */
export const GENERIC_READ = 1 << 31;

const COMMON: Rights = {
  Delete: 0x10000,
  ReadPermission: 0x20000,
  ChangePermission: 0x40000,
  TakeOwnership: 0x80000,
  Synchronize: 0x100000,
  GenericAll: 0x10000000,
  GenericExecute: 0x20000000,
  GenericWrite: 0x40000000,
  GenericRead: GENERIC_READ,
};

const ON_DISK: Rights = {
  Read: 0x1,
  ReadExtendedAttributes: 0x8,
  WriteExtendedAttributes: 0x10,
  ReadAttributes: 0x80,
  WriteAttributes: 0x100,
};

/** The access rights of each kind of object. */
export const RIGHTS: Readonly<Record<string, Rights>> = {
  File: { ...ON_DISK, Write: 0x2, Append: 0x4, Execute: 0x20, ...COMMON },
  CreateFolder: { ...ON_DISK, CreateFile: 0x2, CreateChild: 0x4, Traverse: 0x20, DeleteChild: 0x40, ...COMMON },
  Registry: {
    Read: 0x1,
    Write: 0x2,
    CreateSubkeys: 0x4,
    EnumerateSubkeys: 0x8,
    Notify: 0x10,
    CreateLink: 0x20,
    ...COMMON,
  },
};

/** Attributes that stand for several rights. WiX grants them whatever their value. */
export const RIGHT_SETS: Rights = { SpecificRightsAll: 0xFFFF, FileAllRights: 0x1F01FF };
