import { error, warning } from "../../diagnostics/message.ts";

export const baselineIdTooLong = error(304, (id: string, most: number) => ({
  text: `The PatchBaseline Id '${id}' has more than ${most} characters.`,
  cure: "Shorten it: it becomes the name of a storage in the patch.",
}));
export const allChangesIncluded = warning(1145, () => ({
  text: "All puts every difference between the two packages in the patch, wanted or not.",
  cure: "Look them over with 'wick diff'.",
}));
