import { advice, error } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/**
 * `-ext` names neither a built-in extension nor a module that loads and exports one. wick runs no .NET extensions.
 * @cure Correct the name, or give the path of a .ts or .js module whose default export is the extension.
 * @example <Package />
 * @run wick build example.wxs -ext Acme.wixext
 */
export const invalidExtension = error(144, (name: string, reason: string, cure: string) => ({
  text: `The extension '${name}' cannot be loaded: ${reason}.`,
  cure,
}));

/**
 * The code of an extension module threw an error, or gave wick something that it cannot use.
 * @example <Package />
 * @file acme.js
 * export default {
 *   name: "acme",
 *   check: (database) => database.tables.get("AcmeSite").rows,
 * };
 * @run wick build example.wxs -ext ./acme.js
 */
export const extensionFailed = error(9860, (extension: string, part: string, cause: string, thrownAt?: Place) => ({
  text: `The extension '${extension}' failed in ${part}: ${cause}.`,
  cure: "Mend the extension, or tell its author.",
  related: thrownAt && [{ text: "It failed here.", place: thrownAt }],
}));

/**
 * A row needs a table definition to be stored, and no standard table, custom table or extension has this name.
 * @example An extension defines the table `AcmeSite` and adds its rows to `AcmeSites`.
 */
export const rowsWithoutTable = advice(9861, (table: string) => ({
  text: `An extension has added rows to '${table}', but nothing defines that table, so they are left out.`,
  cure: "Check the table's name, or call defineTable before adding its rows.",
}));
