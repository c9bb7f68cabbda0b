import type { Localization } from "../../mod.ts";

const DEFAULT_CULTURE = "en-us";

/**
 * An extension's strings, as the first asked culture that WiX has them in. That culture can give a package its
 * language and code page, even if no string is used. The texts are English, which fits any code page.
 */
export function extensionStrings(
  extension: string,
  texts: Readonly<Record<string, string>>,
  known: readonly string[],
  asked: readonly string[],
): Localization {
  const place = { file: `${extension}/strings.wxl`, line: 0, column: 0 };
  return {
    culture: asked.length === 0 ? DEFAULT_CULTURE : asked.find((culture) => known.includes(culture)) ?? "",
    isDefault: asked.length === 0,
    strings: Object.entries(texts).map(([id, value]) => ({ id, value, overridable: true, place })),
    controls: [],
  };
}
