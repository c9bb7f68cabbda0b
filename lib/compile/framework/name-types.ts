import { isShortName } from "../../object/names.ts";
import type { AttributeSite, AttributeType } from "./attribute.ts";
import * as say from "./messages.ts";
import { isVariable } from "./variable.ts";

// The names of files and folders.

const LONG_NAME = /^(?!\.+$)[^\\?|><:/*"]{1,259}$/;
const BINDER_VARIABLE = /!\((wix|bind)\.[_A-Za-z][^)]*\)/;
const LONG_PATTERN = /^(?!\.+$)[^\\|><:/"]{1,259}$/;

/** Whether text can be a long file or folder name. */
export function isLongName(name: string, allowWildcards = false): boolean {
  return (allowWildcards ? LONG_PATTERN : LONG_NAME).test(name);
}

function fileName(form: "long" | "short", wildcards: boolean): AttributeType<string> {
  const [isLegal, problem] = form === "long" ? [isLongName, say.illegalLongName] : [isShortName, say.illegalShortName];
  const [plain, pattern] = form === "long"
    ? ["fileName", "filePattern"] as const
    : ["shortName", "shortPattern"] as const;
  return {
    description: `${form === "long" ? "file" : "8.3"} name${wildcards ? ", with wildcards" : ""}`,
    fallback: "_",
    whenFilled: () => ({ kind: wildcards ? pattern : plain }),
    parse(value: string, site: AttributeSite): string {
      const isFilledIn = isVariable(value) ||
        (form === "short" && site.dialect === "v4" && BINDER_VARIABLE.test(value));
      if (!isLegal(value, wildcards) && !isFilledIn) site.report(problem(site.element, site.attribute, value));
      else if (/^.{6}~\d/.test(value)) site.report(say.ambiguousName(site.element, site.attribute, value));
      return value;
    },
  };
}

/** A file or folder name. */
export const longFileName: AttributeType<string> = fileName("long", false);
/** An 8.3 name. */
export const shortFileName: AttributeType<string> = fileName("short", false);
/** A file name that may hold `*` and `?`. */
export const longFilePattern: AttributeType<string> = fileName("long", true);
/** An 8.3 name that may hold `*` and `?`. */
export const shortFilePattern: AttributeType<string> = fileName("short", true);
