import { count, double, isWhole, type Members, noAnswer, order, text, truth, type Value, whole } from "./values.ts";

const WHOLE_TYPES = {
  Byte: [0n, 255n],
  SByte: [-128n, 127n],
  Int16: [-32_768n, 32_767n],
  UInt16: [0n, 65_535n],
  Int32: [-(2n ** 31n), 2n ** 31n - 1n],
  UInt32: [0n, 2n ** 32n - 1n],
  Int64: [-(2n ** 63n), 2n ** 63n - 1n],
  UInt64: [0n, 2n ** 64n - 1n],
} as const;

type Range = readonly [least: bigint, most: bigint];

function within([least, most]: Range, value: bigint): bigint {
  return value >= least && value <= most ? value : noAnswer();
}

/** .NET rounds a half to the even neighbour. */
function rounded(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

function inBase(digits: string, base: number, range: Range): bigint {
  if (base === 10) return within(range, whole(digits));
  const prefix = new Map([[2, "0b"], [8, "0o"], [16, "0x"]]).get(base) ?? noAnswer();
  const bare = base === 16 ? digits.replace(/^0x/i, "") : digits;
  if (bare === "" || bare.length > 64 || [...bare].some((digit) => Number.isNaN(parseInt(digit, base)))) noAnswer();
  // The top bit of a signed type is its sign.
  const size = range[1] - range[0] + 1n;
  const value = within([0n, size - 1n], BigInt(prefix + bare));
  return value > range[1] ? value - size : value;
}

function fixed(value: bigint | number, least: number, most: number, useGrouping = false, wholeDigits = 1): string {
  if (most > 20 || wholeDigits > 21) noAnswer();
  const digits = { minimumFractionDigits: least, maximumFractionDigits: most, minimumIntegerDigits: wholeDigits };
  return new Intl.NumberFormat("en-US", { ...digits, useGrouping }).format(value);
}

/** A number in one of the formats D, X, B, F and N, or in one such as `00.0#`. */
export function formatNumber(value: bigint | number, format: string): string {
  if (/^g?$/i.test(format)) return text(value);
  const [, zeros, decimals = "", optional = ""] = /^#*(0+)(?:\.(0*)(#*))?$/.exec(format) ?? [];
  if (zeros) return fixed(value, decimals.length, decimals.length + optional.length, false, zeros.length);
  const [, letter, precision] = /^([dxbfn])(\d{0,2})$/i.exec(format) ?? noAnswer();
  if (/[fn]/i.test(letter)) return fixed(value, Number(precision || 2), Number(precision || 2), /n/i.test(letter));
  // The digits of a negative number depend on its type, which is not kept.
  if (typeof value === "number" || (value < 0n && !/d/i.test(letter))) noAnswer();
  const digits = (value < 0n ? -value : value).toString(/d/i.test(letter) ? 10 : /x/i.test(letter) ? 16 : 2);
  return (value < 0n ? "-" : "") + (letter === "X" ? digits.toUpperCase() : digits).padStart(Number(precision), "0");
}

export function numberMembers(value: bigint | number): Members {
  return {
    ToString: (format) => formatNumber(value, text(format ?? "")),
    CompareTo: (other) => order(Number(value), double(other)),
    Equals: (other) => Number(value) === double(other),
  };
}

/** A decimal prints as many places as it was written with. */
function decimal(written: Value): Value {
  const places = /\.(\d*)/.exec(text(written))?.[1].length ?? 0;
  const shown = fixed(double(written), places, places);
  const members = numberMembers(double(written));
  return {
    type: "Decimal",
    text: shown,
    members: { ...members, ToString: (format) => format ? members.ToString(format) : shown },
  };
}

function arithmetic(
  ofWholes: (a: bigint, b: bigint) => bigint,
  ofDoubles: (a: number, b: number) => number,
): Members[string] {
  const fits = (value: Value): boolean => isWhole(value) && BigInt.asIntN(64, whole(value)) === whole(value);
  return (a, b) =>
    fits(a) && fits(b) ? BigInt.asIntN(64, ofWholes(whole(a), whole(b))) : ofDoubles(double(a), double(b));
}

function bitwise(work: (a: number, b: number) => number): Members[string] {
  const int = (value: Value): number => Number(within(WHOLE_TYPES.Int32, whole(value)));
  return (a, b) => BigInt(work(int(a), int(b)) | 0);
}

/** The arithmetic of `[MSBuild]`. */
export const ARITHMETIC: Members = {
  Add: arithmetic((a, b) => a + b, (a, b) => a + b),
  Subtract: arithmetic((a, b) => a - b, (a, b) => a - b),
  Multiply: arithmetic((a, b) => a * b, (a, b) => a * b),
  Divide: arithmetic((a, b) => a / (b || noAnswer()), (a, b) => a / b),
  Modulo: arithmetic((a, b) => a % (b || noAnswer()), (a, b) => a % b),
  BitwiseOr: bitwise((a, b) => a | b),
  BitwiseAnd: bitwise((a, b) => a & b),
  BitwiseXor: bitwise((a, b) => a ^ b),
  BitwiseNot: (a) => ~within(WHOLE_TYPES.Int32, whole(a)),
  LeftShift: bitwise((a, b) => a << b),
  RightShift: bitwise((a, b) => a >> b),
  RightShiftUnsigned: bitwise((a, b) => a >>> b),
};

const ONE_ARGUMENT = [
  "Abs",
  "Acos",
  "Asin",
  "Atan",
  "Cbrt",
  "Cos",
  "Cosh",
  "Exp",
  "Floor",
  "Log10",
  "Log2",
  "Sign",
  "Sin",
  "Sinh",
  "Sqrt",
  "Tan",
  "Tanh",
] as const;

const MATH: Members = {
  ...Object.fromEntries(ONE_ARGUMENT.map((name) => [
    name,
    (value: Value): Value => Math[name.toLowerCase() as Lowercase<typeof name>](double(value)),
  ])),
  Ceiling: (value) => Math.ceil(double(value)),
  Truncate: (value) => Math.trunc(double(value)),
  Round: (value, places) => rounded(double(value) * 10 ** count(places ?? 0n)) / 10 ** count(places ?? 0n),
  Log: (value, base) => Math.log(double(value)) / (base === undefined ? 1 : Math.log(double(base))),
  Atan2: (y, x) => Math.atan2(double(y), double(x)),
  IEEERemainder: (a, b) => double(a) - double(b) * rounded(double(a) / double(b)),
  BigMul: (a, b) => whole(a) * whole(b),
  Pow: (a, b) => double(a) ** double(b),
  Max: (a, b) => Math.max(double(a), double(b)),
  Min: (a, b) => Math.min(double(a), double(b)),
  Clamp: (value, least, most) => Math.min(Math.max(double(value), double(least)), double(most)),
  PI: () => Math.PI,
  E: () => Math.E,
};

const CONVERT: Members = {
  ...Object.fromEntries(
    Object.entries(WHOLE_TYPES).map(([name, range]) => [`To${name}`, (value: Value, base: Value): Value => {
      if (base !== undefined) return inBase(text(value), count(base), range);
      if (typeof value === "boolean") return BigInt(value);
      return within(range, whole(typeof value === "number" ? rounded(value) : value));
    }]),
  ),
  ToBoolean: (value) => typeof value === "bigint" ? value !== 0n : truth(value),
  ToDouble: double,
  ToSingle: double,
  ToDecimal: decimal,
  ToChar: (value) => typeof value === "bigint" ? String.fromCharCode(count(value)) : character(value),
  ToString(value: Value, base: Value): Value {
    if (base === undefined) return text(value);
    return [2, 8, 10, 16].includes(count(base)) && whole(value) >= 0n ? whole(value).toString(count(base)) : noAnswer();
  },
};

/** A text of one character. */
export function character(value: Value): string {
  return text(value).length === 1 ? text(value) : noAnswer();
}

/** The static members of the number types, by the type's name. */
export const NUMBER_TYPES: Readonly<Record<string, Members>> = {
  ...Object.fromEntries(
    Object.entries(WHOLE_TYPES).map(([name, range]): [string, Members] => [`System.${name}`, {
      Parse: (digits, style) =>
        inBase(text(digits), style === undefined ? 10 : /HexNumber$/.test(text(style)) ? 16 : noAnswer(), range),
      MinValue: () => range[0],
      MaxValue: () => range[1],
    }]),
  ),
  "System.Double": { Parse: double },
  "System.Single": { Parse: double },
  "System.Decimal": { Parse: decimal },
  "System.Boolean": { Parse: truth },
  "System.Math": MATH,
  "System.Convert": CONVERT,
};
