import { advice, error } from "../../diagnostics/message.ts";

const SEPARATE_PACKAGES = "or build a package for each culture.";

export const onlyPackagesHaveLanguages = error(9430, (kind: string) => ({
  text: `Only a package can be built in several languages, and this is a ${kind}.`,
  cure: "Leave out --languages, and name one culture with -culture.",
}));

export const cultureWithoutNumber = error(9431, (culture: string) => ({
  text: `Windows has no language number for the culture '${culture}', and a language transform is named by one.`,
  cure: "Name a culture such as de-DE.",
}));

export const sameLanguageTwice = error(9432, (first: string, second: string, language: string) => ({
  text: `The cultures ${first} and ${second} both give the package the language ${language}.`,
  cure: "Give each culture's .wxl file its own number for Language, or leave one culture out.",
}));

export const languageNotANumber = error(9433, (culture: string, language: string) => ({
  text: `The culture ${culture} gives the package the language '${language}', which Windows cannot choose.`,
  cure: "Give Language one number above 0, such as 1031.",
}));

export const culturesDisagreeOnFiles = error(9434, (base: string, culture: string, why: string) => ({
  text: `The cultures ${base} and ${culture} disagree on files: ${why}.`,
  cure: "All languages of one package share its files. Install each language's file from a component of its own, " +
    `with a condition such as ProductLanguage = 1031, ${SEPARATE_PACKAGES}`,
}));

export const culturesDisagreeOnProduct = error(9435, (base: string, culture: string, property: string) => ({
  text: `The cultures ${base} and ${culture} give different values to ${property}.`,
  cure: `One package is one product. Use one value in all cultures, ${SEPARATE_PACKAGES}`,
}));

export const languageReplaced = advice(9436, (written: string, culture: string, language: string) => ({
  text:
    `The source gives the language ${written}, but the package's first language is ${culture}, so it gets ${language}.`,
  cure: "Name the source's language first in --languages, or change Language.",
  about: { attribute: "Language" },
}));

export const nothingTranslated = advice(9437, (base: string, culture: string) => ({
  text: `Apart from its language number, the package is the same in ${culture} as in ${base}.`,
  cure: `Add a .wxl file whose Culture is ${culture}.`,
}));

export const upgradesOneLanguage = advice(9438, () => ({
  text: "The package upgrades only an install of the language that it runs in, and leaves one of another beside it.",
  cure: 'Set IgnoreLanguage="yes" on MajorUpgrade, or leave Language off UpgradeVersion.',
}));
