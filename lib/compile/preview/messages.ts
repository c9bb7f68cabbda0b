import { error } from "../../diagnostics/message.ts";

/**
 * A preview of WiX 4 wrote a directory and the folders below it as one path, and this one lacks either part.
 * @example In a source for a preview of WiX 4, a component has `Directory="INSTALLFOLDER:\"`.
 */
export const inlinePathNeedsFolder = error(9360, (element: string, path: string) => ({
  text: `${element} has the path '${path}', which needs both a directory to start from and a folder's name.`,
  cure: "Write it as PARENT:\\folder\\, where PARENT is the Id of a directory.",
  about: { value: path },
}));
