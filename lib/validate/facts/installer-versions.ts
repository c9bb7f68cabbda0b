// The first version of Windows Installer that reads each later table or column.

/** By `Table` or `Table.Column`. An interop test holds these to darice.cub. */
export const FIRST_INSTALLER_FOR: Readonly<Record<string, number>> = {
  Complus: 101,
  "Class.Attributes": 102,
  "ServiceInstall.Description": 102,
  Upgrade: 102,
  IsolatedComponent: 103,
  FileSFPCatalog: 120,
  SFPCatalog: 120,
  MsiAssembly: 150,
  MsiAssemblyName: 150,
  MsiDigitalCertificate: 150,
  MsiDigitalSignature: 150,
  MsiFileHash: 150,
  MsiPatchCertificate: 300,
  "Shortcut.DisplayResourceDLL": 400,
  "Shortcut.DisplayResourceId": 400,
  "Shortcut.DescriptionResourceDLL": 400,
  "Shortcut.DescriptionResourceId": 400,
  // Microsoft's rule has 450 for these two, but Windows Installer 4.5 calls itself 405.
  MsiEmbeddedChainer: 405,
  MsiEmbeddedUI: 405,
};

/** The tables that are newer than Microsoft's list. */
export const FIRST_INSTALLER_FOR_UNLISTED: Readonly<Record<string, number>> = {
  MsiPackageCertificate: 405,
  MsiLockPermissionsEx: 500,
  MsiServiceConfig: 500,
  MsiServiceConfigFailureActions: 500,
  MsiShortcutProperty: 500,
};
