import { error } from "../../mod.ts";

export const listAndAttribute = error(6401, (child: string, attribute: string) => ({
  text: `FirewallException has both the attribute '${attribute}' and ${child} elements.`,
  cure: "Remove the attribute or the elements.",
  about: { attribute, isName: true },
}));
export const nothingToAllow = error(6403, () => ({
  text: "FirewallException names neither a program nor a port.",
  cure: "Put it inside a File, or add File, Program or Port.",
}));
