import { advice, error } from "../../diagnostics/message.ts";

/**
 * A table is stored in a stream named after it, which limits its name to 31 characters.
 * @example
 * <CustomTable Id="SettingsOfEveryInstalledWebServer">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 * </CustomTable>
 */
export const tableNameTooLong = error(109, (name: string) => ({
  text: `The table name '${name}' has ${name.length} characters; Windows Installer allows 31.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
/**
 * Windows Installer stores integers in two bytes or in four.
 * @example
 * <CustomTable Id="Ports">
 *   <Column Id="Port" Type="int" Width="5" PrimaryKey="yes" />
 * </CustomTable>
 */
export const illegalIntegerWidth = error(110, (column: string, width: number) => ({
  text: `The integer column '${column}' has the Width ${width}.`,
  cure: 'Write Width="2" or Width="4": it counts bytes.',
  about: { attribute: "Width" },
}));
/**
 * Every table needs at least one column that identifies its rows.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" />
 * </CustomTable>
 */
export const noPrimaryKey = error(111, (table: string) => ({
  text: `The table '${table}' has no primary key.`,
  cure: 'Set PrimaryKey="yes" on its first column.',
}));
/**
 * A column of the type `binary` holds streams, and its category says otherwise.
 * @cure Write `Category="binary"`, or in v3 `Category="Binary"`.
 * @example
 * <CustomTable Id="Blobs">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Data" Type="binary" Category="text" />
 * </CustomTable>
 */
export const binaryCategoryExpected = error(208, (column: string, category: string) => ({
  text: `The binary column '${column}' needs the category for streams.`,
  cure: `Write Category="${category}".`,
  about: { attribute: "Category" },
}));

/**
 * Two `Data` elements of one row name the same column, and the later one wins.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *     <Data Column="Name" Value="Host" />
 *   </Row>
 * </CustomTable>
 */
export const repeatedData = advice(9404, (column: string) => ({
  text: `This row already has a value for the column '${column}', which this one replaces.`,
  cure: "Remove one of the two Data elements.",
  about: { attribute: "Column" },
}));
