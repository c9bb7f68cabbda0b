// What differs between the systems that the tests run on.

import { fileURLToPath } from "node:url";

/** A path inside the checkout. */
export function checkoutPath(relative = ""): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
