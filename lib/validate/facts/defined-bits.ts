// The bits of each attribute column that have a meaning. An interop test holds them to darice.cub.

export interface DefinedBits {
  readonly bits: number;
  /** Among them, the bits that older installers ignore, by the first version that knows them. */
  readonly since?: Readonly<Record<number, number>>;
  /** Whether any other bit is only a warning. */
  readonly tolerated?: true;
}

/** By `Table.Column`. */
export const COLUMN_BITS: ReadonlyMap<string, DefinedBits> = new Map(Object.entries<DefinedBits>({
  "BBControl.Attributes": { bits: 0x7f00ff },
  // Microsoft's rule allows only 2, though the Class table's page gives the relative path the value 1.
  "Class.Attributes": { bits: 0x3 },
  "Component.Attributes": { bits: 0xfff, since: { 121: 0x100, 200: 0xe00 } },
  "Dialog.Attributes": { bits: 0x103ff },
  "Feature.Attributes": { bits: 0x3f },
  "File.Attributes": { bits: 0x6607 },
  "ModuleConfiguration.Attributes": { bits: 0x3, tolerated: true },
  "MoveFile.Options": { bits: 0x1 },
  "MsiAssembly.Attributes": { bits: 0x1 },
  "MsiFileHash.Options": { bits: 0 },
  "ODBCDataSource.Registration": { bits: 0x1 },
  "Patch.Attributes": { bits: 0x1 },
  "RemoveFile.InstallMode": { bits: 0x3 },
  "ServiceControl.Event": { bits: 0xbb },
  "ServiceInstall.ErrorControl": { bits: 0x8003 },
  "ServiceInstall.ServiceType": { bits: 0x133 },
  "ServiceInstall.StartType": { bits: 0x7 },
  "TextStyle.StyleBits": { bits: 0xf },
  "Upgrade.Attributes": { bits: 0x707 },
}));

/** Control.Attributes, by the control's type. A Hyperlink is not judged. */
export const CONTROL_BITS: ReadonlyMap<string, DefinedBits> = new Map(
  Object.entries<DefinedBits>({
    Billboard: { bits: 0x7 },
    Bitmap: { bits: 0x110007 },
    CheckBox: { bits: 0x7f007f },
    ComboBox: { bits: 0x1300ff },
    DirectoryCombo: { bits: 0x3f00ef },
    DirectoryList: { bits: 0xef },
    Edit: { bits: 0x2100ff, since: { 101: 0x200000 } },
    GroupBox: { bits: 0x67 },
    Icon: { bits: 0x710007 },
    Line: { bits: 0x7 },
    ListBox: { bits: 0x1100ff },
    ListView: { bits: 0x7100ff },
    MaskedEdit: { bits: 0xf },
    PathEdit: { bits: 0x6f },
    ProgressBar: { bits: 0x10027 },
    PushButton: { bits: 0xfd0027 },
    RadioButtonGroup: { bits: 0x17f007f },
    ScrollableText: { bits: 0xe7 },
    SelectionTree: { bits: 0xef },
    Text: { bits: 0x1f0067 },
    VolumeCostList: { bits: 0x7f00e7 },
    VolumeSelectCombo: { bits: 0x3f00ef },
  }).map(([type, defined]) => [type, { ...defined, tolerated: true }]),
);

/** The bits that an installer of some version knows. */
export function bitsKnownTo({ bits, since = {} }: DefinedBits, installerVersion: number): number {
  const later = Object.entries(since).filter(([version]) => Number(version) > installerVersion);
  return later.reduce((known, [, added]) => known & ~added, bits);
}
