import { error } from "../../diagnostics/message.ts";

/**
 * Everything that is embedded lies in one file, and that has passed the size that Windows Installer opens.
 * @example A package embeds 3 GB of video.
 */
export const packageTooLarge = error(9600, (size: number) => ({
  text: `The package would be ${
    (size / 2 ** 30).toFixed(2)
  } GB, and Windows Installer cannot open one of 2 GB or more.`,
  cure: 'Keep the cabinets beside the package: set EmbedCab="no" on Media or MediaTemplate.',
}));

/**
 * A package is a compound file, which limits the length of a name in it and forbids some characters.
 * @example
 * <Property Id="INSTANCE" Value="Default" />
 * <InstanceTransforms Property="INSTANCE">
 *   <Instance Id="SecondInstanceOfTheAcmeServerForTesting" ProductCode="*" />
 * </InstanceTransforms>
 * @run wick build example.wxs
 */
export const badEntryName = error(9601, (name: string, why: string) => ({
  text: `A package cannot hold a stream or storage named '${name}': ${why}.`,
  cure: "Give it another name.",
}));

/**
 * The file does not start as a package does. It may be a setup program, a transform, or a failed download.
 * @example wick inspect readme.txt
 */
export const notCompoundFile = error(9602, (file: string, why: string) => ({
  text: `'${file}' is not a Windows Installer package: ${why}.`,
  cure: "Name an .msi or .msm file.",
}));

/**
 * The file starts as a package, and its inner structure contradicts itself or leads outside the file.
 * @example The download of a package broke off halfway.
 */
export const damagedPackage = error(9603, (file: string, why: string) => ({
  text: `'${file}' is damaged: ${why}.`,
  cure: "Download, copy or build it again.",
}));
