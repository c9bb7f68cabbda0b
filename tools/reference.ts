// Writes what `wick explain` reads, and the reference pages, from the declarations of messages, rules and elements.
import type { Texts } from "../lib/explain/texts.ts";
import { declarationsOf, knownExtensions } from "../lib/explain/topics.ts";
import { DISK } from "../lib/system/disk.ts";
import { elementReference } from "./reference/elements.ts";
import { ROOT } from "./reference/comments.ts";
import { gatherTexts } from "./reference/gather.ts";
import { messagePages, rulePage } from "./reference/pages.ts";

/** The text of each generated file, by its path. */
export async function referenceFiles(texts: Texts): Promise<Record<string, string>> {
  return {
    "lib/explain/texts.json": JSON.stringify(texts, undefined, 2) + "\n",
    "docs/elements.md": elementReference(declarationsOf(await knownExtensions(DISK)), texts),
    "docs/messages/rules.md": rulePage(texts),
    ...messagePages(texts),
  };
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(await referenceFiles(await gatherTexts()))) {
    Deno.writeTextFileSync(new URL(path, ROOT), text);
  }
}
