import { error } from "../diagnostics/message.ts";

export const badRegFile = error(9724, (problem: string) => ({
  text: `This is not a valid registry export: ${problem}.`,
  cure: "Export the key again, with the registry editor or with 'reg export'.",
}));

export const badMachineFile = error(9725, (problem: string) => ({
  text: `This is not a valid machine: ${problem}.`,
  cure: "Give a .reg export, or JSON as --save-machine writes it. docs/machine.md has the fields.",
}));

export const laterMachineFormat = error(9726, (format: number) => ({
  text: `This machine is stored in format ${format}, which is from a later wick.`,
  cure: "Use that wick, or save the machine again with this one.",
}));
