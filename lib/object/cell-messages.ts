import { error } from "../diagnostics/message.ts";

// The linker and the binder both check cells against their columns.

/**
 * A value for a column of numbers, from a `Data` element or a variable, is other text.
 * @example
 * <CustomTable Id="Ports">
 *   <Column Id="Port" Type="int" Width="4" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Port" Value="http" />
 *   </Row>
 * </CustomTable>
 */
export const notAnInteger = error(8, (table: string, column: string, value: string) => ({
  text: `${table}.${column} holds numbers, and '${value}' is not one.`,
  cure: "Give a whole number.",
  about: { value },
}));
/**
 * A custom column has the category for identifiers, and a row gives it other text.
 * @example
 * <CustomTable Id="Sites">
 *   <Column Id="Site" Type="string" Width="72" Category="identifier" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Site" Value="Main site" />
 *   </Row>
 * </CustomTable>
 */
export const illegalCell = error(14, (table: string, column: string, value: string) => ({
  text: `${table}.${column} holds identifiers, and '${value}' is not one.`,
  cure: "Use letters, digits, '_' and '.', starting with a letter or '_'.",
  about: { value },
}));
/**
 * A row leaves a column empty that is not nullable.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Value" Type="string" Width="255" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *   </Row>
 * </CustomTable>
 */
export const missingCell = error(53, (table: string, column: string) => ({
  text: `This row has no value for ${table}.${column}, which needs one.`,
  cure: 'Give it a value. A custom column can also say Nullable="yes".',
  about: { attribute: column },
}));
/**
 * The number does not fit the two or four bytes of its column.
 * @cure Give a smaller number, or make a custom column four bytes wide.
 * @example
 * <CustomTable Id="Ports">
 *   <Column Id="Port" Type="int" Width="2" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Port" Value="50000" />
 *   </Row>
 * </CustomTable>
 */
export const cellOutOfRange = error(123, (table: string, column: string, value: number, limit: number) => ({
  text: `${table}.${column} cannot hold ${value}.`,
  cure: `Give a number from -${limit} to ${limit}.`,
  about: { attribute: column, value: String(value) },
}));
