// What only Visual Studio 2003 to 2008 have: service packs, add-ons and their runtimes.

import { registrySearch, secureProperty } from "../searches.ts";
import { componentSearch, fileSearch, ideAction, MICROSOFT, setupKey } from "./markup.ts";
import { devenvProperty } from "./registered.ts";
import { EDITIONS, VS_2008 } from "./releases.ts";

const SOFTWARE = "Software\\Microsoft";
const JSHARP_2 = `${SOFTWARE}\\Windows\\CurrentVersion\\Uninstall\\Microsoft Visual J# 2.0 Redistributable Package`;

const VALUES: Readonly<Record<string, readonly [searchId: string, key: string, name: string]>> = {
  DEXPLORE_2005_INSTALLED: ["Dexplore2005RegKey", `${SOFTWARE}\\DExplore\\v2.0.50727\\1033`, "Install"],
  DEXPLORE_2008_INSTALLED: ["Dexplore2008RegKey", `${SOFTWARE}\\DExplore\\v9.0.21022\\1033`, "Install"],
  JSHARP_REDIST_11_INSTALLED: [
    "JSharpRedist11RegKey",
    `${SOFTWARE}\\Visual JSharp Setup\\Redist\\v1.1.4322`,
    "Install",
  ],
  JSHARP_REDIST_20_INSTALLED: ["JSharpRedist20RegKey", JSHARP_2, "UninstallPath"],
  JSHARP_REDIST_20SE_INSTALLED: ["JSharpRedist20SERegKey", `${JSHARP_2} - SE`, "UninstallPath"],
  VS2005_WAP_PROJECT_INSTALLED: [
    "SearchForVS2005WAPProject",
    `${MICROSOFT}\\VisualStudio\\8.0\\Packages\\{349c5850-65df-11da-9384-00065b846f21}`,
    "ProductName",
  ],
};

/** The products of 2005 that have a service level, by their name in the registry. */
const SERVICED = { VS: "VS", VSTF: "VSTF", VB: "VB", VC: "VC", VCS: "VCSharp", VJS: "VJSharp", VNS: "VWD" };

function serviceLevel2005([key, product]: [string, string]): string {
  const isExpress = !product.startsWith("VS");
  const id = `SearchFor${product}${isExpress ? "Exp" : ""}2005SP1`;
  const search = registrySearch(id, `${MICROSOFT}\\DevDiv\\${key}\\Servicing\\8.0`, "SP");
  return secureProperty(`${product.toUpperCase()}2005${isExpress ? "EXPRESS" : ""}_SP_LEVEL`, search);
}

/** The first service pack of 2008 shows in the version of each IDE's program. */
function servicePacks2008(): string[] {
  const patched = (id: string, program: string): string =>
    fileSearch(`${id}FileVersionSearch`, `${program}.exe`, "9.0.30729.0");
  const inside = `<DirectorySearch Id="VS90DevEnvFilePathSearch">${patched("VS90DevEnv", "devenv")}</DirectorySearch>`;
  const key = setupKey("VisualStudio", "9.0");
  return [
    secureProperty("VS90_SP1", registrySearch("VS90DevEnvDirectorySearch", key, "EnvironmentDirectory", { inside })),
    ...Object.entries(VS_2008.express).map(([edition, guid]) => {
      const { word, program } = EDITIONS[edition];
      const name = `${word.toUpperCase()}90Express`;
      const search = componentSearch(`SearchFor${word}ExpressIde90Component`, guid, "file", patched(name, program));
      return secureProperty(`${name.toUpperCase()}_SP1`, search);
    }),
  ];
}

/** The content of a fragment for each. */
export function earlyFragments(): string[] {
  return [
    devenvProperty("2003", "7.1"),
    ideAction("VS2003", "VS2003DEVENV", "Setup"),
    ...Object.entries(VALUES).map(([property, search]) => secureProperty(property, registrySearch(...search))),
    ...Object.entries(SERVICED).map(serviceLevel2005),
    ...servicePacks2008(),
    secureProperty(
      "VS2005PROJECTAGGREGATOR2",
      componentSearch("VS2005ProjectAggregator2Search", "B0BB80E0-5CCC-474E-A75E-05DC1AE073BC"),
    ),
    secureProperty(
      "VSEXTENSIONS_FOR_NETFX30_INSTALLED",
      componentSearch("SearchForVSExtensionsForNetfx30RootComponent", "72616A39-A8E6-4187-BC32-0950598B4499", "file"),
    ),
  ];
}
