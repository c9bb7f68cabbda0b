import { Failure } from "../diagnostics/message.ts";
import { loadCodepage } from "../formats/msi/codepage.ts";
import type { Database } from "../formats/msi/database.ts";
import { applyTransform } from "../formats/msi/transform-apply.ts";
import { transformCodepage } from "../formats/msi/transform-read.ts";
import { EVERY_CONFLICT } from "../formats/msi/transform-summary.ts";
import { records } from "../schema/records.ts";
import { noSuchLanguage } from "./messages.ts";

/** A package in one of its languages. */
export interface Edition {
  readonly language: string;
  readonly database: Database;
}

/** The number in `ProductLanguage`. */
export function languageOf(database: Database): string {
  return records(database, "Property").find((row) => row.Property === "ProductLanguage")?.Value ?? "0";
}

/**
 * A built package in the languages `asked`, each its own number or the name of an embedded transform. By default these
 * are its own and those of the transforms that Windows Installer picks by itself, which have a number for a name.
 */
export async function editionsOf(database: Database, asked: readonly string[]): Promise<Edition[]> {
  const own = languageOf(database);
  const embedded = [...database.storages.keys()];
  const languages = asked.length > 0 ? asked : [own, ...embedded.filter((name) => /^\d+$/.test(name)).sort()];
  const editions: Edition[] = [];
  for (const language of new Set(languages)) {
    const transform = database.storages.get(language);
    if (language === own) {
      editions.push({ language, database });
      continue;
    }
    if (transform === undefined) throw new Failure(noSuchLanguage(language, [own, ...embedded]));
    await loadCodepage(transformCodepage(transform));
    editions.push({ language, database: applyTransform(database, transform, language, EVERY_CONFLICT) });
  }
  return editions;
}
