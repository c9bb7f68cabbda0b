// The bits of the tables of the user interface, by the attribute that sets each.

/** Dialog.Attributes. The first three are stored inverted, as Visible, Modal and Minimize. */
export const DIALOG_BITS = {
  Hidden: 0x1,
  Modeless: 0x2,
  NoMinimize: 0x4,
  SystemModal: 0x8,
  KeepModeless: 0x10,
  TrackDiskSpace: 0x20,
  CustomPalette: 0x40,
  RightToLeft: 0x80,
  RightAligned: 0x100,
  LeftScroll: 0x200,
  ErrorDialog: 0x10000,
} as const;

export const INVERTED_DIALOG_BITS = 0x7;

/** TextStyle.StyleBits */
export const STYLE_BITS = { Bold: 1, Italic: 2, Underline: 4, Strike: 8 } as const;

/** The kinds of message that an embedded UI receives unless it ignores them. */
export const MESSAGE_BITS = {
  IgnoreFatalExit: 0x1,
  IgnoreError: 0x2,
  IgnoreWarning: 0x4,
  IgnoreUser: 0x8,
  IgnoreInfo: 0x10,
  IgnoreFilesInUse: 0x20,
  IgnoreResolveSource: 0x40,
  IgnoreOutOfDiskSpace: 0x80,
  IgnoreActionStart: 0x100,
  IgnoreActionData: 0x200,
  IgnoreProgress: 0x400,
  IgnoreCommonData: 0x800,
  IgnoreInitialize: 0x1000,
  IgnoreTerminate: 0x2000,
  IgnoreShowDialog: 0x4000,
  IgnoreRMFilesInUse: 0x2000000,
  IgnoreInstallStart: 0x4000000,
  IgnoreInstallEnd: 0x8000000,
} as const;

export const ALL_MESSAGES = 0xE007FFF;

/** MsiEmbeddedUI.Attributes */
export const EMBEDDED_UI_BITS = { isMain: 0x1, supportsBasicUi: 0x2 } as const;
