import type { Diagnostics } from "../../diagnostics/diagnostics.ts";

/**
 * Where the same work is done for each language in turn, gives each its way to report. A translation's message names
 * its culture, and is dropped if an earlier language had it too.
 */
export function voicesOf(diagnostics: Diagnostics): (translation?: string) => Diagnostics {
  const firstSaidBy = new Map<string, string | undefined>();
  return (culture) =>
    diagnostics.amending((message, place) => {
      const key = JSON.stringify([message.code, message.text, place?.file, place?.line]);
      if (!firstSaidBy.has(key)) firstSaidBy.set(key, culture);
      // A bind must hear of its own errors, or it would take its tables for whole.
      if (firstSaidBy.get(key) !== culture && message.level !== "error") return undefined;
      return culture === undefined ? message : { ...message, text: `${message.text} This is in ${culture}.` };
    });
}
