import { error, warning } from "../../diagnostics/message.ts";

/**
 * A patch stores each baseline's transforms under its Id, and such a name is limited.
 * @example v3
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="FirstPublicReleaseOfVersionOne" />
 *   </Media>
 * </Patch>
 */
export const baselineIdTooLong = error(304, (id: string, most: number) => ({
  text: `The PatchBaseline Id '${id}' has more than ${most} characters.`,
  cure: "Shorten it: it becomes the name of a storage in the patch.",
}));
/**
 * A patch family usually lists what it changes. `All` takes every difference, even one that nobody meant.
 * @example
 * <Fragment>
 *   <PatchFamily Id="Fixes" Version="1.0.1">
 *     <All />
 *   </PatchFamily>
 * </Fragment>
 * <Package />
 */
export const allChangesIncluded = warning(1145, () => ({
  text: "All puts every difference between the two packages in the patch, wanted or not.",
  cure: "Look them over with 'wick diff'.",
}));
