// From 2017 on, a machine can have many instances of a version, and only their installer knows of them.

import { type ActionContext, type Database, type Dialect, type Reporter, rowsOf } from "../../mod.ts";
import type { ActionSet } from "../native/actions.ts";
import { secureProperty } from "../searches.ts";
import { fileSearch, ideActions, projectSystemProperty, subfolder } from "./markup.ts";
import { instancesNotSought } from "./messages.ts";

/** native/visual-studio.c sets each year's root folder, and a property for each of these kinds of project. */
const YEARS = ["2017", "2019", "2022"];
const PROJECT_KINDS = ["FSHARP", "MODELING", "VB", "VC", "VCSHARP", "VSTS", "VWD"];
const ENTRY = "FindInstances";

/** The action that asks Visual Studio's installer. */
export function instanceActions(): ActionSet {
  const action = { id: "VSFindInstances", entry: ENTRY, before: "AppSearch", inDialogs: true, runsOnce: true };
  return { v3Binary: "VSCA", v4Binary: "VSCA", v4Prefix: "Wix4", groups: [{ actions: [action] }] };
}

function foundProperties(year: string): string[] {
  return [`VS${year}_ROOT_FOLDER`, ...PROJECT_KINDS.map((kind) => projectSystemProperty(year, kind))];
}

function folderProperties(year: string): string[] {
  const vs = `VS${year}`;
  const [rootId, ideId, idePath] = [`${vs}DirectorySearch`, `${vs}EnvironmentDirectorySearch`, "Common7\\IDE"];
  const root = `[${vs}_ROOT_FOLDER]`;
  const fromRoot = (name: string, search: string): string =>
    `<PropertyRef Id="${vs}_ROOT_FOLDER"/>${secureProperty(`${vs}_${name}`, search)}`;
  const inIde = (search: string): string =>
    `<DirectorySearchRef Id="${ideId}" Parent="${rootId}" Path="${idePath}">${search}</DirectorySearchRef>`;
  const schemas = subfolder(`${vs}XmlSchemasDirectorySearch`, "Schemas");
  const packages = subfolder(`SearchFor${vs}BootstrapperPackageDirectory`, "Bootstrapper");
  return [
    fromRoot(
      "IDE_DIR",
      `<DirectorySearch Id="${rootId}" Path="${root}">${subfolder(ideId, idePath)}</DirectorySearch>`,
    ),
    fromRoot("SCHEMAS_DIR", subfolder(`${vs}XmlDirectorySearch`, `${root}\\Xml`, schemas)),
    fromRoot("BOOTSTRAPPER_PACKAGE_FOLDER", subfolder(`${vs}SDKDirectorySearch`, `${root}\\SDK`, packages)),
    ...["Extensions", "ItemTemplates", "ProjectTemplates"].map((folder) =>
      secureProperty(`${vs}_${folder.toUpperCase()}_DIR`, inIde(subfolder(`${vs}${folder}DirectorySearch`, folder)))
    ),
    secureProperty(`${vs}DEVENV`, inIde(fileSearch(`${vs}DevEnvSearch`, "devenv.exe"))),
  ];
}

/** The content of each fragment for these versions. Only in v3 does a property bring the action that sets it. */
export function instanceFragments(dialect: Dialect): string[] {
  const action = dialect === "v3" ? '<CustomActionRef Id="VSFindInstances"/>' : "";
  return YEARS.flatMap((year) => [
    ...foundProperties(year).map((id) => secureProperty(id) + action),
    ...folderProperties(year),
    ...ideActions(`VS${year}`, `VS${year}DEVENV`),
  ]);
}

/** Warns of a property that is linked without anything that would set it. */
export function checkInstancesSought(database: Database, reporter: Reporter): void {
  const actions = rowsOf(database, "CustomAction");
  if (actions.some(({ Target }) => Target === ENTRY)) return;
  const secure = rowsOf(database, "Property").find(({ Property }) => Property === "SecureCustomProperties")?.Value;
  const setOtherwise = [
    ...actions.map(({ Source }) => Source),
    ...["AppSearch", "Property"].flatMap((table) => rowsOf(database, table)).map(({ Property }) => Property),
  ];
  const linked = String(secure ?? "").split(";");
  const unset = YEARS.flatMap(foundProperties).find((id) => linked.includes(id) && !setOtherwise.includes(id));
  if (unset !== undefined) reporter.report(instancesNotSought(unset));
}

/** A simulated machine has an instance where it has the folder that Visual Studio's installer proposes. */
export function simulateInstances({ machine, property, setProperty, assume }: ActionContext): void {
  for (const year of YEARS) {
    const programs = property(year >= "2022" ? "ProgramFiles64Folder" : "ProgramFilesFolder");
    const root = ["Enterprise", "Professional", "Community"]
      .map((edition) => `${programs}Microsoft Visual Studio\\${year}\\${edition}`)
      .find((folder) => machine.hasFolder(`${folder}\\`));
    if (root !== undefined) setProperty(`VS${year}_ROOT_FOLDER`, root);
  }
  assume("Visual Studio 2017 and later are only in their usual folders, and have no workloads");
}
