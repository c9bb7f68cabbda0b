import { advice, error } from "../../diagnostics/message.ts";

export const tableNameTooLong = error(109, (name: string) => ({
  text: `The table name '${name}' has ${name.length} characters; Windows Installer allows 31.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
export const illegalIntegerWidth = error(110, (column: string, width: number) => ({
  text: `The integer column '${column}' has the Width ${width}.`,
  cure: 'Write Width="2" or Width="4": it counts bytes.',
  about: { attribute: "Width" },
}));
export const noPrimaryKey = error(111, (table: string) => ({
  text: `The table '${table}' has no primary key.`,
  cure: 'Set PrimaryKey="yes" on its first column.',
}));
export const binaryCategoryExpected = error(208, (column: string, category: string) => ({
  text: `The binary column '${column}' needs the category for streams.`,
  cure: `Write Category="${category}".`,
  about: { attribute: "Category" },
}));

export const repeatedData = advice(9404, (column: string) => ({
  text: `This row already has a value for the column '${column}', which this one replaces.`,
  cure: "Remove one of the two Data elements.",
  about: { attribute: "Column" },
}));
