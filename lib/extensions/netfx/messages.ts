import { advice } from "../../mod.ts";

/**
 * From WiX 4 on, an unknown `Platform` is no error, and gives a 32-bit native image.
 * @example in File <netfx:NativeImage Platform="x64" />
 */
export const unknownImagePlatform = advice(9840, (value: string) => ({
  text: `NativeImage/@Platform is '${value}', which WiX takes for 32bit.`,
  cure: "Write 32bit, 64bit or all.",
  about: { attribute: "Platform" },
}));
