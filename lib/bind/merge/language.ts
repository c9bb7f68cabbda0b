import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import { loadCodepage } from "../../formats/msi/codepage.ts";
import type { Database } from "../../formats/msi/database.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import { applyTransform } from "../../formats/msi/transform-apply.ts";
import { transformCodepage } from "../../formats/msi/transform-read.ts";
import { EVERY_CONFLICT } from "../../formats/msi/transform-summary.ts";
import type { RowOf } from "../../object/section.ts";
import * as messages from "./messages.ts";

const PRIMARY_LANGUAGE = 0x3ff;

/** The languages that can stand in for one, best first: itself, its primary language, and the neutral one. */
export function standIns(language: number): number[] {
  return [language, language & PRIMARY_LANGUAGE, 0];
}

/** The module in the language that `merge` asks for. If its `own` will not do, an embedded transform translates it. */
export async function inLanguage(
  database: Database,
  own: number,
  { fields: { WixMerge: id, SourceFile: path, Language }, place }: RowOf<"WixMerge">,
  diagnostics: Diagnostics,
): Promise<Database> {
  if (!/^\d+$/.test(String(Language))) throw new Failure(messages.invalidLanguage(String(Language)));
  const asked = Number(Language);
  const wanted = standIns(asked);
  if (wanted.includes(own)) return database;
  const name = wanted.map((language) => `MergeModule.Lang${language}`).find((name) => database.storages.has(name));
  if (name !== undefined) {
    const transform = database.storages.get(name)!;
    try {
      await loadCodepage(transformCodepage(transform));
      return applyTransform(database, transform, name, EVERY_CONFLICT);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      throw new Failure(messages.languageFailed(path, asked, thrown.message));
    }
  }
  const listed = String(database.summary.get(SUMMARY.template)).split(";")[1] ?? "";
  if (asked !== 0 && !listed.split(",").some((language) => wanted.includes(Number(language)))) {
    throw new Failure(messages.languageUnsupported(path, asked, listed));
  }
  diagnostics.report(messages.mergedInOwnLanguage(id, asked, own), place);
  return database;
}
