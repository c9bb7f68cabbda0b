import { error } from "../diagnostics/message.ts";

// The linker and the binder both check cells against their columns.

export const notAnInteger = error(8, (table: string, column: string, value: string) => ({
  text: `${table}.${column} holds numbers, and '${value}' is not one.`,
  cure: "Give a whole number.",
  about: { value },
}));
export const illegalCell = error(14, (table: string, column: string, value: string) => ({
  text: `${table}.${column} holds identifiers, and '${value}' is not one.`,
  cure: "Use letters, digits, '_' and '.', starting with a letter or '_'.",
  about: { value },
}));
export const missingCell = error(53, (table: string, column: string) => ({
  text: `This row has no value for ${table}.${column}, which needs one.`,
  cure: 'Give it a value. A custom column can also say Nullable="yes".',
  about: { attribute: column },
}));
export const cellOutOfRange = error(123, (table: string, column: string, value: number, limit: number) => ({
  text: `${table}.${column} cannot hold ${value}.`,
  cure: `Give a number from -${limit} to ${limit}.`,
  about: { attribute: column, value: String(value) },
}));
