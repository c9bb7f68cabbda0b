import type { AttributeSite, AttributeType } from "./attribute.ts";
import * as say from "./messages.ts";

// GUIDs and versions.

const DASHED_GUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/i;
const STAND_IN_GUID = "{FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF}";

const STRUCTURE = /^\{0x\w+,0x\w+,0x\w+,\{0x\w+(,0x\w+){7}\}\}$/i;
/** How many digits each field of that structure has. */
const FIELD_WIDTHS = [8, 4, 4, 2, 2, 2, 2, 2, 2, 2, 2];

/** The 32 digits of a GUID that is written as a C structure, which v4+ takes. */
function structureDigits(value: string): string | undefined {
  const compact = value.replace(/\s/g, "");
  if (!STRUCTURE.test(compact)) return undefined;
  const fields = Array.from(compact.matchAll(/0x0*(\w+)/gi), ([, digits]) => digits);
  return fields.map((digits, index) => digits.padStart(FIELD_WIDTHS[index], "0")).join("");
}

function parseGuid(value: string, site: AttributeSite): string {
  const written = site.dialect === "v4" ? structureDigits(value) ?? value.trim() : value;
  const bare = /^\{.*\}$|^\(.*\)$/.test(written) ? written.slice(1, -1) : written;
  const digits = bare.trim().replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, "$1-$2-$3-$4-$5");
  if (DASHED_GUID.test(digits)) {
    const upper = digits.toUpperCase();
    if (site.pedantic && site.dialect === "v3" && upper !== digits) {
      site.report(say.lowerCaseGuid(site.element, site.attribute, value));
    }
    return `{${upper}}`;
  }
  if (/^(!\(loc|\$\(loc|!\(wix)/.test(bare)) return bare;
  const problem = /PUT-GUID-(\d+-)?HERE/.test(bare) ? say.exampleGuid : say.illegalGuid;
  site.report(problem(site.element, site.attribute, value));
  return STAND_IN_GUID;
}

/** A GUID in either case, with or without braces. It reads as upper case in braces. */
export const guid: AttributeType<string> = {
  description: "GUID",
  fallback: STAND_IN_GUID,
  whenFilled: () => ({ kind: "guid" }),
  parse: parseGuid,
};

/** A GUID, or `*` for one that the binder makes. */
export const autoGuid: AttributeType<string> = {
  description: "GUID or *",
  fallback: STAND_IN_GUID,
  whenFilled: () => ({ kind: "guidOrStar" }),
  parse(value: string, site: AttributeSite): string {
    if (value === "*" || value === "{*}") return "*";
    if (site.dialect === "v4" || !/^[{(]?\?{8}(-\?{4}){3}-\?{12}[})]?$/.test(value)) return parseGuid(value, site);
    site.report(say.questionMarksGuid(site.element, site.attribute));
    return "*";
  },
};

/** A version. v3 takes two to four numbers and drops leading zeros; v4+ also takes a `v` and semantic labels. */
export const version: AttributeType<string> = {
  description: "version",
  unsetIfIllegal: true,
  fallback: "0.0",
  whenFilled: () => ({ kind: "version" }),
  parse(value: string, site: AttributeSite): string {
    if (/[!$]\((loc|wix|bind)\./.test(value)) return value;
    if (site.dialect === "v4") {
      const numbers = /^[vV]?(\d+(?:\.\d+){0,3})(?:-[\w-]+(?:\.[\w-]+)*)?(?:\+.*)?$/.exec(value)?.[1];
      if (numbers?.split(".").every((part) => Number(part) <= 0xFFFFFFFF)) return value;
    } else if (/^\s*\d+(\.\d+){1,3}\s*$/.test(value)) {
      const parts = value.split(".").map(Number);
      if (parts.every((part) => part <= 0x7FFFFFFF)) return parts.join(".");
    }
    site.report(say.illegalVersion(site.element, site.attribute, value));
    return "0.0";
  },
};
