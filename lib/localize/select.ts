import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Localization, LocalizedControl, LocalizedString } from "../object/localization.ts";
import type { Generation } from "../object/wix-version.ts";
import { duplicateControl, duplicateString } from "./messages.ts";
import { LOCALIZE_RULES, type LocalizeRules } from "./rules.ts";

/** The strings and dialog changes of a build, after choosing among its .wxl files. */
export interface Localized {
  /** The project's files that apply, best first. */
  readonly files: readonly Localization[];
  /** The extensions' files. */
  readonly fallbacks: readonly Localization[];
  /** The file that gives a v4+ package its default language and code pages. */
  readonly leading?: Localization;
  readonly strings: ReadonlyMap<string, LocalizedString>;
  /** By `Dialog/Control`; either half may be empty. */
  readonly controls: ReadonlyMap<string, LocalizedControl>;
}

/** Cultures as they are compared: split at `;` and `,`, lower case, with `neutral` as the empty name. */
export function normalCultures(cultures: readonly string[] = []): string[] {
  const names = cultures.flatMap((list) => list.split(/[;,]/)).map((name) => name.trim().toLowerCase());
  return [...new Set(names.filter((name) => name !== "").map((name) => name === "neutral" ? "" : name))];
}

const isNeutral = (file: Localization): boolean => file.culture === "";

/** Whether some string is defined twice without being overridable. */
function haveClash(files: readonly Localization[]): boolean {
  const firm = files.flatMap(({ strings }) => strings).filter(({ overridable }) => !overridable);
  return new Set(firm.map(({ id }) => id)).size < firm.length;
}

function applicable(given: readonly Localization[], cultures: readonly string[], rules: LocalizeRules): Localization[] {
  const own = given.filter((file) => !file.fromLibrary);
  const files = rules.ownFilesFirst ? [...own, ...given.filter((file) => file.fromLibrary)] : [...given];
  if (cultures.length === 0) {
    if (own.some(isNeutral)) return files.filter(isNeutral);
    // WiX refuses files that clash. Beside a neutral one there is a clear choice, so wick builds.
    const filters = files.some(isNeutral) && (rules.libraryNeutralFilters || haveClash(files));
    return filters ? files.filter((file) => !file.fromLibrary || isNeutral(file)) : files;
  }
  const cultureOf = (file: Localization): string =>
    isNeutral(file) && rules.neutralJoinsFirstCulture ? cultures[0] : file.culture;
  return cultures.flatMap((culture) => files.filter((file) => cultureOf(file) === culture));
}

function leadingFile(
  candidates: readonly Localization[],
  cultures: readonly string[],
  rules: LocalizeRules,
): Localization | undefined {
  if (!rules.onlyFirstCultureLeads || cultures.length < 2) return candidates.at(0);
  return candidates.find((file) => isNeutral(file) || file.culture === cultures[0]);
}

/** Picks the files for the asked cultures. Without any, the neutral files apply if the build has its own, else all. */
export function selectLocalizations(
  projectFiles: readonly Localization[],
  fallbacks: readonly Localization[],
  cultures: readonly string[],
  generation: Generation,
  diagnostics: Diagnostics,
): Localized {
  const rules = LOCALIZE_RULES[generation];
  const files = applicable(projectFiles, cultures, rules);
  const strings = new Map<string, LocalizedString>();
  const controls = new Map<string, LocalizedControl>();
  const origins = new Map<LocalizedString | LocalizedControl, Localization>();
  // Of two firm strings the better culture's wins; between equals nothing says which is meant.
  const preferred = [...cultures, ""];
  const rank = (file: Localization): number => {
    const index = files.includes(file) ? preferred.indexOf(file.culture) : Infinity;
    return index < 0 ? preferred.length : index;
  };
  for (const file of [...files, ...fallbacks]) {
    for (const string of file.strings) {
      const earlier = strings.get(string.id);
      const rival = earlier && !string.overridable ? origins.get(earlier) : undefined;
      if (earlier === undefined || (rival !== undefined && (earlier.overridable || rank(file) < rank(rival)))) {
        strings.set(string.id, string);
        origins.set(string, file);
      } else if (rival !== undefined && files.includes(file) && rank(file) === rank(rival)) {
        diagnostics.report(duplicateString(string.id, earlier.place), string.place);
      }
    }
    for (const control of file.controls) {
      const name = `${control.dialog ?? ""}/${control.control ?? ""}`;
      const earlier = controls.get(name);
      if (earlier === undefined) {
        controls.set(name, control);
        origins.set(control, file);
      } else if (origins.get(earlier) === file) {
        diagnostics.report(duplicateControl(name, earlier.place), control.place);
      }
    }
  }
  // These may fill gaps but change nothing: a neutral file that v3 leaves out, and a library's when no culture is asked.
  const fillsGaps = (file: Localization): boolean => isNeutral(file) || (cultures.length === 0 && !!file.fromLibrary);
  for (const file of projectFiles.filter((each) => fillsGaps(each) && !files.includes(each))) {
    for (const string of file.strings) if (!strings.has(string.id)) strings.set(string.id, string);
  }
  // An extension that has none of the cultures must not hide the language of one that has.
  const telling = fallbacks.filter((file) => !isNeutral(file) || file.codepage !== undefined);
  return { files, fallbacks, leading: leadingFile([...files, ...telling], cultures, rules), strings, controls };
}
