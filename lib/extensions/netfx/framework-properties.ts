// The properties that detect the .NET Framework. They are registry searches and need no DLL.

import type { ExtensionRules } from "../native/rules.ts";
import { registrySearch, secureProperty } from "../searches.ts";

const FRAMEWORK = "Software\\Microsoft\\.NETFramework";
const SETUP = "Software\\Microsoft\\NET Framework Setup";
const NDP = `${SETUP}\\NDP`;
const SDKS = "Software\\Microsoft\\Microsoft SDKs\\Windows";

/** Each property's key and value name. A name that ends in 64 is looked for in the 64-bit view. */
const VALUES: Readonly<Record<string, readonly [key: string, name: string]>> = {
  NETFRAMEWORKINSTALLROOTDIR: [FRAMEWORK, "InstallRoot"],
  NETFRAMEWORK10: [`${FRAMEWORK}\\policy\\v1.0`, "3705"],
  NETFRAMEWORK11: [`${NDP}\\v1.1.4322`, "Install"],
  NETFRAMEWORK11_SP_LEVEL: [`${NDP}\\v1.1.4322`, "SP"],
  NETFRAMEWORK11SDKDIR: [FRAMEWORK, "sdkInstallRootv1.1"],
  NETFRAMEWORK20: [`${NDP}\\v2.0.50727`, "Install"],
  NETFRAMEWORK20_SP_LEVEL: [`${NDP}\\v2.0.50727`, "SP"],
  NETFRAMEWORK20SDKDIR: [FRAMEWORK, "sdkInstallRootv2.0"],
  NETFRAMEWORK30: [`${NDP}\\v3.0\\Setup`, "InstallSuccess"],
  NETFRAMEWORK30_SP_LEVEL: [`${NDP}\\v3.0`, "SP"],
  NETFRAMEWORK35: [`${NDP}\\v3.5`, "Install"],
  NETFRAMEWORK35_SP_LEVEL: [`${NDP}\\v3.5`, "SP"],
  NETFRAMEWORK35_CLIENT: [`${SETUP}\\DotNetClient\\v3.5`, "Install"],
  NETFRAMEWORK35_CLIENT_SP_LEVEL: [`${SETUP}\\DotNetClient\\v3.5`, "SP"],
  NETFRAMEWORK40CLIENT: [`${NDP}\\v4\\Client`, "Install"],
  NETFRAMEWORK40CLIENT_SERVICING_LEVEL: [`${NDP}\\v4\\Client`, "Servicing"],
  NETFRAMEWORK40CLIENTINSTALLROOTDIR: [`${NDP}\\v4\\Client`, "InstallPath"],
  NETFRAMEWORK40CLIENTINSTALLROOTDIR64: [`${NDP}\\v4\\Client`, "InstallPath"],
  NETFRAMEWORK40FULL: [`${NDP}\\v4\\Full`, "Install"],
  NETFRAMEWORK40FULL_SERVICING_LEVEL: [`${NDP}\\v4\\Full`, "Servicing"],
  NETFRAMEWORK40FULLINSTALLROOTDIR: [`${NDP}\\v4\\Full`, "InstallPath"],
  NETFRAMEWORK40FULLINSTALLROOTDIR64: [`${NDP}\\v4\\Full`, "InstallPath"],
  NETFRAMEWORK45: [`${NDP}\\v4\\Full`, "Release"],
  NETFRAMEWORK4X: [`${NDP}\\v4\\Full`, "Release"],
  WIXNETFX4RELEASEINSTALLED: [`${NDP}\\v4\\Full`, "Release"],
  WINDOWSSDKCURRENTVERSION: [SDKS, "CurrentVersion"],
  WINDOWSSDKCURRENTVERSIONDIR: [SDKS, "CurrentInstallFolder"],
  WINDOWSSDK60ADIR: [`${SDKS}\\v6.0A`, "InstallationFolder"],
  WINDOWSSDK61DIR: [`${SDKS}\\v6.1`, "InstallationFolder"],
  WINDOWSSDK70ADIR: [`${SDKS}\\v7.0A`, "InstallationFolder"],
};

/** The folder of each version, under the framework's root. */
const FOLDERS: Readonly<Record<string, string>> = {
  NETFRAMEWORK10INSTALLROOTDIR: "v1.0.3705",
  NETFRAMEWORK11INSTALLROOTDIR: "v1.1.4322",
  NETFRAMEWORK20INSTALLROOTDIR: "v2.0.50727",
  NETFRAMEWORK20INSTALLROOTDIR64: "v2.0.50727",
  NETFRAMEWORK30INSTALLROOTDIR: "v3.0",
  NETFRAMEWORK30INSTALLROOTDIR64: "v3.0",
  NETFRAMEWORK35INSTALLROOTDIR: "v3.5",
  NETFRAMEWORK35INSTALLROOTDIR64: "v3.5",
};

/** The lowest `Release` number of each version from 4.5 on. */
const RELEASES: Readonly<Record<string, number>> = {
  45: 378389,
  451: 378675,
  452: 379893,
  46: 393295,
  461: 394254,
  462: 394802,
  47: 460798,
  471: 461308,
  472: 461808,
  48: 528040,
  481: 533320,
};

const LANGUAGE_PACKS =
  `AR_SA:1025 CS_CZ:1029 DA_DK:1030 DE_DE:1031 EL_GR:1032 ES_ES:3082 FI_FI:1035 FR_FR:1036 HE_IL:1037
  HU_HU:1038 IT_IT:1040 JA_JP:1041 KO_KR:1042 NB_NO:1044 NL_NL:1043 PL_PL:1045 PT_BR:1046 PT_PT:2070 RU_RU:1049
  SV_SE:1053 TR_TR:1055 ZH_CN:2052 ZH_TW:1028`;
const VERSIONS_WITH_PACKS = ["11", "20", "30", "35", "40CLIENT", "40FULL", "45", "4X"];

/** The properties whose key WiX starts with `SOFTWARE`. The registry does not care, but a patch or a diff does. */
const CAPITAL_KEYS = /^NETFRAMEWORK(10|30|35|40CLIENT|40FULL|45|4X)$|^WIXNETFX4/;

/** WiX's Id for each property's search, which a `RegistrySearchRef` may name. The first pattern that fits counts. */
const SEARCH_IDS: readonly (readonly [RegExp, string])[] = [
  [/^NETFRAMEWORKINSTALLROOTDIR/, "NetFxInstallRootSearch"],
  [/^NETFRAMEWORK(\d+)INSTALLROOTDIR/, "NetFxInstallRootForNetfx$1Search"],
  [/^NETFRAMEWORK40(CLIENT|FULL)INSTALLROOTDIR/, "NetFxInstallRootForNetfx40$1"],
  [/^NETFRAMEWORK35_CLIENT$/, "NETFRAMEWORK35ClientSearch"],
  [/^NETFRAMEWORK35_CLIENT_SP_LEVEL/, "NETFRAMEWORK35ClientSpSearch"],
  [/^NETFRAMEWORK(\d+)_SP_LEVEL/, "NetFramework$1SP"],
  [/^NETFRAMEWORK(\d+)SDKDIR/, "NetFramework$1SDKDir"],
  [/^NETFRAMEWORK(\w+)_SERVICING_LEVEL/, "NetFramework$1Servicing"],
  [/^NETFRAMEWORK/, "NetFramework"],
  [/^WIXNETFX4RELEASEINSTALLED/, "NetFx4ReleaseInstalled"],
  [/^WINDOWSSDKCURRENTVERSION/, "WindowsSdkCurrentVersion"],
  [/^WINDOWSSDK(\d+)A/, "WindowsSdk$1a"],
  [/^WINDOWSSDK/, "WindowsSdk"],
];

function capitalized(word: string): string {
  return word[0] + word.slice(1).toLowerCase();
}

function searchId(property: string): string {
  const [, version, language, region] = /^NETFRAMEWORK(\w+)_(..)_(..)_LANGPACK$/.exec(property) ?? [];
  if (version !== undefined) {
    return `${version === "11" ? "NetFramework" : "NETFRAMEWORK"}${version}${capitalized(language)}${
      capitalized(region)
    }Lp`;
  }
  const [pattern, id] = SEARCH_IDS.find(([each]) => each.test(property))!;
  return property.replace(pattern, id).replace(/CLIENT|FULL|DIR/, capitalized);
}

function valueSearch(property: string, key: string, name: string, inside = ""): string {
  if (CAPITAL_KEYS.test(property)) key = key.replace("Software", "SOFTWARE");
  const is64Bit = property.endsWith("64");
  return secureProperty(property, registrySearch(searchId(property), key, name, { inside, is64Bit }));
}

function folderSearch(property: string, folder: string): string {
  const id = property.replace(/^NETFRAMEWORK(\d+)INSTALLROOTDIR/, "NetFx$1InstallRootSearch");
  const inside = `<DirectorySearch Id="${id}" Path="${folder}" Depth="0"/>`;
  return valueSearch(property, FRAMEWORK, "InstallRoot", inside);
}

function atLeast(version: string, detector: string, comparison = ""): string {
  const property = `WIX_IS_NETFRAMEWORK_${version}_OR_LATER_INSTALLED`;
  return `<PropertyRef Id="${detector}"/>${secureProperty(property)}` +
    `<SetProperty Id="${property}" Value="1" After="AppSearch">${detector}${comparison}</SetProperty>`;
}

function languagePacks(version: string): string[] {
  const [key, name] = VALUES[`NETFRAMEWORK${version}`];
  return [...LANGUAGE_PACKS.matchAll(/(\w+):(\d+)/g)].map(([, culture, language]) =>
    valueSearch(
      `NETFRAMEWORK${version}_${culture}_LANGPACK`,
      `${key}\\${language}`,
      name === "Release" ? name : "Install",
    )
  );
}

/** The content of one fragment for each property. */
export function frameworkFragments({ hasFramework4X }: ExtensionRules): string[] {
  const exists = (name: string): boolean => hasFramework4X || !name.endsWith("4X");
  return [
    ...Object.entries(VALUES).filter(([property]) => exists(property)).map(([property, [key, name]]) =>
      valueSearch(property, key, name)
    ),
    ...Object.entries(FOLDERS).map(([property, folder]) => folderSearch(property, folder)),
    atLeast("40", "NETFRAMEWORK40FULL"),
    // A raw search gives "#378389". All releases have six digits, so comparing as text is right.
    ...Object.entries(RELEASES).map(([version, release]) =>
      atLeast(version, "WIXNETFX4RELEASEINSTALLED", ` &gt;= "#${release}"`)
    ),
    ...VERSIONS_WITH_PACKS.filter(exists).flatMap(languagePacks),
  ];
}
