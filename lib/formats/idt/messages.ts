import { error } from "../../diagnostics/message.ts";

/**
 * An IDT file has three lines that describe its table and then a line for each row, with tabs between the fields.
 * @cure Mend the line that the message names. `wick export` writes files to start from.
 * @example
 * @file Property.idt Property,Value
 * @run wick import app.msi Property.idt
 */
export const invalidIdt = error(136, (problem: string, cure: string) => ({
  text: `This is not a valid IDT file: ${problem}.`,
  cure,
}));

/**
 * IDT files write tabs and line breaks as other control characters, so a cell that has one of those would come back
 * changed.
 * @example A property's value holds the character 16, which in an IDT file stands for a tab.
 */
export const unexportableText = error(9630, (table: string, key: string, code: number) => ({
  text: `The row '${key}' of ${table} holds the control character ${code}, which IDT files use to stand for another.`,
  cure: "Export the other tables by name, and read this one with `wick inspect --json`.",
}));
