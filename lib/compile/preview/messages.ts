import { error } from "../../diagnostics/message.ts";

export const inlinePathNeedsFolder = error(9360, (element: string, path: string) => ({
  text: `${element} has the path '${path}', which needs both a directory to start from and a folder's name.`,
  cure: "Write it as PARENT:\\folder\\, where PARENT is the Id of a directory.",
  about: { value: path },
}));
