import { advice } from "../../mod.ts";

export const unknownImagePlatform = advice(9840, (value: string) => ({
  text: `NativeImage/@Platform is '${value}', which WiX takes for 32bit.`,
  cure: "Write 32bit, 64bit or all.",
  about: { attribute: "Platform" },
}));
