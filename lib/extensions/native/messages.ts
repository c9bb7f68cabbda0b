import { error } from "../../mod.ts";

export const entryPointNotSupported = error(9850, (entry: string, binary: string, cure: string) => ({
  text: `The entry point '${entry}' of ${binary} is not supported yet.`,
  cure,
  about: { attribute: "DllEntry" },
}));
export const symbolNotSupported = error(9851, (kind: string, id: string, extension: string) => ({
  text: `${kind} '${id}' of WiX's ${extension} extension is not supported yet.`,
  cure: "Define it in your own source, or remove the reference.",
  about: { value: id },
}));
export const platformNotSupported = error(9852, (element: string, platform: string) => ({
  text: `${element} needs a custom action, and there is none for ${platform}.`,
  cure: "Build for x86, x64 or arm64.",
}));
