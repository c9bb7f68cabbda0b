import type { DecompiledElement, Fields } from "../../mod.ts";
import { COUNTER_LANGUAGES, COUNTER_TYPES } from "../util/counters/numbers.ts";
import { CATEGORIES, COUNTER_FILES, COUNTER_MANIFESTS } from "../util/counters/tables.ts";
import { fileIn, type Reading, unless, within, wordFor } from "./reading.ts";

const CATEGORY_KEY = /^SYSTEM\\CurrentControlSet\\Services\\(.*)\\(?:Linkage|Performance)$/;
const CATEGORY_VALUES = /^(Export|-|Library|Open|Collect|Close|IsMultiInstance|Counter Names|Counter Types)$/;

/** What the .ini text for lodctr says of the category or of one counter. */
function labelIn(ini: string, symbol: string): { name?: string; help?: string; language?: string } {
  const texts = ini.slice(ini.indexOf("[text]"));
  const [[, language, name] = [], [, , help] = []] = ["NAME", "HELP"]
    .map((kind) => new RegExp(`^${symbol}_(\\d+)_${kind}=(.*)$`, "m").exec(texts) ?? undefined);
  return { name, help, language: wordFor(Number(language), COUNTER_LANGUAGES) };
}

/** Takes the registry values that a category writes, by name. */
function takeValues({ context }: Reading, { Component_, Name }: Fields): Fields {
  const rows = context.take("Registry", (row) => {
    const service = CATEGORY_KEY.exec(String(row.Key))?.[1].replace(/\[\\(.)\]/g, "$1");
    return row.Component_ === Component_ && service === String(Name).replace(/\[\\(.)\]/g, "$1") &&
      CATEGORY_VALUES.test(String(row.Name));
  });
  return Object.fromEntries(rows.map((row) => [row.Name, String(row.Value).replace(/^##/, "#")]));
}

/** Categories of performance counters. Their counters are in a text for lodctr and in the registry. */
export function categories(reading: Reading): DecompiledElement[] {
  return reading.take(CATEGORIES).map((row) => {
    const values = takeValues(reading, row);
    const { help: Help, language } = labelIn(String(row.IniData), "OBJECT_1");
    const types = String(values["Counter Types"] ?? "").match(/-?\d+/g) ?? [];
    const counters = types.map((type, index) => {
      const label = labelIn(String(row.IniData), `DEVICE_COUNTER_${index + 1}`);
      const Type = wordFor(Number(type), COUNTER_TYPES);
      const attributes = { Name: label.name, Help: label.help, Type, Language: unless(label.language, language) };
      return { name: "PerformanceCounter", attributes };
    });
    const entries = ["Open", "Collect", "Close"].map((step) => [step, unless(values[step], `${step}PerformanceData`)]);
    return within("Component", row.Component_, "PerformanceCategory", {
      Id: row.PerformanceCategory,
      Name: row.Name,
      Help,
      DefaultLanguage: unless(language, "english"),
      MultiInstance: values.IsMultiInstance === "#1",
      Library: unless(values.Library, "netfxperf.dll"),
      ...Object.fromEntries(entries),
    }, counters);
  });
}

/** Counters that an installed file declares. */
export function counterFiles(reading: Reading): DecompiledElement[] {
  return [
    ...reading.take(COUNTER_FILES).map(({ File, Name }) => within("File", fileIn(File) ?? "", "PerfCounter", { Name })),
    ...reading.take(COUNTER_MANIFESTS).map(({ File, ResourceFileDirectory }) =>
      within("File", fileIn(File) ?? "", "PerfCounterManifest", { ResourceFileDirectory })
    ),
  ];
}
