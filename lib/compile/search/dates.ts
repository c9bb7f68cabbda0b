import type { AttributeSite, AttributeType } from "../framework/attribute.ts";
import { dateOutOfRange, illegalDate } from "./messages.ts";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME = /(?:t|,? )(\d\d?):(\d\d?)(?::(\d\d?)(?:\.\d+)?)?(?: ?([ap])m)?/;
const ZONE = /(?: ?(?:z|gmt)| ?([+-])(\d\d):?(\d\d))$/;
/** The spellings of a day that .NET's invariant culture reads. */
const DAYS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<month>\d\d?)[-/.](?<day>\d\d?)[-/.](?<year>\d{4})$/,
  /^(?<month>[a-z]+) (?<day>\d\d?),? (?<year>\d{4})$/,
  /^(?<day>\d\d?)[ -](?<month>[a-z]+)[ -](?<year>\d{4})$/,
];

/** Counted from 0; NaN for a word that is no month. */
function monthIndex(month: string): number {
  const index = MONTHS.findIndex((name) => month === name || month === name.slice(0, 3));
  return index >= 0 ? index : Number(month) - 1;
}

function readDate(written: string): Date | undefined {
  const text = written.trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const [time, zone] = [TIME.exec(text), /[:z]/.test(text) ? ZONE.exec(text) : null];
  const dayText = text.slice(0, zone?.index).replace(TIME, "");
  const day = DAYS.map((spelling) => spelling.exec(dayText)?.groups).find((groups) => groups !== undefined);
  if (day === undefined) return undefined;
  const [clockHour, minute, second] = [1, 2, 3].map((group) => Number(time?.[group] ?? 0));
  const half = clockHour > 12 ? undefined : time?.[4];
  const hour = half === undefined ? clockHour : clockHour % 12 + (half === "p" ? 12 : 0);
  const month = monthIndex(day.month);
  const date = new Date(Date.UTC(Number(day.year), month, Number(day.day), hour, minute, second));
  if (date.getUTCMonth() !== month || hour > 23 || minute > 59 || second > 59) return undefined;
  // WiX moves a time with a zone to the build machine's; UTC gives the same package everywhere.
  const offset = (zone?.[1] === "-" ? -1 : 1) * (Number(zone?.[2] ?? 0) * 60 + Number(zone?.[3] ?? 0));
  return new Date(date.getTime() - offset * 60_000);
}

/** A date and time, read as MS-DOS packs them. */
export const dosDateTime: AttributeType<number> = {
  description: "date and time",
  fallback: 0,
  parse(text: string, site: AttributeSite): number {
    const date = readDate(text);
    if (date === undefined) {
      site.report(illegalDate(site.element, site.attribute, text));
      return 0;
    }
    const years = date.getUTCFullYear() - 1980;
    if (years < 0 || years > 63) site.report(dateOutOfRange(site.attribute, text));
    return years << 25 | date.getUTCMonth() + 1 << 21 | date.getUTCDate() << 16 |
      date.getUTCHours() << 11 | date.getUTCMinutes() << 5 | date.getUTCSeconds() >> 1;
  },
};

/** The text that {@linkcode dosDateTime} reads as `packed`. */
export function formatDosDateTime(packed: number): string {
  const part = (shift: number, mask: number, scale = 1): string =>
    String((packed >> shift & mask) * scale).padStart(2, "0");
  return `${1980 + (packed >>> 25)}-${part(21, 15)}-${part(16, 31)}T${part(11, 31)}:${part(5, 63)}:${part(0, 31, 2)}`;
}
