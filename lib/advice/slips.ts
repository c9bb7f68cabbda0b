// When one name is likely to be another that was mistyped.

/** Shorter names are too often one letter apart on purpose, as MODE and CODE are. */
const SHORTEST_NAME = 5;
/** From this length on, a name that differs in case as well is still taken for the same. */
const SHORTEST_IN_ANY_CASE = 10;
/** Words that make good names of their own, and happen to be one slip from PATCH, REMOVE or REINSTALL. */
const PLAIN_WORDS = ["BATCH", "CATCH", "DEINSTALL", "MATCH", "PATH", "PREINSTALL", "REMOTE", "WATCH"];

/** What is left of two texts without the start and the end that they share. */
function differingParts(a: string, b: string): { ofA: string; ofB: string } {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (end < shorter - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return { ofA: a.slice(start, a.length - end), ofB: b.slice(start, b.length - end) };
}

/** Whether a character was added, dropped or replaced, or two neighbours were swapped. */
export function isOneSlipFrom(written: string, known: string): boolean {
  if (Math.abs(written.length - known.length) > 1 || PLAIN_WORDS.includes(written)) return false;
  const { ofA, ofB } = known.length < SHORTEST_IN_ANY_CASE
    ? differingParts(written, known)
    : differingParts(written.toLowerCase(), known.toLowerCase());
  if (ofA.length === 2 && ofB === ofA[1] + ofA[0]) return known.length >= SHORTEST_NAME - 1;
  if (ofA.length === 0 && ofB.length === 0) return false;
  return ofA.length <= 1 && ofB.length <= 1 && known.length >= SHORTEST_NAME;
}

/** Whether two names look like members of one series: PORT1 and PORT2, or SITE_A and SITE_B. */
export function areOfOneSeries(a: string, b: string): boolean {
  const stem = (name: string): string => name.replace(/\d+|(?<![A-Za-z])[A-Za-z](?![A-Za-z])|(?<=[a-z])[A-Z]$/g, "");
  return stem(a) === stem(b);
}
