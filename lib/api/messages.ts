import { advice } from "../diagnostics/message.ts";

/**
 * A program gave the library an option that it does not have, so the build went on with the default.
 * @example A script in plain JavaScript passes `platform: "x64"` to `build`, where the option is `arch`.
 * @cure Correct the option's name, or leave it out.
 */
export const unknownOption = advice(9706, (name: string, cure: string) => ({
  text: `There is no build option '${name}', so it has no effect.`,
  cure,
}));
