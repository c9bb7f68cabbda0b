import { advice, error } from "../diagnostics/message.ts";

export const expectedFolder = error(280, (path: string) => ({
  text: `'${path}' is a file, and a folder was to be harvested.`,
  cure: "Use 'heat file' for one file.",
}));

export const expectedFile = error(281, (path: string) => ({
  text: `'${path}' is a folder, and a file was to be harvested.`,
  cure: "Use 'heat dir' for a folder.",
}));

export const unknownHarvestType = error(321, (type: string) => ({
  text: `wick's heat cannot harvest '${type}'.`,
  cure: "It harvests 'dir' and 'file'. Projects, web sites, .reg files and performance counters need WiX's own heat.",
}));

export const nothingToHarvest = error(5052, (path: string, cause: string) => ({
  text: `'${path}' cannot be harvested: ${cause}.`,
  cure: "Check the path and its permissions.",
}));

export const emptyFolder = error(5053, (path: string) => ({
  text: `The folder '${path}' holds no files.`,
  cure: "Build what belongs there first, or pass -ke to keep empty folders.",
}));

export const transformFailed = error(5054, (path: string, details: readonly string[]) => ({
  text: `The transform '${path}' failed${details.length > 0 ? `: ${details[0]}` : "."}`,
  cure: [...details.slice(1, 8), "wick runs XSLT 1.0 with EXSLT. It cannot run msxsl:script."].join("\n"),
}));

export const transformWrites = error(9781, (stylesheet: string, path: string) => ({
  text: `The transform '${stylesheet}' tries to write to '${path}', and a transform can only give one result.`,
  cure: "Remove the exsl:document, or the like, that writes it. Run heat once for each file that you need.",
}));

export const transformReadsElsewhere = error(9782, (stylesheet: string, address: string) => ({
  text: `The transform '${stylesheet}' asks for '${address}', which wick does not open for it.`,
  cure: "Name a local file by its path from the stylesheet's folder, with forward slashes.",
}));

export const linkLoop = error(9220, (path: string) => ({
  text: `'${path}' is a link to a folder that holds it.`,
  cure: "Remove the link, or harvest a copy without it.",
}));

export const tooMuchToHarvest = error(9221, (what: string) => ({
  text: `The folder has ${what}.`,
  cure: "Check that it is the folder you meant, and look for links that lead to the same folders again and again.",
}));

export const unusableName = error(9222, (path: string, reason: string) => ({
  text: `The name of '${path}' ${reason}.`,
  cure: "Rename it, or move it out of the folder.",
}));

export const registrationNotHarvested = advice(9223, (names: readonly string[]) => ({
  text: `Self-registration and type libraries are not harvested, because that takes running the file on Windows: ${
    names.slice(0, 5).join(", ")
  }${names.length > 5 ? ` and ${names.length - 5} more` : ""}.`,
  cure: "If one is a COM server, author its Class and TypeLib elements. Pass -sreg to say that none is.",
}));

export const transformSays = advice(9224, (path: string, text: string) => `The transform '${path}' says: ${text}`);
