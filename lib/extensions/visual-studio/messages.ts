import { advice } from "../../mod.ts";

/**
 * Visual Studio 2017 and later are found by a custom action, and the package reads its result without running it.
 * @example <PropertyRef Id="VS2022_ROOT_FOLDER" />
 * @run wick build example.wxs -ext WixToolset.VisualStudio.wixext
 */
export const instancesNotSought = advice(9841, (property: string) => ({
  text: `Nothing sets ${property}, so this version of Visual Studio is never found.`,
  cure: "Add <vs:FindVisualStudio /> to the package.",
}));
