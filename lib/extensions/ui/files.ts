import type { Platform } from "../../mod.ts";

/** The stock pictures: their Binary rows, the variables that replace them, and their names among the extension's files. */
export const PICTURES = [
  { binary: "WixUI_Bmp_Banner", variable: "WixUIBannerBmp", file: "wixui-banner.bmp" },
  { binary: "WixUI_Bmp_Dialog", variable: "WixUIDialogBmp", file: "wixui-dialog.bmp" },
  { binary: "WixUI_Ico_Exclam", variable: "WixUIExclamationIco", file: "wixui-warning.ico" },
  { binary: "WixUI_Ico_Info", variable: "WixUIInfoIco", file: "wixui-information.ico" },
  { binary: "WixUI_Bmp_New", variable: "WixUINewIco", file: "wixui-new-folder.ico" },
  { binary: "WixUI_Bmp_Up", variable: "WixUIUpIco", file: "wixui-up.ico" },
] as const;

export type PictureFile = typeof PICTURES[number]["file"];

/** The name of the generated source, as messages show it. */
export const LIBRARY_NAME = "WixUI/dialogs.wxs";

export const PLACEHOLDER_LICENSE = "wixui-license.txt";
export const PLACEHOLDER_TEXT = "This package comes with no license text.";

const DLL_PLATFORMS: readonly Platform[] = ["x86", "x64", "arm64"];

export function dllFile(platform: string): string {
  return `wixui-${platform}.dll`;
}

/** The bytes of a file that the library names. */
export async function libraryFile(name: string): Promise<Uint8Array | undefined> {
  if (name === PLACEHOLDER_LICENSE) return new TextEncoder().encode(PLACEHOLDER_TEXT);
  const picture = PICTURES.find(({ file }) => file === name);
  if (picture) return (await import("./pictures/pictures.ts")).drawPicture(picture.file);
  const platform = DLL_PLATFORMS.find((candidate) => dllFile(candidate) === name);
  return platform && (await import("../native/mod.ts")).customActionDll(platform);
}
