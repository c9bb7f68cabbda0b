// Windows' wildcards, as .NET hands them to a folder listing. They keep the habits of 8.3 names.

/** What one character of a pattern stands for. */
type Step =
  | { readonly kind: "letter"; readonly letter: string }
  /** `*`: any characters. */
  | { readonly kind: "star" }
  /** A closing `*.`: any characters but the name's last dot. */
  | { readonly kind: "stem" }
  /** `?`: one character other than a dot, or nothing before a dot or the end. */
  | { readonly kind: "one" }
  /** A dot before a wildcard: a dot, or nothing at the end. */
  | { readonly kind: "dot" };

function stepsOf(pattern: string): Step[] {
  const endsInStem = pattern.endsWith("*.");
  const letters = (endsInStem ? pattern.slice(0, -2) : pattern).split("");
  const steps = letters.map((letter, at): Step => {
    if (letter === "*") return { kind: "star" };
    if (letter === "?") return { kind: "one" };
    return letter === "." && /[*?]/.test(pattern[at + 1] ?? "") ? { kind: "dot" } : { kind: "letter", letter };
  });
  return endsInStem ? [...steps, { kind: "stem" }] : steps;
}

/** Where in the name a step can end, given where it can start. */
function advance(step: Step, name: string, starts: readonly boolean[]): boolean[] {
  const ends = starts.map(() => false);
  const lastDot = name.lastIndexOf(".");
  for (let at = 0; at <= name.length; at++) {
    const letter: string | undefined = name[at];
    if (step.kind === "star" || step.kind === "stem") {
      const canGrow = at > 0 && ends[at - 1] && (step.kind === "star" || at - 1 !== lastDot);
      ends[at] = starts[at] || canGrow;
    } else if (!starts[at]) continue;
    else if (letter === undefined) ends[at] ||= step.kind !== "letter";
    else if (step.kind === "one") ends[letter === "." ? at : at + 1] = true;
    else if (letter === (step.kind === "dot" ? "." : step.letter)) ends[at + 1] = true;
  }
  return ends;
}

/** Runs of characters that every name which fits the pattern holds. A dot at the end or before a wildcard may lack. */
export function literalRuns(pattern: string): string[] {
  return pattern.replace(/\.$/, "").split(/\.?[*?]/).filter((run) => run !== "");
}

/** A test of upper-case file names against an upper-case pattern. It never backtracks. */
export function win32Wildcard(pattern: string): (name: string) => boolean {
  if (/^(\**|\.|\*\.\*)$/.test(pattern)) return () => true;
  if (!/[*?]/.test(pattern)) return (name) => name === pattern;
  const ending = /^\*+([^*?]*[^*?.])$/.exec(pattern)?.[1];
  if (ending !== undefined) return (name) => name.endsWith(ending);
  const steps = stepsOf(pattern);
  const start = /^[^*?.]*/.exec(pattern)?.[0] ?? "";
  return (name) => {
    if (!name.startsWith(start)) return false;
    let reached = Array.from({ length: name.length + 1 }, (_, at) => at === 0);
    for (const step of steps) reached = advance(step, name, reached);
    return reached[name.length];
  };
}
