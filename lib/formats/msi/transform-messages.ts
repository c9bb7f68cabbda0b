import { error } from "../../diagnostics/message.ts";

export const damagedTransform = error(9660, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be read: ${why}.`,
  cure: "It is damaged, or was made for other tables. Make it again.",
}));

export const transformDoesNotApply = error(9661, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be applied: ${why}.`,
  cure: "Make it again from the database that it is applied to.",
}));

export const transformDoesNotFit = error(9420, (name: string, why: string) => ({
  text: `The transform '${name}' does not fit the package: ${why}.`,
  cure: "Windows Installer refuses it too. Use the package that it was made for, or make it again from this one.",
}));

export const columnsDiffer = error(279, (table: string, why: string) => ({
  text: `The table '${table}' differs in a way that no transform can express: ${why}.`,
  cure: "Keep the old columns as they are. A transform can only add columns, after the last.",
}));

export const notATransform = error(9421, (name: string, why: string) => ({
  text: `'${name}' is not a transform: ${why}.`,
  cure: "Name an .mst file, or an embedded transform with a colon in front, as in :1031.",
}));

export const noSuchTransform = error(9422, (name: string, embedded: readonly string[]) => ({
  text: `The package has no embedded transform named '${name}'.`,
  cure: embedded.length > 0
    ? `It has ${embedded.map((each) => `:${each}`).join(", ")}.`
    : "It has none at all. Name an .mst file without the colon.",
}));

export const colonMissing = error(9428, (name: string) => ({
  text: `There is no file '${name}', but the package has an embedded transform of that name.`,
  cure: `Write :${name}, with a colon.`,
}));

export const transformNeedsPackage = error(9429, (path: string) => ({
  text: `'${path}' is a transform, which can be read only together with a package.`,
  cure: `Name the package, and add --transform ${path}. 'wick diff' then shows what it changes.`,
}));
