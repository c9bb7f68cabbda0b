import { advice } from "../../mod.ts";

export const instancesNotSought = advice(9841, (property: string) => ({
  text: `Nothing sets ${property}, so this version of Visual Studio is never found.`,
  cure: "Add <vs:FindVisualStudio /> to the package.",
}));
