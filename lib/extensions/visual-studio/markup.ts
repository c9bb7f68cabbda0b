// Pieces of the library that every version of Visual Studio is described with.

export const MICROSOFT = "SOFTWARE\\Microsoft";

/** The key that says where a product of one version is installed. */
export function setupKey(product: string, version: string, part = "VS"): string {
  return `${MICROSOFT}\\${product}\\${version}\\Setup\\${part}`;
}

/** Looks for a folder right inside the one that the enclosing search finds. */
export function subfolder(id: string, path: string, inside = ""): string {
  return `<DirectorySearch Id="${id}" Path="${path}" Depth="1">${inside}</DirectorySearch>`;
}

export function fileSearch(id: string, name: string, minVersion?: string): string {
  return `<FileSearch Id="${id}" Name="${name}"${minVersion ? ` MinVersion="${minVersion}"` : ""}/>`;
}

export function componentSearch(id: string, guid: string, type?: "file" | "directory", inside = ""): string {
  return `<ComponentSearch Id="${id}" Guid="${guid}"${type ? ` Type="${type}"` : ""}>${inside}</ComponentSearch>`;
}

/** What ends the Id of each action that has an IDE register what was installed, with the IDE's argument. */
const IDE_COMMANDS = { Setup: "/setup", InstallVSTemplates: "/InstallVSTemplates" } as const;

/** A fragment for an action that runs the program whose path is in `property`, if it was found. */
export function ideAction(stem: string, property: string, command: keyof typeof IDE_COMMANDS): string {
  const id = stem + command;
  return `<PropertyRef Id="${property}"/>` +
    `<CustomAction Id="${id}" Property="${property}" ExeCommand="${IDE_COMMANDS[command]}"` +
    ` Execute="deferred" Impersonate="no" Return="ignore"/><InstallExecuteSequence>` +
    `<Custom Action="${id}" Before="InstallFinalize" Overridable="yes">${property}</Custom></InstallExecuteSequence>`;
}

/** Both such fragments. */
export function ideActions(stem: string, property: string): string[] {
  return [ideAction(stem, property, "Setup"), ideAction(stem, property, "InstallVSTemplates")];
}

/** The property that says whether a version can open one kind of project. */
export function projectSystemProperty(tag: string, kind: string): string {
  return `VS${tag}_IDE_${kind}_${kind === "VSTS" ? "TEST" : "PROJECT"}SYSTEM_INSTALLED`;
}
