import { error } from "../../diagnostics/message.ts";

function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

// `most` is given where `name` is a row's Id, and not yet the whole name of the stream.
/**
 * Binary data is stored in a stream that is named after its table and its row, and such a name is limited.
 * @example
 * <CustomTable Id="Templates">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Data" Type="binary" />
 *   <Row>
 *     <Data Column="Name" Value="TheLetterThatEveryNewCustomerGetsWhenTheServerFirstStarts" />
 *     <Data Column="Data" Value="readme.txt" />
 *   </Row>
 * </CustomTable>
 * @run wick build example.wxs
 */
export const streamNameTooLong = error(13, (name: string, most?: number) => ({
  text: most === undefined
    ? `The stream name '${name}' is too long: 62 letters and digits fit, and fewer of other characters.`
    : `The Id '${name}' has ${name.length} characters; the stream named after it allows ${most}.`,
  cure: "Shorten the identifier. A stream is named after its table and its row's key.",
  about: { attribute: "Id" },
}));

/**
 * Two rows of a table have the same values in its key columns. The linker does not see this where the key is no Id.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *   </Row>
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *   </Row>
 * </CustomTable>
 * @run wick build example.wxs
 */
export const duplicatePrimaryKey = error(130, (table: string, key: string) => ({
  text: `The ${table} table has two rows with the key '${key}'.`,
  cure: "Remove one of them or give it another key.",
  about: { attribute: "Id" },
}));

/**
 * All text of a package is stored in one code page, and the one that the source names lacks this character.
 * @cure Name a code page that has the character, such as 65001, or change the text.
 * @example
 * <Package Codepage="1252">
 *   <Feature Id="Main" Title="Программа" />
 * </Package>
 */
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

/**
 * The summary information has a code page of its own, which cannot be a Unicode one.
 * @example <SummaryInformation Codepage="65001" />
 */
export const summaryCodepageNotAnsi = error(349, (codepage: number | string) => ({
  text: `The summary information's code page is ${codepage}, and Windows Installer opens only ANSI ones.`,
  cure: "Use an ANSI code page such as 1252 for the summary. The tables may still be in UTF-8.",
}));

/**
 * The package or file is in a code page for which wick has no table.
 * @example A package that another tool wrote is in the Macintosh code page 10000.
 */
export const unknownCodepage = error(9604, (codepage: number) => ({
  text: `Code page ${codepage} is not one that wick can convert.`,
  cure: "Use 65001 (UTF-8) or a Windows ANSI code page: 874, 932, 936, 949, 950, or 1250 to 1258.",
}));

/**
 * A value does not fit the type of its column, or a column that needs a value has none.
 * @example `wick import` reads an IDT file that has the number 70000 in a column of two bytes.
 */
export const badCell = error(9605, (table: string, column: string, key: string, why: string) => ({
  text: `${table}.${column} cannot be stored for the row '${key}': ${why}.`,
  cure: "Correct the value, or declare the column so that it fits.",
}));

/**
 * The table has a shape that Windows Installer cannot store. Its key columns, for one, must come first.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Value" Type="string" Width="255" />
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 * </CustomTable>
 * <EnsureTable Id="Settings" />
 * @run wick build example.wxs
 */
export const badTable = error(9606, (table: string, why: string) => ({
  text: `The table '${table}' cannot be stored: ${why}.`,
  cure: "Correct the table's definition.",
}));

/**
 * Each property of the summary information has a fixed number and type, and this one has neither.
 * @example <Package />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   amend(tables) {
 *     const rows = tables.rows("_SummaryInformation");
 *     tables.replace("_SummaryInformation", [...rows, { ...rows[0], fields: { PropertyId: 42, Value: "Pro" } }]);
 *   },
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const badSummaryProperty = error(9607, (id: number, why: string) => ({
  text: `Summary property ${id} cannot be stored: ${why}.`,
  cure: "Correct or remove the property.",
}));

/**
 * A package stores each text once and refers to it by a number of three bytes.
 * @example A generated custom table has 17 million different values.
 */
export const tooManyStrings = error(9608, (most: number) => ({
  text: `The package has more than ${most} different strings, which is all that its string pool can number.`,
  cure: "Split the product into several packages.",
}));

/**
 * The package does not exist, is a folder, or may not be read.
 * @example wick inspect missing.msi
 */
export const unreadablePackage = error(9609, (file: string, why: string) => ({
  text: `'${file}' cannot be read: ${why}.`,
  cure: "Check the path and its permissions.",
}));
