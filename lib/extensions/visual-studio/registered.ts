// The properties and actions of the versions that the registry tells of. Searches have WiX's Ids, which a source may name.

import { registrySearch, secureProperty } from "../searches.ts";
import {
  componentSearch,
  fileSearch,
  ideActions,
  MICROSOFT,
  projectSystemProperty,
  setupKey,
  subfolder,
} from "./markup.ts";
import { BY_KEY, EDITIONS, PROJECT_KINDS, type ProjectSign, type Release, RELEASES } from "./releases.ts";

const SIDE_BY_SIDE = "Software\\Microsoft\\VisualStudio\\SxS\\VS7";

/** The fragment of the property that holds the path of devenv.exe. */
export function devenvProperty(tag: string, version: string): string {
  const search = registrySearch(`VS${tag}DevEnvSearch`, setupKey("VisualStudio", version), "EnvironmentPath");
  return secureProperty(`VS${tag}DEVENV`, search);
}

function folderProperties({ tag, version, bootstrapper }: Release): string[] {
  const major = parseInt(version);
  const besideIde = (folder: string): string => {
    const name = major < 10 ? "EnvironmentPath" : "EnvironmentDirectory";
    const inside = subfolder(`VS${tag}${folder}PathSearch`, folder);
    const search = registrySearch(`VS${tag}DevEnvFor${folder}Search`, setupKey("VisualStudio", version), name, {
      inside,
    });
    return secureProperty(`VS${tag}_${folder.toUpperCase()}_DIR`, search);
  };
  const inside = subfolder(`VS${tag}XmlPathSearch`, "Xml", subfolder(`VS${tag}XmlSchemasPathSearch`, "Schemas"));
  const packages = registrySearch(
    `SearchFor${major < 12 ? "Vs" : "VS"}${tag}BootstrapperPackageFolder`,
    `Software\\Microsoft\\GenericBootstrapper\\${bootstrapper}`,
    "Path",
  );
  return [
    ...["ItemTemplates", "ProjectTemplates", ...major < 10 ? [] : ["Extensions"]].map(besideIde),
    secureProperty(`VS${tag}_ROOT_FOLDER`, registrySearch(`SearchForVS${tag}RootPath`, SIDE_BY_SIDE, version)),
    secureProperty(
      `VS${tag}_SCHEMAS_DIR`,
      registrySearch(`VS${tag}ProductPathSearch`, SIDE_BY_SIDE, version, { inside }),
    ),
    ...bootstrapper ? [secureProperty(`VS${tag}_BOOTSTRAPPER_PACKAGE_FOLDER`, packages)] : [],
  ];
}

function expressFragments({ tag, version }: Release, edition: string, sign: string): string[] {
  const { word, program, product = "" } = EDITIONS[edition];
  // The editions for one language are named after it, and the others after Visual Studio.
  const isForLanguage = edition.startsWith("V");
  const name = isForLanguage ? `${edition}${tag}Express` : `VS${tag}${word}Express`;
  const file = isForLanguage ? `${word}ExpressIde${tag}` : `${name}Ide`;
  const search = sign === BY_KEY
    ? registrySearch(
      `${name}${edition === "VPD" ? "ForPhoneEnv" : ""}Search`,
      setupKey(product, version),
      "EnvironmentPath",
    )
    : componentSearch(`SearchFor${file}Component`, sign, "file", fileSearch(file, `${program}.exe`));
  const property = `${name.toUpperCase()}_IDE`;
  return [secureProperty(property, search), ...ideActions(isForLanguage ? edition + tag : name, property)];
}

function projectSearches({ tag, version }: Release, kind: string, sign: ProjectSign): string {
  const { word, guid, language, isTeam } = PROJECT_KINDS[kind];
  const idTag = tag === "2005" ? "" : tag;
  const team = typeof sign === "string" ? "VSTS" : "VS";
  const id = `SearchFor${isTeam ? team + idTag + word : `${word}${idTag}Project`}SystemUnder`;
  if (sign === "setup") {
    return registrySearch(`${id}VSSetup`, setupKey("VisualStudio", version, language), "ProductDir");
  }
  if (sign === "project") {
    const key = `${MICROSOFT}\\VisualStudio\\${version}\\Projects\\{${guid}}`;
    return registrySearch(`${id}VSSetup`, key, isTeam ? "Package" : "DefaultProjectExtension");
  }
  const [component, expressFolder] = sign;
  return componentSearch(`${id}VSSetup`, component, tag === "2010" ? "file" : undefined) +
    (expressFolder ? componentSearch(`${id}VWDSetup`, expressFolder, "directory") : "");
}

/** The content of each fragment for Visual Studio 2005 to 2015. */
export function registeredFragments(): string[] {
  return RELEASES.flatMap((release) => [
    devenvProperty(release.tag, release.version),
    ...ideActions(`VS${release.tag}`, `VS${release.tag}DEVENV`),
    ...folderProperties(release),
    ...Object.entries(release.express).flatMap(([edition, sign]) => expressFragments(release, edition, sign)),
    ...Object.entries(release.projects).map(([kind, sign]) =>
      secureProperty(projectSystemProperty(release.tag, kind), projectSearches(release, kind, sign))
    ),
  ]);
}
