/** What a type of control can do. */
export interface ControlType {
  /** The bits of its own attributes. `IconSize` stands for both size bits. */
  readonly bits?: Readonly<Record<string, number>>;
  /** Tab passes it by, unless `TabSkip="no"`. */
  readonly skipped?: true;
  /** It takes no input, so it is stored as disabled. */
  readonly inert?: true;
}

/** The bits that every control has. The first two are stored inverted, as Visible and Enabled. */
export const COMMON_BITS = {
  Hidden: 0x1,
  Disabled: 0x2,
  Sunken: 0x4,
  Indirect: 0x8,
  Integer: 0x10,
  RightToLeft: 0x20,
  RightAligned: 0x40,
  LeftScroll: 0x80,
} as const;
export const INVERTED_BITS = 0x3;

export const ICON_SIZES = { 16: 0x200000, 32: 0x400000, 48: 0x600000 } as const;
export const BITMAP_BIT = 0x40000;
export const ICON_BIT = 0x80000;

const Image = 0x10000;
const FixedSize = 0x100000;
const IconSize = ICON_SIZES[48];
const UserLanguage = 0x100000;
const Sorted = 0x10000;
const PushLike = 0x20000;
const PICTURE = { Bitmap: BITMAP_BIT, Icon: ICON_BIT, FixedSize, IconSize };
const EDIT = { Multiline: 0x10000, Password: 0x200000 };
const VOLUMES = {
  Removable: 0x10000,
  Fixed: 0x20000,
  Remote: 0x40000,
  CDROM: 0x80000,
  RAMDisk: 0x100000,
  Floppy: 0x200000,
  ShowRollbackCost: 0x400000,
};

/** Windows Installer's controls. */
export const CONTROL_TYPES: ReadonlyMap<string, ControlType> = new Map<string, ControlType>([
  ["Billboard", { skipped: true, inert: true }],
  ["Bitmap", { bits: { Image, FixedSize }, skipped: true, inert: true }],
  ["CheckBox", { bits: { PushLike, ...PICTURE } }],
  ["ComboBox", { bits: { Sorted, ComboList: 0x20000, UserLanguage } }],
  ["DirectoryCombo", { bits: VOLUMES }],
  ["DirectoryList", {}],
  ["Edit", { bits: EDIT }],
  ["GroupBox", { skipped: true }],
  ["Hyperlink", { bits: { Transparent: 0x10000 } }],
  ["Icon", { bits: { Image, FixedSize, IconSize }, skipped: true, inert: true }],
  ["Line", { skipped: true, inert: true }],
  ["ListBox", { bits: { Sorted, UserLanguage } }],
  ["ListView", { bits: { Sorted, FixedSize, IconSize } }],
  ["MaskedEdit", { bits: EDIT }],
  ["PathEdit", { bits: EDIT }],
  ["ProgressBar", { bits: { ProgressBlocks: 0x10000 }, skipped: true, inert: true }],
  ["PushButton", { bits: { Image, ...PICTURE, ElevationShield: 0x800000 } }],
  ["RadioButtonGroup", { bits: { Image, PushLike, ...PICTURE, HasBorder: 0x1000000 } }],
  ["ScrollableText", {}],
  ["SelectionTree", {}],
  ["Text", {
    bits: { Transparent: 0x10000, NoPrefix: 0x20000, NoWrap: 0x40000, FormatSize: 0x80000, UserLanguage },
    skipped: true,
  }],
  ["VolumeCostList", { bits: VOLUMES, skipped: true }],
  ["VolumeSelectCombo", { bits: VOLUMES }],
]);

/** How v3 treats a type that it does not know. */
export const OTHER_CONTROL: ControlType = { skipped: true };
