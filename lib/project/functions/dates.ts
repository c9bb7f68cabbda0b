// DateTime, DateTimeOffset and TimeSpan, in the invariant culture. A tick is 100 ns, and times count from the year 1.

import { fixedBuildTime } from "../../system/build-time.ts";
import {
  type Caller,
  count,
  double,
  type Instance,
  isInstance,
  type Members,
  noAnswer,
  order,
  text,
  type Value,
  whole,
} from "./values.ts";

const TICKS = {
  Days: 864_000_000_000n,
  Hours: 36_000_000_000n,
  Minutes: 600_000_000n,
  Seconds: 10_000_000n,
  Milliseconds: 10_000n,
};
const UNIX_EPOCH = 621_355_968_000_000_000n;
const LAST_TICK = 3_155_378_975_999_999_999n;
const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(" ");
const STANDARD_FORMATS = new Map([
  ["d", "MM/dd/yyyy"],
  ["D", "dddd, dd MMMM yyyy"],
  ["g", "MM/dd/yyyy HH:mm"],
  ["G", "MM/dd/yyyy HH:mm:ss"],
  ["t", "HH:mm"],
  ["T", "HH:mm:ss"],
  ["s", "yyyy-MM-ddTHH:mm:ss"],
  ["u", "yyyy-MM-dd HH:mm:ssZ"],
  ...["o", "O"].map((name) => [name, "yyyy-MM-ddTHH:mm:ss.fffffffK"] as const),
  ...["r", "R"].map((name) => [name, "ddd, dd MMM yyyy HH:mm:ss 'GMT'"] as const),
]);

/** A clock's reading, and how far that clock is ahead of UTC. */
interface Time {
  readonly ticks: bigint;
  readonly kind: "utc" | "local" | "unspecified" | "offset";
  readonly localOffset: bigint;
  readonly offset: bigint;
}

function padded(value: number | bigint, length: number): string {
  return String(value).padStart(length, "0");
}

function dateOf(ticks: bigint): Date {
  return new Date(Number(ticks / TICKS.Milliseconds - UNIX_EPOCH / TICKS.Milliseconds));
}

function ticksOf(date: Date): bigint {
  return Number.isNaN(date.getTime()) ? noAnswer() : BigInt(date.getTime()) * TICKS.Milliseconds + UNIX_EPOCH;
}

function inTicks(amount: Value, unit: bigint): bigint {
  const size = double(amount);
  if (Math.abs(size) > 1e15) noAnswer();
  return BigInt(Math.trunc(size)) * unit + BigInt(Math.trunc(size % 1 * Number(unit)));
}

function perUnit(prefix: string, member: (unit: bigint) => Members[string]): Members {
  return Object.fromEntries(Object.entries(TICKS).map(([name, unit]) => [prefix + name, member(unit)]));
}

function span(ticks: bigint): Instance {
  const size = ticks < 0n ? -ticks : ticks;
  const clock = dateOf(size % TICKS.Days).toISOString().slice(11, 19);
  const [days, fraction] = [size / TICKS.Days, size % TICKS.Seconds];
  return {
    type: "TimeSpan",
    ticks,
    text: `${ticks < 0n ? "-" : ""}${days ? `${days}.` : ""}${clock}${fraction ? `.${padded(fraction, 7)}` : ""}`,
    members: {
      ...perUnit("Total", (unit) => () => Number(ticks) / Number(unit)),
      Days: () => ticks / TICKS.Days,
      Hours: () => ticks / TICKS.Hours % 24n,
      Minutes: () => ticks / TICKS.Minutes % 60n,
      Seconds: () => ticks / TICKS.Seconds % 60n,
      Milliseconds: () => ticks / TICKS.Milliseconds % 1000n,
      Ticks: () => ticks,
      Add: (other) => span(ticks + spanTicks(other)),
      Subtract: (other) => span(ticks - spanTicks(other)),
      Duration: () => span(size),
      Negate: () => span(-ticks),
    },
  };
}

function spanTicks(value: Value): bigint {
  const [, sign, days = "0", hours, minutes, seconds = "0", fraction = ""] =
    /^(-?)(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d)(?:\.(\d{1,7}))?)?$/.exec(text(value)) ?? noAnswer();
  return (spanOf([days, hours, minutes, seconds]) + BigInt(fraction.padEnd(7, "0"))) * (sign ? -1n : 1n);
}

/** The ticks in so many days, hours, minutes, seconds and milliseconds. */
function spanOf(parts: readonly Value[]): bigint {
  return parts.reduce<bigint>((sum, part, at) => sum + whole(part) * (Object.values(TICKS)[at] ?? noAnswer()), 0n);
}

function formatted({ ticks, kind, offset }: Time, written: string): string {
  if (kind === "offset" && /^[urR]$/.test(written)) ticks -= offset;
  const date = dateOf(ticks);
  const zone = (offset < 0n ? "-" : "+") + span(offset).text.replace("-", "").slice(0, 5);
  const named = (number: number, name: string, length: number): string =>
    length > 2 ? name.slice(0, length > 3 ? undefined : 3) : padded(number, length);
  const hours = date.getUTCHours();
  const fields: Record<string, (length: number) => string> = {
    y: (length) => padded(date.getUTCFullYear() % (length > 2 ? Infinity : 100), length),
    M: (length) => named(date.getUTCMonth() + 1, MONTHS[date.getUTCMonth()], length),
    d: (length) => named(date.getUTCDate(), DAYS[date.getUTCDay()], length),
    H: (length) => padded(hours, Math.min(length, 2)),
    h: (length) => padded(hours % 12 || 12, Math.min(length, 2)),
    m: (length) => padded(date.getUTCMinutes(), Math.min(length, 2)),
    s: (length) => padded(date.getUTCSeconds(), Math.min(length, 2)),
    f: (length) => padded(ticks % TICKS.Seconds, 7).slice(0, length),
    t: (length) => (hours < 12 ? "AM" : "PM").slice(0, length),
    z: (length) => length > 2 ? zone : zone[0] + padded(Number(zone.slice(1, 3)), length),
    K: () => kind === "utc" ? "Z" : kind === "unspecified" ? "" : zone,
  };
  const usual = STANDARD_FORMATS.get("G") + (kind === "offset" ? " zzz" : "");
  const format = written.length === 1 ? STANDARD_FORMATS.get(written) ?? noAnswer() : written || usual;
  return format.replace(
    /([yMdHhmsftzKFg])\1*|'([^']*)'|"([^"]*)"|\\(.)|%/g,
    ({ length }, letter?: string, single?: string, double?: string, escape?: string) =>
      letter ? (fields[letter] ?? noAnswer())(length) : single ?? double ?? escape ?? "",
  );
}

function instance(time: Time): Instance {
  const { ticks, kind, offset, localOffset } = time;
  if (ticks < 0n || ticks > LAST_TICK) noAnswer();
  const date = dateOf(ticks);
  const at = (other: bigint, changes: Partial<Time> = {}): Instance => instance({ ...time, ticks: other, ...changes });
  const field = (format: string) => (): Value => BigInt(formatted(time, format));
  const utc = ticks - offset;
  // Times with an offset are compared in UTC, and others by their readings.
  const own = kind === "offset" ? utc : ticks;
  const other = (value: Value): bigint => (isInstance(value) ? value : parsed(value, time)).ticks ?? noAnswer();
  const monthsLater = (months: number): Instance => {
    const last = new Date(date);
    last.setUTCMonth(date.getUTCMonth() + months + 1, 0);
    last.setUTCDate(Math.min(last.getUTCDate(), date.getUTCDate()));
    return at(ticksOf(last) + ticks % TICKS.Milliseconds);
  };
  const members: Members = {
    Year: field("yyyy"),
    Month: field("MM"),
    Day: field("dd"),
    Hour: field("HH"),
    Minute: field("mm"),
    Second: field("ss"),
    Millisecond: field("fff"),
    Ticks: () => ticks,
    DayOfWeek: () => DAYS[date.getUTCDay()],
    DayOfYear: () => (ticks - calendar([BigInt(date.getUTCFullYear()), 1n, 1n])) / TICKS.Days + 1n,
    Date: () => at(ticks - ticks % TICKS.Days, kind === "offset" ? { kind: "unspecified" } : {}),
    TimeOfDay: () => span(ticks % TICKS.Days),
    ...perUnit("Add", (unit) => (amount) => at(ticks + inTicks(amount, unit))),
    AddTicks: (amount) => at(ticks + whole(amount)),
    AddMonths: (amount) => monthsLater(count(amount)),
    AddYears: (amount) => monthsLater(12 * count(amount)),
    Add: (value) => at(ticks + spanTicks(value)),
    Subtract: (value) =>
      isInstance(value) && value.type === "TimeSpan" ? at(ticks - other(value)) : span(own - other(value)),
    CompareTo: (value) => order(own, other(value)),
    ToUniversalTime: () => at(utc, { offset: 0n, kind: kind === "offset" ? kind : "utc" }),
    ToLocalTime: () =>
      at((kind === "unspecified" ? ticks : utc) + localOffset, {
        offset: localOffset,
        kind: kind === "offset" ? kind : "local",
      }),
    UtcDateTime: () => at(utc, { offset: 0n, kind: "utc" }),
    DateTime: () => at(ticks, { offset: localOffset, kind: "unspecified" }),
    ToUnixTimeSeconds: () => (utc - UNIX_EPOCH) / TICKS.Seconds,
    ToUnixTimeMilliseconds: () => (utc - UNIX_EPOCH) / TICKS.Milliseconds,
    ToString: (format) => formatted(time, text(format ?? "")),
    ToShortDateString: () => formatted(time, "d"),
    ToLongDateString: () => formatted(time, "D"),
    ToShortTimeString: () => formatted(time, "t"),
    ToLongTimeString: () => formatted(time, "T"),
  };
  return { type: "DateTime", ticks: own, text: formatted(time, ""), members };
}

function calendar([year, month, day, ...clock]: readonly Value[]): bigint {
  const date = new Date(0);
  date.setUTCFullYear(count(year), count(month) - 1, count(day));
  if (date.getUTCMonth() !== count(month) - 1) noAnswer();
  return ticksOf(date) + spanOf([0n, ...clock]);
}

/** Reads `2020-12-31` or `12/31/2020`, with any time and zone, as a time of the same type as `like`. */
function parsed(value: Value, like: Time): Instance {
  const iso = text(value).trim().replace(/^(\d\d?)\/(\d\d?)\/(\d{4})/, "$3-$1-$2");
  const [, year, month, day, clock = "0:0", zone] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]([\d:.]+) ?(Z|[+-]\d\d:\d\d)?)?$/.exec(iso) ?? noAnswer();
  const ticks = calendar([year, month, day]) + spanTicks(clock);
  const { localOffset } = like;
  const offset = zone === undefined ? localOffset : zone === "Z" ? 0n : spanTicks(zone.replace("+", ""));
  if (like.kind === "offset") return instance({ ...like, ticks, offset });
  return instance({
    ticks: ticks - offset + localOffset,
    kind: zone ? "local" : "unspecified",
    localOffset,
    offset: localOffset,
  });
}

/** A time in a format of numbers, written as ISO 8601. */
function asIso(written: string, format: string): string {
  const parts: Record<string, string> = { H: "0", m: "0", s: "0" };
  let at = 0;
  for (const [token, letter] of format.matchAll(/(y)yyy|([MdHms])\2?|[^]/g)) {
    const field = letter ?? /^[MdHms]/.exec(token)?.[0];
    const pattern = token.length === 1 ? /^\d\d?/ : new RegExp(`^\\d{${token.length}}`);
    const [found] = field
      ? pattern.exec(written.slice(at)) ?? noAnswer()
      : [written[at] === token ? token : noAnswer()];
    if (field) parts[field] = found;
    at += found.length;
  }
  return at === written.length ? `${parts.y}-${parts.M}-${parts.d}T${parts.H}:${parts.m}:${parts.s}` : noAnswer();
}

/** A moment on the machine's clock. With SOURCE_DATE_EPOCH that clock keeps UTC. */
function localTime({ host }: Caller, date: Date): Time {
  const offset = fixedBuildTime(host) ? 0n : BigInt(Math.round(-date.getTimezoneOffset())) * TICKS.Minutes;
  return { ticks: ticksOf(date) + offset, kind: "local", offset, localOffset: offset };
}

export function fileTime(caller: Caller, date: Date): Instance {
  return instance(localTime(caller, date));
}

/** The static members of DateTime, or of DateTimeOffset. */
export function timeType(caller: Caller, hasOffset: boolean): Members {
  const local = localTime(caller, fixedBuildTime(caller.host) ?? caller.now);
  const now: Time = hasOffset ? { ...local, kind: "offset" } : local;
  const inUtc = (ticks: bigint): Instance =>
    instance({ ...now, ticks, offset: 0n, kind: hasOffset ? "offset" : "utc" });
  const plain = (ticks: bigint): Instance => hasOffset ? noAnswer() : instance({ ...now, ticks, kind: "unspecified" });
  return {
    Now: () => instance(now),
    UtcNow: () => inUtc(now.ticks - now.offset),
    Today: () => instance({ ...now, ticks: now.ticks - now.ticks % TICKS.Days }),
    UnixEpoch: () => inUtc(UNIX_EPOCH),
    MinValue: () => plain(0n),
    "new*": (...args) => plain(args.length === 1 ? whole(args[0]) : calendar(args)),
    Parse: (value) => parsed(value, now),
    ParseExact: (value, format, _culture) => parsed(asIso(text(value), text(format)), now),
    Compare: (a, b) =>
      order(...[a, b].map((each) => (isInstance(each) ? each : parsed(each, now)).ticks) as [bigint, bigint]),
    FromUnixTimeSeconds: (seconds) => inUtc(UNIX_EPOCH + whole(seconds) * TICKS.Seconds),
    FromUnixTimeMilliseconds: (amount) => inUtc(UNIX_EPOCH + whole(amount) * TICKS.Milliseconds),
    IsLeapYear: (year) => dateOf(calendar([year, 3n, 1n]) - TICKS.Days).getUTCDate() === 29,
    DaysInMonth: (year, month) => BigInt(new Date(Date.UTC(count(year), count(month), 0)).getUTCDate()),
  };
}

export const TIME_SPAN: Members = {
  ...perUnit("From", (unit) => (amount) => span(inTicks(amount, unit))),
  FromTicks: (ticks) => span(whole(ticks)),
  Parse: (value) => span(spanTicks(value)),
  Zero: () => span(0n),
  "new*": (...args) => span(args.length === 1 ? whole(args[0]) : spanOf(args.length === 3 ? [0n, ...args] : args)),
};
