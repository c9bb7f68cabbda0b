import { error } from "../diagnostics/message.ts";

/**
 * `wick explain` and the REPL's `:help` know wick's own messages, its validation rules, and the elements of WiX and of
 * the built-in extensions. This is none of them.
 * @cure Check the spelling. A number that only WiX or your own extension prints is explained by its makers.
 * @example wick explain Compnent
 */
export const unknownTopic = error(9190, (what: string, name: string, cure: string) => ({
  text: `There is no ${what} '${name}'.`,
  cure,
}));
