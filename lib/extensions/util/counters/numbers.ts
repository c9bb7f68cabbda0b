/** Windows' primary language identifiers, by the names that WiX has for them. */
// deno-fmt-ignore
export const COUNTER_LANGUAGES: Readonly<Record<string, number>> = {
  afrikaans: 0x36, albanian: 0x1c, arabic: 0x01, armenian: 0x2b, assamese: 0x4d, azeri: 0x2c, basque: 0x2d,
  belarusian: 0x23, bengali: 0x45, bulgarian: 0x02, catalan: 0x03, chinese: 0x04, croatian: 0x1a, czech: 0x05,
  danish: 0x06, divehi: 0x65, dutch: 0x13, english: 0x09, estonian: 0x25, faeroese: 0x38, farsi: 0x29, finnish: 0x0b,
  french: 0x0c, galician: 0x56, georgian: 0x37, german: 0x07, greek: 0x08, gujarati: 0x47, hebrew: 0x0d, hindi: 0x39,
  hungarian: 0x0e, icelandic: 0x0f, indonesian: 0x21, italian: 0x10, japanese: 0x11, kannada: 0x4b, kashmiri: 0x60,
  kazak: 0x3f, konkani: 0x57, korean: 0x12, kyrgyz: 0x40, latvian: 0x26, lithuanian: 0x27, macedonian: 0x2f,
  malay: 0x3e, malayalam: 0x4c, manipuri: 0x58, marathi: 0x4e, mongolian: 0x50, nepali: 0x61, norwegian: 0x14,
  oriya: 0x48, piglatin: 0x09, polish: 0x15, portuguese: 0x16, punjabi: 0x46, romanian: 0x18, russian: 0x19,
  sanskrit: 0x4f, serbian: 0x1a, sindhi: 0x59, slovak: 0x1b, slovenian: 0x24, spanish: 0x0a, swahili: 0x41,
  swedish: 0x1d, syriac: 0x5a, tamil: 0x49, tatar: 0x44, telugu: 0x4a, thai: 0x1e, turkish: 0x1f, ukrainian: 0x22,
  urdu: 0x20, uzbek: 0x43, vietnamese: 0x2a,
};

/** The counter types of winperf.h, by the names that .NET has for them. */
// deno-fmt-ignore
export const COUNTER_TYPES: Readonly<Record<string, number>> = {
  averageBase: 0x40030402, averageCount64: 0x40020500, averageTimer32: 0x30020400, countPerTimeInterval32: 0x450400,
  countPerTimeInterval64: 0x450500, counterDelta32: 0x400400, counterDelta64: 0x400500, counterMultiBase: 0x42030500,
  counterMultiTimer: 0x22410500, counterMultiTimer100Ns: 0x22510500, counterMultiTimer100NsInverse: 0x23510500,
  counterMultiTimerInverse: 0x23410500, counterTimer: 0x20410500, counterTimerInverse: 0x21410500,
  elapsedTime: 0x30240500, numberOfItems32: 0x10000, numberOfItems64: 0x10100, numberOfItemsHEX32: 0x0,
  numberOfItemsHEX64: 0x100, rateOfCountsPerSecond32: 0x10410400, rateOfCountsPerSecond64: 0x10410500,
  rawBase: 0x40030403, rawFraction: 0x20020400, sampleBase: 0x40030401, sampleCounter: 0x410400,
  sampleFraction: 0x20c20400, timer100Ns: 0x20510500, timer100NsInverse: 0x21510500,
};
