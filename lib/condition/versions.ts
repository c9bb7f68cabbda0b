const DOTTED = /^\d+(\.\d+)+$/;

/** Orders dotted versions by their numbers; a missing field is 0. */
export function compareVersions(left: string, right: string, fields = 4): number {
  const [a, b] = [left.split("."), right.split(".")];
  for (let index = 0; index < fields; index++) {
    const difference = (parseInt(a[index]) || 0) - (parseInt(b[index]) || 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Versions that a machine is likely to have and that have fewer or more digits than `version` in a leading field. */
function neighbours(version: string): string[] {
  const fields = version.split(".");
  // Fields padded with zeros have a fixed width, and sort rightly.
  if (fields.some((field) => /^0\d/.test(field))) return [];
  const withField = (at: number, value: string): string =>
    [...fields.slice(0, at), value, ...fields.slice(at + 1).fill("0")].join(".");
  return [withField(0, "9"), withField(0, "10"), ...fields[1].length > 1 ? [withField(1, "9")] : []];
}

/** A pair, older first, that text order puts the wrong way round: `version` and `actual`, or else a likely neighbour. */
export function misorderedVersions(version: string, actual?: string): [older: string, newer: string] | undefined {
  if (!DOTTED.test(version) || (actual !== undefined && !DOTTED.test(actual))) return undefined;
  return (actual === undefined ? neighbours(version) : [actual])
    .map((other): [string, string] => compareVersions(other, version) < 0 ? [other, version] : [version, other])
    .find(([older, newer]) => older > newer && compareVersions(older, newer) !== 0);
}
