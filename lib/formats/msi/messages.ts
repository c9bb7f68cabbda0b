import { error } from "../../diagnostics/message.ts";

function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** `most` is given where `name` is a row's Id, and not yet the whole name of the stream. */
export const streamNameTooLong = error(13, (name: string, most?: number) => ({
  text: most === undefined
    ? `The stream name '${name}' is too long: 62 letters and digits fit, and fewer of other characters.`
    : `The Id '${name}' has ${name.length} characters; the stream named after it allows ${most}.`,
  cure: "Shorten the identifier. A stream is named after its table and its row's key.",
  about: { attribute: "Id" },
}));

export const duplicatePrimaryKey = error(130, (table: string, key: string) => ({
  text: `The ${table} table has two rows with the key '${key}'.`,
  cure: "Remove one of them or give it another key.",
  about: { attribute: "Id" },
}));

export const textOutsideCodepage = error(
  311,
  (text: string, character: string, codepage: number, fitting: number | undefined) => ({
    text: `'${excerpt(text)}' has the character '${character}' ` +
      `(U+${
        character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")
      }), which code page ${codepage} lacks.`,
    cure: `Use code page ${fitting ?? "65001 (UTF-8)"}, or change the text.`,
  }),
);

export const summaryCodepageNotAnsi = error(349, (codepage: number | string) => ({
  text: `The summary information's code page is ${codepage}, and Windows Installer opens only ANSI ones.`,
  cure: "Use an ANSI code page such as 1252 for the summary. The tables may still be in UTF-8.",
}));

export const unknownCodepage = error(9604, (codepage: number) => ({
  text: `Code page ${codepage} is not one that wick can convert.`,
  cure: "Use 65001 (UTF-8) or a Windows ANSI code page: 874, 932, 936, 949, 950, or 1250 to 1258.",
}));

export const badCell = error(9605, (table: string, column: string, key: string, why: string) => ({
  text: `${table}.${column} cannot be stored for the row '${key}': ${why}.`,
  cure: "Correct the value, or declare the column so that it fits.",
}));

export const badTable = error(9606, (table: string, why: string) => ({
  text: `The table '${table}' cannot be stored: ${why}.`,
  cure: "Correct the table's definition.",
}));

export const badSummaryProperty = error(9607, (id: number, why: string) => ({
  text: `Summary property ${id} cannot be stored: ${why}.`,
  cure: "Correct or remove the property.",
}));

export const tooManyStrings = error(9608, (most: number) => ({
  text: `The package has more than ${most} different strings, which is all that its string pool can number.`,
  cure: "Split the product into several packages.",
}));

export const unreadablePackage = error(9609, (file: string, why: string) => ({
  text: `'${file}' cannot be read: ${why}.`,
  cure: "Check the path and its permissions.",
}));
