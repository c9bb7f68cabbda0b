import { error, warning } from "../../mod.ts";

export const versionTooNew = error(7, (wanted: string) => ({
  text: `This source asks for version ${wanted} of the PowerShell extension, but wick has that of WiX 3.14.`,
  cure: "Lower or remove RequiredVersion.",
}));
export const fileOrSnapInMissing = error(5301, (element: string) => ({
  text: `${element} does not say which file belongs to which snap-in.`,
  cure: "Inside a SnapIn give it a FileId, and inside a File give it a SnapIn.",
}));
export const assemblyNameIgnored = warning(5350, () => ({
  text: "SnapIn/@AssemblyName counts for nothing, because the name is read from the file.",
  cure: "Remove the attribute.",
  about: { attribute: "AssemblyName", isName: true },
}));
