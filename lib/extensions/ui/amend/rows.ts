import type { Row } from "../../../mod.ts";
import { LIBRARY_NAME } from "../files.ts";

/** Whether a row comes from the stock dialogs rather than from the project. */
export function isStock({ place }: Pick<Row, "place">): boolean {
  return place.file.endsWith(LIBRARY_NAME);
}
