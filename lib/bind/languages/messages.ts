import { advice, error } from "../../diagnostics/message.ts";

const SEPARATE_PACKAGES = "or build a package for each culture.";

/**
 * `--languages` embeds a transform for each language, which wick does for an .msi only.
 * @example <Module />
 * @run wick build example.wxs --languages en-US,de-DE
 */
export const onlyPackagesHaveLanguages = error(9430, (kind: string) => ({
  text: `Only a package can be built in several languages, and this is a ${kind}.`,
  cure: "Leave out --languages, and name one culture with -culture.",
}));

/**
 * Windows chooses an embedded language by its number, and this culture has none.
 * @example <Package />
 * @run wick build example.wxs --languages en-US,xx-YY
 */
export const cultureWithoutNumber = error(9431, (culture: string) => ({
  text: `Windows has no language number for the culture '${culture}', and a language transform is named by one.`,
  cure: "Name a culture such as de-DE.",
}));

/**
 * Each embedded language is stored under its number, so no two can share one.
 * @example <Package Language="!(loc.Language)" />
 * @file all.wxl
 * <WixLocalization>
 *   <String Id="Language" Value="1033" />
 * </WixLocalization>
 * @run wick build example.wxs all.wxl --languages en-US,de-DE
 */
export const sameLanguageTwice = error(9432, (first: string, second: string, language: string) => ({
  text: `The cultures ${first} and ${second} both give the package the language ${language}.`,
  cure: "Give each culture's .wxl file its own number for Language, or leave one culture out.",
}));

/**
 * The language that this culture gives the package is 0, or is not a single number.
 * @example <Package Language="!(loc.Language)" />
 * @file all.wxl
 * <WixLocalization>
 *   <String Id="Language" Value="0" />
 * </WixLocalization>
 * @run wick build example.wxs all.wxl --languages en-US,de-DE
 */
export const languageNotANumber = error(9433, (culture: string, language: string) => ({
  text: `The culture ${culture} gives the package the language '${language}', which Windows cannot choose.`,
  cure: "Give Language one number above 0, such as 1031.",
}));

/**
 * A language is a transform, which changes tables and carries no files. Here a localized string chooses a file or a
 * cabinet.
 * @example <File Id="Manual" Name="manual.txt" Source="!(loc.Manual)" />
 * @file en.wxl
 * <WixLocalization Culture="en-US">
 *   <String Id="Manual" Value="readme.txt" />
 * </WixLocalization>
 * @file de.wxl
 * <WixLocalization Culture="de-DE">
 *   <String Id="Manual" Value="app.ico" />
 * </WixLocalization>
 * @run wick build example.wxs en.wxl de.wxl --languages en-US,de-DE
 */
export const culturesDisagreeOnFiles = error(9434, (base: string, culture: string, why: string) => ({
  text: `The cultures ${base} and ${culture} disagree on files: ${why}.`,
  cure: "All languages of one package share its files. Install each language's file from a component of its own, " +
    `with a condition such as ProductLanguage = 1031, ${SEPARATE_PACKAGES}`,
}));

/**
 * A localized string gives the product's code, upgrade code or version, and differs between the cultures.
 * @cure Use one value in all cultures, or build a package for each culture.
 * @example <Package Version="!(loc.Version)" />
 * @file en.wxl
 * <WixLocalization Culture="en-US">
 *   <String Id="Version" Value="1.0.0" />
 * </WixLocalization>
 * @file de.wxl
 * <WixLocalization Culture="de-DE">
 *   <String Id="Version" Value="1.0.1" />
 * </WixLocalization>
 * @run wick build example.wxs en.wxl de.wxl --languages en-US,de-DE
 */
export const culturesDisagreeOnProduct = error(9435, (base: string, culture: string, property: string) => ({
  text: `The cultures ${base} and ${culture} give different values to ${property}.`,
  cure: `One package is one product. Use one value in all cultures, ${SEPARATE_PACKAGES}`,
}));

/**
 * With `--languages`, the first culture decides the package's own language, and the source names another.
 * @example <Package Language="1033" />
 * @run wick build example.wxs --languages de-DE,en-US
 */
export const languageReplaced = advice(9436, (written: string, culture: string, language: string) => ({
  text:
    `The source gives the language ${written}, but the package's first language is ${culture}, so it gets ${language}.`,
  cure: "Name the source's language first in --languages, or change Language.",
  about: { attribute: "Language" },
}));

/**
 * No localized string differs for this culture. Usually its .wxl file is missing from the build.
 * @cure Add a .wxl file for that culture, or leave the culture out.
 * @example <Package />
 * @run wick build example.wxs --languages en-US,de-DE
 */
export const nothingTranslated = advice(9437, (base: string, culture: string) => ({
  text: `Apart from its language number, the package is the same in ${culture} as in ${base}.`,
  cure: `Add a .wxl file whose Culture is ${culture}.`,
}));

/**
 * An upgrade finds installed versions by language too, and this package can be installed in several.
 * @example <Package Language="!(loc.Language)" />
 * @file en.wxl
 * <WixLocalization Culture="en-US">
 *   <String Id="Language" Value="1033" />
 * </WixLocalization>
 * @file de.wxl
 * <WixLocalization Culture="de-DE">
 *   <String Id="Language" Value="1031" />
 * </WixLocalization>
 * @run wick build example.wxs en.wxl de.wxl --languages en-US,de-DE
 */
export const upgradesOneLanguage = advice(9438, () => ({
  text: "The package upgrades only an install of the language that it runs in, and leaves one of another beside it.",
  cure: 'Set IgnoreLanguage="yes" on MajorUpgrade, or leave Language off UpgradeVersion.',
}));
