import { advice, error } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

export const invalidExtension = error(144, (name: string, reason: string, cure: string) => ({
  text: `The extension '${name}' cannot be loaded: ${reason}.`,
  cure,
}));

export const extensionFailed = error(9860, (extension: string, part: string, cause: string, thrownAt?: Place) => ({
  text: `The extension '${extension}' failed in ${part}: ${cause}.`,
  cure: "Mend the extension, or tell its author.",
  related: thrownAt && [{ text: "It failed here.", place: thrownAt }],
}));

export const rowsWithoutTable = advice(9861, (table: string) => ({
  text: `An extension has added rows to '${table}', but nothing defines that table, so they are left out.`,
  cure: "Check the table's name, or call defineTable before adding its rows.",
}));
