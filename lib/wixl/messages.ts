import { advice, error } from "../diagnostics/message.ts";

export const badInstruction = error(9361, (target: string, problem: string) => ({
  text: `<?${target}?> ${problem}.`,
  cure: "wixl has define NAME = VALUE, undef, if, ifdef, ifndef, else, endif, include, require, warning and error.",
}));

export const badVariable = error(9362, (written: string) => ({
  text: `'${written}' is not a variable that wixl reads.`,
  cure: "Write $(var.Name), $(env.Name), or $(sys.Name) for CURRENTDIR, SOURCEFILEDIR, SOURCEFILEPATH or BUILDARCH.",
}));

export const badCondition = error(9363, (condition: string, problem: string) => ({
  text: `The condition '${condition}' ${problem}.`,
  cure: 'Compare variables, whole numbers, words and quoted texts, as in $(var.Arch) = "x64".',
}));

export const wixlsWay = advice(9364, (what: string, cure: string) => ({ text: `As in wixl, ${what}.`, cure }));

export const attributeLeftOut = advice(9365, (element: string, attribute: string, why: string) => ({
  text: `${element}/@${attribute} is left out, as wixl leaves it: ${why}.`,
  cure: "Correct it or remove it.",
  about: { attribute, isName: true },
}));

export const bitnessByVersion = advice(9366, (element: string, version: string, is64Bit: boolean) => ({
  text: `A ${element} without Win64 is ${
    is64Bit ? 64 : 32
  }-bit here, as in wixl ${version}. wixl changed that in 0.102.`,
  cure: "Set Win64 on each Component and RegistrySearch, or name the wixl of your last release with --wixl-version.",
}));

export const productCount = error(9367, (count: number) => ({
  text: `The sources have ${count} Product elements, and wixl builds from one.`,
  cure: "Name all the sources of one product.",
}));

export const notASection = error(9368, (name: string) => ({
  text: `wixl takes only Product and Fragment elements in a Wix element, not ${name}.`,
  cure: "Move it into one of those. For WiX's other sources, use 'wick build'.",
}));

export const directoryAdded = advice(9369, (id: string) => ({
  text: `No Directory defines ${id}, so it is added under TARGETDIR.`,
  cure: `Add <Directory Id="${id}" /> there.`,
}));

export const unlistableName = error(9370, (path: string) => ({
  text: `The name '${path}' holds '$(', which wixl would read as a variable however it is written.`,
  cure: "Rename it, or leave it out with --exclude.",
}));

export const nothingListed = advice(9371, (prefix: string) => ({
  text: `No file in the input starts with '${prefix}' and passes --exclude, so the result has no components.`,
  cure: "Give wixl-heat one path a line, spelt as the prefix is: find dist | wixl-heat -p dist/",
}));

export const listTooLarge = error(9372, (what: string) => `The list of files has ${what}.`);
