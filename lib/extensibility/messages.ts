import { error } from "../diagnostics/message.ts";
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
