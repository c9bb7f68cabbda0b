// Explanations as Markdown.
import type { Example, Explanation } from "../../lib/explain/texts.ts";
import { listingsOf } from "../../lib/explain/words.ts";

/** Prose in which only what stands between backticks is markup. */
export function escaped(text: string): string {
  return text.replace(/(`[^`]*`)|[*_<[\\$]/g, (found, code) => code ?? `\\${found}`);
}

export function exampleBlocks(example: Example): string[] {
  if (example.situation !== undefined) return [`Example: ${escaped(example.situation)}`];
  return listingsOf(example).map(({ label, language, text }) => `${label}:\n\n\`\`\`${language}\n${text}\n\`\`\``);
}

export function explanationBlocks({ cause, examples, cure }: Explanation): string[] {
  return [escaped(cause), ...examples.flatMap(exampleBlocks), `Cure: ${escaped(cure)}`];
}

/** A page that the formatter leaves alone. */
export function page(title: string, blocks: readonly string[]): string {
  return `<!-- deno-fmt-ignore-file -->\n# ${title}\n\n${blocks.join("\n\n")}\n`;
}
