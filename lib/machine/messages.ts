import { error } from "../diagnostics/message.ts";

/**
 * The file starts as a registry export, and a line of it is not in that form.
 * @example
 * @file machine.reg
 * REGEDIT4
 * [HKEY_LOCAL_MACHINE\Software\Acme
 * @run wick simulate app.msi --machine machine.reg
 */
export const badRegFile = error(9724, (problem: string) => ({
  text: `This is not a valid registry export: ${problem}.`,
  cure: "Export the key again, with the registry editor or with 'reg export'.",
}));

/**
 * `--machine` takes a registry export or a stored machine, and this file is neither, or has a wrong field.
 * @example wick simulate app.msi --machine readme.txt
 */
export const badMachineFile = error(9725, (problem: string) => ({
  text: `This is not a valid machine: ${problem}.`,
  cure: "Give a .reg export, or JSON as --save-machine writes it. docs/machine.md has the fields.",
}));

/**
 * A later version of wick saved this machine, in a format that this one does not know.
 * @example
 * @file machine.json { "format": 99 }
 * @run wick simulate app.msi --machine machine.json
 */
export const laterMachineFormat = error(9726, (format: number) => ({
  text: `This machine is stored in format ${format}, which is from a later wick.`,
  cure: "Use that wick, or save the machine again with this one.",
}));
