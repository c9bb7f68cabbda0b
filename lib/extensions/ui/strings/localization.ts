import { codepageOf, type Localization } from "../../../mod.ts";
import { closestCulture, phrasesOf } from "./cultures.ts";
import { DIALOG_TEXTS } from "./dialog-texts.ts";
import { ERROR_TEXTS } from "./error-texts.ts";
import { fixed, word, type Wording } from "./phrases.ts";
import { PROGRESS_TEXTS } from "./progress-texts.ts";
import { UI_TEXTS } from "./ui-texts.ts";

function* wordings(): Generator<[id: string, Wording]> {
  yield* Object.entries(DIALOG_TEXTS);
  for (const [key, wording] of Object.entries(UI_TEXTS)) yield [`UIText${key}`, wording];
  for (const [number, wording] of Object.entries(ERROR_TEXTS)) yield [`Error${number}`, wording];
  for (const [action, [description, template]] of Object.entries(PROGRESS_TEXTS)) {
    yield [`ProgressText${action}`, description];
    if (template) yield [`ProgressText${action}Template`, fixed(template)];
  }
}

/** Every stock string under WiX's id, for the first of the cultures, in the best language there is for them. */
export async function stockLocalization(cultures: readonly string[]): Promise<Localization> {
  const language = closestCulture(cultures);
  const phrases = await phrasesOf(language);
  const place = { file: `WixUI/${language}.wxl`, line: 0, column: 0 };
  const culture = (cultures[0] || language).toLowerCase();
  return {
    culture,
    // English fits any code page, so the project's own text gets the page of the culture it asked for.
    codepage: codepageOf(language === "en-US" ? culture : language),
    isDefault: cultures.length === 0,
    strings: Array.from(
      wordings(),
      ([id, wording]) => ({ id, value: word(wording, phrases), overridable: true, place }),
    ),
    controls: [],
  };
}
