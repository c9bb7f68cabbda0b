import type { OnBreach } from "../formats/breach.ts";
import { type Alterations, openPackage } from "../inspect/open.ts";
import type { Host } from "../system/host.ts";
import { checkStructure } from "./structure.ts";
import { findFaults, type Finding, type RuleChoice, ruleNames } from "./validate.ts";

/** The name under which the checks of the file itself report, and can be suppressed. */
export const STRUCTURE = "Structure";

/** One fault of a writer tends to show in every string or file, and the first few of a kind say it all. */
const MOST_OF_A_KIND = 3;

function abridged(breaches: ReadonlySet<string>): string[] {
  const kinds = Map.groupBy(breaches, (breach) => breach.replace(/'.*'/s, "").replace(/\d+/g, ""));
  return [...kinds.values()].flatMap((kind) => {
    const more = kind.length - MOST_OF_A_KIND;
    return kind.slice(0, MOST_OF_A_KIND).map((text, index) => {
      return more > 0 && index === MOST_OF_A_KIND - 1 ? `${text}, and there are ${more} more like this` : text;
    });
  });
}

/**
 * Validates the .msi or .msm at `path`: its structure, its cabinets and the ICE rules. ICE08 runs too, since no
 * linker has checked a finished package's GUIDs. Of an .msp only the structure is checked. A file that cannot be read at all is a `Failure`.
 */
export async function validatePackage(
  host: Host,
  path: string,
  choice: RuleChoice = {},
  alterations: Alterations = {},
): Promise<Finding[]> {
  const harmful = new Set<string>();
  const harmless = new Set<string>();
  const onBreach: OnBreach = (breach, isHarmless) => void (isHarmless ? harmless : harmful).add(breach);
  const structural = !ruleNames(choice.suppress).has(STRUCTURE.toUpperCase());
  const database = await openPackage(host, path, alterations, structural ? onBreach : undefined);
  if (structural && database.isPatch) await (await import("./patch.ts")).checkPatch(database, path, onBreach);
  else if (structural) checkStructure(host, database, path, onBreach);

  const findings = (breaches: ReadonlySet<string>, severity: "error" | "doubt", cure: string): Finding[] => {
    return abridged(breaches).map((text) => ({
      rule: STRUCTURE,
      severity,
      text: `${text[0].toUpperCase()}${text.slice(1)}.`,
      cure,
    }));
  };
  return [
    ...findings(harmful, "error", "Windows may refuse the package or install it wrongly: build it again."),
    ...findings(harmless, "doubt", "This is unlikely to stop an installation."),
    ...database.isPatch ? [] : findFaults(database, { ...choice, include: [...choice.include ?? [], "ICE08"] }),
  ];
}
