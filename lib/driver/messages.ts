import { error, warning } from "../diagnostics/message.ts";

export const noSources = error(391, (cure: string = "Name at least one .wxs, .wixobj or .wixlib file.") => ({
  text: "No source file was given.",
  cure,
}));
export const unsupportedOutput = error(9003, (path: string) => ({
  text: `'${path}' is a kind of file that wick does not build.`,
  cure: "Build an .msi, an .msm, an .msp or a .wixlib.",
}));
export const sameObjectTwice = error(351, (output: string, first: string, second: string) => ({
  text: `'${first}' and '${second}' would both be compiled to '${output}'.`,
  cure: "Compile them in separate runs, each with its own -out.",
}));
export const unexpectedEntry = warning(1109, (found: string, output: string) => ({
  text: `The sources describe a ${found}, which does not fit '${output}'.`,
  cure: "Name a package .msi, a merge module .msm and a patch .msp.",
}));
export const notASource = error(48, (path: string) => ({
  text: `'${path}' is not WiX source, so it cannot be compiled.`,
  cure: "Give objects, libraries and .wxl files to light.",
}));
export const nowhereBeside = error(9006, (output: string) => ({
  text: `The package has files that go beside it, and '${output}' is a device or a pipe.`,
  cure: "Name a file with -o, or embed the cabinets.",
}));
export const languagesInLibrary = error(9439, () => ({
  text: "A library cannot be built in several languages: it keeps the strings of all its cultures.",
  cure: "Give --languages to the build of the package.",
}));
export const baselinesWithoutPatch = error(9465, () => ({
  text: "Packages to compare were given, and the sources have no Patch element.",
  cure: "Build a Patch, or use 'wick patch OLD.msi NEW.msi', which needs no source.",
}));
export const languagesInPatch = error(9467, () => ({
  text: "A patch cannot be built in several languages: it takes the product's texts from its packages.",
  cure: "Name one culture for the patch's own texts with -culture.",
}));

export const cannotSignOutput = error(9551, (output: string) => ({
  text: `'${output}' is of a kind that cannot be signed.`,
  cure: "Give the signing flags to the build that uses it.",
}));
